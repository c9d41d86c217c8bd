import { resolve } from 'node:path';
import type { TypedProgram } from '../check/typed-program';
import type { Dialect } from '../core/dialect';
import type { Global } from '../core/expression';
import type { Finding } from '../diagnostics/finding';
import type { Word } from '../core/layout';
import type { Type } from '../core/types';
import type { Source, Span } from '../diagnostics/span';
import { type Environment, loadLibrary, type StandardLibrary } from '../expand';
import type { Engine } from '../jit/engine';
import type { Statistics } from '../jit/machine';
import type { Datum } from '../read/datum';
import { type Accepted, Analyser } from './analyser';
import { Attempt } from './attempt';
import { Batch, type Member } from './batch';
import {
  type Analysis,
  type Definition,
  type Ending,
  type Evaluation,
  FINISHED,
  type Result,
} from './evaluation';
import { type Execution, Executor, type ExecutorOptions } from './executor';
import { type Analysed, type FrontEnd, type InputMode, type Reading, wholeOf } from '../front-end';
import { type Causes, joinCauses, type Reworded } from './redefinition';
import { Halt, type Requests } from './runner';
import { type Run, Transcript } from './saving/transcript';
import { internalError } from './wording';

export interface SessionOptions extends ExecutorOptions {
  readonly dialect?: Dialect;
  /** Folders in which `import` looks for libraries. */
  readonly libraryPaths?: readonly string[];
  /** What `cond-expand` finds present, beside splisp's own features. */
  readonly features?: readonly string[];
  /** Whether `(debug e)` reports. */
  readonly debug?: boolean;
  /** Whether a warning about an input is an error. */
  readonly strict?: boolean;
  /** Another session's, so as not to expand its macros and types again. */
  readonly library?: StandardLibrary;
  /**
   * Limits procedural macros, for a tool that looks at text which nobody asked to run. With a time
   * for each input they can have no effects. A use that is not expanded draws no finding.
   */
  readonly transformers?: false | { readonly milliseconds: number };
}

/** A run of a changed program, for a tool that watches it. */
export interface Experiment {
  rewrite(typed: TypedProgram): TypedProgram;
  /** Answers to the `%host` calls that `rewrite` puts in. What they throw ends the experiment. */
  readonly requests: Requests;
  /** Hears of what the run writes to standard output, which is written all the same. */
  readonly onOutput?: (bytes: Uint8Array) => void;
}

const MOST_LOOK_AHEAD = 63;

/** Carries inputs through the stages, and keeps the definitions of those that succeed. */
export class Session {
  dialect: Dialect;
  /** Roughly how many characters of a result's text are wanted, if not all. */
  valueLimit: number | undefined;
  readonly library: StandardLibrary;
  readonly transcript: Transcript;
  private readonly analyser: Analyser;
  /** Made when first needed, so that checking a file loads neither LLVM nor the runtime. */
  private started: Executor | undefined;

  /** The transaction that inputs are part of, during `together`. */
  private whole: Attempt | undefined;
  private batch: Batch | undefined;
  /** Batch size: doubles after a success, and resets after a rollback. */
  private lookAhead = 0;

  constructor(private readonly options: SessionOptions) {
    const { dialect = 'splisp', libraryPaths, features, debug } = options;
    this.dialect = dialect;
    this.library = options.library ?? loadLibrary();
    this.analyser = new Analyser(this.library, { libraryPaths, features, debug }, options.strict);
    this.transcript = new Transcript(this.analyser.environment);
    const { transformers } = options;
    if (transformers === false) return;
    this.environment.newEvaluator = () => {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
      const loaded = require('./transformers') as typeof import('./transformers');
      return new loaded.TransformerRunner(this.executor, transformers?.milliseconds);
    };
  }

  /** Evaluates a text form by form, as the prompt does, going on after an error. */
  evaluate(source: Source): Evaluation[] {
    const evaluations: Evaluation[] = [];
    for (const input of this.frontEnd.split(source)) {
      const evaluation = this.evaluateForm(input);
      evaluations.push(evaluation);
      if (evaluation.ending.kind === 'exited' || evaluation.ending.kind === 'interrupted') break;
    }
    return evaluations;
  }

  evaluateForm(input: Span, dialect = this.dialect): Evaluation {
    return this.attempt(input, { dialect, wholeProgram: false }, { purpose: 'prompt' });
  }

  /**
   * As `evaluateForm`, for a form after which more have arrived: `upcoming` gives up to so many of
   * them. They must be the next that the session is given, unless a program reads its input.
   */
  evaluateAhead(input: Span, upcoming: (most: number) => readonly Span[]): Evaluation {
    if (!this.batch) {
      const later = this.dialect === 'curly' ? [] : upcoming(this.lookAhead);
      if (later.length > 0) this.batch = new Batch(this.executor, [input, ...later], this.dialect);
    }
    const { batch } = this;
    const member = batch?.take();
    const evaluation =
      batch && member ? this.attemptMember(batch, member) : this.evaluateForm(input);
    if (batch && !batch.isOver) return evaluation;
    this.batch = undefined;
    batch?.close();
    this.started?.finishInput();
    const isWasted =
      (batch && (batch.isBroken || !member)) || evaluation.ending.kind !== 'finished';
    this.lookAhead = isWasted ? 0 : Math.min(MOST_LOOK_AHEAD, 2 * this.lookAhead + 1);
    return evaluation;
  }

  /** Checks a file whole and then runs it, as one input. */
  load(source: Source, dialect = this.dialect): Evaluation {
    return this.take(wholeOf(source), { dialect, wholeProgram: true });
  }

  /** As `load` or `evaluateForm`, by the mode. A file is always taken at the top level. */
  take(input: Span, mode: InputMode, isQuiet = false): Evaluation {
    const { environment } = this;
    if (!mode.wholeProgram) return this.attempt(input, mode, { purpose: 'prompt', isQuiet });
    if (!mode.isReplay) this.filesRead.add(resolve(input.source.name));
    return environment.within(undefined, () => this.attempt(input, mode, { purpose: 'load' }));
  }

  /**
   * Makes one transaction of the inputs that some work takes, which it ends by throwing a `Halt`.
   * The work gives the definitions that are to be expanded again. Users are brought up to date at
   * the end, when all have their new text; `catchUp` does it sooner too, and warns of nothing.
   */
  together(work: (whole: Attempt, catchUp: (reworded: Reworded) => void) => Reworded): Ending {
    const { analyser, executor, environment } = this;
    const whole = (this.whole = new Attempt(this.options.onFinding));
    const causes: Causes[] = (executor.postponed = []);
    whole.hasRun = true;
    analyser.begin(whole.journal);
    this.transcript.begin(whole.journal);
    // Unlike a single input, it undoes assignments to globals too.
    for (const { variable } of this.definitions())
      executor.runner.protectSlot(variable, whole.journal);
    const repair = (reworded: Reworded): readonly Finding[] =>
      executor.repair({ ...joinCauses(causes), reworded }, whole.journal);
    try {
      environment.within(undefined, () => whole.pass(analyser.judge(repair(work(whole, repair)))));
      return whole.finish([]).ending;
    } catch (thrown) {
      return whole.fail(thrown).ending;
    } finally {
      this.whole = executor.postponed = undefined;
      executor.finishInput();
    }
  }

  get filesRead(): Set<string> {
    return this.analyser.filesRead;
  }

  /** As `load`, for a program that is the session's last input, which lets it run faster. */
  runProgram(source: Source, { showsValue = true } = {}): Evaluation {
    const mode = { dialect: this.dialect, wholeProgram: true };
    return this.attempt(wholeOf(source), mode, { purpose: 'program', showsValue });
  }

  /** As `load`, for Lisp code that has been read already and may hold any value. */
  evaluateData(
    input: Span,
    data: readonly Datum[],
    take: (value: Word, type: Type) => void,
  ): Evaluation {
    const mode = {
      dialect: this.dialect === 'scheme' ? 'scheme' : 'splisp',
      wholeProgram: true,
    } as const;
    return this.attempt(input, mode, { purpose: 'data', take }, { data, findings: [] });
  }

  /** As `evaluateForm`, but `take` gets the value, which is neither printed nor called `it`. */
  evaluateValue(input: Span, take: (value: Word, type: Type) => void): Evaluation {
    const mode = { dialect: this.dialect, wholeProgram: false };
    return this.attempt(input, mode, { purpose: 'data', take });
  }

  /** Runs the callbacks that JavaScript still has, until nothing is left that could call one. */
  finishJavaScript(): Ending {
    const executor = this.started;
    if (!executor?.javaScript.isUsed) return FINISHED;
    const attempt = new Attempt(this.options.onFinding);
    try {
      executor.run(
        executor.engine.libraryProcedure('%finish-javascript'),
        this.dialect,
        attempt,
        {},
      );
      return attempt.finish([]).ending;
    } catch (thrown) {
      return attempt.fail(thrown).ending;
    }
  }

  /** Runs a text as rewritten, and then forgets what it defined. `onFinding` does not hear of it. */
  experiment(source: Source, experiment: Experiment): Evaluation {
    const mode = { dialect: this.dialect, wholeProgram: true };
    return this.attempt(wholeOf(source), mode, { purpose: 'experiment', ...experiment });
  }

  /** Takes a text as far as the checker. It runs nothing and defines nothing. */
  analyse(source: Source, mode: Partial<InputMode> = {}): Analysis {
    const { wholeProgram = true, dialect = this.dialect } = mode;
    try {
      return this.analyser.analyse(wholeOf(source), { ...mode, dialect, wholeProgram });
    } catch (thrown) {
      if (Halt.from(thrown)) throw thrown;
      return { findings: [internalError(thrown)] };
    }
  }

  /**
   * As `analyse`, but it goes on past every fault, and what it learns stays to be asked about. So
   * the session can run nothing afterwards.
   */
  examine(source: Source, options: Pick<InputMode, 'listener' | 'unsavedText'> = {}): Analysed {
    const mode = { ...options, dialect: this.dialect, wholeProgram: true, recovers: true };
    try {
      const analysed = this.analyser.analysed(wholeOf(source), mode);
      analysed.expansion?.commit();
      return analysed;
    } catch (thrown) {
      if (Halt.from(thrown)) throw thrown;
      return { findings: [internalError(thrown)] };
    }
  }

  /** After `examine`: how some forms would fare in place of those that define the same names. */
  reexamine(input: Span): Analysed {
    const transaction = this.analyser.checker.begin();
    try {
      const mode = { dialect: this.dialect, wholeProgram: true, recovers: true };
      return this.analyser.analysed(input, mode);
    } finally {
      transaction.rollBack();
    }
  }

  get frontEnd(): FrontEnd {
    return this.analyser.frontEnd(this.dialect);
  }

  frontEndOf(dialect: Dialect): FrontEnd {
    return this.analyser.frontEnd(dialect);
  }

  get environment(): Environment {
    return this.analyser.environment;
  }

  get engine(): Engine {
    return this.executor.engine;
  }

  /** Totals so far: the difference of two is what the inputs between them cost. */
  costs(): Statistics & { readonly runMilliseconds: number } {
    const { machine, runMilliseconds } = this.executor;
    return { ...machine.statistics(), runMilliseconds };
  }

  definitions(): Definition[] {
    return this.analyser.definitions.all();
  }

  globalNamed(name: string): Global | undefined {
    return this.analyser.globalNamed(name, this.dialect);
  }

  definition(name: string): Definition | undefined {
    const global = this.globalNamed(name);
    return global && this.definitionOf(global);
  }

  definitionOf(global: Global): Definition | undefined {
    return this.analyser.definitions.get(global);
  }

  /** Whether some code may have given a global another value than its definition did. */
  isAssigned(global: Global): boolean {
    return this.analyser.definitions.isAssigned(global);
  }

  isSyntax(name: string): boolean {
    return this.environment.isSyntax(name, this.dialect);
  }

  typeOf(global: Global): Type | undefined {
    return this.analyser.checker.typeOf(global);
  }

  showType(type: Type): string {
    return this.analyser.showType(type, this.dialect);
  }

  /** A value's text in the dialect's notation. It may be used while a request is being served. */
  show(value: Word, limit?: number): string {
    return this.executor.show(value, this.dialect, limit);
  }

  /** Whether its code is waiting for JavaScript. */
  get isRunning(): boolean {
    return this.started?.javaScript.isWaiting ?? false;
  }

  dispose(): void {
    this.started?.dispose();
    this.started = undefined;
  }

  get executor(): Executor {
    return (this.started ??= new Executor(this.analyser, this.options));
  }

  /** Takes one input through `pipeline.ts` and runs it, as a transaction. */
  private attempt(
    input: Span,
    mode: InputMode,
    execution: Execution,
    reading?: Reading<Datum>,
  ): Evaluation {
    const { analyser } = this;
    const { purpose } = execution;
    const isQuiet = purpose === 'experiment' || (purpose === 'prompt' && execution.isQuiet);
    const attempt = new Attempt(isQuiet ? undefined : this.options.onFinding, this.whole);
    analyser.begin(attempt.journal);
    try {
      const accepted = analyser.accept(reading ?? input, mode, attempt);
      if (accepted.data.length === 0 && purpose !== 'load' && !mode.superseded)
        return attempt.finish([]);
      const run = (): Result[] =>
        this.executor.execute(accepted, execution, attempt, this.valueLimit);
      const taken = { input, accepted, isFile: purpose === 'load', isReplay: mode.isReplay };
      const isSaved = purpose === 'prompt' || purpose === 'load';
      const results = isSaved ? this.recording(taken, attempt, run) : run();
      if (purpose === 'experiment') attempt.journal.undo(true);
      return attempt.finish(results);
    } catch (thrown) {
      const evaluation = attempt.fail(thrown);
      if (purpose === 'experiment' && !Halt.from(thrown)) throw thrown;
      return evaluation;
    } finally {
      this.started?.finishInput();
    }
  }

  /** Likewise, for a form that has been checked and compiled with others. */
  private attemptMember(batch: Batch, member: Member): Evaluation {
    const attempt = new Attempt(this.options.onFinding);
    try {
      const run = (): readonly Result[] => batch.run(member, attempt, this.valueLimit);
      return attempt.finish(this.recording({ ...member, isFile: false }, attempt, run));
    } catch (thrown) {
      return attempt.fail(thrown);
    }
  }

  /** Runs an input and enters it in the transcript. One that fails may have assigned something. */
  private recording(
    {
      input,
      accepted,
      isFile,
      isReplay,
    }: Pick<Run, 'input' | 'isFile' | 'isReplay'> & { accepted: Accepted },
    attempt: Attempt,
    run: () => readonly Result[],
  ): readonly Result[] {
    const { dialect } = accepted;
    let outcome: Run['outcome'] = 'failure';
    try {
      const results = run();
      outcome = results.at(-1)?.kind === 'value' ? 'value' : 'no-value';
      return results;
    } finally {
      const foldsCase = !isFile && (this.frontEndOf(dialect).foldsCase ?? false);
      const { usedOutside, loaded } = attempt;
      const taken = { input, dialect, isFile, isReplay, foldsCase, outcome, usedOutside };
      this.transcript.record(taken, accepted, loaded);
    }
  }
}
