/**
 * Versions, the output of `specialise`: a flat function made ready for one tier and one way in. Every
 * operand has the kinds that are proved of it. Checks that cannot fail are gone, and so are the blocks
 * that cannot be reached. Baseline code has probes, and optimised code has guards and side exits.
 */
import { KINDS, type Kinds } from '../core/kinds';
import type * as Flat from '../flatten/flat';
import type { Literal } from '../simplify/literal';
import type { Routine } from '../simplify/routine';
import type { Observe, Probed, ProbedFunction, ProbedInstruction, Visit } from './probes';
import type { Sort } from './places';
import type { Range } from './ranges';
import type { Formula } from './virtual';

export interface Version {
  readonly code: ProbedFunction;
  readonly start: Start;
  /** In reverse postorder. */
  readonly blocks: readonly VersionBlock[];
}

export type Start =
  /** By a call through the function's code record, with any arguments. */
  | { readonly kind: 'call' }
  /** By a direct call. Other callers go through a test of the signature, which leaves to `point`. */
  | {
      readonly kind: 'direct';
      readonly signature: Signature;
      readonly point: Point;
      readonly result?: ResultInParts;
      readonly worker?: Worker;
    }
  /** By on-stack replacement of another version, with what a probe would have seen of each live value. */
  | { readonly kind: 'point'; readonly point: Point; readonly seen: readonly number[] };

export function workerAt(start: Start): Worker | undefined {
  return start.kind === 'direct' ? start.worker : undefined;
}

/** How a version that starts so returns, if in parts. */
export function resultAt(start: Start): ResultInParts | undefined {
  return start.kind === 'direct' ? start.result : undefined;
}

/** Of a function with one clause. */
export function parametersAt(start: Start, { entries }: ProbedFunction): readonly Flat.Register[] {
  return workerAt(start)?.parameters ?? entries[0]?.parameters ?? [];
}

/** A function that returns a new object gives the operands of its allocation instead. */
export interface ResultInParts {
  readonly allocation: Flat.Operate;
  readonly parts: Signature;
}

/** A version of a routine that takes the fields of some arguments in their place. */
export interface Worker {
  readonly routine: Routine;
  readonly parameters: readonly Flat.Register[];
  readonly signature: Signature;
  /** What would make the routine's own parameters of those. */
  readonly rebuild: readonly Flat.Operate[];
}

export type Block = Flat.Block<Instruction, Exit>;

export interface VersionBlock extends Block {
  readonly label: Flat.Label;
  readonly live: readonly Read[];
  readonly predecessors: number;
  /** Set if a later block jumps back to this one: the way out to another version, between two turns. */
  readonly loop?: SideExit;
  /** Whether it only makes one path fit the others that it meets. */
  readonly isEdge?: boolean;
}

/** A read of a register, with the kinds that it is proved to hold there. */
export interface Read extends Flat.Read {
  readonly kinds: Kinds;
  /** Set if a side exit hands over an integer in a machine word. */
  readonly raw?: 'signed' | 'unsigned';
}

export type Operand = Read | Literal;

export function read(register: Flat.Register, kinds: Kinds = KINDS.any): Read {
  return { kind: 'register', register, kinds };
}

export type Instruction =
  | Flat.Move<Operand>
  | Operate
  | Flat.Check<Operand>
  | Call
  | Close
  | Observe<Operand>
  | Visit
  | Guard
  | Compute
  | Convert
  | Take
  | Owe
  | Pay;

export type Exit =
  | Flat.Jump
  | Flat.Branch<Operand>
  | Return
  | TailCall
  | { readonly kind: 'side-exit'; readonly sideExit: SideExit }
  | Flat.Unreachable;

export interface Return extends Flat.Return<Operand> {
  /** The parts of its result. Its operand is then a mark that says so. */
  readonly operands?: readonly Operand[];
}

export interface TailCall extends Flat.TailCall<Operand>, Invocation {
  /** Whether the callee returns the same parts as this version. Other parts are made into their object. */
  readonly passesPartsOn?: boolean;
}

/** Gets a part of the result of the call that has just returned. */
export interface Take {
  readonly kind: 'take';
  readonly target: Flat.Register;
  readonly index: number;
  readonly result: Kinds;
}

export interface Operate extends Probed<Flat.Operate<Operand>> {
  readonly result: Kinds;
  /** How its vector or field is stored, if a guard has just made sure. */
  readonly storage?: Storage;
  /** Where arithmetic leaves to, if its result is guessed to be no bignum or ratio. */
  readonly otherwise?: SideExit;
}

/** Works out a formula of machine words. It gives one, or a boolean if it is a comparison. */
export interface Compute {
  readonly kind: 'compute';
  readonly target: Flat.Register;
  readonly formula: Formula;
  readonly operands: readonly Read[];
  readonly result: Kinds;
}

/** Between an integer in this range and a machine word, or from that to a float or a count. */
export interface Convert {
  readonly kind: 'tag' | 'untag' | 'to-float' | 'count-bits';
  readonly target: Flat.Register;
  readonly operand: Read;
  readonly range: Range;
}

/** From here to the next of these or the block's end, the stores that any way out must first make. */
export interface Owe {
  readonly kind: 'owe';
  readonly payments: readonly Pay[];
  /** What those read. */
  readonly operands: readonly Read[];
}

/** Stores a machine word in a place that holds an integer. The second operand is the object, if any. */
export interface Pay {
  readonly kind: 'pay';
  readonly place: Flat.Register;
  readonly sort: Sort;
  readonly range: Range;
  readonly operands: readonly Read[];
}

export interface Invocation extends Probed<Flat.Invocation<Operand>> {
  /** Whether the operands are proved to fit the signature of `routine`, which is in this module. */
  readonly direct?: boolean;
  /** Set if they are those of one of its workers. */
  readonly worker?: Worker;
}

export type Call = Flat.Call<Operand> & Invocation;

export type Close = Flat.Close<Operand>;

/** Optimised code goes on only if its guess about the operand is right. */
export interface Guard {
  readonly kind: 'guard';
  readonly operand: Operand;
  readonly guess: Guess;
  readonly otherwise: SideExit;
}

export type Guess =
  | NumberGuess
  | { readonly kind: 'range'; readonly range: Range }
  | { readonly kind: 'true' }
  /** Of a call's result: that it came in parts. */
  | { readonly kind: 'parts' }
  | { readonly kind: 'routine'; readonly routine: Routine }
  /** Of a vector, or of a set of a record's fields. */
  | { readonly kind: 'storage'; readonly storage: Storage; readonly fields?: number };

export type Storage = 'words' | 'floats';

/** Fixnums, floats or both; floats that need a box pass only if `boxed`. */
export interface NumberGuess {
  readonly kind: 'number';
  readonly kinds: Kinds;
  readonly boxed: boolean;
}

/** What direct callers promise of each parameter, so that the function need not test it. */
export type Signature = readonly (NumberGuess | undefined)[];

/** A place between two instructions, where one version of a function can hand over to another. */
export interface Point {
  readonly code: ProbedFunction;
  readonly block: Flat.Label;
  readonly index: number;
  readonly live: readonly Flat.Register[];
  /** If some of `live` are parts of virtual values, what makes those before the code goes on. */
  readonly rebuild?: readonly ProbedInstruction[];
}

/** Leaves this version for another, which goes on from `point`. */
export interface SideExit {
  readonly point: Point;
  /** In the order of `point.live`. */
  readonly values: readonly Read[];
  /** Set for a guess that no probe backs, and so that none can correct. */
  readonly isHunch?: boolean;
}
