import type { ElementName } from './elements';
import type { Span } from '../diagnostics/span';

export type RealNumber =
  | { readonly kind: 'integer'; readonly value: bigint }
  /** In lowest terms, with a denominator above 1. */
  | { readonly kind: 'ratio'; readonly numerator: bigint; readonly denominator: bigint }
  | { readonly kind: 'float'; readonly value: number };

export type Atom =
  | RealNumber
  | { readonly kind: 'complex'; readonly real: RealNumber; readonly imaginary: RealNumber }
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'char'; readonly codePoint: number }
  | { readonly kind: 'string'; readonly value: string }
  /** `#:when` is a symbol too, whose name starts with `#:`. */
  | { readonly kind: 'symbol'; readonly name: string }
  | { readonly kind: 'bytevector'; readonly bytes: Uint8Array }
  /** `#f64(1.5 2.5)` and the rest of SRFI 4, but for `#u8(…)`. */
  | {
      readonly kind: 'packed';
      readonly element: ElementName;
      readonly numbers: readonly (bigint | number)[];
    }
  | { readonly kind: 'unit' }
  | { readonly kind: 'eof' }
  /**
   * An object that is in the heap already, such as a procedure or a quoted list given to `eval`,
   * held in the slot at `slot`. `contents` is a copy, from which its type is inferred. One that
   * was made for the type that is expected of it `fitsContext`.
   */
  | {
      readonly kind: 'opaque';
      readonly slot: number;
      readonly contents?: Datum;
      readonly fitsContext?: boolean;
    };

/** What the reader makes of text: data, each piece with its place. */
export type Datum = { readonly span: Span } & (
  | Atom
  /** `tail` is what follows a dot. It is never a list, and then `items` is not empty. */
  | { readonly kind: 'list'; readonly items: readonly Datum[]; readonly tail?: Datum }
  | { readonly kind: 'vector'; readonly items: readonly Datum[] }
  /** `#0=datum` and `#0#`: shared and cyclic data stay a tree. */
  | { readonly kind: 'labelled'; readonly label: number; readonly datum: Datum }
  | { readonly kind: 'label-reference'; readonly label: number }
);
