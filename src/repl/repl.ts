import type { Film } from './animation';
import type { Dialect } from '../core/dialect';
import type { Finding } from '../diagnostics/finding';
import { type Source, type Span, textOf } from '../diagnostics/span';
import { displayWidth } from '../diagnostics/width';
import { theMachine } from '../jit/machine';
import { type Ending, type Evaluation, FAILED, FINISHED, type Result } from '../session/evaluation';
import type { Profile } from '../session/profiling/profile';
import { dialectOf } from '../session/program-file';
import { Halt } from '../session/runner';
import { withLoaded } from '../session/saving/transcript';
import { Session, type SessionOptions } from '../session/session';
import type { Tracer } from '../session/tracer';
import { internalError } from '../session/wording';
import type { Console } from './console';
import { type Input, type InputContext, inputsOf } from './inputs';
import type { Lines } from './lines';
import { charactersFor, layOutValue, type Room } from './value-layout';

export interface ReplOptions extends Omit<SessionOptions, 'streams' | 'onFinding'> {
  /** Prints values without their types, and nothing for a definition. */
  readonly bare?: boolean;
}

/** What can be done only when a person is there. */
export interface Person {
  /** Their answer, or nothing if they end the input instead. */
  ask(question: string): string | undefined;
  /** Plays pictures that fill the screen, forwards and back. Absent on a dumb terminal. */
  animate?(film: Film): Promise<void>;
}

const MOST_VALUE_LINES = 20;

/** Answers inputs, wherever they come from: a terminal, a pipe or the command line. */
export class Repl {
  session: Session;
  person: Person | undefined;
  private hasFailed = false;
  /**
   * What `:reload` must know beyond the session's inputs: the files that failed to load, with the
   * dialect that `--lang` gave them, and, with their texts, the saved sessions that were loaded
   * and the files of which those have copies.
   */
  readonly loaded = new Map<
    string,
    { readonly dialect?: Dialect; readonly text?: string; readonly isCopied?: boolean }
  >();
  /** Set by `:watch`. */
  beforeInput: (() => Ending) | undefined;
  tracer: Tracer | undefined;
  lastProfile: Profile | undefined;
  /** Until the first form, `#lang sicp` or `(import (scheme …))` may choose the dialect. */
  mayChooseDialect: boolean;
  private readonly machine = theMachine();

  constructor(
    readonly console: Console,
    readonly options: ReplOptions,
  ) {
    this.session = this.newSession(options.dialect);
    this.mayChooseDialect = options.dialect === undefined;
  }

  /** The exit status if the input were to end now. A person has seen their errors already. */
  get status(): number {
    return this.hasFailed && !this.person ? 1 : 0;
  }

  /** The files that were loaded are left for `:reload`. */
  reset(): void {
    for (const { path, dialect } of this.session.transcript.standing())
      if (path !== undefined) this.loaded.set(path, { dialect });
    for (const [path, { dialect, isCopied }] of this.loaded) {
      if (isCopied) this.loaded.delete(path);
      else this.loaded.set(path, { dialect });
    }
    this.session.dispose();
    this.session = this.newSession(this.session.dialect);
    this.tracer = undefined;
  }

  /** Does what is due before an input. Gives an ending if the input is not to be answered. */
  prepare(): Ending | undefined {
    const ending = this.beforeInput?.() ?? FINISHED;
    this.hasFailed ||= ending.kind === 'failed';
    return ending.kind === 'exited' || ending.kind === 'interrupted' ? ending : undefined;
  }

  /** Answers the inputs among some lines, up to their end, an exit or an interrupt. */
  consume(lines: Lines, prompt?: InputContext['prompt']): Promise<Ending> {
    return this.answerAll(this.inputsOf(lines, prompt), lines);
  }

  inputsOf(lines: Lines, prompt?: InputContext['prompt']): Iterator<Input> {
    return inputsOf(lines, {
      frontEnd: () => this.session.frontEnd,
      takesCode: (name) => commands().commandNamed(name)?.takes === 'code',
      prompt,
    });
  }

  /** As `consume`. It leaves the iterator open, so that a caller can go on after an interrupt. */
  async answerAll(inputs: Iterator<Input>, lines: Lines): Promise<Ending> {
    for (let next = inputs.next(); !next.done; next = inputs.next()) {
      const ending = await this.guard(() => this.answer(next.value, lines));
      if (ending.kind === 'exited' || ending.kind === 'interrupted') return ending;
    }
    return FINISHED;
  }

  /** Does one thing that was asked for, and outlives whatever goes wrong in it. */
  async guard(action: () => Ending | Promise<Ending>): Promise<Ending> {
    let ending: Ending;
    try {
      ending = await outsidePromiseJobs(action);
    } catch (thrown) {
      return this.recover(thrown);
    }
    return this.conclude(ending);
  }

  /** Reports whatever was thrown, and gives the ending that it amounts to. */
  recover(thrown: unknown): Ending {
    const halt = Halt.from(thrown);
    this.report(halt?.findings ?? [internalError(thrown)]);
    return this.conclude(halt?.ending ?? FAILED);
  }

  private conclude(ending: Ending): Ending {
    if (ending.kind === 'interrupted') {
      this.machine.takeInterrupt();
      if (this.person) this.console.echoed('^C');
      this.console.reportInterrupt(ending.where);
    }
    this.hasFailed ||= ending.kind === 'failed' || ending.kind === 'interrupted';
    return ending;
  }

  /** Evaluates each form of a command's argument, up to the first that does not finish. */
  evaluate(source: Source): Ending {
    for (const input of this.session.frontEnd.split(source)) {
      const ending = this.evaluateForm(input);
      if (ending.kind !== 'finished') return ending;
    }
    return FINISHED;
  }

  /** Prints an evaluation's results. Its findings were reported as they were made. */
  present({ results, ending }: Evaluation): Ending {
    this.console.print(results.flatMap((result) => this.describe(result)).join('\n'));
    return ending;
  }

  report(findings: readonly Finding[]): Ending {
    for (const finding of findings) this.console.report(finding);
    return findings.some(({ severity }) => severity === 'error') ? FAILED : FINISHED;
  }

  refuse(message: string, hint?: string): Ending {
    return this.report([{ code: 'bad-command', severity: 'error', message, hint }]);
  }

  private newSession(dialect: Dialect | undefined): Session {
    const onFinding = (finding: Finding): void => this.console.report(finding);
    return new Session({ ...this.options, dialect, streams: this.console, onFinding });
  }

  private answer(input: Input, { problem }: Lines): Ending | Promise<Ending> {
    if (input.kind === 'command') return commands().runCommand(this, input.name, input.argument);
    const { span } = input;
    const damage = problem ? textOf(span).search(/[\ufffd\0]/) : -1;
    if (problem && damage >= 0) {
      const start = span.start + damage;
      const isBinary = problem.code === 'binary-input';
      this.report([isBinary ? problem : { ...problem, span: { ...span, start, end: start + 1 } }]);
      return isBinary ? { kind: 'exited', status: 2 } : FAILED;
    }
    if (this.mayChooseDialect) {
      const choice = dialectOf(span.source, this.session.dialect);
      this.mayChooseDialect = /^\s*(;|#[!|])/.test(textOf(span));
      if ('finding' in choice) return this.report([choice.finding]);
      this.session.dialect = choice.dialect;
    }
    const looksAhead = !this.mayChooseDialect && !this.beforeInput;
    return this.prepare() ?? this.evaluateForm(span, looksAhead ? input.upcoming : undefined);
  }

  private evaluateForm(input: Span, upcoming: (most: number) => Span[] = () => []): Ending {
    const { room } = this;
    this.session.valueLimit = room && charactersFor(room);
    const { entries } = this.session.transcript;
    const before = entries.at(-1);
    const ending = this.present(this.session.evaluateAhead(input, upcoming));
    const entry = entries.at(-1);
    if (entry && entry !== before && withLoaded(entry).some(({ uses }) => uses.libraries.size > 0))
      this.report(changes().aboutEditedLibraries(this.session, entry));
    return ending;
  }

  /** Values are laid out and cut only for a person. */
  private get room(): Room | undefined {
    if (!this.console.isTerminal) return undefined;
    const lines = Math.max(3, Math.min(MOST_VALUE_LINES, this.console.rows - 4));
    return { columns: this.console.columns, lines };
  }

  private describe(result: Result): string[] {
    const { room } = this;
    if (result.kind === 'definition' && this.options.bare) return [];
    const whole = result.kind === 'value' ? result.text : result.name;
    const text =
      room && result.kind === 'value' && result.outline ? layOutValue(result.outline, room) : whole;
    if (this.options.bare) return [text];
    const type = `: ${result.type}`;
    const lastLine = text.slice(text.lastIndexOf('\n') + 1);
    const fits =
      !room || result.kind !== 'value' || displayWidth(`${lastLine} ${type}`) <= room.columns;
    const painted = this.console.hasColour ? this.console.colours.cyan(type) : type;
    return [`${text}${fits ? ' ' : '\n  '}${painted}`];
  }
}

function commands(): typeof import('./commands') {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
  return require('./commands') as typeof import('./commands');
}

function changes(): typeof import('../session/reloading/changes') {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
  return require('../session/reloading/changes') as typeof import('../session/reloading/changes');
}

/** Code after an `await` runs as a promise's job, inside which `js-await` could not wait. */
function outsidePromiseJobs<Result>(action: () => Result | Promise<Result>): Promise<Result> {
  return new Promise((resolve) => {
    process.nextTick(() => resolve(new Promise<Result>((settle) => settle(action()))));
  });
}
