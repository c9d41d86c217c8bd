/**
 * Virtual values: objects and integers that optimised code has not made, and may never have to. Such
 * a value is held in *parts*, each a register of its own, along with how to make it of them. It is
 * *materialised* where it is needed whole, and *rebuilt* by baseline code after a side exit.
 */
import { read, type Close, type Operand, type Operate, type Register } from '../flatten/flat';
import type { Arithmetic } from './arithmetic';
import type { Facts } from './facts';
import type { Probed, ProbedInstruction } from './probes';
import type { Range } from './ranges';
import type { Instruction, NumberGuess, SideExit } from './version';

export type Virtual = VirtualObject | VirtualInteger;

/** Its parts are the operands of its allocation, and may be virtual too. */
export interface VirtualObject {
  readonly kind: 'object';
  readonly allocation: Allocation;
  readonly size: number;
}

export type Allocation = Probed<Operate> | Close;

/** Its parts are machine words. */
export interface VirtualInteger {
  readonly kind: 'integer';
  readonly formula: Formula;
  readonly size: number;
  /** A smaller range that a probe has always found it in. No guard tests that until it matters. */
  readonly expected?: { readonly range: Range; readonly probe: number };
}

/** Exact arithmetic on machine words, each of which is signed if its range can be negative. */
export type Formula = { readonly range: Range } & (
  | { readonly kind: 'constant' }
  | { readonly kind: 'word'; readonly index: number }
  | {
      readonly kind: 'operation';
      readonly name: Arithmetic;
      readonly left: Formula;
      readonly right: Formula;
    }
);

/** The code that is being written for one block or edge, and what is known at its end. */
export interface Path {
  readonly facts: Facts;
  readonly output: Instruction[];
  /** Specialises an instruction as it stands. Its operands must be real. */
  perform(instruction: ProbedInstruction, next?: ProbedInstruction): void;
  /** The registers that may still be read. */
  live(): readonly Register[];
  /** Those that may be read after the call at hand, but for its result. */
  liveAfter(): readonly Register[];
  /** Goes on only if the guess is right, unless it cannot be. */
  guard(operand: Operand, guess: NumberGuess | undefined): void;
  /** To the place that the path has reached. */
  sideExit(): SideExit;
}

const PARTS = new WeakMap<Register, Register[]>();

export function part(register: Register, index: number): Register {
  const parts = PARTS.get(register) ?? [];
  PARTS.set(register, parts);
  return (parts[index] ??= { name: register.name && `${register.name}.${index}` });
}

export function partsOf(register: Register, virtual: Virtual | undefined): Register[] {
  return Array.from({ length: virtual?.size ?? 0 }, (_, index) => part(register, index));
}

/** A move, of whatever registers hold the value. */
export function copy(path: Path, target: Register, operand: Operand): void {
  if (operand.kind !== 'register') return path.perform({ kind: 'move', target, operand });
  if (operand.register === target) return;
  const fact = path.facts.of(operand);
  if (!fact.virtual || fact.alsoReal) path.perform({ kind: 'move', target, operand });
  partsOf(operand.register, fact.virtual).forEach((source, index) =>
    copy(path, part(target, index), read(source)),
  );
  path.facts.set(target, fact);
}

/** The instruction that makes a virtual object of its parts, which must be real. */
export function allocationOf(target: Register, object: VirtualObject): Allocation {
  const { allocation } = object;
  const operands = partsOf(target, object).map(read);
  if (allocation.kind === 'operate') return { ...allocation, target, operands };
  const closures = allocation.closures.map((it) => ({ ...it, target, captures: operands }));
  return { ...allocation, closures };
}
