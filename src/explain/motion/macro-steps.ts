/**
 * Replays what the expander did to each macro use that the user wrote. The expander tells only that
 * one datum became another, so each result is put in the place of its use, within the outermost.
 */
import { isInside } from '../../diagnostics/span';
import type { RuleMatch } from '../../expand/macros/syntax-rules';
import { isNamed } from '../../expand/syntax';
import { type Datum, treeChildren } from '../../read';

/** A larger expansion would not fit on a screen, and a macro may double its size at every step. */
const MOST_NODES = 600;

/** The indices of the children that lead to a datum. */
export type Path = readonly number[];

export interface MacroStep {
  readonly use: Datum;
  /** The outermost use as it stood before this step, and after it. */
  readonly before: Datum;
  readonly after: Datum;
  readonly path: Path;
  readonly match: RuleMatch | undefined;
}

/** The steps of one outermost use. */
export interface Derivation {
  readonly use: Datum;
  readonly steps: MacroStep[];
  current: Datum;
  /** Set if it grew too large or too long to follow. */
  isCut: boolean;
}

export class MacroSteps {
  readonly derivations: Derivation[] = [];

  constructor(private readonly mostSteps: number) {}

  hear(use: Datum, result: Datum, match?: RuleMatch): void {
    const derivation = this.derivationOf(use);
    if (derivation.isCut) return;

    const before = derivation.current;
    const isSmall = sizeOf(before) <= MOST_NODES;
    const path = isSmall ? pathTo(use, before) : undefined;
    if (isSmall && !path) return;
    const after = path && replaced(before, path, result);
    if (!after || sizeOf(after) > MOST_NODES || derivation.steps.length >= this.mostSteps) {
      derivation.isCut = true;
      return;
    }
    derivation.steps.push({ use, before, after, path, match });
    derivation.current = after;
  }

  private derivationOf(use: Datum): Derivation {
    const index = this.derivations.findLastIndex((each) => isInside(use.span, each.use.span));
    const enclosing = this.derivations[index];
    if (enclosing && enclosing.use !== use) return enclosing;
    // A use comes twice if the expander starts again, as it does for a program that assigns a built-in.
    const fresh = { use, steps: [], current: use, isCut: false };
    this.derivations[enclosing ? index : this.derivations.length] = fresh;
    return fresh;
  }
}

/** It stops counting above the limit, since data may share their parts. */
function sizeOf(root: Datum): number {
  const pending = [root];
  let size = 0;
  for (let datum = pending.pop(); datum && size <= MOST_NODES; datum = pending.pop()) {
    size++;
    for (const child of treeChildren(datum)) pending.push(child);
  }
  return size;
}

/** A macro may copy an operand. The copies are expanded in order, except for one that it quotes. */
function pathTo(wanted: Datum, datum: Datum): Path | undefined {
  if (datum === wanted) return [];
  const children = treeChildren(datum);
  if (isNamed(children[0], 'quote')) return undefined;
  for (const [index, child] of children.entries()) {
    const path = pathTo(wanted, child);
    if (path) return [index, ...path];
  }
  return undefined;
}

function replaced(datum: Datum, [index, ...rest]: Path, result: Datum): Datum {
  const child = index === undefined ? undefined : treeChildren(datum)[index];
  if (index === undefined || !child) return result;
  const inner = replaced(child, rest, result);
  if (datum.kind === 'labelled') return { ...datum, datum: inner };
  if (datum.kind !== 'list' && datum.kind !== 'vector') return datum;
  return index < datum.items.length || datum.kind === 'vector'
    ? { ...datum, items: datum.items.with(index, inner) }
    : { ...datum, tail: inner };
}
