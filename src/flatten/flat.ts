/**
 * Flat code, the output of `lower`: functions made of blocks, and blocks of instructions on
 * registers. Nothing nests. Closures, boxes and run-time checks are all written out.
 */
import type { Global } from '../core/expression';
import { KINDS, type KindName, type Kinds } from '../core/kinds';
import type { PrimitiveName } from '../core/primitives';
import type { Shape } from '../core/types';
import type { Literal } from '../simplify/literal';
import type { Site } from '../simplify/site';

/** A lambda's code. That of a top-level one is lowered only when it is first asked for. */
export interface Routine {
  readonly name: string | undefined;
  /** The global that it is the definition of. */
  readonly global?: Global;
  /** Is the same for all the routines of one input, and stands for it. */
  readonly input: object;
  /** Whether it runs top-level forms. Only the compiler's own code calls such a one. */
  readonly isTopLevel?: boolean;
  /** How long its source is, if it is a procedure's definition. */
  readonly textLength?: number;
  code(): FlatFunction;
}

export function routineName({ name, isTopLevel }: Routine): string {
  return name ?? (isTopLevel ? 'input' : 'lambda');
}

export interface FlatFunction {
  readonly routine: Routine;
  readonly site: Site;
  /** Holds the closure, if the function captures anything. */
  readonly self: Register | undefined;
  /** One for each clause of a `case-lambda`. */
  readonly entries: readonly Entry[];
  /** A block's label is its index. */
  readonly blocks: readonly Block[];
  /** How many probes its instructions number. */
  readonly probes: number;
}

export interface Entry {
  readonly parameters: readonly Register[];
  readonly rest?: Register;
  readonly block: Label;
}

export type Label = number;

export interface Block {
  readonly instructions: readonly Instruction[];
  readonly exit: Exit;
}

/** It may be written more than once: a loop's variable is, and so is the value of an `if`. */
export interface Register {
  readonly name: string;
  /** What the checker's type suggests that it holds. Asked for only when optimising. */
  readonly hint?: () => Kinds | undefined;
}

/** A read of a register, with the kinds that it is proved to hold there. */
export interface Read {
  readonly kind: 'register';
  readonly register: Register;
  readonly kinds: Kinds;
}

export type Operand = Read | Literal;

export function read(register: Register, kinds: Kinds = KINDS.any): Read {
  return { kind: 'register', register, kinds };
}

export type Operation =
  | { readonly kind: 'primitive'; readonly name: PrimitiveName }
  | { readonly kind: 'list' | 'make-box' | 'unbox' | 'set-box' }
  | { readonly kind: 'construct'; readonly shape: Shape }
  /** These count an object's words after its header, and check nothing. */
  | { readonly kind: 'field' | 'set-field' | 'captured'; readonly index: number }
  | { readonly kind: 'load-global' | 'store-global'; readonly global: Global };

export type Test =
  | { readonly kind: 'kinds'; readonly kinds: Kinds }
  | { readonly kind: 'shape'; readonly shape: Shape };

export type Requirement =
  | { readonly kind: 'kinds'; readonly expected: KindName }
  | { readonly kind: 'shape'; readonly shape: Shape }
  | { readonly kind: 'defined'; readonly name: string };

export type Instruction =
  Move | Operate | Check | CallInstruction | Close | Observe | Visit | Guard;

export interface Move {
  readonly kind: 'move';
  readonly target: Register;
  readonly source: Operand;
  /** Marks the moves that create and change a variable that `set!` assigns. */
  readonly role?: 'declare' | 'assign';
}

export interface Operate {
  readonly kind: 'operate';
  readonly target: Register;
  readonly operation: Operation;
  readonly operands: readonly Operand[];
  readonly site: Site;
  /** What specialisation proved of the result. */
  readonly result?: Kinds;
  /** Where arithmetic leaves to, if its result is speculated to be no bignum or ratio. */
  readonly otherwise?: SideExit;
}

/** Raises an error unless the operand meets the requirement. */
export interface Check {
  readonly kind: 'check';
  readonly operand: Operand;
  readonly requirement: Requirement;
  /** The primitive that follows, if this is one of the checks of its operands. */
  readonly before?: PrimitiveName;
  readonly site: Site;
}

export interface Invocation {
  readonly callee: Operand;
  /** The callee's code, where that is known. */
  readonly routine?: Routine;
  /** With `spread`, the one operand is the list of arguments. */
  readonly operands: readonly Operand[];
  readonly spread?: boolean;
  readonly site: Site;
  /** Records which code an unknown callee turns out to have. */
  readonly probe?: number;
  /** Whether the operands are proved to fit the signature of `routine`, which is in this module. */
  readonly direct?: boolean;
}

export interface CallInstruction extends Invocation {
  readonly kind: 'call';
  readonly target: Register;
}

/** Makes closures together, so that they can capture each other. */
export interface Close {
  readonly kind: 'close';
  readonly closures: readonly Closure[];
  readonly site: Site;
}

export interface Closure {
  readonly target: Register;
  readonly routine: Routine;
  readonly captures: readonly Operand[];
}

/** Baseline code records in a probe what kind of number the operand is. */
export interface Observe {
  readonly kind: 'observe';
  readonly operand: Read;
  readonly probe: number;
}

/** Baseline code records in a probe that it got here. Optimised code leaves out what was never reached. */
export interface Visit {
  readonly kind: 'visit';
  readonly probe: number;
}

/** Fixnums, floats or both; floats that need a box pass only if `boxed`. */
export interface NumberGuess {
  readonly kind: 'number';
  readonly kinds: Kinds;
  readonly boxed: boolean;
}

export type Guess = NumberGuess | { readonly kind: 'routine'; readonly routine: Routine };

/** Optimised code goes on only if its guess about the operand is right. */
export interface Guard {
  readonly kind: 'guard';
  readonly operand: Operand;
  readonly guess: Guess;
  readonly otherwise: SideExit;
}

/** A place between two instructions, where one version of a function can hand over to another. */
export interface Point {
  readonly code: FlatFunction;
  readonly block: Label;
  readonly index: number;
  readonly live: readonly Register[];
}

export interface SideExit {
  readonly point: Point;
  /** In the order of `point.live`. */
  readonly values: readonly Read[];
}

export type Exit =
  | { readonly kind: 'return'; readonly value: Operand; readonly site?: Site }
  | { readonly kind: 'jump'; readonly to: Label }
  | {
      readonly kind: 'branch';
      readonly operand: Operand;
      readonly test: Test;
      readonly consequent: Label;
      readonly alternative: Label;
      readonly site?: Site;
    }
  | ({ readonly kind: 'tail-call' } & Invocation)
  | { readonly kind: 'side-exit'; readonly sideExit: SideExit }
  /** Follows a check that must fail, or a call that never returns. */
  | { readonly kind: 'unreachable' };
