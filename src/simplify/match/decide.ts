/**
 * Chooses the order of a match's tests, after Maranget, "Compiling Pattern Matching to Good Decision
 * Trees" (2008). The first row's first test picks a place. Each answer that a row wants there gets a
 * branch, holding the rows that want it or do not care:
 *
 *     ((cons 0 _) A)        is it a pair?
 *     ('()        B)   →    ├ yes: is its head 0?  yes: A, no: C
 *     (_          C)        └ no:  is it empty?    yes: B, no: C
 *
 * Equal problems get the same decision, so the result is a graph in which C stands once. A row
 * with an `or` pattern becomes a row for each alternative, but only when its place is picked.
 */
import {
  firstRow,
  isAlternation,
  sizeOf,
  type Arm,
  type Place,
  type Row,
  type SingleTest,
  type Test,
} from './rows';

export type Decision =
  | { readonly kind: 'fail' }
  /** The arm's pattern fits. `otherwise` is there if it has a guard. */
  | { readonly kind: 'arm'; readonly arm: Arm; readonly otherwise?: Decision }
  | {
      readonly kind: 'switch';
      readonly place: Place;
      readonly cases: readonly { readonly test: SingleTest; readonly then: Decision }[];
      readonly otherwise: Decision;
    };

/** Rows that do not care are copied into every branch, so the work is quadratic in this. */
const MOST_ROWS_AT_ONCE = 128;
/** A small match may repeat its tests, so that no value is asked the same twice. A large one may not. */
const MOST_TESTS_TO_REPEAT = 200;
const REPETITIONS = 8;

export function decide(arms: readonly Arm[]): Decision {
  const rows = arms.map(firstRow);
  const fail: Decision = { kind: 'fail' };
  if (sizeOfRows(rows) <= MOST_TESTS_TO_REPEAT) return inParts(rows, fail, REPETITIONS);
  const end = rows.findLastIndex((row) => row.tests.length > 0) + 1;
  return commonFirst(rows.slice(0, end), inParts(rows.slice(end), fail, 1));
}

/** Tests once what all the rows want, such as the forty pairs of a list of forty patterns. */
function commonFirst(rows: readonly Row[], fallback: Decision): Decision {
  const test = rows[0]?.tests.find(
    (each): each is SingleTest =>
      !isAlternation(each) &&
      each.answer !== undefined &&
      rows.every((row) => rival(row, each)?.answer === each.answer),
  );
  if (!test) return inParts(rows, fallback, 1);
  const cases = [{ test, then: commonFirst(assume(rows, test), fallback) }];
  return { kind: 'switch', place: test.place, cases, otherwise: fallback };
}

function inParts(rows: readonly Row[], fallback: Decision, repetitions: number): Decision {
  if (rows.length <= MOST_ROWS_AT_ONCE) {
    const budget = rows.length > 1 ? repetitions * sizeOfRows(rows) : Infinity;
    const decider = new Decider(rows, fallback, budget);
    const decision = decider.decide(rows);
    if (!decider.overspent) return decision;
  }
  // Trying one half after the other repeats some tests, but cannot explode.
  const middle = rows.length >> 1;
  const second = inParts(rows.slice(middle), fallback, repetitions);
  return inParts(rows.slice(0, middle), second, repetitions);
}

function sizeOfRows(rows: readonly Row[]): number {
  return rows.length + sizeOf(rows.flatMap((row) => row.tests));
}

export function successors(decision: Decision): Decision[] {
  switch (decision.kind) {
    case 'fail':
      return [];
    case 'arm':
      return decision.otherwise ? [decision.otherwise] : [];
    case 'switch':
      return [...decision.cases.map((each) => each.then), decision.otherwise];
  }
}

class Decider {
  private readonly solved = new Map<string, Decision>();

  constructor(
    private readonly start: readonly Row[],
    private readonly fallback: Decision,
    private readonly budget: number,
  ) {}

  /** If so, what `decide` gave is worthless. */
  get overspent(): boolean {
    return this.solved.size > this.budget;
  }

  decide(candidates: readonly Row[]): Decision {
    const rows = reachable(candidates);
    const [first] = rows;
    if (!first || this.overspent) return this.fallback;
    const [test] = first.tests;
    if (test && isAlternation(test)) return this.decide(splitAt(rows, test.place));
    const key = (test ? rows : [first]).map(rowKey).join(';');
    const decision =
      this.solved.get(key) ??
      (test ? this.switchOn(test, splitAt(rows, test.place)) : this.succeed(first.arm));
    this.solved.set(key, decision);
    return decision;
  }

  /** A failed guard goes on the same way however it was reached, so that it is written only once. */
  private succeed(arm: Arm): Decision {
    if (!arm.clause.guard) return { kind: 'arm', arm };
    const later = this.start.filter((row) => row.arm.index > arm.index);
    const known = arm.tests.reduce<readonly Row[]>(assumeAll, later);
    return { kind: 'arm', arm, otherwise: this.decide(known) };
  }

  private switchOn(first: SingleTest, rows: readonly Row[]): Decision {
    const distinct = new Map<string | undefined, SingleTest>();
    for (const row of rows) {
      const test = rival(row, first);
      if (test && !distinct.has(test.answer)) distinct.set(test.answer, test);
    }
    return {
      kind: 'switch',
      place: first.place,
      cases: [...distinct.values()].map((test) => ({
        test,
        then: this.decide(assume(rows, test)),
      })),
      otherwise: this.decide(rows.filter((row) => !rival(row, first))),
    };
  }
}

function rowKey(row: Row): string {
  return `${row.arm.index}:${row.tests.map((test) => test.serial).join()}`;
}

/** Drops the rows after one that is sure to match, and alternatives that ask more than another. */
function reachable(rows: readonly Row[]): readonly Row[] {
  const kept: Row[] = [];
  for (const row of rows) {
    const last = kept.at(-1);
    if (last?.arm === row.arm && last.tests.every((test) => row.tests.includes(test))) continue;
    kept.push(row);
    if (row.tests.length === 0 && !row.arm.clause.guard) break;
  }
  return kept;
}

/** The rows, with one for each alternative that any has at this place. */
function splitAt(rows: readonly Row[], place: Place): Row[] {
  return rows.flatMap((row) => {
    const choice = row.tests.find((test) => test.place === place);
    if (!choice || !isAlternation(choice)) return row;
    const split = choice.alternatives.map((tests) => replacing(row, choice, tests));
    return splitAt(split, place);
  });
}

function replacing({ arm, tests }: Row, old: Test, replacement: readonly Test[]): Row {
  return { arm, tests: tests.toSpliced(tests.indexOf(old), 1, ...replacement) };
}

/** The row's test whose outcome is known once `test` has passed. */
function rival(row: Row, test: SingleTest): SingleTest | undefined {
  return row.tests.find(
    (each): each is SingleTest =>
      each.place === test.place &&
      !isAlternation(each) &&
      (each === test || (test.answer !== undefined && each.answer !== undefined)),
  );
}

/** What is left of the rows once `passed` has passed. */
function assume(rows: readonly Row[], passed: SingleTest): Row[] {
  return rows.flatMap((row) => {
    const own = rival(row, passed);
    if (!own) return row;
    if (own.answer !== passed.answer) return [];
    return replacing(row, own, own.parts);
  });
}

function assumeAll(rows: readonly Row[], passed: Test): readonly Row[] {
  if (isAlternation(passed)) return rows;
  return passed.parts.reduce<readonly Row[]>(assumeAll, assume(rows, passed));
}
