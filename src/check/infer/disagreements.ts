/**
 * A disagreement is not reported when it is found, but when its definition ends. By then the code
 * may have shown that it means to mix the two, by testing the value's type or by putting it inside
 * itself, so the order of a function's clauses never decides whether it is accepted.
 */
import { printType } from '../../core/print-type';
import { type Conflict, excuse, isExcused, isWrongKindOfNumber } from '../graph/flow';
import type { Graph } from '../graph/graph';
import { MARK, type Node, resolve } from '../graph/node';
import { selfContaining } from '../graph/shape';
import { toType, toTypes } from '../graph/to-type';
import type { Problem } from '../problem';
import type { Site } from './inference';

interface Disagreement {
  readonly actual: Node;
  readonly expected: Node;
  readonly site: Site;
  /** The parts that disagree. */
  conflicts: readonly Conflict[];
}

export class Disagreements {
  private readonly open: Disagreement[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly problems: Problem[],
  ) {}

  get count(): number {
    return this.open.length;
  }

  add(disagreement: Disagreement): void {
    this.open.push(disagreement);
  }

  /** Excuses or reports those from the `first` on. */
  settle(first: number): void {
    let open = this.open.splice(first);
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const disagreement of open) {
        const standing = disagreement.conflicts.filter((conflict) => !this.tryToExcuse(conflict));
        hasChanged ||= standing.length < disagreement.conflicts.length;
        disagreement.conflicts = standing;
      }
      open = open.filter(({ conflicts }) => conflicts.length > 0);
    }
    for (const disagreement of open) {
      const conflict = disagreement.conflicts.find(
        (candidate) => !isExcused(candidate) || isNumeric(candidate),
      );
      if (!conflict) continue;
      this.problems.push(describe(disagreement, conflict));
      // Where values meet, neither is more right than the other, so what follows is not blamed.
      const { kind } = disagreement.site.expectation;
      if (kind === 'branch' || kind === 'element') this.graph.widen(conflict.expected);
    }
  }

  private tryToExcuse(conflict: Conflict): boolean {
    const { actual, expected } = conflict;
    if (isNumeric(conflict)) {
      if (isWrongKindOfNumber(conflict)) return false;
      const isChecked = expected.marks & MARK.declared;
      if (!isChecked) this.graph.connect({ sources: [actual], target: expected });
      return true;
    }
    const isTree = [actual, expected].some(
      (node) => !(node.marks & MARK.declared) && isInsideItself(node),
    );
    if (!isTree && !isExcused(conflict)) return false;
    excuse(this.graph, conflict);
    return true;
  }
}

function isNumeric({ actual, expected }: Conflict): boolean {
  return actual.head.kind === 'number' && expected.head.kind === 'number';
}

function isInsideItself(node: Node): boolean {
  return selfContaining(node).length > 0;
}

function describe({ actual, expected, site }: Disagreement, conflict: Conflict): Problem {
  const nodes = [expected, actual, conflict.expected, conflict.actual];
  const looksAlike = printType(toType(expected)) === printType(toType(actual));
  const [whole, found, expectedPart, foundPart] = toTypes(nodes, looksAlike);
  if (!whole || !found || !expectedPart || !foundPart) throw new Error('a type was lost');
  return {
    kind: 'mismatch',
    span: site.span,
    expectation: site.expectation,
    expected: whole,
    found,
    expectedPart,
    foundPart,
    expectedBecause: conflict.expected.cause ?? resolve(expected).cause,
    foundBecause: conflict.actual.cause ?? resolve(actual).cause,
    isMissingElse: site.isMissingElse ?? false,
  };
}
