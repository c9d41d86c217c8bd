import type { TypedProgram } from '../check/typed-program';
import type { Global } from '../core/expression';
import { CONSTANT, fixnumWord, type Word } from '../core/layout';
import { undefinedIn } from '../core/name-origins';
import type { Finding } from '../diagnostics/finding';
import type { Backtrace, Body, Engine, RunOutcome } from '../jit/engine';
import type { Machine } from '../jit/machine';
import { describeArguments } from './arguments';
import { describeBacktrace } from './backtrace';
import type { Ending } from './evaluation';
import type { Journal } from '../core/journal';
import { checkInterrupt, Interrupted } from '../diagnostics/interrupt';
import { Positions } from '../diagnostics/position';
import { graceDeadline } from '../host/descriptors';
import type { Ports } from '../host/ports';
import { request, type Requests } from '../host/request';
import { type ServiceContext, services } from '../host/services';
import { StreamStop } from '../host/streams';
import { CannotStart } from '../jit/machine-start';
import { cannotStart, runTimeError, streamFailure } from './wording';

export type { Requests } from '../host/request';

/** Thrown to end an input early. It carries no fault of the compiler. */
export class Halt extends Error {
  constructor(
    readonly ending: Ending,
    readonly findings: readonly Finding[] = [],
  ) {
    super(ending.kind);
  }

  /** The halt that something thrown amounts to, if it is one. */
  static from(thrown: unknown): Halt | undefined {
    if (thrown instanceof Halt) return thrown;
    if (thrown instanceof Interrupted) return new Halt({ kind: 'interrupted' });
    if (thrown instanceof CannotStart) {
      return new Halt({ kind: 'failed' }, [cannotStart(thrown.message)]);
    }
    if (!(thrown instanceof StreamStop)) return undefined;
    switch (thrown.reason) {
      case 'closed':
        return new Halt({ kind: 'exited', status: 0 });
      case 'failed':
        return new Halt({ kind: 'failed' }, [streamFailure(thrown.message)]);
    }
  }
}

/** Runs compiled code to its end, serving its requests. Any end but a return is thrown. */
export class Runner {
  /** Requests beyond the services', which last for one input. */
  requests: Requests = {};
  /** Hears of each request before it is served. */
  onRequest: ((name: string, operands: readonly Word[]) => unknown) | undefined;
  /** The library procedure that prints the arguments in a backtrace. */
  printer: string | undefined;
  private readonly bodies: Body[] = [];
  private readonly ports: Ports;
  private services: Requests;

  constructor(
    private readonly machine: Machine,
    private readonly engine: Engine,
    context: ServiceContext,
    further: Requests,
    originHint: (name: string) => string | undefined,
  ) {
    this.ports = context.ports;
    const positions = new Positions();
    this.services = {
      ...services(context),
      ...further,
      exit: request(['integer'], (status) => {
        throw new Halt({ kind: 'exited', status });
      }),
      caller: request([], () => {
        const span = engine.backtrace().frames[0]?.span;
        if (!span) return [];
        const { line, column } = positions.of(span);
        return [span.source.name, line, column];
      }),
      uncaught: request(['text'], (message) => {
        const name = undefinedIn(message);
        const hint = name && originHint(name);
        throw new Halt({ kind: 'failed' }, [{ ...this.uncaught(message), ...(hint && { hint }) }]);
      }),
    };
  }

  addServices(more: Requests): void {
    this.services = { ...this.services, ...more };
  }

  /** A thunk that stays callable until `releaseBodies`. */
  compile(program: TypedProgram, sealed = false): Word {
    checkInterrupt();
    const body = this.engine.compile(program, { sealed });
    this.bodies.push(body);
    return body.procedure;
  }

  /** Runs a thunk as a whole input, with no handlers or winds around it. */
  run(thunk: Word): Word {
    return this.call(this.engine.libraryProcedure('%run'), [thunk]);
  }

  /** It may be used while a request is being served. */
  call(procedure: Word, operands: readonly Word[]): Word {
    return this.finish(this.engine.call(procedure, operands));
  }

  finish(first: RunOutcome): Word {
    let outcome = first;
    while (outcome.kind === 'request') {
      let answer: Word;
      try {
        answer = this.serve(outcome.name, outcome.arguments);
      } catch (thrown) {
        // What serves a request, such as the printer, may have no place in the program.
        const ending = Halt.from(thrown)?.ending;
        const isPlaceless = ending?.kind === 'interrupted' && !ending.where;
        const cause = isPlaceless ? interruptedAt(this.engine.backtrace()) : thrown;
        this.machine.abandon();
        throw cause;
      }
      outcome = this.engine.resume(answer);
    }
    if (outcome.kind !== 'returned') throw interruptedAt(this.engine.interruptedBacktrace());
    return outcome.value;
  }

  show(printer: string, value: Word, limit?: number): string {
    const most = limit === undefined ? BigInt(CONSTANT.false) : fixnumWord(limit);
    return this.machine.text(this.call(this.engine.libraryProcedure(printer), [value, most]));
  }

  /** Writes out what a run left in its ports, when `cause` was thrown to cut it short. */
  flush(cause: unknown): void {
    const { ports } = this;
    const { deadline } = ports;
    this.machine.takeInterrupt();
    if (isInterrupt(cause)) ports.deadline = Math.min(deadline, graceDeadline());
    try {
      this.call(this.engine.libraryProcedure('%flush'), []);
    } catch (thrown) {
      // The input has its ending already. A port that failed or stalled is now empty: on to the rest.
      if (isInterrupt(thrown) || thrown instanceof StreamStop) this.flush(thrown);
      else if (!Halt.from(thrown)) throw thrown;
    } finally {
      ports.deadline = deadline;
    }
  }

  /** Holds the values that a program is about to replace, so that undoing it puts them back. */
  protectSlots({ forms }: TypedProgram, journal: Journal): void {
    for (const form of forms) if (form.kind === 'define') this.protectSlot(form.variable, journal);
  }

  protectSlot(global: Global, journal: Journal): void {
    const { machine } = this;
    const slot = this.engine.slotOf(global);
    const saved = machine.allocateSlots(1);
    machine.write(saved, machine.read(slot));
    const keep = (): void => machine.freeSlots(saved, 1);
    const undo = (): void => {
      machine.write(slot, machine.read(saved));
      keep();
    };
    journal.add({ keep, undo });
  }

  releaseBodies(): void {
    for (const body of this.bodies.splice(0)) body.release();
  }

  /** An error in the printing of the arguments loses only the arguments. */
  private uncaught(message: string): Finding {
    const { machine, engine, printer } = this;
    const backtrace = engine.backtrace();
    if (printer === undefined) return runTimeError(message, backtrace);
    const show = (value: Word, limit: number): string => this.show(printer, value, limit);
    this.printer = undefined;
    try {
      return runTimeError(message, backtrace, (frames) =>
        describeArguments(frames, backtrace, { machine, engine, show }),
      );
    } catch (thrown) {
      if (Halt.from(thrown)?.ending.kind !== 'failed') throw thrown;
      return runTimeError(message, backtrace);
    } finally {
      this.printer = printer;
    }
  }

  private serve(name: string, operands: readonly Word[]): Word {
    this.onRequest?.(name, operands);
    const serve = this.requests[name] ?? this.services[name];
    if (!serve) throw new Error(`the host serves no request named ${name}`);
    return serve(operands, this.machine);
  }
}

function interruptedAt(backtrace: Backtrace): Halt {
  const where = describeBacktrace(backtrace);
  return new Halt({ kind: 'interrupted', ...(where.length > 0 && { where }) });
}

function isInterrupt(thrown: unknown): boolean {
  return Halt.from(thrown)?.ending.kind === 'interrupted';
}
