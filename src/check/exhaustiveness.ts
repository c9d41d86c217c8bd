/**
 * Finds the values that a `match` misses and the clauses that it never reaches, after Maranget's
 * "Warnings for pattern matching". The clauses are rows of patterns. The rows are split by the
 * constructor in their first column, whose fields become new columns, until a row takes everything
 * that is left, which makes it reachable, or no row is left, which is a missing case.
 *
 * For `(cons 0 _)` and `'()`: the `cons` branch has the row `0 _`. Its first column names only one
 * of many integers, no row takes the others, and so the example is `(cons 1 _)`.
 *
 * An `or` pattern makes a row for each alternative, and a `?` pattern counts as a guard. A branch
 * is skipped if it can show nothing new, which keeps a wide match from taking exponential time.
 */
import type { Expression, Match, Pattern } from '../core/expression';
import { subpatternsOf } from '../core/patterns';
import type { Type } from '../core/types';
import {
  ANYTHING,
  type Constructor,
  constructorOf,
  EMPTY_LIST,
  isOpen,
  PAIR,
  unnamedValue,
} from './constructors';
import type { Example, Problem } from './problem';

/** The patterns that a value must all fit. With none, it may be anything. */
type Cell = readonly Pattern[];

/** A row's cells. Rows that are made from it share those that they leave alone. */
interface Cells {
  readonly first: Cell;
  readonly rest?: Cells;
  readonly takesAll: boolean;
}

interface Row {
  readonly cells?: Cells;
  readonly clause: number;
  readonly hasGuard: boolean;
}

/**
 * Some matches take exponential time to examine. After so many rows the search stops looking for
 * clauses that are never reached, and after more it leaves a missing case to fail at run time.
 */
const MOST_ROWS = { forClauses: 60_000, forCases: 1_000_000 };

/** `typeOf` gives the type of what a pattern with a constructor is matched against. */
export function examine(match: Match, typeOf: (pattern: Pattern) => Type | undefined): Problem[] {
  const { clauses, subject, span, keyword = 'match' } = match;
  const search = new Search(typeOf);
  const outline = outlineOf(subject);
  const rows = clauses.map(({ pattern, guard }, clause) => ({
    cells: prepend([[pattern]], undefined),
    clause,
    hasGuard: guard !== undefined,
  }));
  const [example] = search.explore(rows, [outline], !match.partial) ?? [];

  // A last `_` on a list that is made on the spot is caution, not a slip.
  const isExcused = (index: number): boolean =>
    (outline !== undefined || (subject.kind === 'construct' && subject.shape.name === 'list')) &&
    index === clauses.length - 1 &&
    isIrrefutable(clauses[index]?.pattern);
  const problems = clauses.flatMap(({ pattern }, index): Problem[] =>
    search.mayReach(index) || isExcused(index) ? [] : [{ kind: 'dead-clause', span: pattern.span }],
  );
  if (!example) return problems;
  const hasGuards = search.hasMetCondition || rows.some((row) => row.hasGuard);
  return [{ kind: 'missing-case', span, example, hasGuards, keyword }, ...problems];
}

/** What is known of a column's value before any test: the length of a list, or nothing. */
type Column = number | undefined;

function outlineOf(subject: Expression): Column {
  if (subject.kind === 'constant' && subject.datum.kind === 'list' && !subject.datum.tail) {
    return subject.datum.items.length;
  }
  if (subject.kind !== 'call' || subject.callee.kind !== 'reference') return undefined;
  const { variable } = subject.callee;
  const isList =
    variable.kind === 'global' && variable.origin === 'library' && variable.name === 'list';
  return isList ? subject.operands.length : undefined;
}

/** A row whose first cell has been taken off. */
interface Opened {
  /** The patterns in that cell, which all have one constructor. */
  readonly heads: readonly Pattern[];
  readonly row: Row;
}

class Search {
  hasMetCondition = false;
  private readonly reached = new Set<number>();
  private rowsSeen = 0;
  private readonly constructors = new Map<Pattern, Constructor>();
  private readonly types = new Map<Pattern, Type | undefined>();

  constructor(private readonly typeOf: (pattern: Pattern) => Type | undefined) {}

  mayReach(clause: number): boolean {
    return this.reached.has(clause) || this.rowsSeen > MOST_ROWS.forClauses;
  }

  /** Gives a value for each column such that no row takes them, if that is wanted and possible. */
  explore(all: readonly Row[], columns: readonly Column[], wanted: boolean): Example[] | undefined {
    this.rowsSeen += all.length;
    if (this.rowsSeen > MOST_ROWS.forCases) return undefined;
    const certain = all.findIndex((row) => takesAll(row) && !row.hasGuard);
    const wantsExample = wanted && certain < 0;
    let rows = certain < 0 ? all : all.slice(0, certain + 1);
    if (!wantsExample) {
      rows = rows.slice(0, rows.findLastIndex((row) => !this.mayReach(row.clause)) + 1);
    }
    const firstRefutable = rows.findIndex((row) => !takesAll(row));
    for (const row of firstRefutable < 0 ? rows : rows.slice(0, firstRefutable)) {
      this.reached.add(row.clause);
    }
    if (firstRefutable >= 0) return this.split(rows, columns, wantsExample);
    return wantsExample ? columns.map(() => ANYTHING) : undefined;
  }

  private split(
    rows: readonly Row[],
    [length, ...later]: readonly Column[],
    wantsExample: boolean,
  ): Example[] | undefined {
    const opened = rows.flatMap((row) =>
      this.open(row.cells?.first ?? [], [], { ...row, cells: row.cells?.rest }),
    );
    const { branches, others } = this.group(opened);
    let missing: Example[] | undefined;
    const within = (constructor: Constructor, fields: readonly Column[]): void => {
      const taken = branches.get(constructor.key)?.rows ?? others.map(widenedFor(constructor));
      const found = this.explore(taken, [...fields, ...later], wantsExample && !missing);
      const { arity } = constructor;
      missing ??= found && [constructor.example(found.slice(0, arity)), ...found.slice(arity)];
    };
    if (length !== undefined) {
      if (length === 0) within(EMPTY_LIST, []);
      else within(PAIR, [undefined, length - 1]);
      return missing;
    }

    const pattern = opened.find(({ heads }) => heads.length > 0)?.heads[0];
    const type = pattern && this.subjectOf(pattern);
    const unnamed = type ? unnamedValue(type, new Set(branches.keys())) : ANYTHING;
    // An `Any` can be something else again, although it is not a fault to leave that out.
    if (unnamed || (type && isOpen(type))) {
      const found = this.explore(others, later, wantsExample && unnamed !== undefined);
      missing = unnamed && found && [unnamed, ...found];
    }
    for (const { constructor } of branches.values()) {
      within(constructor, Array.from({ length: constructor.arity }));
    }
    return missing;
  }

  /** Removes `or`, `and` and `?` from the top of a cell. */
  private open([pattern, ...pending]: Cell, heads: readonly Pattern[], row: Row): Opened[] {
    if (!pattern) return [{ heads, row }];
    switch (pattern.kind) {
      case 'wildcard':
      case 'bind':
        return this.open(pending, heads, row);
      case 'or':
        return pattern.alternatives.flatMap((each) => this.open([each, ...pending], heads, row));
      case 'and':
        return this.open([...pattern.parts, ...pending], heads, row);
      case 'test':
        this.hasMetCondition = true;
        return this.open([pattern.pattern, ...pending], heads, { ...row, hasGuard: true });
      default: {
        const [other] = heads;
        const clashes = other && this.constructorOf(other).key !== this.constructorOf(pattern).key;
        return clashes ? [] : this.open(pending, [...heads, pattern], row);
      }
    }
  }

  private group(opened: readonly Opened[]): {
    branches: Map<Constructor['key'], { constructor: Constructor; rows: Row[] }>;
    others: Row[];
  } {
    const branches = new Map<Constructor['key'], { constructor: Constructor; rows: Row[] }>();
    const others: Row[] = [];
    for (const { heads, row } of opened) {
      if (!heads[0]) {
        others.push(row);
        for (const branch of branches.values())
          branch.rows.push(widenedFor(branch.constructor)(row));
        continue;
      }
      const constructor = this.constructorOf(heads[0]);
      const branch = branches.get(constructor.key) ?? {
        constructor,
        rows: others.map(widenedFor(constructor)),
      };
      branches.set(constructor.key, branch);
      const fields = Array.from({ length: constructor.arity }, (_, index) =>
        heads.flatMap((head) => subpatternsOf(head)[index] ?? []),
      );
      branch.rows.push({ ...row, cells: prepend(fields, row.cells) });
    }
    return { branches, others };
  }

  private constructorOf(pattern: Pattern): Constructor {
    const constructor = this.constructors.get(pattern) ?? constructorOf(pattern);
    this.constructors.set(pattern, constructor);
    return constructor;
  }

  private subjectOf(pattern: Pattern): Type | undefined {
    if (!this.types.has(pattern)) this.types.set(pattern, this.typeOf(pattern));
    return this.types.get(pattern);
  }
}

function widenedFor({ arity }: Constructor): (row: Row) => Row {
  const blanks = Array.from({ length: arity }, (): Cell => []);
  return (row) => (arity === 0 ? row : { ...row, cells: prepend(blanks, row.cells) });
}

function prepend(cells: readonly Cell[], end: Cells | undefined): Cells | undefined {
  return cells.reduceRight<Cells | undefined>(
    (rest, first) => ({
      first,
      rest,
      takesAll: first.every(isIrrefutable) && (rest?.takesAll ?? true),
    }),
    end,
  );
}

function takesAll(row: Row): boolean {
  return row.cells?.takesAll ?? true;
}

function isIrrefutable(pattern: Pattern | undefined): boolean {
  return pattern?.kind === 'wildcard' || pattern?.kind === 'bind';
}
