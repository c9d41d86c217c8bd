import type { Checked } from '../check/checker';
import type { Dialect } from '../core/dialect';
import type { Global } from '../core/expression';
import { CONSTANT, type Word } from '../core/layout';
import { Engine, type EngineOptions } from '../jit/engine';
import { type Limits, theMachine } from '../jit/machine';
import type { Accepted, Analyser } from './analyser';
import type { Attempt } from './attempt';
import { DynamicCode } from './dynamic-code';
import type { Result } from './evaluation';
import { repairUsers } from './redefinition';
import { Halt, Runner } from './runner';
import { isSealed } from './sealing';
import { Services } from './services';
import type { Experiment } from './session';
import type { Streams } from './streams';

export interface ExecutorOptions extends EngineOptions, Partial<Limits> {
  readonly streams: Streams;
  /** What `(command-line)` gives. */
  readonly commandLine?: readonly string[];
}

export type Execution =
  | { readonly purpose: 'prompt' | 'load' }
  | { readonly purpose: 'program'; readonly showsValue: boolean }
  | ({ readonly purpose: 'experiment' } & Experiment);

/** A clock that, unlike `performance`, needs no module loaded. */
export function milliseconds(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

/** The stages after the checker: it compiles and runs what was accepted, and words its results. */
export class Executor {
  readonly machine = theMachine();
  readonly engine: Engine;
  /** The time that inputs have spent running, less what was compiled meanwhile. */
  runMilliseconds = 0;
  private readonly limits: Limits;
  private readonly services: Services;
  private readonly runner: Runner;
  /** Holds an input's value while more code runs, which may move it. */
  private readonly valueSlot = this.machine.allocateSlots(1);

  constructor(
    readonly analyser: Analyser,
    options: ExecutorOptions,
  ) {
    const { streams, commandLine = ['splisp'], tier, verify } = options;
    this.machine.configure(options);
    this.limits = this.machine.limits;
    this.engine = new Engine(analyser.library, { tier, verify });
    this.services = new Services({ streams, commandLine: [...commandLine] });
    this.runner = new Runner(this.machine, this.engine, this.services);
  }

  execute(accepted: Accepted, execution: Execution, attempt: Attempt, limit?: number): Result[] {
    if (accepted.checked.program.forms.every((form) => form.kind === 'declare')) return [];
    this.restoreLimits();
    const thunk = this.compile(accepted, execution, attempt);
    const dynamicCode = new DynamicCode(this, attempt, accepted.dialect);
    const extra = execution.purpose === 'experiment' ? execution.requests : {};
    this.runner.requests = { ...dynamicCode.requests, ...extra };
    attempt.hasRun = true;
    try {
      this.run(thunk);
      // Until it has run, an input at the prompt may still need the users of what it replaces.
      if (execution.purpose === 'prompt') this.repairUsers(accepted, attempt);
      return this.results(accepted, execution, attempt, limit);
    } catch (thrown) {
      this.runner.flush();
      attempt.report(dynamicCode.causesOf(Halt.from(thrown)?.findings ?? []));
      throw thrown;
    }
  }

  /** Makes a file, or the code given to `eval`, ready to run among the session's definitions. */
  prepare(accepted: Accepted, attempt: Attempt): Word {
    this.enter(accepted, attempt);
    this.repairUsers(accepted, attempt);
    return this.runner.compile(accepted.checked.program);
  }

  show(value: Word, dialect: Dialect, limit?: number): string {
    return this.runner.show(this.analyser.frontEnd(dialect).printer, value, limit);
  }

  checkInterrupt(): void {
    this.runner.checkInterrupt();
  }

  finishInput(): void {
    this.runner.requests = {};
    this.runner.releaseBodies();
    this.machine.write(this.valueSlot, BigInt(CONSTANT.unit));
  }

  dispose(): void {
    this.machine.freeSlots(this.valueSlot, 1);
    this.services.dispose();
    this.engine.dispose();
  }

  /** The machine is shared by every session of the process, and another may have run last. */
  private restoreLimits(): void {
    const [own, current] = [this.limits, this.machine.limits];
    const names = ['maxHeap', 'maxStack', 'collectEvery'] as const;
    if (names.some((name) => own[name] !== current[name])) this.machine.configure(own);
  }

  private compile(accepted: Accepted, execution: Execution, attempt: Attempt): Word {
    const { program } = accepted.checked;
    switch (execution.purpose) {
      case 'prompt':
        this.enter(accepted, attempt);
        return this.runner.compile(program);
      case 'load':
        return this.prepare(accepted, attempt);
      case 'program':
        if (isSealed(accepted.expansion.program)) return this.runner.compile(program, true);
        return this.prepare(accepted, attempt);
      case 'experiment': {
        const rewritten = execution.rewrite(program);
        this.runner.protectSlots(rewritten, attempt.journal);
        return this.runner.compile(rewritten);
      }
    }
  }

  private run(thunk: Word): void {
    const [started, compiled] = [milliseconds(), this.engine.compileMilliseconds];
    try {
      this.machine.write(this.valueSlot, this.runner.run(thunk));
    } finally {
      const compiling = this.engine.compileMilliseconds - compiled;
      this.runMilliseconds += milliseconds() - started - compiling;
    }
  }

  private enter({ expansion, checked, dialect }: Accepted, { journal }: Attempt): void {
    const { definitions } = this.analyser;
    definitions.record(expansion.program, checked, dialect, journal);
    definitions.recordAssignments(expansion.program);
    this.runner.protectSlots(checked.program, journal);
  }

  private repairUsers({ checked, expansion }: Accepted, attempt: Attempt): void {
    this.repair(checked, expansion.shadowed, attempt);
  }

  private repair({ changed }: Checked, shadowed: readonly Global[], attempt: Attempt): void {
    const repairs = repairUsers(this.analyser, { changed, shadowed }, attempt.journal);
    for (const program of repairs.programs) {
      this.runner.protectSlots(program, attempt.journal);
      this.runner.call(this.runner.compile(program), []);
    }
    attempt.report(repairs.findings);
  }

  private results(
    accepted: Accepted,
    execution: Execution,
    attempt: Attempt,
    limit: number | undefined,
  ): Result[] {
    if (execution.purpose === 'program' && !execution.showsValue) return [];
    const { checked, dialect } = accepted;
    const isPrompt = execution.purpose === 'prompt';
    const definitions = isPrompt || execution.purpose === 'load' ? this.announce(accepted) : [];
    const value = this.machine.read(this.valueSlot);
    const hasValue = checked.program.forms.at(-1)?.kind === 'evaluate';
    if (!hasValue || value === BigInt(CONSTANT.unit) || execution.purpose === 'load') {
      return definitions;
    }
    const text = this.show(value, dialect, limit);
    if (text === '') return definitions;
    const type = this.analyser.showType(checked.type(), dialect);
    if (isPrompt) this.bindLastResult(accepted, attempt);
    return [...definitions, { kind: 'value', text, type }];
  }

  private announce({ expansion, dialect }: Accepted): Result[] {
    const variables = expansion.definitions.flatMap((defined) =>
      defined.kind === 'variable' ? [defined.variable] : [],
    );
    return [...new Set(variables)].flatMap((variable): Result[] => {
      const type = this.analyser.checker.typeOf(variable);
      if (!type) return [];
      return [
        { kind: 'definition', name: variable.name, type: this.analyser.showType(type, dialect) },
      ];
    });
  }

  private bindLastResult({ checked, dialect }: Accepted, attempt: Attempt): void {
    const declared = this.analyser.declareLastResult(checked.type(), dialect, attempt.journal);
    const form = declared?.program.forms[0];
    if (!declared || form?.kind !== 'define') return;
    this.repair(declared, [], attempt);
    this.machine.write(this.engine.slotOf(form.variable), this.machine.read(this.valueSlot));
  }
}
