/**
 * Flat code, the output of `flatten`: functions made of blocks, and blocks of instructions on
 * registers. Nothing nests, and no function reads another's registers. Closures, boxes and run-time
 * checks are all written out.
 *
 * `O` is the type of operands, to which the next stage adds what it has proved.
 */
import type { Global } from '../core/expression';
import type { PrimitiveName } from '../core/primitives';
import type { Literal } from '../simplify/literal';
import type { Operation, Requirement, Test } from '../simplify/operations';
import type { Routine } from '../simplify/routine';
import type { Site } from '../simplify/site';
import type { Hint } from '../simplify/term';

export interface FlatFunction<B = Block> {
  readonly routine: Routine;
  readonly site: Site;
  /** Holds the closure, if the function captures anything. */
  readonly self: Register | undefined;
  /** One for each clause of a `case-lambda`. */
  readonly entries: readonly Entry[];
  /** A block's label is its index. */
  readonly blocks: readonly B[];
}

export interface Entry {
  readonly parameters: readonly Register[];
  readonly rest?: Register;
  readonly block: Label;
}

export type Label = number;

export interface Block<I = Instruction, E = Exit> {
  readonly instructions: readonly I[];
  readonly exit: E;
}

/** It may be written more than once: a loop's variable is, and so is the value of an `if`. */
export interface Register {
  readonly name: string;
  readonly hint?: Hint;
}

export interface Read {
  readonly kind: 'register';
  readonly register: Register;
}

export type Operand = Read | Literal;

export function read(register: Register): Read {
  return { kind: 'register', register };
}

export type Instruction = Move | Operate | Check | Call | Close;

export interface Move<O = Operand> {
  readonly kind: 'move';
  readonly target: Register;
  readonly operand: O;
}

export type FlatOperation =
  | Operation
  | { readonly kind: 'make-box' | 'unbox' | 'set-box' }
  | { readonly kind: 'captured'; readonly index: number }
  | { readonly kind: 'load-global'; readonly global: Global };

export interface Operate<O = Operand> {
  readonly kind: 'operate';
  readonly target: Register;
  readonly operation: FlatOperation;
  readonly operands: readonly O[];
  readonly site: Site;
}

/** Raises an error unless the operand meets the requirement. */
export interface Check<O = Operand> {
  readonly kind: 'check';
  readonly operand: O;
  readonly requirement: Requirement;
  /** The primitive that follows, if this is one of the checks of its operands. */
  readonly before?: PrimitiveName;
  readonly site: Site;
}

export interface Invocation<O = Operand> {
  readonly callee: O;
  /** The callee's code, where that is known. */
  readonly routine?: Routine;
  /** With `spread`, the one operand is the list of arguments. */
  readonly operands: readonly O[];
  readonly spread?: boolean;
  readonly site: Site;
}

export interface Call<O = Operand> extends Invocation<O> {
  readonly kind: 'call';
  readonly target: Register;
}

/** Makes closures together, so that they can capture each other. */
export interface Close<O = Operand> {
  readonly kind: 'close';
  readonly closures: readonly Closure<O>[];
  readonly site: Site;
}

export interface Closure<O = Operand> {
  readonly target: Register;
  readonly routine: Routine;
  readonly captures: readonly O[];
}

export type Exit = Jump | Branch | Return | TailCall | Unreachable;

export interface Jump {
  readonly kind: 'jump';
  readonly to: Label;
}

export interface Branch<O = Operand> {
  readonly kind: 'branch';
  readonly operand: O;
  readonly test: Test;
  readonly consequent: Label;
  readonly alternative: Label;
  readonly site?: Site;
}

export interface Return<O = Operand> {
  readonly kind: 'return';
  readonly operand: O;
  readonly site?: Site;
}

export interface TailCall<O = Operand> extends Invocation<O> {
  readonly kind: 'tail-call';
}

/** Follows a check that must fail, or a call that never returns. */
export interface Unreachable {
  readonly kind: 'unreachable';
}
