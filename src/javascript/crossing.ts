/** One session's calls to JavaScript and from it. library/foreign/js-calls.scm is the other side. */
import { CONSTANT, type Word } from '../core/layout';
import type { Type } from '../core/types';
import { NOWHERE } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import { describeThrown, LispError } from './errors';
import { Handles } from './handles';
import type { LispSide } from './lisp-side';
import { Loans } from './loans';
import { Operations } from './operations';
import { unstoppably } from './stopping';
import { ToJavaScript } from './to-javascript';
import { ToLisp, type Wanted } from './to-lisp';
import { type Origin, symbol, tagged } from './wire';

export type FunctionType = Type & { kind: 'function' };
export type JsFunction = (...operands: unknown[]) => unknown;

export class Crossing {
  readonly handles: Handles;
  readonly loans: Loans;
  readonly origins = new WeakMap<object, Origin>();
  private readonly fromLisp = new ToJavaScript(this);
  private readonly operations: Operations;
  private readonly typed = new WeakMap<object, { type: FunctionType; subject: string }>();
  /** How many requests for JavaScript are being served. */
  private depth = 0;
  /** What the run that is being left will throw. */
  private thrown: unknown;
  /** JavaScript may catch what ends the run, so that is thrown again when it returns. */
  private halt: unknown;
  private isDisposed = false;

  constructor(readonly lisp: LispSide) {
    this.handles = new Handles(lisp.machine);
    this.loans = new Loans(lisp.machine);
    this.operations = new Operations(lisp);
  }

  get isServing(): boolean {
    return this.depth > 0;
  }

  /** Answers `(value x)`, `(exception x message)`, or `(again x)` for what Lisp itself had thrown. */
  serve(operation: string, wire: Word, hasHandler: boolean): Word {
    const toLisp = new ToLisp(this, 'the result');
    this.handles.freeDeadIfDue();
    this.depth++;
    return toLisp.build(() => {
      try {
        return tagged('list', [symbol('value'), this.perform(operation, wire, toLisp)]);
      } catch (thrown) {
        if (this.lisp.isHalt(thrown)) throw thrown;
        return tagged('list', this.describe(thrown, hasHandler, toLisp));
      } finally {
        this.depth--;
        this.rethrowHalt();
      }
    });
  }

  private perform(operation: string, wire: Word, toLisp: ToLisp): Datum {
    const operands = this.toJavaScript(wire) as unknown[];
    const result = this.operations.perform(operation, operands);
    const known = operation === 'apply' ? this.typed.get(operands[0] as object) : undefined;
    if (known) toLisp.subject = `the result of ${known.subject}`;
    return toLisp.wire(
      result,
      known?.type.result ?? (operation === 'js->lisp' ? undefined : 'handle'),
    );
  }

  private describe(thrown: unknown, hasHandler: boolean, toLisp: ToLisp): Datum[] {
    const finding = LispError.findingOf(thrown);
    const value = toLisp.wire(thrown, 'handle');
    if (!finding || this.loans.slotOf(thrown) === undefined)
      return [
        symbol('exception'),
        value,
        { kind: 'string', value: describeThrown(thrown), span: NOWHERE },
      ];
    // Raised again here, it would lose its place.
    if (!hasHandler && finding.code === 'run-time-error') this.lisp.fail(finding);
    return [symbol('again'), value];
  }

  private rethrowHalt(): void {
    const { halt } = this;
    if (halt === undefined) return;
    this.halt = undefined;
    this.lisp.machine.takeInterrupt();
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- it is whatever was thrown
    throw halt;
  }

  /** Makes the exception for what Lisp raised, while the stack still shows where. */
  prepareThrow(wire: Word, message: string | undefined, isDetour: boolean): void {
    const value = this.toJavaScript(wire);
    this.thrown = value;
    if (message === undefined) return;
    const finding = this.lisp.runTimeError(message);
    const slot = this.loans.slotOf(value) ?? 0;
    const error = new LispError(isDetour ? { ...finding, code: 'callback-left' } : finding);
    this.thrown = this.loans.lend(this.lisp.machine.read(slot), error);
  }

  /** Ends the run that is waiting. */
  throwPrepared(): never {
    const { thrown } = this;
    this.thrown = undefined;
    throw thrown;
  }

  toJavaScript(wire: Word, type?: Type): unknown {
    return this.fromLisp.convert(wire, type);
  }

  requireLive(): void {
    if (this.isDisposed) throw new Error('this splisp session has been disposed of');
  }

  /** Does work that runs code, whether or not Lisp is waiting for JavaScript. */
  enter<Result>(work: (isOutermost: boolean) => Result): Result {
    this.requireLive();
    if (this.depth === 0) {
      if (this.lisp.machine.isWaiting)
        throw new Error('another splisp session is in the middle of a run');
      return this.lisp.outsideInput(() => work(true));
    }
    try {
      // eslint-disable-next-line @typescript-eslint/only-throw-error -- it is whatever was thrown
      if (this.halt !== undefined) throw this.halt;
      return unstoppably(() => work(false));
    } catch (thrown) {
      if (!this.lisp.isHalt(thrown)) throw thrown;
      this.halt = thrown;
      // This stops JavaScript that catches it and goes on.
      this.lisp.machine.interrupt();
      throw thrown;
    }
  }

  /** `procedure` gives the word only when no code will run before the call. */
  call(
    procedure: () => Word,
    operands: readonly unknown[],
    type: FunctionType | 'handle',
    name: string,
  ): unknown {
    const toLisp = new ToLisp(this);
    const wanted = (index: number): Wanted =>
      type === 'handle' ? type : ([...type.required, ...type.optional][index] ?? type.rest);
    return this.enter((isOutermost) => {
      this.handles.freeDeadIfDue();
      const wire = toLisp.build(() => {
        const parts = operands.map((operand, index) => {
          toLisp.subject = `argument ${index + 1} of ${name}`;
          return toLisp.wire(operand, wanted(index));
        });
        return tagged('list', parts);
      });
      const entry = isOutermost ? '%enter-from-js' : '%call-from-js';
      const result = this.lisp.call(entry, [procedure(), wire]);
      return this.toJavaScript(result, type === 'handle' ? undefined : type.result);
    });
  }

  /** Extra arguments are dropped, as JavaScript's functions expect. Missing ones are an error. */
  callTyped(
    procedure: () => Word,
    operands: readonly unknown[],
    type: FunctionType,
    name: string,
  ): unknown {
    const { required, optional, rest } = type;
    if (operands.length < required.length)
      throw new TypeError(
        `${name} takes ${required.length} argument${required.length === 1 ? '' : 's'}, but is given ${operands.length}`,
      );
    const taken = operands.slice(0, rest ? undefined : required.length + optional.length);
    while (taken.length > required.length && taken.at(-1) === undefined) taken.pop();
    return this.call(procedure, taken, type, name);
  }

  functionOf(procedure: Word, type: FunctionType): JsFunction {
    const it: JsFunction = (...operands) =>
      this.callTyped(() => this.lent(it), operands, type, 'a procedure');
    return this.loans.lend(procedure, it);
  }

  /** Without a type, its arguments are made to fit its count, and objects come as handles. */
  untypedFunctionOf(procedure: Word, hash: number, name: string): JsFunction {
    const { least, most } = this.lisp.engine.arityOf(procedure, name);
    const it: JsFunction = (...given) => {
      const length = Math.min(Math.max(given.length, least), most);
      const operands = Array.from({ length }, (_, index) => given[index]);
      return this.call(() => this.lent(it), operands, 'handle', 'a procedure');
    };
    // Some libraries tell their callbacks apart by it.
    Object.defineProperty(it, 'length', { value: least });
    return this.loans.lend(procedure, it, { hash });
  }

  private lent(borrower: object): Word {
    const slot = this.loans.slotOf(borrower);
    return slot === undefined ? BigInt(CONSTANT.false) : this.lisp.machine.read(slot);
  }

  /** The same function, whose results will be converted to the type's. */
  withType(original: unknown, type: FunctionType, subject: string): JsFunction {
    const it: JsFunction = (...operands) => (original as JsFunction)(...operands);
    this.typed.set(it, { type, subject });
    return it;
  }

  dispose(): void {
    this.isDisposed = true;
    this.operations.dispose();
    this.handles.dispose();
    this.loans.dispose();
  }
}
