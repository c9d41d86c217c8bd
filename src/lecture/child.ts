/** The work of a child process: one draft, through every stage, and run. */
import type { Dialect } from '../core/dialect';
import { normaliseText } from '../diagnostics/decode';
import type { Finding } from '../diagnostics/finding';
import { renderFinding } from '../diagnostics/render';
import { type Source, textOf } from '../diagnostics/span';
import { renderContent, renderPage } from '../explain';
import { syntaxOf, tokensIn } from '../explain/syntax';
import { wholeOf } from '../front-end';
import { readAll, writeAll } from '../host/descriptors';
import { StandardInput } from '../host/standard-input';
import type { Streams } from '../host/streams';
import { theMachine } from '../jit/machine';
import { dialectOf } from '../session/program-file';
import { Halt } from '../session/runner';
import { Session } from '../session/session';
import { internalError } from '../session/wording';
import { CHILD_VARIABLE, type Job, type Report, REPORT_DESCRIPTOR } from './job';
import type { Diagnostic, Update } from './protocol';

/** The page keeps the start of the output for itself. Nobody is there to type any input. */
const NO_STREAMS: Streams = {
  read: () => undefined,
  isReady: () => true,
  write: () => undefined,
  isTerminal: false,
};

const WARM_UP = '(define (count n) (if (= n 0) 0 (+ 1 (count (- n 1))))) (count 2)';

export function serveOneJob(): void {
  delete process.env[CHILD_VARIABLE];
  theMachine().watchInterrupts();
  warmUp();
  const input = new StandardInput();
  const text = Buffer.from(readAll(() => input.read())).toString();
  if (text === '') return;
  report('started');
  report(attempt(JSON.parse(text) as Job));
}

/** While it waits for the teacher's next pause, a child loads LLVM and the code of the views. */
function warmUp(): void {
  const session = new Session({ streams: NO_STREAMS });
  renderContent(session, { name: '', text: WARM_UP, firstLine: 1 });
  session.dispose();
}

function report(message: Report): void {
  if (message !== 'started' && message.isFinal) theMachine().takeInterrupt();
  writeAll(REPORT_DESCRIPTOR, Buffer.from(`${JSON.stringify(message)}\n`));
}

function attempt(job: Job): Update {
  const source = { name: job.draft.name, text: normaliseText(job.draft.text), firstLine: 1 };
  try {
    process.chdir(job.folder);
    const choice = job.draft.dialect ? { dialect: job.draft.dialect } : dialectOf(source, 'splisp');
    if ('finding' in choice) return failure([choice.finding], source);
    return perform(job, source, choice.dialect);
  } catch (thrown) {
    return failure(Halt.from(thrown)?.findings ?? [internalError(thrown)], source);
  }
}

function perform({ purpose, options }: Job, source: Source, dialect: Dialect): Update {
  const session = new Session({ ...options, dialect, streams: NO_STREAMS });
  if (purpose === 'export') {
    const { html: page } = renderPage(session, source);
    if (page !== undefined) return { isFinal: true, page };
    return { isFinal: true, trouble: 'No page was exported, as the program does not compile.' };
  }
  const update = (content: Update['content'], findings: readonly Finding[]): Update => ({
    isFinal: false,
    content,
    diagnostics: findings.map((finding) => diagnosticOf(finding, source)),
    dialect,
    keywords: keywordsIn(source, session),
  });
  const { content, evaluation } = renderContent(session, source, {
    beforeRun: (early, findings) => report(update(early, findings)),
  });
  theMachine().takeInterrupt();
  return { ...update(content, evaluation.findings), isFinal: true };
}

function failure(findings: readonly Finding[], source: Source): Update {
  const reasons = findings.map(({ message }) => message).join('; ') || 'the work was interrupted';
  return {
    isFinal: true,
    diagnostics: findings.map((finding) => diagnosticOf(finding, source)),
    trouble: `Nothing was compiled: ${reasons}.`,
  };
}

/** A finding about another file, or about no text, stands at the start and names its own place. */
function diagnosticOf(finding: Finding, source: Source): Diagnostic {
  const { span, severity, message, label, details = [], hint } = finding;
  if (span?.source !== source) return { from: 0, to: 0, severity, message: renderFinding(finding) };
  const lines = [message, label ?? [], details, hint === undefined ? [] : `Hint: ${hint}`].flat();
  return { from: span.start, to: span.end, severity, message: lines.join('\n') };
}

function keywordsIn(source: Source, session: Session): string[] {
  const tokens = tokensIn(wholeOf(source), syntaxOf(session, session.dialect));
  const keywords = tokens.filter(({ role }) => role === 'keyword');
  return [...new Set(keywords.map(({ start, end }) => textOf({ source, start, end })))];
}
