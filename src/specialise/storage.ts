/**
 * Guesses of how a vector or a record stores its parts: as tagged words or as raw floats. That can
 * change during any call, so it is not a fact that is carried forward. Each access has its own guard, and
 * LLVM drops those that follow another with no call between.
 */
import { hasField } from '../core/float-fields';
import { KINDS, type Kinds } from '../core/kinds';
import type { PrimitiveName } from '../core/primitives';
import type * as Flat from '../flatten/flat';
import type { Facts } from './facts';
import type { Probed, ProbedFunction } from './probes';
import type { Profile } from './speculation';
import type { Guess, NumberGuess, Storage } from './version';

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

/** What must be guarded before an operation. */
export interface StorageGuess {
  readonly guess: Guess & { readonly kind: 'storage' };
  /** What the guess is about, unless the operation makes that. */
  readonly object?: Flat.Operand;
  /** The operands that are to be stored raw. */
  readonly floats: readonly Flat.Operand[];
}

/** Nothing, if the code must allow for both storages or has no choice to make. */
export function guessStorage(
  instruction: Probed<Flat.Operate>,
  code: ProbedFunction,
  profile: Profile,
  facts: Facts,
): StorageGuess | undefined {
  const { operation, operands, target, probe } = instruction;
  const use = probe !== undefined && vectorUseOf(instruction);
  if (use) {
    const storage = guessForVector(use, target, profile.seen(code, probe), facts);
    const floats = storage === 'floats' ? use.stored : [];
    return storage && { guess: { kind: 'storage', storage }, object: use.vector, floats };
  }
  const fields =
    'shape' in operation && operation.shape && profile.floatFields(operation.shape).usual;
  if (!fields || ('index' in operation && !hasField(fields, operation.index))) return undefined;
  // All accesses of a record guard the same set of fields, so that one test serves for them all.
  const guess = { kind: 'storage', storage: 'floats', fields } as const;
  const guessed =
    operation.kind === 'construct'
      ? { guess, floats: operands.filter((_, index) => hasField(fields, index)) }
      : { guess, object: operands[0], floats: operands.slice(1) };
  return guessed.floats.every((it) => facts.of(it).kinds & KINDS.float) ? guessed : undefined;
}

/** From what the probe has seen, or else from the types. */
function guessForVector(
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
