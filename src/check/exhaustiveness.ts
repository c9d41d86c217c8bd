/**
 * Finds the values that a `match` misses and the clauses that it never reaches, after Maranget's
 * "Warnings for pattern matching". The clauses are rows of patterns. The rows are split by the
 * constructor in their first column, whose fields become new columns, until a row takes everything
 * that is left, which makes it reachable, or no row is left, which is a missing case.
 *
 * For `(cons 0 _)` and `'()`: the `cons` branch has the row `0 _`. Its first column names only one
 * of many integers, no row takes the others, and so the example is `(cons 1 _)`.
 */
import type { Match, Pattern } from '../core/expression';
import { BUILT_IN_TYPES, type Shape } from '../core/types';
import { printDatum } from '../read/print';
import { isOptional, kindOf, type Node, part } from './graph/node';
import { toType } from './graph/to-type';
import type { Example, Problem } from './problem';

interface Row {
  /** An absent pattern takes anything. */
  readonly patterns: readonly (Pattern | undefined)[];
  readonly clause: number;
  readonly hasGuard: boolean;
}

interface Constructor {
  readonly key: string | Shape;
  readonly arity: number;
  example(parts: readonly Example[]): Example;
}

/** Some matches take exponential time to examine. Such a one is left to fail at run time. */
const MOST_ROWS = 2_000_000;
const ANYTHING: Example = { kind: 'anything' };

export function examine(match: Match, subjects: ReadonlyMap<Pattern, Node>): Problem[] {
  const search = new Search(subjects);
  const rows = match.clauses.map(({ pattern, guard }, clause) => ({
    patterns: [refutable(pattern)],
    clause,
    hasGuard: guard !== undefined,
  }));
  const [example] = search.explore(rows, 1) ?? [];
  if (search.rowsSeen > MOST_ROWS) return [];
  const problems = match.clauses.flatMap(({ pattern }, index): Problem[] =>
    search.reached.has(index) ? [] : [{ kind: 'dead-clause', span: pattern.span }],
  );
  if (!example || match.partial) return problems;
  return [
    {
      kind: 'missing-case',
      span: match.span,
      example,
      hasGuards: rows.some((row) => row.hasGuard),
    },
    ...problems,
  ];
}

class Search {
  readonly reached = new Set<number>();
  rowsSeen = 0;

  constructor(private readonly subjects: ReadonlyMap<Pattern, Node>) {}

  /** Gives a value for each column such that no row takes them, if there are such. */
  explore(rows: readonly Row[], width: number): Example[] | undefined {
    this.rowsSeen += rows.length;
    if (this.rowsSeen > MOST_ROWS) return undefined;
    const firstRefutable = rows.findIndex((row) => row.patterns.some(Boolean));
    for (const row of firstRefutable < 0 ? rows : rows.slice(0, firstRefutable)) {
      this.reached.add(row.clause);
      if (!row.hasGuard) return undefined;
    }
    if (firstRefutable < 0) return Array.from({ length: width }, () => ANYTHING);

    const { branches, others } = split(rows);
    let missing: Example[] | undefined;
    for (const { constructor, rows: taken } of branches.values()) {
      const { arity } = constructor;
      const found = this.explore(taken, width - 1 + arity);
      missing ??= found && [constructor.example(found.slice(0, arity)), ...found.slice(arity)];
    }
    const pattern = rows.find((row) => row.patterns[0])?.patterns[0];
    const subject = pattern && this.subjects.get(pattern);
    const unnamed = subject ? unnamedValue(subject, new Set(branches.keys())) : ANYTHING;
    // An `Any` can be something else again, although it is not a fault to leave that out.
    if (!unnamed && subject && kindOf(subject) !== 'any') return missing;
    const found = this.explore(others, width - 1);
    return (unnamed && found && [unnamed, ...found]) ?? missing;
  }
}

function split(rows: readonly Row[]): {
  branches: Map<Constructor['key'], { constructor: Constructor; rows: Row[] }>;
  others: Row[];
} {
  const branches = new Map<Constructor['key'], { constructor: Constructor; rows: Row[] }>();
  const others: Row[] = [];
  const widened = (row: Row, arity: number): Row => ({
    ...row,
    patterns: [...Array.from({ length: arity }, () => undefined), ...row.patterns],
  });
  for (const row of rows) {
    const [first, ...patterns] = row.patterns;
    const rest = { ...row, patterns };
    if (!first) {
      others.push(rest);
      for (const branch of branches.values())
        branch.rows.push(widened(rest, branch.constructor.arity));
      continue;
    }
    const constructor = constructorOf(first);
    const branch = branches.get(constructor.key) ?? {
      constructor,
      rows: others.map((other) => widened(other, constructor.arity)),
    };
    branches.set(constructor.key, branch);
    branch.rows.push({ ...row, patterns: [...fieldsOf(first).map(refutable), ...patterns] });
  }
  return { branches, others };
}

function refutable(pattern: Pattern): Pattern | undefined {
  return pattern.kind === 'wildcard' || pattern.kind === 'bind' ? undefined : pattern;
}

function fieldsOf(pattern: Pattern): readonly Pattern[] {
  if (pattern.kind === 'pair') return [pattern.head, pattern.tail];
  if (pattern.kind === 'vector') return pattern.items;
  return pattern.kind === 'shape' ? pattern.fields : [];
}

const PAIR = '(pair)';
const EMPTY = '()';

function constructorOf(pattern: Pattern): Constructor {
  const arity = fieldsOf(pattern).length;
  if (pattern.kind === 'shape') {
    return {
      key: pattern.shape,
      arity,
      example: (parts) => ({ kind: 'shape', name: pattern.shape.name, parts }),
    };
  }
  if (pattern.kind === 'literal') {
    const key = printDatum(pattern.datum);
    const text = pattern.datum.kind === 'symbol' ? `'${key}` : key;
    return {
      key,
      arity,
      example: () => (key === EMPTY ? { kind: 'empty-list' } : { kind: 'literal', text }),
    };
  }
  const kind = pattern.kind === 'pair' ? 'pair' : 'vector';
  return {
    key: kind === 'pair' ? PAIR : `(vector ${arity})`,
    arity,
    example: (parts) => ({ kind, parts }),
  };
}

/** A value of the subject's type that has none of the named constructors. */
function unnamedValue(subject: Node, named: ReadonlySet<Constructor['key']>): Example | undefined {
  const literal = (text: string): Example => ({ kind: 'literal', text });
  const blanks = (length: number): Example[] => Array.from({ length }, () => ANYTHING);
  if (isOptional(subject)) {
    const others = new Set([...named].filter((key) => key !== '#f'));
    return (
      (others.size > 0 ? unnamedValue(part(subject, 0), others) : ANYTHING) ??
      (named.has('#f') ? undefined : literal('#f'))
    );
  }
  const keys = [...named];
  const [first] = keys;
  if (typeof first === 'object') {
    const shape = first.type.shapes.find((candidate) => !named.has(candidate));
    return shape && { kind: 'shape', name: shape.name, parts: blanks(shape.fields.length) };
  }
  if (keys.every((key) => key === '#t' || key === '#f'))
    return named.size === 2 ? undefined : literal(named.has('#t') ? '#f' : '#t');
  if (keys.every((key) => key === PAIR || key === EMPTY)) {
    if (!named.has(PAIR)) return { kind: 'pair', parts: blanks(2) };
    const type = toType(subject);
    const isPair = type.kind === 'named' && type.name === BUILT_IN_TYPES.Pair;
    return named.has(EMPTY) || isPair ? undefined : { kind: 'empty-list' };
  }
  let unused = 0;
  if (kindOf(subject) === 'number') {
    while (named.has(String(unused))) unused++;
    return literal(String(unused));
  }
  if (!first?.startsWith('(vector')) return ANYTHING;
  while (named.has(`(vector ${unused})`)) unused++;
  return { kind: 'vector', parts: blanks(unused) };
}
