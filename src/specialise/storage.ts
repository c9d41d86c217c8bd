/**
 * Guesses of how a vector stores its elements: as tagged words or as raw floats. That can change
 * during any call, so it is not a fact that is carried forward. Each access has its own guard, and
 * LLVM drops those that follow another with no call between.
 */
import { KINDS, type Kinds } from '../core/kinds';
import type { PrimitiveName } from '../core/primitives';
import type * as Flat from '../flatten/flat';
import type { Facts } from './facts';
import type { NumberGuess, Storage } from './version';

/** The bits that a probe of storage collects. A store that might change the storage sets both. */
export const STORED = { words: 1, floats: 2 } as const satisfies Record<Storage, number>;

export const ANY_FLOAT: NumberGuess = { kind: 'number', kinds: KINDS.float, boxed: true };

/** What an operation does with a vector. */
export interface VectorUse<O> {
  /** Absent if it makes one. */
  readonly vector?: O;
  readonly stored: readonly O[];
}

export function vectorUseOf<O>({ operation, operands }: Flat.Operate<O>): VectorUse<O> | undefined {
  const is = (name: PrimitiveName): boolean =>
    operation.kind === 'primitive' && operation.name === name;
  if (is('%vector')) return operands.length > 0 ? { stored: operands } : undefined;
  if (!is('%vector-ref') && !is('%vector-set!')) return undefined;
  return { vector: operands[0], stored: operands.slice(2) };
}

/** From what the probe has seen, or else from the types. Nothing, if the code must allow for both. */
export function guessStorage(
  { stored }: VectorUse<Flat.Operand>,
  target: Flat.Register,
  seen: number,
  facts: Facts,
): Storage | undefined {
  const canBeFloats = stored.every((operand) => facts.of(operand).kinds & KINDS.float);
  if (seen === STORED.floats) return canBeFloats ? 'floats' : undefined;
  if (seen !== 0) return seen === STORED.words ? 'words' : undefined;
  if (!canBeFloats) return 'words';
  const expected = (operand: Flat.Operand): Kinds | undefined =>
    facts.of(operand).kinds === KINDS.float || operand.kind !== 'register'
      ? KINDS.float
      : operand.register.hint?.();
  const hints = stored.length > 0 ? stored.map(expected) : [target.hint?.()];
  if (hints.every((kinds) => kinds === KINDS.float)) return 'floats';
  return hints.includes(KINDS.fixnum) ? 'words' : undefined;
}
