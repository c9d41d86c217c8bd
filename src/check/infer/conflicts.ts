/**
 * What becomes of type conflicts. One is not reported when it is found, but when its definition ends.
 * By then the code may have shown that it means to mix the two, as by testing the value's type, so the
 * order of a function's clauses never decides whether it is accepted.
 */
import { Builder } from '../../core/builder';
import { printType } from '../../core/print-type';
import { isInside, textOf } from '../../diagnostics/span';
import type { TypeEnvironment } from '../environment';
import {
  type Flow,
  isNumeric,
  isWrongKindOfNumber,
  mayBeEmptyForPair,
  type Subtyping,
  type TypeConflict,
} from '../graph/flow';
import type { Graph } from '../graph/graph';
import { isAnything, isDeclared, type Node, resolve } from '../graph/node';
import { type Cycle, cyclesIn } from '../graph/shape';
import { toType, toTypes } from '../graph/to-type';
import {
  findLeniency,
  isTree,
  isUsualInTreeCode,
  type Leniency,
  widenToAny,
} from '../leniencies/rules';
import type { Problem, Site } from '../problem';
import type { Rewrites } from '../rewrite';
import { slipIn } from '../slips';

interface Entry {
  readonly conflict: TypeConflict;
  readonly site: Site;
  /** The whole types that met at the site. */
  readonly whole: Subtyping;
  /** Set once a leniency has widened the conflict away, after which it could not be described. */
  readonly warning?: Problem;
}

export class Conflicts {
  private readonly open: Entry[] = [];
  private readonly graph: Graph;
  /** The values whose types the top-level form in hand has tested. */
  readonly tested: Node[] = [];

  constructor(
    private readonly environment: TypeEnvironment,
    private readonly problems: Problem[],
    private readonly rewrites: Rewrites,
  ) {
    this.graph = environment.graph;
  }

  get count(): number {
    return this.open.length;
  }

  add(conflict: TypeConflict, site: Site, whole: Subtyping, flow: Flow): void {
    const entry = { conflict, site, whole };
    const ruling = findLeniency(conflict, site);
    if (!ruling) {
      this.open.push(entry);
      return;
    }
    if (!ruling.isSilent) this.warn(entry, ruling.leniency);
    if (ruling.leniency === 'type-test' && isDeclared(conflict.expected))
      flow.passAnything(conflict);
    else if (ruling.leniency === 'as-condition' && site.expression) {
      const build = new Builder(site.span);
      const truth = [build.boolean(true), build.boolean(false)] as const;
      this.rewrites.add(site.expression, (value) => build.if(value, ...truth));
    } else widenToAny(this.graph, conflict);
  }

  warn(entry: Entry, leniency: Leniency): void {
    const { actual, expected } = entry.conflict;
    const [cycle] = leniency === 'infinite-type' ? [actual, expected].flatMap(cyclesIn) : [];
    const problem = (cycle && describeCycle(cycle)) ?? this.describe(entry);
    this.open.push({ ...entry, warning: { ...problem, leniency } });
  }

  /** Excuses or reports those from the `first` on. */
  settle(first: number): void {
    const entries = this.open.splice(first);
    let standing = entries.filter(({ warning }) => !warning);
    for (let count = Infinity; standing.length < count;) {
      count = standing.length;
      standing = standing.filter((entry) => !this.tryToSettle(entry));
    }
    const reported = new Set<Site | Node>();
    for (const entry of standing) {
      const { conflict, site } = entry;
      const { kind } = site.expectation;
      // A subject of the wrong type disagrees with every clause of its `match`.
      const key = kind === 'pattern' ? conflict.actual : site;
      if (reported.has(key) || involvesAny(conflict)) continue;
      reported.add(key).add(site);
      this.problems.push(this.describe(entry));
      // Where values meet, neither is more right than the other, so what follows is not blamed.
      if (kind === 'branch' || kind === 'element') this.graph.widen(conflict.expected);
    }
    for (const { conflict, site, warning } of [...entries, ...this.open.splice(first)]) {
      if (!warning || reported.has(site)) continue;
      const isAskedFor =
        findLeniency(conflict, site)?.isSilent ||
        (isUsualInTreeCode(conflict, warning.leniency) && this.walksTree());
      if (!isAskedFor) this.problems.push(warning);
      reported.add(site);
    }
  }

  /** The occurs check, for a type that is complete. */
  breakCycles(root: Node, isTyped: boolean): void {
    const cycles = cyclesIn(root);
    const slip = isTyped ? cycles[0] : undefined;
    const problem = slip && !isTree(cycles) && !this.walksTree() && describeCycle(slip);
    if (problem) this.problems.push(problem);
    for (const [node] of cycles) this.graph.widen(node);
  }

  /** Whether a type test has shown a value to be more than a list. */
  private walksTree(): boolean {
    return this.tested.some((node) => isAnything(node) || cyclesIn(node).length > 0);
  }

  private tryToSettle(entry: Entry): boolean {
    const { conflict, site } = entry;
    if (isNumeric(conflict)) {
      if (isWrongKindOfNumber(conflict)) return false;
      // A declared place has its run-time check already.
      if (isDeclared(conflict.expected)) return true;
    } else if (!involvesAny(conflict)) {
      const ruling = findLeniency(conflict, site, true);
      if (!ruling) return false;
      if (!ruling.isSilent) this.warn(entry, ruling.leniency);
    }
    widenToAny(this.graph, conflict);
    return true;
  }

  private describe(entry: Entry): Problem {
    return this.infixBehind(entry.conflict) ?? describeMismatch(handedOn(entry) ?? entry);
  }

  /** `(n - 1)` makes `n` a procedure, and shows to be a slip only when `n` is used as a number. */
  private infixBehind({ actual, expected }: TypeConflict): Problem | undefined {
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
}

function involvesAny({ actual, expected }: TypeConflict): boolean {
  return isAnything(actual) || isAnything(expected);
}

/** The newest node of a cycle is the one that closed it. */
function describeCycle(cycle: Cycle): Problem | undefined {
  const causes = cycle
    .toSorted((one, other) => other.id - one.id)
    .flatMap(({ cause }) => cause ?? []);
  const [span] = causes;
  if (!span) return undefined;
  const other = causes.findLast((cause) => cause.start !== span.start);
  return { kind: 'infinite-type', span, other, type: toType(cycle[0]), leniency: 'infinite-type' };
}

/** In `(map string-length '(1 2))` it is the list that does not fit `string-length`, and not `map`. */
function handedOn(entry: Entry): Entry | undefined {
  const { expectation, expression } = entry.site;
  let inner = entry.conflict;
  while (inner.outer?.outer) inner = inner.outer;
  const procedure = inner.outer?.actual;
  if (expectation.kind !== 'argument' || procedure?.head.kind !== 'function') return undefined;
  const isParameter = procedure.parts.slice(0, -1).some((part) => resolve(part) === inner.expected);
  const span = inner.actual.cause;
  if (!isParameter || !span || !isInside(span, expectation.call)) return undefined;
  const name = expression?.kind === 'reference' ? textOf(expression.span) : undefined;
  const callee = { name, span: entry.site.span };
  const site = {
    span,
    expectation: { kind: 'handed-on', callee, via: expectation.callee },
  } as const;
  return { ...entry, site, whole: inner };
}

function describeMismatch({ conflict, site, whole: { actual, expected } }: Entry): Problem {
  if (mayBeEmptyForPair(conflict))
    return { kind: 'may-be-empty', span: site.span, pattern: conflict.expected.cause };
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
