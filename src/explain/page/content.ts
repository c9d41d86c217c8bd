/** All of the lecture page that depends on the program. */
import { basename } from 'node:path';

import { type Finding, hasErrors } from '../../diagnostics/finding';
import type { Source } from '../../diagnostics/span';
import { wholeOf } from '../../front-end';
import { type Evaluation, FAILED } from '../../session/evaluation';
import type { Session } from '../../session/session';
import { recordMotions } from '../motion';
import { STAGES } from '../stages';
import { LONG_TRACE } from '../trace/limits';
import { recordTrace, type TraceOptions } from '../trace/record';
import { Markup, markup } from './markup';
import { absence, dataElement, panel, type PanelName } from './panel';
import { messages, resultPanel, stackPanel } from './run-panels';
import { expressionsOf, sourcePanel } from './source-panel';
import { stagePanel } from './stage-panels';

export interface Content {
  readonly title: string;
  /** The HTML of each can take the place of the element with that id, in an open page. */
  readonly parts: Readonly<Record<string, string>>;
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
  const { subject, motions, macroUses } = recordMotions(session, source);
  const shown = wholeOf(source);
  const { findings } = subject.analysis();
  const expressions = expressionsOf(shown, subject.syntax);
  const ranges = expressions.map(({ start, end }) => [start, end]);
  const uses = macroUses.map((spans) => spans.map(({ start, end }) => ({ start, end })));
  const links = [dataElement('expressions', ranges), dataElement('macro-uses', uses)];
  const text = panel('source', sourcePanel(shown, subject.syntax, expressions));
  const stages = Object.fromEntries(
    STAGES.map((stage) => [
      stage,
      panel(stage, stagePanel(subject, stage, shown), motions[stage]).text,
    ]),
  );
  const contentWith = (news: Markup, result: Markup, stack: Markup): Content => ({
    title: basename(source.name),
    parts: {
      messages: markup`<div id="messages">${news}${links}</div>`.text,
      source: text.text,
      result: panel('result', result).text,
      stack: panel('stack', stack).text,
      ...stages,
    },
  });

  if (hasErrors(findings)) {
    const evaluation = { ending: FAILED, results: [], findings };
    const content = contentWith(
      messages(evaluation, shown),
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
    messages(evaluation, shown, trace),
    resultPanel(trace.transcript, evaluation, shown),
    stackPanel(trace),
  );
  return { content, compiles: trace.hasRun, evaluation, notice };
}

/** A part that the content lacks is there, but empty. */
export function layOut({ parts }: Content): Markup {
  const part = (name: PanelName): Markup => new Markup(parts[name] ?? panel(name, markup``).text);
  return markup`${new Markup(parts['messages'] ?? '<div id="messages"></div>')}
<div id="panels"><div id="program">${part('source')}${part('result')}</div>
<div id="stages">${STAGES.map(part)}${part('stack')}</div></div>`;
}
