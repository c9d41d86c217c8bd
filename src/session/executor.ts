import type { Dialect } from '../core/dialect';
import { CONSTANT, type Word } from '../core/layout';
import type { Type } from '../core/types';
import type { Finding } from '../diagnostics/finding';
import type { Engine, EngineOptions } from '../jit/engine';
import { type Limits, theMachine } from '../jit/machine';
import { startJit } from '../pipeline';
import type { Accepted, Analyser } from './analyser';
import type { Attempt } from './attempt';
import { DynamicCode } from './dynamic-code';
import type { Printed, Result } from './evaluation';
import type { Journal } from '../core/journal';
import { type JavaScriptOptions, JavaScriptSide } from './javascript-side';
import { LastResult } from './last-result';
import { decodeOutline, textOfOutline } from './outline';
import { type Causes, repairUsers } from './redefinition';
import { Resumptions } from './resumptions';
import { Halt, Runner } from './runner';
import { isSealed } from './sealing';
import { syntaxRequests } from './syntax-requests';
import { milliseconds } from '../host/clock';
import { Commands } from '../host/commands';
import type { PictureListener } from '../host/pictures';
import { Ports } from '../host/ports';
import { OUTSIDE_SERVICES } from '../host/services';
import type { Experiment } from './session';
import { type Streams, WatchedStreams } from '../host/streams';
import type { TestListener } from '../host/test-tally';

export interface ExecutorOptions
  extends EngineOptions, Partial<Limits>, Pick<JavaScriptOptions, 'onOutsideCall'> {
  readonly streams: Streams;
  /** What `(command-line)` gives. */
  readonly commandLine?: readonly string[];
  /** Whether it may catch JavaScript's uncaught errors. By default, if it has the process's streams. */
  readonly ownsProcess?: boolean;
  readonly onTestResult?: TestListener;
  /** Without it, a picture that is painted goes to a file. */
  readonly onPicture?: PictureListener;
  /** Hears of each finding of an evaluation when it is made, so a warning comes before the run. */
  readonly onFinding?: (finding: Finding) => void;
}

export type Execution =
  /** The findings of a quiet one are only in its evaluation. */
  | { readonly purpose: 'prompt'; readonly isQuiet?: boolean }
  | { readonly purpose: 'load' }
  /** For a program that embeds splisp. As `load`, but `take` gets the value. */
  | { readonly purpose: 'data'; readonly take: (value: Word, type: Type) => void }
  | { readonly purpose: 'program'; readonly showsValue: boolean }
  | ({ readonly purpose: 'experiment' } & Experiment);

/** What an input's runs may ask of the host, beyond the services, `eval` and `load`. */
export type Hooks = Partial<Pick<Runner, 'requests' | 'onRequest'> & Pick<Experiment, 'onOutput'>>;

/** The stages after the checker: it compiles and runs what was accepted, and words its results. */
export class Executor {
  readonly machine = theMachine();
  readonly engine: Engine;
  readonly runner: Runner;
  readonly lastResult: LastResult;
  readonly javaScript: JavaScriptSide;
  /** Changes whenever a global's meaning or type may have. */
  revision = 0;
  readonly resumptions = new Resumptions(this);
  /** Each is called before an input's run, and may give what to call after it. */
  readonly observers = new Set<() => (() => void) | undefined>();
  /** During a reload, users are brought up to date only at its end, when all have their new text. */
  postponed: Causes[] | undefined;
  /** The time that inputs have spent running, less what was compiled meanwhile. */
  runMilliseconds = 0;
  /** Holds an input's value while more code runs, which may move it. */
  readonly valueSlot = this.machine.allocateSlots(1);
  /** They hold the procedural macros' transformers. */
  readonly transformerSlots: number[] = [];
  private readonly portsSlot = this.machine.allocateSlots(1);
  private readonly limits: Limits;
  private readonly streams: WatchedStreams;
  private readonly ports: Ports;
  private readonly commands: Commands;

  constructor(
    readonly analyser: Analyser,
    options: ExecutorOptions,
  ) {
    const { streams, commandLine = ['splisp'], tier, verify, onTestResult } = options;
    this.streams = new WatchedStreams(streams);
    this.machine.configure(options);
    this.limits = this.machine.limits;
    this.machine.write(this.portsSlot, BigInt(CONSTANT.unit));
    this.engine = startJit(analyser.library, { tier, verify });
    this.ports = new Ports(this.machine, this.streams);
    this.commands = new Commands(this.ports);
    const context = {
      ports: this.ports,
      commands: this.commands,
      commandLine: [...commandLine],
      onTestResult,
      onPicture: options.onPicture,
    };
    const report = (options.ownsProcess ?? streams.belongToProcess) ? options.onFinding : undefined;
    this.javaScript = new JavaScriptSide(this, { report, onOutsideCall: options.onOutsideCall });
    this.runner = new Runner(
      this.machine,
      this.engine,
      context,
      {
        ...this.javaScript.requests,
        ...syntaxRequests(analyser.environment.identifiers, this.machine),
      },
      (name) => analyser.environment.draft('scheme').originHint(name),
    );
    this.lastResult = new LastResult(this);
  }

  execute(accepted: Accepted, execution: Execution, attempt: Attempt, limit?: number): Result[] {
    const { checked, dialect } = accepted;
    const { purpose } = execution;
    if (checked.program.forms.every((form) => form.kind === 'declare')) {
      // An alias has no code, but may be the type that earlier definitions wait for.
      if (purpose === 'experiment') return [];
      this.enter(accepted, attempt.journal);
      this.repairUsers(accepted, attempt);
      return [];
    }
    const thunk = this.compile(accepted, execution, attempt);
    const ended = this.resumptions.follow(accepted, () =>
      this.run(thunk, dialect, attempt, purpose === 'experiment' ? execution : {}),
    );
    // Until it has run, an input at the prompt may still need the users of what it replaces.
    if (purpose === 'prompt') this.repairUsers(accepted, attempt);

    if (purpose === 'data') {
      execution.take(this.machine.read(this.valueSlot), ended.checked.type());
      return [];
    }
    const results =
      purpose === 'prompt' || purpose === 'load' ? this.analyser.announce(accepted) : [];
    const isWanted = purpose === 'program' ? execution.showsValue : purpose !== 'load';
    const hasValue = ended.checked.program.forms.at(-1)?.kind === 'evaluate';
    const printed = isWanted && hasValue ? this.showValue(dialect, limit) : undefined;
    if (!printed) return results;
    results.push({
      kind: 'value',
      ...printed,
      type: this.analyser.showType(ended.checked.type(), dialect),
    });
    if (purpose === 'prompt') {
      this.lastResult.hold();
      attempt.report(this.lastResult.bind(ended, attempt.journal));
    }
    return results;
  }

  /** Makes a file, or the code given to `eval`, ready to run among the session's definitions. */
  prepare(accepted: Accepted, attempt: Attempt): Word {
    this.enter(accepted, attempt.journal);
    this.repairUsers(accepted, attempt);
    return this.runner.compile(accepted.checked.program);
  }

  enter({ expansion, checked, dialect }: Accepted, journal: Journal): void {
    const { definitions } = this.analyser;
    definitions.record(expansion.program, checked, dialect, journal);
    definitions.recordMentions(expansion.program);
    this.runner.protectSlots(checked.program, journal);
    for (const global of checked.retired) {
      definitions.retire(global, journal);
      this.runner.protectSlot(global, journal);
      this.machine.write(this.engine.slotOf(global), this.engine.globals.firstValue(global));
    }
    const revise = (): void => void this.revision++;
    revise();
    journal.add({ keep: revise, undo: revise });
  }

  /** Runs an input's thunk, and leaves its value in `valueSlot`. */
  run(thunk: Word, dialect: Dialect, attempt: Attempt, hooks: Hooks): void {
    this.javaScript.dialect = dialect;
    this.claimMachine();
    const finishers = [...this.observers].map((observer) => observer());
    try {
      this.machine.write(
        this.valueSlot,
        this.serving(dialect, attempt, hooks, () => this.runner.run(thunk)),
      );
    } finally {
      for (const finish of finishers) finish?.();
    }
  }

  /** The machine is shared by every session of the process, and another may have run last. */
  claimMachine(): void {
    this.restoreLimits();
    this.restorePorts();
  }

  /** Serves `eval`, `load` and the hooks while some work runs code, and tidies up if that is cut short. */
  serving<Value>(dialect: Dialect, attempt: Attempt, hooks: Hooks, work: () => Value): Value {
    const dynamicCode = new DynamicCode(this, attempt, dialect);
    const [started, compiled] = [milliseconds(), this.engine.compileMilliseconds];
    this.runner.requests = { ...dynamicCode.requests, ...hooks.requests };
    this.runner.onRequest = (name, operands) => {
      attempt.usedOutside ||= OUTSIDE_SERVICES.has(name);
      return hooks.onRequest?.(name, operands);
    };
    this.runner.printer = this.analyser.frontEnd(dialect).printer;
    this.streams.onOutput = hooks.onOutput;
    attempt.hasRun = true;
    try {
      return work();
    } catch (thrown) {
      this.commands.endAll();
      this.runner.flush(thrown);
      attempt.report(dynamicCode.causesOf(Halt.from(thrown)?.findings ?? []));
      throw thrown;
    } finally {
      const compiling = this.engine.compileMilliseconds - compiled;
      this.runMilliseconds += milliseconds() - started - compiling;
      this.runner.requests = {};
      this.runner.onRequest = this.streams.onOutput = undefined;
    }
  }

  /** The text of the value of the last run, unless that is the unit value or no values. */
  showValue(dialect: Dialect, limit: number | undefined): Printed | undefined {
    const value = this.machine.read(this.valueSlot);
    if (value === BigInt(CONSTANT.unit)) return undefined;
    const { outliner } = this.analyser.frontEnd(dialect);
    const outline =
      limit === undefined ? undefined : decodeOutline(this.runner.show(outliner, value, limit));
    const text = outline ? textOfOutline(outline) : this.show(value, dialect);
    return text === '' ? undefined : { text, outline };
  }

  show(value: Word, dialect: Dialect, limit?: number): string {
    return this.runner.show(this.analyser.frontEnd(dialect).printer, value, limit);
  }

  /** Brings the users of some globals up to date, and gives the warnings about them. */
  repair(causes: Causes, journal: Journal): readonly Finding[] {
    const { programs, findings } = repairUsers(this.analyser, causes, journal);
    for (const program of programs) {
      this.runner.protectSlots(program, journal);
      this.runner.call(this.runner.compile(program), []);
    }
    return findings;
  }

  finishInput(): void {
    this.runner.releaseBodies();
    this.machine.write(this.valueSlot, BigInt(CONSTANT.unit));
  }

  dispose(): void {
    this.revision++;
    this.javaScript.dispose();
    this.machine.freeSlots(this.valueSlot, 1);
    this.machine.freeSlots(this.portsSlot, 1);
    for (const slot of this.transformerSlots) this.machine.freeSlots(slot, 1);
    this.lastResult.dispose();
    this.ports.closeAll();
    this.engine.dispose();
  }

  private restoreLimits(): void {
    const [own, current] = [this.limits, this.machine.limits];
    const names = ['maxHeap', 'maxStack', 'collectEvery'] as const;
    if (names.some((name) => own[name] !== current[name])) this.machine.configure(own);
  }

  private restorePorts(): void {
    const { machine, portsSlot } = this;
    const resume = this.engine.libraryProcedure('%resume-session-ports!');
    machine.write(portsSlot, this.runner.call(resume, [machine.read(portsSlot)]));
  }

  private compile(accepted: Accepted, execution: Execution, attempt: Attempt): Word {
    const { program } = accepted.checked;
    switch (execution.purpose) {
      case 'prompt':
        this.enter(accepted, attempt.journal);
        return this.runner.compile(program);
      case 'load':
      case 'data':
        return this.prepare(accepted, attempt);
      case 'program':
        if (isSealed(accepted.expansion.program, this.analyser.library))
          return this.runner.compile(program, true);
        return this.prepare(accepted, attempt);
      case 'experiment': {
        const rewritten = execution.rewrite(program);
        this.runner.protectSlots(rewritten, attempt.journal);
        return this.runner.compile(rewritten);
      }
    }
  }

  private repairUsers({ checked, expansion }: Accepted, attempt: Attempt): void {
    const { shadowed, keywords, startsThreads } = expansion;
    const causes = {
      changed: checked.changed,
      retired: checked.retired,
      shadowed,
      keywords,
      startsThreads,
    };
    if (this.postponed) this.postponed.push(causes);
    else attempt.pass(this.analyser.judge(this.repair(causes, attempt.journal)));
  }
}
