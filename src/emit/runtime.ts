/** Declares what compiled code calls by name: the C++ runtime, and the stubs of `stubs.ts`. */
import { PRIMITIVES, type PrimitiveName } from '../core/primitives';
import { CALL, FUNCTION, type LLVM } from './bridge';
import type { Writer } from './writer';

type TypeName = 'word' | 'float' | 'flag' | 'nothing' | 'wordPointer';

export interface Helper {
  readonly name: string;
  readonly result: TypeName;
  readonly parameters: readonly TypeName[];
  readonly flags?: number;
  readonly variadic?: boolean;
}

export function helper(
  name: string,
  result: TypeName,
  parameters: readonly TypeName[],
  flags = 0,
): Helper {
  return { name, result, parameters, flags };
}

/** These keep the caller's registers, so that a fast path pays nothing for having a slow one. */
export function slowPath(name: string, parameters: readonly TypeName[]): Helper {
  return helper(
    `splisp.slow.${name}`,
    'nothing',
    parameters,
    FUNCTION.preserveMost | FUNCTION.cold | FUNCTION.noInline,
  );
}

/** Where a slow path leaves its result, as it must keep the register for one too. */
export const SLOW_RESULT = 'splisp.slow.result';

export const NATIVE = {
  refill: helper('splisp_refill', 'nothing', ['word']),
  remember: helper('splisp_remember', 'nothing', ['word']),
  boxFloat: helper('splisp_box_float', 'word', ['float']),
  /** These two change a vector's storage: to words, and to floats if it has nothing else. */
  holdWords: helper('splisp_hold_words', 'nothing', ['word']),
  tryFloats: helper('splisp_try_floats', 'nothing', ['word']),
  untagFields: helper('splisp_untag_fields', 'nothing', ['word', 'wordPointer']),
  /** Of a machine word, and whether that is signed. */
  makeInteger: helper('splisp_make_integer', 'word', ['word', 'word']),
  allocate: helper('splisp_allocate', 'word', ['word']),
  poll: helper('splisp_poll', 'nothing', [], FUNCTION.noReturn | FUNCTION.cold),
  restList: helper('splisp_rest_list', 'word', ['word', 'word', 'word', 'word', 'word', 'word']),
  spread: helper('splisp_spread', 'word', ['word']),
  compile: helper('splisp_compile', 'nothing', ['word']),
  numberFromBits: helper('splisp_number_from_bits', 'word', ['word', 'word']),
  bitsOfNumber: helper('splisp_bits_of_number', 'word', ['word', 'word']),
  sideExit: {
    ...helper('splisp_side_exit', 'word', ['wordPointer'], FUNCTION.cold),
    variadic: true,
  },
} as const;

export const STUB = {
  refill: slowPath('refill', ['word']),
  remember: slowPath('remember', ['word']),
  boxFloat: slowPath('box', ['float']),
  storeFloat: slowPath('store', ['word', 'float']),
  holdWords: slowPath('words', ['word']),
  tryFloats: slowPath('floats', ['word']),

  allocate: helper('splisp.allocate', 'word', ['word']),
  store: helper('splisp.store', 'nothing', ['word', 'word']),
  box: helper('splisp.box', 'word', ['float']),
  unbox: helper('splisp.unbox', 'float', ['word']),
  /** For a field that may be raw. They take a record and an index, and then a value and the shape's state. */
  field: helper('splisp.field', 'word', ['word', 'word']),
  setField: helper('splisp.set-field', 'nothing', ['word', 'word', 'word', 'wordPointer']),
  entryOf: helper('splisp.entry', 'word', ['word']),
  /** Like `entryOf`, and notes the callee in a probe. */
  observeCallee: helper('splisp.observe.callee', 'word', ['word', 'word']),
  observe: helper('splisp.observe', 'nothing', ['word', 'word']),
  /** Takes what may be a vector, and a value that is being stored in it or else `undefined`. */
  observeStorage: helper('splisp.observe.storage', 'nothing', ['word', 'word', 'word']),
  /**
   * These two poll, and count down in a code record. The first also checks that the count of
   * arguments is as wanted, and the second says whether the loop is hot.
   */
  enter: helper('splisp.enter', 'nothing', ['word', 'word', 'word']),
  iterate: helper('splisp.iterate', 'word', ['word']),
} as const;

/** The entry of every routine that has not been compiled yet. */
export const UNCOMPILED_ENTRY = 'splisp.uncompiled';

/** What a callee's probe holds once it has seen two routines. */
export const MANY_CALLEES = 1;

/** The primitives that baseline code calls a stub for, which also checks their operands. */
export const STUBBED_PRIMITIVES: readonly PrimitiveName[] = [
  '%cons',
  '%car',
  '%cdr',
  '%set-car!',
  '%set-cdr!',
  '%eqv?',
  '%vector-length',
  '%vector-ref',
  '%vector-set!',
  '%string-length',
  '%string-ref',
  '%string-set!',
  '%bytevector-ref',
  '%bytevector-set!',
];

/** Takes the operands, and then the name of the procedure to blame, if any can be wrong. */
export function primitiveStub(name: PrimitiveName): Helper {
  const { parameters } = PRIMITIVES[name];
  const count = parameters.length + (parameters.some((kinds) => kinds !== 'any') ? 1 : 0);
  return helper(`splisp.${name.slice(1)}`, 'word', new Array<TypeName>(count).fill('word'));
}

/** Takes a value, and the name of the procedure to blame for it. */
export function checkStub(expected: string): Helper {
  return helper(`splisp.check.${expected}`, 'nothing', ['word', 'word']);
}

export function declareHelper(
  out: Writer,
  { name, result, parameters, flags, variadic }: Helper,
): LLVM.Function {
  const type = (): LLVM.FunctionType =>
    out.functionType(
      out[result],
      parameters.map((it) => out[it]),
      variadic,
    );
  return out.function(name, type, flags);
}

export function callHelper(
  out: Writer,
  callee: Helper,
  operands: LLVM.Value[],
  name = '',
): LLVM.Value {
  const flags = (callee.flags ?? 0) & FUNCTION.preserveMost ? CALL.preserveMost : 0;
  return out.call(
    declareHelper(out, callee),
    operands,
    flags,
    callee.result === 'nothing' ? '' : name,
  );
}
