import type { TypedProgram } from '../check/typed-program';
import { CONSTANT, fixnumWord, type Word } from '../core/layout';
import type { Finding } from '../diagnostics/finding';
import type { Body, Engine } from '../jit/engine';
import type { Machine } from '../jit/machine';
import { fixnumValue } from '../marshal/words';
import type { Ending } from './evaluation';
import type { Journal } from '../core/journal';
import type { Services } from '../host/services';
import { StreamStop } from '../host/streams';
import { runTimeError, streamFailure } from './wording';

/** Answers a request that running code makes of the host. */
export type RequestHandler = (operands: readonly Word[]) => Word;

export type Requests = Readonly<Partial<Record<string, RequestHandler>>>;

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
    if (!(thrown instanceof StreamStop)) return undefined;
    switch (thrown.reason) {
      case 'interrupted':
        return new Halt({ kind: 'interrupted' });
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
  onRequest: ((name: string) => unknown) | undefined;
  private readonly bodies: Body[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly engine: Engine,
    private readonly services: Services,
  ) {}

  /** A thunk that stays callable until `releaseBodies`. */
  compile(program: TypedProgram, sealed = false): Word {
    this.checkInterrupt();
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
    let outcome = this.engine.call(procedure, operands);
    while (outcome.kind === 'request') {
      let answer: Word;
      try {
        answer = this.serve(outcome.name, outcome.arguments);
      } catch (thrown) {
        this.machine.abandon();
        throw thrown;
      }
      outcome = this.engine.resume(answer);
    }
    if (outcome.kind !== 'returned') throw new Halt({ kind: 'interrupted' });
    return outcome.value;
  }

  show(printer: string, value: Word, limit?: number): string {
    const most = limit === undefined ? BigInt(CONSTANT.false) : fixnumWord(limit);
    return this.machine.text(this.call(this.engine.libraryProcedure(printer), [value, most]));
  }

  /** Writes out what a run that was cut short left in its ports. */
  flush(): void {
    this.machine.takeInterrupt();
    try {
      this.call(this.engine.libraryProcedure('%flush'), []);
    } catch (thrown) {
      // The input has its ending already, and a second Ctrl-C or a broken stream adds nothing.
      if (!Halt.from(thrown)) throw thrown;
    }
  }

  checkInterrupt(): void {
    if (this.machine.takeInterrupt()) throw new Halt({ kind: 'interrupted' });
  }

  /** Holds the values that a program is about to replace, so that undoing it puts them back. */
  protectSlots({ forms }: TypedProgram, journal: Journal): void {
    const { machine } = this;
    for (const form of forms) {
      if (form.kind !== 'define') continue;
      const slot = this.engine.slotOf(form.variable);
      const saved = machine.allocateSlots(1);
      machine.write(saved, machine.read(slot));
      const keep = (): void => machine.freeSlots(saved, 1);
      const undo = (): void => {
        machine.write(slot, machine.read(saved));
        keep();
      };
      journal.add({ keep, undo });
    }
  }

  releaseBodies(): void {
    for (const body of this.bodies.splice(0)) body.release();
  }

  private serve(name: string, operands: readonly Word[]): Word {
    const [first = 0n] = operands;
    this.onRequest?.(name);
    if (name === 'exit') throw new Halt({ kind: 'exited', status: Number(fixnumValue(first)) });
    if (name === 'uncaught') {
      const finding = runTimeError(this.machine.text(first), this.engine.backtrace());
      throw new Halt({ kind: 'failed' }, [finding]);
    }
    return this.requests[name]?.(operands) ?? this.services.serve(name, operands);
  }
}
