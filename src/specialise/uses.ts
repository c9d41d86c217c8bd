/** What a function does with its registers in the end, which says where virtual values would pay. */
import type { PrimitiveName } from '../core/primitives';
import type { Operand, Register } from '../flatten/flat';
import { actionsOf, readsOf } from '../flatten/graph';
import { integerIn } from '../simplify/literal';
import { isArithmetic } from './arithmetic';
import { accessOf, isAllocation } from './escape';
import type { Places } from './places';
import type { ProbedFunction } from './probes';
import { isPowerOfTwo } from './ranges';
import { SEEN, type Profile } from './speculation';

export interface Uses {
  /** Those whose values go into bit operations, or are reduced from beyond a fixnum. */
  readonly bits: ReadonlySet<Register>;
  /** Those that such operations write. */
  readonly words: ReadonlySet<Register>;
  /** Those that say how far to shift. */
  readonly counts: ReadonlySet<Register>;
  /** Those that may hold an object which the function reads or writes. */
  readonly opened: ReadonlySet<Register>;
  /** Present if any may be promoted to registers. */
  readonly places?: Places;
}

const ON_BITS: readonly PrimitiveName[] = ['%bit-and', '%bit-or', '%bit-xor'];
const DIVISIONS: readonly PrimitiveName[] = ['%modulo', '%remainder', '%quotient'];

/** A smaller one is more likely to pick an index than to cut a word down. */
export const LEAST_MODULUS = 1n << 16n;

export function usesOf(
  code: ProbedFunction,
  profile: Profile,
  alsoOpened: readonly Operand[] = [],
): Uses {
  const actions = code.blocks.flatMap(actionsOf);
  const large = new Set<Register>();
  for (const action of actions) {
    if (action.kind === 'observe' && profile.seen(code, action.probe) & (SEEN.word | SEEN.other))
      large.add(action.operand.register);
  }
  const isReduction = ([dividend, divisor]: readonly Operand[]): boolean => {
    const modulus = (divisor?.kind !== 'register' && divisor && integerIn(divisor)) || 0n;
    if (modulus >= LEAST_MODULUS && isPowerOfTwo(modulus)) return true;
    return dividend?.kind === 'register' && large.has(dividend.register);
  };

  const [bits, counts, opened] = [new Closure(), new Closure(), new Closure()];
  const words = new Set<Register>();
  opened.add(alsoOpened);
  for (const action of actions) {
    if (action.kind === 'move') {
      for (const set of [bits, opened]) set.follows(action.target, readsOf(action));
    } else if (action.kind === 'close') {
      for (const { target } of action.closures) opened.follows(target, readsOf(action));
    } else if (action.kind === 'operate') {
      const { operation, operands, target } = action;
      if (isAllocation(action)) opened.follows(target, readsOf(action));
      if (accessOf(action)) opened.add(operands.slice(0, 1));
      if (operation.kind !== 'primitive' || !isArithmetic(operation.name)) continue;
      const { name } = operation;
      if (
        name === '%shift' ||
        ON_BITS.includes(name) ||
        (DIVISIONS.includes(name) && isReduction(operands))
      ) {
        bits.add(name === '%shift' ? operands.slice(0, 1) : operands);
        counts.add(name === '%shift' ? operands.slice(1) : []);
        words.add(target);
      } else {
        bits.follows(target, readsOf(action));
      }
    }
  }
  return { bits: bits.close(), words, counts: counts.close(), opened: opened.close() };
}

/** The transitive closure of a set of registers. */
export class Closure {
  private readonly members = new Set<Register>();
  private readonly followers = new Map<Register, Register[]>();

  add(operands: readonly Operand[]): void {
    for (const operand of operands)
      if (operand.kind === 'register') this.members.add(operand.register);
  }

  /** If the first is a member, so are the others. */
  follows(leader: Register, others: readonly Register[]): void {
    const known = this.followers.get(leader);
    if (known) known.push(...others);
    else this.followers.set(leader, [...others]);
  }

  close(): ReadonlySet<Register> {
    for (const member of this.members)
      for (const other of this.followers.get(member) ?? []) this.members.add(other);
    return this.members;
  }
}
