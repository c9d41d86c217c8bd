/** The left side of a `syntax-rules` rule: parsed once, then matched against each use. */
import type { Datum } from '../../read/datum';
import { printDatum } from '../../read/print';
import { type Budget, COST } from '../budget';
import { Fault, type Identifier, isIdentifier, type Key, keyOf, listOf } from '../syntax';
import { duplicateName } from '../wording/forms';
import { misplacedEllipsis } from '../wording/macros';

export type MacroPattern =
  | { readonly kind: 'anything' }
  | { readonly kind: 'variable'; readonly slot: number }
  | { readonly kind: 'literal'; readonly identifier: Identifier }
  | { readonly kind: 'constant'; readonly text: string; readonly datum: Datum }
  | SequencePattern;

interface SequencePattern {
  readonly kind: 'list' | 'vector';
  readonly before: readonly MacroPattern[];
  readonly repeated?: Repetition;
  readonly after: readonly MacroPattern[];
  readonly tail?: MacroPattern;
}

interface Repetition {
  readonly pattern: MacroPattern;
  /** Its variables have the slots from `firstSlot` up to `endSlot`. */
  readonly firstSlot: number;
  readonly endSlot: number;
}

export interface PatternVariable {
  readonly identifier: Identifier;
  readonly slot: number;
  /** How many ellipses follow it. */
  readonly depth: number;
  /** The item before the outermost of them. */
  readonly group?: Datum;
}

/** What a variable matched: a datum, inside one array for each ellipsis that follows it. */
export type Captured = Datum | readonly Captured[];

/** What the identifiers of one `syntax-rules` form stand for. */
export interface Notation {
  isEllipsis(datum: Datum | undefined): boolean;
  isWildcard(identifier: Identifier): boolean;
  isLiteral(identifier: Identifier): boolean;
}

export class PatternCompiler {
  readonly variables = new Map<Key, PatternVariable>();

  constructor(private readonly notation: Notation) {}

  compile(datum: Datum, depth = 0, group?: Datum): MacroPattern {
    if (isIdentifier(datum)) return this.identifier(datum, depth, group);
    if (datum.kind !== 'list' && datum.kind !== 'vector') {
      return { kind: 'constant', text: printDatum(datum), datum };
    }
    const plain = (item: Datum): MacroPattern => this.compile(item, depth, group);
    const { kind, items } = datum;
    const at = items.findIndex((_, index) => this.notation.isEllipsis(items[index + 1]));
    const item = items[at];
    const before = (item ? items.slice(0, at) : items).map(plain);
    const firstSlot = this.variables.size;
    const pattern = item && this.compile(item, depth + 1, group ?? item);
    const repeated = pattern && { pattern, firstSlot, endSlot: this.variables.size };
    const after = item ? items.slice(at + 2).map(plain) : [];
    const tail = kind === 'list' && datum.tail ? plain(datum.tail) : undefined;
    return { kind, before, repeated, after, tail };
  }

  private identifier(identifier: Identifier, depth: number, group?: Datum): MacroPattern {
    if (this.notation.isLiteral(identifier)) return { kind: 'literal', identifier };
    if (this.notation.isEllipsis(identifier)) throw new Fault(misplacedEllipsis(identifier));
    if (this.notation.isWildcard(identifier)) return { kind: 'anything' };
    const first = this.variables.get(keyOf(identifier));
    // A program may bind `_` to discard a value, and a second one can be nothing but a wildcard.
    if (first && identifier.name === '_') return { kind: 'anything' };
    if (first)
      throw new Fault(duplicateName(identifier, first.identifier.span, 'pattern variable'));
    const slot = this.variables.size;
    this.variables.set(keyOf(identifier), { identifier, slot, depth, group });
    return { kind: 'variable', slot };
  }
}

export class Matcher {
  /** By slot. It is complete only after a match. */
  readonly captured: Captured[] = [];

  constructor(
    private readonly isSame: (literal: Identifier, found: Identifier) => boolean,
    private readonly budget: Budget,
  ) {}

  matches(pattern: MacroPattern, datum: Datum): boolean {
    this.budget.spend(COST.node);
    switch (pattern.kind) {
      case 'anything':
        return true;
      case 'variable':
        this.captured[pattern.slot] = datum;
        return true;
      case 'literal':
        return isIdentifier(datum) && this.isSame(pattern.identifier, datum);
      case 'constant':
        return datum.kind === pattern.datum.kind && printDatum(datum) === pattern.text;
      case 'vector':
        return datum.kind === 'vector' && this.sequence(pattern, datum.items, undefined, datum);
      case 'list':
        return datum.kind === 'list'
          ? this.sequence(pattern, datum.items, datum.tail, datum)
          : this.sequence(pattern, [], datum, datum);
    }
  }

  private sequence(
    pattern: SequencePattern,
    items: readonly Datum[],
    tail: Datum | undefined,
    whole: Datum,
  ): boolean {
    const { before, repeated, after } = pattern;
    const spare = items.length - before.length - after.length;
    if (spare < 0 || (!pattern.tail && (tail || (spare > 0 && !repeated)))) return false;
    const end = items.length - after.length;
    if (!this.each(before, items, 0) || !this.each(after, items, end)) return false;

    this.budget.spend(spare * COST.item);
    const middle = items.slice(before.length, end);
    if (repeated && !this.repetition(repeated, middle)) return false;
    return (
      !pattern.tail || this.matches(pattern.tail, listOf(repeated ? [] : middle, tail, whole.span))
    );
  }

  private each(patterns: readonly MacroPattern[], items: readonly Datum[], from: number): boolean {
    return patterns.every((pattern, index) => {
      const item = items[from + index];
      return item !== undefined && this.matches(pattern, item);
    });
  }

  private repetition(
    { pattern, firstSlot, endSlot }: Repetition,
    items: readonly Datum[],
  ): boolean {
    if (pattern.kind === 'variable') {
      this.captured[pattern.slot] = items;
      return true;
    }
    const columns = Array.from({ length: endSlot - firstSlot }, (): Captured[] => []);
    for (const item of items) {
      if (!this.matches(pattern, item)) return false;
      for (const [index, column] of columns.entries())
        column.push(this.captured[firstSlot + index] ?? []);
    }
    for (const [index, column] of columns.entries()) this.captured[firstSlot + index] = column;
    return true;
  }
}
