/**
 * A disagreement is not reported when it is found, but when its definition ends. By then the code
 * may have shown that it means to mix the two, by testing the value's type or by putting it inside
 * itself, so the order of a function's clauses never decides whether it is accepted.
 */
import { printType } from '../../core/print-type';
import type { TypeEnvironment } from '../environment';
import { type Conflict, excuse, isExcused, isWrongKindOfNumber } from '../graph/flow';
import type { Graph } from '../graph/graph';
import { MARK, type Node, resolve } from '../graph/node';
import { selfContaining } from '../graph/shape';
import { toType, toTypes } from '../graph/to-type';
import type { Problem } from '../problem';
import { slipIn } from '../slips';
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
  private readonly graph: Graph;

  constructor(
    private readonly environment: TypeEnvironment,
    private readonly problems: Problem[],
  ) {
    this.graph = environment.graph;
  }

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
    const matched = new Set<Node>();
    for (const disagreement of open) {
      const conflict = disagreement.conflicts.find(
        (candidate) => !isExcused(candidate) || isNumeric(candidate),
      );
      if (!conflict) continue;
      const { kind } = disagreement.site.expectation;
      // A subject of the wrong type disagrees with every clause of its `match`.
      if (kind === 'pattern' && matched.has(conflict.actual)) continue;
      if (kind === 'pattern') matched.add(conflict.actual);
      this.problems.push(this.infixBehind(conflict) ?? describe(disagreement, conflict));
      // Where values meet, neither is more right than the other, so what follows is not blamed.
      if (kind === 'branch' || kind === 'element') this.graph.widen(conflict.expected);
    }
  }

  /** `(n - 1)` makes `n` a procedure, and shows to be a slip only when `n` is used as a number. */
  private infixBehind({ actual, expected }: Conflict): Problem | undefined {
    const [procedure, other] =
      actual.head.kind === 'function' ? [actual, expected] : [expected, actual];
    const call = procedure.cause && this.environment.infixCalls.get(procedure.cause);
    if (!call || other.head.kind !== 'number') return undefined;
    return {
      kind: 'not-a-procedure',
      span: call.callee.span,
      found: toType(other),
      slip: slipIn(call),
    };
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
  // A number inside a procedure's type would take its name from the procedure's other numbers.
  const [expectedNumber, foundNumber] = [conflict.expected, conflict.actual].map((node) =>
    node.head.kind === 'number' ? toType(node) : undefined,
  );
  const nodes = [
    expected,
    actual,
    expectedNumber ? expected : conflict.expected,
    foundNumber ? expected : conflict.actual,
  ];
  const looksAlike = printType(toType(expected)) === printType(toType(actual));
  const [whole, found, expectedPart, foundPart] = toTypes(nodes, looksAlike);
  if (!whole || !found || !expectedPart || !foundPart) throw new Error('a type was lost');
  return {
    kind: 'mismatch',
    span: site.span,
    expectation: site.expectation,
    expected: whole,
    found,
    expectedPart: expectedNumber ?? expectedPart,
    foundPart: foundNumber ?? foundPart,
    expectedBecause: conflict.expected.cause ?? resolve(expected).cause,
    foundBecause: conflict.actual.cause ?? resolve(actual).cause,
    isMissingElse: site.isMissingElse ?? false,
  };
}
