/** What can be said of generic arithmetic from the kinds of its operands. */
import { KINDS, isSubset, type Kinds } from '../core/kinds';
import { PRIMITIVES, type PrimitiveName } from '../core/primitives';

const RING = ['%add', '%subtract', '%multiply'] as const;
const ON_INTEGERS = [
  '%quotient',
  '%remainder',
  '%modulo',
  '%bit-and',
  '%bit-or',
  '%bit-xor',
  '%shift',
] as const;
const COMPARISONS = ['%equal', '%less', '%greater', '%less-or-equal', '%greater-or-equal'] as const;

export type Comparison = (typeof COMPARISONS)[number];
export type Calculation = (typeof RING)[number] | '%divide' | (typeof ON_INTEGERS)[number];
export type Arithmetic = Calculation | Comparison;

export const ARITHMETIC: readonly Arithmetic[] = [
  ...RING,
  '%divide',
  ...ON_INTEGERS,
  ...COMPARISONS,
];

/** The numbers that need no help from the library. */
export const SMALL_NUMBER = KINDS.fixnum | KINDS.float;

function isOneOf<Name extends PrimitiveName>(
  names: readonly Name[],
  name: PrimitiveName,
): name is Name {
  return (names as readonly PrimitiveName[]).includes(name);
}

export function isArithmetic(name: PrimitiveName): name is Arithmetic {
  return isOneOf(ARITHMETIC, name);
}

export function isComparison(name: PrimitiveName): name is Comparison {
  return isOneOf(COMPARISONS, name);
}

/** Whether a float operand makes it an operation on floats. */
export function takesFloats(name: Arithmetic): boolean {
  return !isOneOf(ON_INTEGERS, name);
}

/** The library procedure that handles all its cases. */
export function genericName(name: Arithmetic): string {
  return `%generic-${name.slice(1)}`;
}

export function arithmeticResult(name: Arithmetic, left: Kinds, right: Kinds): Kinds {
  const both = (left | right) & KINDS.number;
  if (isComparison(name)) return KINDS.boolean;
  if (!takesFloats(name)) {
    const cannotGrow = name !== '%quotient' && name !== '%shift';
    if (cannotGrow && both === KINDS.fixnum) return KINDS.fixnum;
    if (isSubset(both, KINDS.integer)) return KINDS.integer;
    return KINDS[PRIMITIVES[name].result];
  }
  if (!isSubset(both, KINDS.real)) return KINDS.number;
  if (left === KINDS.float || right === KINDS.float) return KINDS.float;
  const exact = name === '%divide' || both & KINDS.ratio ? KINDS.rational : KINDS.integer;
  return exact | (both & KINDS.float);
}
