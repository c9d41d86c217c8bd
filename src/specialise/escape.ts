/**
 * Partial escape analysis (Stadler, Würthinger and Mössenböck, "Partial Escape Analysis and Scalar
 * Replacement for Java"). An allocation is put off, and the object's fields are kept in registers.
 * Reading or writing one is a move. The object is made only on a path where it escapes.
 *
 *   %p = construct point(%x, %y)         %p.0 = %x; %p.1 = %y
 *   %a = field 0(%p)                     %a = %p.0
 *   if %a is fixnum then A else B        if %a is fixnum then A else B
 *   A: return %a                         A: return %a
 *   B: return %p                         B: %p = construct point(%p.0, %p.1); return %p
 *
 * Each register that holds the object has its own copy of the parts. Their facts share one
 * `VirtualObject`, which is the object's identity.
 */
import { KINDS } from '../core/kinds';
import { PRIMITIVES, type PrimitiveName } from '../core/primitives';
import { read, type Operand, type Operate, type Register } from '../flatten/flat';
import { blockAt, operandsOf, readsOf, writesOf } from '../flatten/graph';
import { constantLiteral, fixnumLiteral, integerIn } from '../simplify/literal';
import type { Fact, Facts } from './facts';
import { allocationOf, copy, part, partsOf } from './virtual';
import type { Allocation, Path, VirtualObject } from './virtual';
import { materialiseInteger } from './words';

/** Beyond so many registers, an object is better off in memory. */
const MOST_PARTS = 24;

const ALLOCATING: readonly PrimitiveName[] = ['%cons', '%values', '%vector'];

const PAIR_PARTS: Partial<Record<PrimitiveName, Access>> = {
  '%car': { of: KINDS.pair, index: 0 },
  '%cdr': { of: KINDS.pair, index: 1 },
  '%set-car!': { of: KINDS.pair, index: 0, stored: 1 },
  '%set-cdr!': { of: KINDS.pair, index: 1, stored: 1 },
};

/** A read of a part of the first operand, or a write of the operand numbered `stored`. */
export interface Access {
  readonly of: number;
  readonly index: number;
  readonly stored?: number;
}

export function isAllocation({ operation }: Operate): boolean {
  if (operation.kind === 'primitive') return ALLOCATING.includes(operation.name);
  return operation.kind === 'construct' || operation.kind === 'make-box';
}

export function accessOf({ operation, operands: [, second] }: Operate): Access | undefined {
  switch (operation.kind) {
    case 'field':
      return { of: KINDS.compound, index: operation.index };
    case 'set-field':
      return { of: KINDS.compound, index: operation.index, stored: 1 };
    case 'unbox':
      return { of: KINDS.box, index: 0 };
    case 'set-box':
      return { of: KINDS.box, index: 0, stored: 1 };
    case 'captured':
      return { of: KINDS.procedure, index: operation.index };
    case 'primitive': {
      const { name } = operation;
      if (name !== '%vector-ref' && name !== '%vector-set!') return PAIR_PARTS[name];
      const index = second && second.kind !== 'register' ? integerIn(second) : undefined;
      if (index === undefined || index < 0n) return undefined;
      return {
        of: KINDS.vector,
        index: Number(index),
        stored: name === '%vector-ref' ? undefined : 2,
      };
    }
    default:
      return undefined;
  }
}

export function objectIn(facts: Facts, operand: Operand | undefined): VirtualObject | undefined {
  const virtual = operand?.kind === 'register' ? facts.at(operand.register).virtual : undefined;
  return virtual?.kind === 'object' ? virtual : undefined;
}

function factOf(allocation: Allocation): Fact {
  if (allocation.kind === 'close') return { kinds: KINDS.procedure };
  const { operation } = allocation;
  if (operation.kind === 'construct') return { kinds: KINDS.record, shape: operation.shape };
  return {
    kinds: operation.kind === 'primitive' ? KINDS[PRIMITIVES[operation.name].result] : KINDS.box,
  };
}

/** Whether one allocation would do for both. */
export function areAlikeAllocations(a: Allocation, b: Allocation): boolean {
  const sortOf = (allocation: Allocation): unknown =>
    allocation.kind === 'close'
      ? allocation.closures[0]?.routine
      : (factOf(allocation).shape ?? factOf(allocation).kinds);
  return operandsOf(a).length === operandsOf(b).length && sortOf(a) === sortOf(b);
}

/** Makes the object virtual if the function looks inside it, and says whether it did. */
export function deferAllocation(
  path: Path,
  allocation: Allocation,
  opened: ReadonlySet<Register>,
): boolean {
  const [target, other] = writesOf(allocation);
  const operands = operandsOf(allocation);
  if (!target || other || !opened.has(target)) return false;
  const holdsItself = operands.some((it) => it.kind === 'register' && it.register === target);
  const size =
    operands.length + path.facts.holders(readsOf(allocation)).length - readsOf(allocation).length;
  if (holdsItself || size > MOST_PARTS) return false;
  holdVirtual(path, allocation);
  return true;
}

export function holdVirtual(path: Path, allocation: Allocation): void {
  const [target, operands] = [blockAt(writesOf(allocation), 0), operandsOf(allocation)];
  operands.forEach((operand, index) => copy(path, part(target, index), operand));
  const virtual: VirtualObject = { kind: 'object', allocation, size: operands.length };
  path.facts.set(target, { ...factOf(allocation), virtual });
}

/** Does an operation on a virtual object without making that, and says whether it could. */
export function operateOnVirtual(path: Path, instruction: Operate): boolean {
  const { facts } = path;
  const { target, operation, operands } = instruction;
  const [subject, other] = operands;
  const object = objectIn(facts, subject);
  const give = (operand: Operand): true => (copy(path, target, operand), true);
  const answer = (holds: boolean): true => give(constantLiteral(holds ? 'true' : 'false'));
  const name = operation.kind === 'primitive' ? operation.name : undefined;
  if ((name === '%eq?' || name === '%eqv?') && (object || objectIn(facts, other)))
    return answer(object === objectIn(facts, other));
  if (!object || subject?.kind !== 'register') return false;
  if (name === '%field-count' || name === '%vector-length') return give(fixnumLiteral(object.size));
  if (name === '%same-code?' && object.allocation.kind === 'close' && other?.kind === 'procedure')
    return answer(object.allocation.closures[0]?.routine === other.routine);

  const access = accessOf(instruction);
  if (!access || access.index >= object.size || !(access.of & facts.of(subject).kinds))
    return false;
  const stored = access.stored === undefined ? undefined : operands[access.stored];
  if (!stored) return give(read(part(subject.register, access.index)));
  // Parts are copies, and so could not form a cycle.
  if (objectIn(facts, stored)) materialise(path, stored);
  if (!objectIn(facts, subject)) return false;
  for (const alias of facts.aliases(object)) copy(path, part(alias, access.index), stored);
  return give(constantLiteral('unit'));
}

/** After this the operand's register holds the value itself, as do all others that hold the same object. */
export function materialise(path: Path, operand: Operand): void {
  if (operand.kind !== 'register') return;
  const { register } = operand;
  const { virtual, alsoReal } = path.facts.at(register);
  if (!virtual || alsoReal) return;
  if (virtual.kind === 'integer') return materialiseInteger(path, register);
  for (const field of partsOf(register, virtual)) materialise(path, read(field));
  path.perform(allocationOf(register, virtual));
  for (const alias of path.facts.aliases(virtual)) copy(path, alias, operand);
}
