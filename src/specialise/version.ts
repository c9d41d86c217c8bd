import type { Global } from '../core/expression';
import type { Kinds } from '../core/kinds';
import type { Block, FlatFunction, Label, Point, Read, Routine } from '../flatten/flat';
import type { Literal } from '../simplify/literal';
import type { Profile, Signature } from './speculation';

/**
 * A flat function made ready for one tier and one way in. Every operand has the kinds that are
 * proved of it, checks that cannot fail are gone, and so are the blocks that cannot be reached.
 */
export interface Version {
  readonly code: FlatFunction;
  readonly start: Start;
  /** In forward order. */
  readonly blocks: readonly VersionBlock[];
}

export type Start =
  /** By a call through the function's code record, with any arguments. */
  | { readonly kind: 'call' }
  /** By a direct call. Other callers go through a test of the signature, which leaves to `point`. */
  | { readonly kind: 'direct'; readonly signature: Signature; readonly point: Point }
  /** From another version, with a guess for each live value. Its first block is the way in. */
  | { readonly kind: 'point'; readonly point: Point; readonly guesses: Signature };

export interface VersionBlock extends Block {
  readonly label: Label;
  readonly live: readonly Read[];
  readonly predecessors: number;
  /** Set if a later block jumps back to this one. `live` is then in the point's order. */
  readonly loop?: Point;
}

/** What a version may take for granted. */
export interface Assumptions {
  /** Whether the code is to fill its probes. */
  readonly observing: boolean;
  /** What to speculate on, if anything. */
  readonly profile?: Profile;
  /** Those of the routines that can be called directly. */
  signature(routine: Routine): Signature | undefined;
  /** What a global holds whenever the code runs: its very value, or else its kinds. */
  global(global: Global): Literal | Kinds;
}
