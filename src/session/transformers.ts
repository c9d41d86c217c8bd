/**
 * Runs transformers for the expander. The definitions that they need are checked, compiled and run
 * in the program's own variables, inside a transaction that is always undone.
 */
import type { TypedProgram } from '../check/typed-program';
import type { Expression, Program, TopLevelForm } from '../core/expression';
import { CONSTANT, type Word } from '../core/layout';
import { walk } from '../core/traverse';
import { type Evaluator, type Transformer, TransformerFailure } from '../expand/macros/evaluator';
import type { MacroUse, Style } from '../expand/macros/identifiers';
import { itemsOf } from '../expand/syntax';
import { DESCRIPTOR } from '../host/descriptors';
import { milliseconds } from '../host/clock';
import { request, type Requests } from '../host/request';
import { SyntaxCrossing } from '../marshal/syntax';
import { fixnumValue, payloadOf } from '../marshal/words';
import { Attempt } from './attempt';
import { DynamicCode } from './dynamic-code';
import type { Executor } from './executor';
import { Halt } from './runner';

/** The requests that change nothing outside the process. `open` and `read` may not, either. */
const HARMLESS = new Set(
  `close close-unreachable set-encoding unread end-passes? file-exists? folder? link? list-folder
  file-size file-seconds working-folder seconds microseconds processor-microseconds zone-offset
  command-line environment-variable environment-variables caller uncaught eval load write
  macroexpand transformer-failed`.split(/\s+/),
);

export class TransformerRunner implements Evaluator {
  private readonly attempt = new Attempt();
  private readonly deadline: number;
  private crossing: SyntaxCrossing | undefined;
  private hasStarted = false;

  /** With a time limit, the transformers are kept from having effects, as their helpers always are. */
  constructor(
    private readonly executor: Executor,
    private readonly timeLimit?: number,
  ) {
    this.deadline = milliseconds() + (timeLimit ?? Infinity);
    executor.analyser.begin(this.attempt.journal);
  }

  get isOutOfTime(): boolean {
    return milliseconds() >= this.deadline;
  }

  prepare(forms: Program): Map<TopLevelForm, TransformerFailure> {
    const failures = new Map<TopLevelForm, TransformerFailure>();
    if (forms.length === 0) return failures;
    const program = this.check(forms);
    this.executor.runner.protectSlots(program, this.attempt.journal);
    program.forms.forEach((checked, index) => {
      try {
        this.runForm({ ...program, forms: [checked] }, true);
      } catch (error) {
        if (!(error instanceof TransformerFailure)) throw error;
        failures.set(forms[index] ?? checked, error);
      }
    });
    return failures;
  }

  evaluate(value: Expression): Transformer | undefined {
    const { machine, analyser, transformerSlots } = this.executor;
    const forms = [{ kind: 'evaluate', value, span: value.span } as const];
    analyser.definitions.recordMentions(forms);
    const slot = this.runForm(this.check(forms), false);
    transformerSlots.push(slot);
    const style = this.call('%transformer-style', [machine.read(slot)]);
    if (style === BigInt(CONSTANT.false)) return undefined;
    return { slot, style: machine.symbolName(payloadOf(style)) as Style };
  }

  apply({ slot }: Transformer, use: MacroUse): ReturnType<Evaluator['apply']> {
    const { machine, analyser } = this.executor;
    const { identifiers } = analyser.environment;
    const outer = { use: identifiers.use, crossing: this.crossing };
    identifiers.use = use;
    const crossing = (this.crossing = new SyntaxCrossing(machine, identifiers, use));
    try {
      return this.running(false, () => {
        const form = crossing.send();
        return crossing.receive(this.call('%transform', [machine.read(slot), form]));
      });
    } finally {
      crossing.dispose();
      identifiers.use = outer.use;
      this.crossing = outer.crossing;
    }
  }

  close(): void {
    this.attempt.journal.undo(false);
  }

  /** The program's own check reports what is wrong with types. This one is for its dictionaries. */
  private check(forms: Program): TypedProgram {
    const { checker } = this.executor.analyser;
    // Nothing could stop a call of C, or hold back its effects.
    for (const form of this.timeLimit === undefined ? [] : forms) {
      if (form.kind === 'declare') continue;
      walk(form.value, (part) => {
        if (part.kind === 'primitive' && part.signature !== undefined) this.refuse();
      });
    }
    const checked = checker.check(forms, { dialect: 'scheme', allowsForwardReferences: true });
    const error = checked.findings.find(({ severity }) => severity === 'error');
    if (error) throw new TransformerFailure(error.message, { at: error.span });
    return checked.program;
  }

  /** Gives a slot that holds the value, unless the form is a helper. */
  private runForm(program: TypedProgram, isHelper: boolean): number {
    const { engine, machine } = this.executor;
    const body = engine.compile(program, { sealed: false });
    try {
      return this.running(isHelper, () => {
        const value = this.call('%run-for-expander', [body.procedure]);
        const slot = isHelper ? 0 : machine.allocateSlots(1);
        if (!isHelper) machine.write(slot, value);
        return slot;
      });
    } finally {
      body.release();
    }
  }

  private call(name: string, operands: readonly Word[]): Word {
    const { runner, engine } = this.executor;
    return runner.call(engine.libraryProcedure(name), operands);
  }

  /** A program may be waiting in `eval`, so its requests and its handlers are put back afterwards. */
  private running<Result>(isHelper: boolean, work: () => Result): Result {
    const { executor } = this;
    const { runner, machine } = executor;
    this.start();
    const { requests, onRequest } = runner;
    const state = machine.allocateSlots(1);
    machine.write(state, this.call('%suspend-program', []));
    const isMuted = isHelper || this.timeLimit !== undefined;
    runner.requests = { ...requests, ...this.requests(isMuted) };
    runner.onRequest = (name, operands) =>
      isMuted && !isHarmless(name, operands) ? this.refuse() : onRequest?.(name, operands);
    if (this.timeLimit !== undefined) machine.setAlarm(this.deadline - milliseconds());
    try {
      return work();
    } catch (thrown) {
      runner.flush(thrown);
      throw this.failureOf(thrown);
    } finally {
      if (this.timeLimit !== undefined) machine.cancelAlarm();
      Object.assign(runner, { requests, onRequest });
      this.call('%resume-program', [machine.read(state)]);
      machine.freeSlots(state, 1);
    }
  }

  private refuse(): never {
    const isForbidden = this.timeLimit !== undefined;
    throw new TransformerFailure('it would have an effect outside the program', { isForbidden });
  }

  private start(): void {
    const { executor } = this;
    if (this.hasStarted || executor.machine.isWaiting) return;
    this.hasStarted = true;
    executor.claimMachine();
    executor.runner.run(executor.engine.libraryProcedure('%nothing'));
  }

  private requests(isMuted: boolean): Requests {
    const { executor } = this;
    return {
      ...new DynamicCode(executor, this.attempt, 'scheme').requests,
      ...(isMuted && { write: () => BigInt(CONSTANT.false) }),
      'transformer-failed': request(['text', 'boolean', 'word', 'word'], (...operands) => {
        throw this.raised(...operands);
      }),
    };
  }

  private raised(message: string, isViolation: boolean, culprits: Word, patterns: Word): Error {
    const { crossing, executor } = this;
    const at = executor.engine.backtrace().frames[0]?.span;
    if (!crossing) return new TransformerFailure(message, { at });
    const suspects = itemsOf(crossing.receive(culprits)) ?? [];
    const whole = executor.analyser.environment.identifiers.span;
    const culprit = suspects.find(({ span }) => span !== whole) ?? suspects[0];
    const details = { at, culprit, isViolation, patterns: itemsOf(crossing.receive(patterns)) };
    return new TransformerFailure(message, details);
  }

  private failureOf(thrown: unknown): unknown {
    const halt = Halt.from(thrown);
    const [finding] = halt?.findings ?? [];
    if (finding) return new TransformerFailure(finding.message, { at: finding.span });
    if (halt?.ending.kind === 'exited') return new TransformerFailure('it called exit');
    return halt && this.isOutOfTime ? new TransformerFailure('it took too long') : thrown;
  }
}

function isHarmless(name: string, [first, second]: readonly Word[]): boolean {
  const handle = Number(fixnumValue(first ?? 0n));
  if (name === 'open') return second === BigInt(CONSTANT.false);
  if (name === 'read' || name === 'ready?') return handle !== DESCRIPTOR.input;
  if (name === 'write') return handle === DESCRIPTOR.output || handle === DESCRIPTOR.error;
  return HARMLESS.has(name) || /^unicode-|identifier|^alias$/.test(name);
}
