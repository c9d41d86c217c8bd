/** Patterns, restated as questions about places within the subject. */
import type { Local, MatchClause, Pattern } from '../../core/expression';
import { mapSubpatterns, subpatternsOf, variablesOf } from '../../core/patterns';
import type { Shape } from '../../core/types';
import type { Datum } from '../../read/datum';

/** A subject, or a part of one. Patterns that reach it by the same steps share the object. */
export interface Place {
  readonly step?: { readonly parent: Place; readonly question: Question; readonly index: number };
}

export type Question =
  | { readonly kind: 'pair' }
  | { readonly kind: 'vector' | 'values'; readonly length: number }
  | { readonly kind: 'shape'; readonly shape: Shape }
  | { readonly kind: 'literal'; readonly datum: Datum }
  /** The condition of the `?` pattern that has this variable. */
  | { readonly kind: 'condition'; readonly variable: Local };

/** One node of a pattern that can fail. */
export type Test = SingleTest | Alternation;

export interface SingleTest {
  readonly serial: number;
  readonly place: Place;
  readonly question: Question;
  /**
   * Equal for tests that ask the same, and no value passes two tests with different answers.
   * Absent for a condition or a compound literal, which may overlap with other patterns.
   */
  readonly answer?: string;
  /** What is left to test once this one has passed. */
  readonly parts: readonly Test[];
}

export interface Alternation {
  readonly serial: number;
  readonly place: Place;
  readonly alternatives: readonly (readonly Test[])[];
}

export interface Arm {
  readonly index: number;
  readonly clause: MatchClause;
  readonly tests: readonly Test[];
  /** Its `bind` patterns, and those `or` patterns that have variables. */
  readonly binders: readonly Binder[];
}

export interface Binder {
  readonly pattern: Pattern;
  readonly place: Place;
}

/** An arm that may still match, and what stands between it and success. */
export interface Row {
  readonly arm: Arm;
  readonly tests: readonly Test[];
}

export function isAlternation(test: Test): test is Alternation {
  return 'alternatives' in test;
}

export function firstRow(arm: Arm): Row {
  return { arm, tests: arm.tests };
}

export function sizeOf(tests: readonly Test[]): number {
  const inner = (test: Test): readonly Test[] =>
    isAlternation(test) ? test.alternatives.flat() : test.parts;
  return tests.reduce((size, test) => size + 1 + sizeOf(inner(test)), 0);
}

/** The pattern with other variables in place of its own. */
export function renamed(pattern: Pattern, names: ReadonlyMap<Local, Local>): Pattern {
  return pattern.kind === 'bind'
    ? { ...pattern, variable: names.get(pattern.variable) ?? pattern.variable }
    : mapSubpatterns(pattern, (part) => renamed(part, names));
}

export class PatternReader {
  private serial = 0;
  private readonly shapes = new Map<Shape, string>();
  private readonly places = new Map<Place, Map<string, Place>>();
  private readonly knownAnswers = new Map<Place, string | undefined>();

  /** Notes that the place needs no test to answer this question. */
  assume(place: Place, question: Question): void {
    this.knownAnswers.set(place, this.answerTo(question));
  }

  arms(clauses: readonly MatchClause[], subject: Place): Arm[] {
    return clauses.map((clause, index) => {
      const binders: Binder[] = [];
      return { index, clause, tests: this.read(clause.pattern, subject, binders), binders };
    });
  }

  placeWithin(parent: Place, question: Question, index: number): Place {
    const known = this.places.get(parent) ?? new Map<string, Place>();
    this.places.set(parent, known);
    const key = `${this.answerTo(question) ?? ''} ${index}`;
    const place = known.get(key) ?? { step: { parent, question, index } };
    known.set(key, place);
    return place;
  }

  private read(pattern: Pattern, place: Place, binders: Binder[]): Test[] {
    const children = subpatternsOf(pattern);
    const here = (): Test[] => children.flatMap((child) => this.read(child, place, binders));
    const test = (question: Question): Test[] => {
      const answer = this.answerTo(question);
      const parts = children.flatMap((child, index) =>
        this.read(child, this.placeWithin(place, question, index), binders),
      );
      if (answer !== undefined && answer === this.knownAnswers.get(place)) return parts;
      return [{ serial: this.serial++, place, question, answer, parts }];
    };
    switch (pattern.kind) {
      case 'wildcard':
        return [];
      case 'bind':
        binders.push({ pattern, place });
        return [];
      case 'literal':
        return test({ kind: 'literal', datum: pattern.datum });
      case 'pair':
        return test({ kind: 'pair' });
      case 'vector':
      case 'values':
        return test({ kind: pattern.kind, length: pattern.items.length });
      case 'shape':
        return test({ kind: 'shape', shape: pattern.shape });
      case 'and':
        return here();
      case 'test': {
        const question: Question = { kind: 'condition', variable: pattern.variable };
        return [{ serial: this.serial++, place, question, parts: here() }];
      }
      case 'or': {
        if (variablesOf(pattern).length > 0) binders.push({ pattern, place });
        const alternatives = children.map((child) => this.read(child, place, []));
        return [{ serial: this.serial++, place, alternatives }];
      }
    }
  }

  private answerTo(question: Question): string | undefined {
    switch (question.kind) {
      case 'pair':
        return 'pair';
      case 'vector':
      case 'values':
        return `${question.kind} ${question.length}`;
      case 'literal':
        return literalAnswer(question.datum);
      case 'condition':
        return undefined;
      case 'shape': {
        const answer = this.shapes.get(question.shape) ?? `shape ${this.shapes.size}`;
        this.shapes.set(question.shape, answer);
        return answer;
      }
    }
  }
}

function literalAnswer(datum: Datum): string | undefined {
  switch (datum.kind) {
    case 'integer':
    case 'boolean':
    case 'string':
      return `${datum.kind} ${datum.value}`;
    case 'char':
      return `char ${datum.codePoint}`;
    case 'symbol':
      return `symbol ${datum.name}`;
    case 'list':
      return datum.items.length === 0 ? 'null' : undefined;
    default:
      return undefined;
  }
}
