/** All of the lecture page that depends on the program. */
import { basename } from 'node:path';

import { type Finding, hasErrors } from '../../diagnostics/finding';
import type { Source } from '../../diagnostics/span';
import { wholeOf } from '../../front-end';
import { type Evaluation, FAILED } from '../../session/evaluation';
import type { Session } from '../../session/session';
import { STAGES } from '../stages';
import { textSubject } from '../subject';
import { LONG_TRACE } from '../trace/limits';
import { recordTrace, type TraceOptions } from '../trace/record';
import { type Markup, markup } from './markup';
import { absence, dataElement, panel } from './panel';
import { messages, resultPanel, stackPanel } from './run-panels';
import { expressionsOf, sourcePanel } from './source-panel';
import { stagePanel } from './stage-panels';

export interface Content {
  readonly title: string;
  /** Each element with `data-part` can take the place of the one with its id, in an open page. */
  readonly html: string;
}

export interface Rendering {
  /** A program that does not compile has the stages that it got through. */
  readonly content: Content;
  readonly compiles: boolean;
  readonly evaluation: Evaluation;
  /** Says what was not recorded, if a limit was reached. */
  readonly notice?: string | undefined;
}

export interface ContentOptions extends Pick<TraceOptions, 'follow' | 'limits'> {
  /** Is given all that does not wait for the run, just before that starts. */
  readonly beforeRun?: (content: Content, findings: readonly Finding[]) => void;
}

export function renderContent(
  session: Session,
  source: Source,
  { beforeRun, follow, limits = LONG_TRACE }: ContentOptions = {},
): Rendering {
  const subject = textSubject(session, source);
  const shown = wholeOf(source);
  const { findings } = subject.analysis();
  const expressions = expressionsOf(shown, subject.syntax);
  const ranges = expressions.map(({ start, end }) => [start, end]);
  const text = panel('source', sourcePanel(shown, subject.syntax, expressions));
  const stages = STAGES.map((stage) => panel(stage, stagePanel(subject, stage, shown)));
  const contentWith = (news: Markup, result: Markup, stack: Markup): Content => ({
    title: basename(source.name),
    html: markup`<div id="messages" data-part>${news}${dataElement('expressions', ranges)}</div>
<div id="panels"><div id="program">${text}${panel('result', result)}</div>
<div id="stages">${stages}${panel('stack', stack)}</div></div>`.text,
  });

  if (hasErrors(findings)) {
    const evaluation = { ending: FAILED, results: [], findings };
    const content = contentWith(
      messages(evaluation, undefined, shown),
      resultPanel([], evaluation, shown),
      absence('An error stops the program before it runs.'),
    );
    return { content, compiles: false, evaluation };
  }
  const running = absence('Running…');
  beforeRun?.(contentWith(markup``, running, running), findings);
  const trace = recordTrace(session, source, { limits, follow, draws: true });
  const { evaluation, notice } = trace;
  const content = contentWith(
    messages(evaluation, notice, shown),
    resultPanel(trace.transcript, evaluation, shown),
    stackPanel(trace),
  );
  return { content, compiles: true, evaluation, notice };
}
