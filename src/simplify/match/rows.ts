/** Patterns, restated as questions about places within the subject. */
import type { Local, MatchClause, Pattern } from '../../core/expression';
import type { Shape } from '../../core/types';
import type { Datum } from '../../read/datum';

/** A subject, or a part of one. Patterns that reach it by the same steps share the object. */
export interface Place {
  readonly step?: { readonly parent: Place; readonly question: Question; readonly index: number };
}

export type Question =
  | { readonly kind: 'pair' }
  | { readonly kind: 'vector'; readonly length: number }
  | { readonly kind: 'shape'; readonly shape: Shape }
  | { readonly kind: 'literal'; readonly datum: Datum };

/** One node of a pattern that can fail. */
export interface Test {
  readonly serial: number;
  readonly place: Place;
  readonly question: Question;
  /**
   * Equal for tests that ask the same, and no value passes two tests with different answers.
   * Absent for a compound literal, which may overlap with other patterns.
   */
  readonly answer?: string;
  /** What is left to test once this one has passed. */
  readonly parts: readonly Test[];
}

/** A clause with a pattern for each of several subjects, or with none if it takes anything. */
export type WideClause = Omit<MatchClause, 'pattern'> & { readonly patterns: readonly Pattern[] };

export interface Arm {
  readonly index: number;
  readonly clause: WideClause;
  readonly tests: readonly Test[];
  readonly variables: readonly { readonly variable: Local; readonly place: Place }[];
}

/** An arm that may still match, and what stands between it and success. */
export interface Row {
  readonly arm: Arm;
  readonly tests: readonly Test[];
}

export function firstRow(arm: Arm): Row {
  return { arm, tests: arm.tests };
}

export function sizeOf(tests: readonly Test[]): number {
  return tests.reduce((size, test) => size + 1 + sizeOf(test.parts), 0);
}

export function armsOf(clauses: readonly WideClause[], subjects: readonly Place[]): Arm[] {
  const reader = new PatternReader();
  return clauses.map((clause, index) => {
    const variables: Arm['variables'][number][] = [];
    const tests = subjects.flatMap((subject, position) => {
      const pattern = clause.patterns[position];
      return (pattern && reader.read(pattern, subject, variables)) ?? [];
    });
    return { index, clause, tests, variables };
  });
}

class PatternReader {
  private serial = 0;
  private readonly shapes = new Map<Shape, string>();
  private readonly places = new Map<Place, Map<string, Place>>();

  read(pattern: Pattern, place: Place, variables: Arm['variables'][number][]): Test | undefined {
    const test = (question: Question, children: readonly Pattern[]): Test => {
      const answer = this.answerTo(question);
      const parts = children.flatMap((child, index) => {
        const part = this.placeWithin(place, question, index);
        return this.read(child, part, variables) ?? [];
      });
      return { serial: this.serial++, place, question, answer, parts };
    };
    switch (pattern.kind) {
      case 'wildcard':
        return undefined;
      case 'bind':
        variables.push({ variable: pattern.variable, place });
        return undefined;
      case 'literal':
        return test({ kind: 'literal', datum: pattern.datum }, []);
      case 'pair':
        return test({ kind: 'pair' }, [pattern.head, pattern.tail]);
      case 'vector':
        return test({ kind: 'vector', length: pattern.items.length }, pattern.items);
      case 'shape':
        return test({ kind: 'shape', shape: pattern.shape }, pattern.fields);
    }
  }

  private placeWithin(parent: Place, question: Question, index: number): Place {
    const known = this.places.get(parent) ?? new Map<string, Place>();
    this.places.set(parent, known);
    const key = `${this.answerTo(question) ?? ''} ${index}`;
    const place = known.get(key) ?? { step: { parent, question, index } };
    known.set(key, place);
    return place;
  }

  private answerTo(question: Question): string | undefined {
    switch (question.kind) {
      case 'pair':
        return 'pair';
      case 'vector':
        return `vector ${question.length}`;
      case 'literal':
        return literalAnswer(question.datum);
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
