/** Calls whose arguments are all numbers: see native/runtime/quick_call.h. */
import { QUICK_CALL, QUICK_RESULT } from '../core/native-constants';
import { BUILT_IN_TYPES, type Type } from '../core/types';
import type { Crossing, FunctionType } from './crossing';

/** What a quick call must know of its procedure. The masks have a bit for each parameter. */
export interface QuickTarget {
  readonly slot: number;
  readonly count: number;
  readonly floats: number;
  readonly integers: number;
  readonly result: Type;
}

/** The call could not be a quick one, and nothing has run. */
export const NOT_CALLED = Symbol('not called');

const { Int, Float, Number: AnyNumber, Any } = BUILT_IN_TYPES;

export function quickTarget(slot: number, type: FunctionType): QuickTarget | undefined {
  const { required, optional, rest, result } = type;
  const names = required.map((it) =>
    it.kind === 'variable' ? Any : it.kind === 'named' && it.name,
  );
  const maskOf = (wanted: unknown): number =>
    names.reduce((mask, name, index) => mask | (Number(name === wanted) << index), 0);
  const isQuick =
    !rest &&
    optional.length === 0 &&
    names.length <= QUICK_CALL.mostArguments &&
    names.every((name) => name && [Int, Float, AnyNumber, Any].includes(name));
  return isQuick
    ? { slot, count: names.length, floats: maskOf(Float), integers: maskOf(Int), result }
    : undefined;
}

export class QuickCalls {
  private readonly cells: Float64Array;
  private readonly start: () => void;
  /** The cells hold it for as long as this session's quick calls are all that has run. */
  private readonly token: number;
  /** The one that the cells describe. */
  private described: QuickTarget | undefined;

  constructor(private readonly crossing: Crossing) {
    const { machine, engine } = crossing.lisp;
    ({ cells: this.cells, call: this.start } = machine.quickCalls());
    this.token = engine.lastSlot;
  }

  call(target: QuickTarget, operands: ArrayLike<unknown>): unknown {
    const { cells } = this;
    if (cells[QUICK_CALL.owner] !== this.token && !this.prepare()) return NOT_CALLED;
    for (let index = 0; index < target.count; index++) {
      const operand = operands[index];
      if (typeof operand !== 'number') return NOT_CALLED;
      if ((target.integers >> index) & 1 && !Number.isSafeInteger(operand)) return NOT_CALLED;
      cells[QUICK_CALL.arguments + index] = operand;
    }
    if (this.described !== target) this.describe(target);
    this.start();
    switch (cells[QUICK_CALL.resultKind]) {
      case QUICK_RESULT.number:
        return cells[QUICK_CALL.result];
      case QUICK_RESULT.boolean:
        return cells[QUICK_CALL.result] === 1;
      case QUICK_RESULT.unit:
        return undefined;
      case QUICK_RESULT.other:
        return this.finish(target);
      default:
        return NOT_CALLED;
    }
  }

  private describe(target: QuickTarget): void {
    this.described = target;
    this.cells[QUICK_CALL.slot] = target.slot;
    this.cells[QUICK_CALL.count] = target.count;
    this.cells[QUICK_CALL.floats] = target.floats;
  }

  private prepare(): boolean {
    this.described = undefined;
    const { lisp } = this.crossing;
    if (lisp.machine.isWaiting) return false;
    this.crossing.enter(() => lisp.call('%begin-quick-calls', []));
    this.cells[QUICK_CALL.owner] = this.token;
    return true;
  }

  /** The run has a request, or a result that is no number. */
  private finish({ result }: QuickTarget): unknown {
    const { crossing } = this;
    const { lisp } = crossing;
    const work = (): unknown =>
      crossing.toJavaScript(lisp.call('%to-wire', [lisp.takeOver()]), result);
    return lisp.outsideInput(work, { hasBegun: true });
  }
}
