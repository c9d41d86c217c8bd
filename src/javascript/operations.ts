/** What a program can do to JavaScript's values. Operands and results are converted elsewhere. */
import { system } from '../core/system';
import { describeThrown, LispError } from './errors';
import { canTurnEventLoop, turnEventLoopUntil } from './event-loop';
import { classOf } from './handles';
import type { LispSide } from './lisp-side';
import { importModule } from './modules';
import { stoppably, unstoppably } from './stopping';

/** How long a promise may stay pending while the event loop has nothing to wait for. */
const PATIENCE_MILLISECONDS = 2000;

type Indexable = Record<PropertyKey, unknown>;
type Callable = (...operands: unknown[]) => unknown;

export class Operations {
  /** For each wait in progress, the exceptions that nothing in JavaScript has caught. */
  private readonly waits: unknown[][] = [];

  constructor(private readonly lisp: LispSide) {
    if (!lisp.report) return;
    // The command turns this off for the compiler's sake, but the program's JavaScript may be hot.
    system.setEngineFlags('--turbo-inlining');
    process.on('uncaughtException', this.onUncaught);
    system.watchForStops(lisp.machine.interruptFlag);
  }

  perform(operation: string, operands: readonly unknown[]): unknown {
    const caller =
      operation === 'js-import'
        ? this.lisp.engine.backtrace().frames[0]?.span.source.name
        : undefined;
    return stoppably(() => this.carryOut(operation, operands, caller));
  }

  private carryOut(
    operation: string,
    [subject, ...rest]: readonly unknown[],
    caller?: string,
  ): unknown {
    const [key, ...operands] = rest;
    switch (operation) {
      case 'js-import':
        return importModule(String(subject), caller, (promise) => this.wait(promise));
      case 'js-global':
        if (subject === undefined) return globalThis;
        if ((subject as string) in globalThis) return property(globalThis, subject);
        throw new Error(`JavaScript has no global "${subject as string}"`);
      case 'js-get':
        return rest.reduce(property, subject);
      case 'js-set!':
        (subject as Indexable)[key as string] = operands[0];
        return undefined;
      case 'js-call': {
        const method = property(subject, key);
        if (typeof method === 'function') return Reflect.apply(method, subject, operands);
        throw new Error(`this ${classOf(subject)} has no method "${String(key)}"`);
      }
      case 'js-new':
        return Reflect.construct(subject as Callable, rest);
      case 'apply':
        return (subject as Callable)(...rest);
      case 'js-await':
        return this.wait(subject);
      case 'finish':
        return this.turnUntil(() => false, 0);
      default:
        // It is the conversions that are wanted.
        return subject;
    }
  }

  dispose(): void {
    process.off('uncaughtException', this.onUncaught);
  }

  private wait(promise: unknown): unknown {
    let outcome: { value: unknown } | { reason: unknown } | undefined;
    if (typeof (Object(promise) as Indexable).then !== 'function') return promise;
    Promise.resolve(promise).then(
      (value) => (outcome = { value }),
      (reason: unknown) => (outcome = { reason }),
    );
    if (!unstoppably(canTurnEventLoop)) {
      throw new Error(
        'cannot wait inside a job of a promise, such as a `then` callback or an async function: give the promise to the caller',
      );
    }
    this.turnUntil(() => outcome !== undefined, PATIENCE_MILLISECONDS);
    if (!outcome) throw new Error('nothing is left that could settle this promise');
    if ('reason' in outcome) throw outcome.reason;
    return outcome.value;
  }

  private turnUntil(isDone: () => boolean, patience: number): void {
    const uncaught: unknown[] = [];
    this.waits.push(uncaught);
    try {
      unstoppably(() => turnEventLoopUntil(() => uncaught.length > 0 || isDone(), patience));
    } finally {
      this.waits.pop();
    }
    if (uncaught.length > 0) throw uncaught[0];
  }

  /** A wait raises it. At the prompt it may come between inputs. */
  private readonly onUncaught = (thrown: unknown): void => {
    const wait = this.waits.at(-1);
    const message = describeThrown(thrown);
    if (wait) wait.push(thrown);
    else
      this.lisp.report?.(
        LispError.findingOf(thrown) ?? { code: 'run-time-error', severity: 'error', message },
      );
  };
}

function property(object: unknown, key: unknown): unknown {
  if (object === undefined || object === null)
    throw new Error(`there is no property "${String(key)}" in ${String(object)}`);
  return (object as Indexable)[key as string];
}
