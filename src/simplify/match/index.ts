/** Removes `match`, and adds the tests, loads and jumps of its decision graph. */
import { Builder } from '../../core/builder';
import type { Expression, Local, Match } from '../../core/expression';
import { FIXNUM_MAXIMUM, FIXNUM_MINIMUM } from '../../core/layout';
import type { Library } from '../../core/library';
import type { Datum } from '../../read/datum';
import { decide, type Decision } from './decide';
import { findJoins } from './joins';
import { armsOf, type Arm, type Place, type Question, type WideClause } from './rows';

export function compileMatch(match: Match, library: Library): Expression {
  const build = new Builder(match.span);
  const parts = partsOf(match);
  const places = parts.subjects.map((): Place => ({}));
  const root = decide(armsOf(parts.clauses, places));
  const variables = parts.subjects.map(() => build.local('subject'));
  const values = variables.map((variable) => build.reference(variable));
  const body = new MatchWriter(build, library, places, values, findJoins(root)).write(root);
  const bindings = variables.map((variable, index) => ({
    variable,
    value: parts.subjects[index] ?? build.unit(),
  }));
  return { kind: 'let', bindings, body, span: match.span };
}

/** A record that is built only to be taken apart is never built: its fields are the subjects. */
function partsOf({ subject, clauses }: Match): {
  readonly subjects: readonly Expression[];
  readonly clauses: readonly WideClause[];
} {
  if (subject.kind === 'construct') {
    const wide = clauses.flatMap((clause) => {
      const { pattern } = clause;
      if (pattern.kind === 'wildcard') return { ...clause, patterns: [] };
      const isSame = pattern.kind === 'shape' && pattern.shape === subject.shape;
      return isSame ? { ...clause, patterns: pattern.fields } : [];
    });
    if (wide.length === clauses.length && subject.fields.length > 1) {
      return { subjects: subject.fields, clauses: wide };
    }
  }
  const narrow = clauses.map((clause) => ({ ...clause, patterns: [clause.pattern] }));
  return { subjects: [subject], clauses: narrow };
}

class MatchWriter {
  /** The places whose values are in variables at the point being written. */
  private readonly loaded: Map<Place, Expression | undefined>;
  private readonly labels = new Map<Decision, Local>();

  constructor(
    private readonly build: Builder,
    private readonly library: Library,
    places: readonly Place[],
    private readonly subjects: readonly Expression[],
    private readonly joins: ReadonlyMap<Decision, readonly Decision[]>,
  ) {
    this.loaded = new Map(places.map((place, index) => [place, subjects[index]]));
  }

  write(decision: Decision): Expression {
    switch (decision.kind) {
      case 'fail': {
        const [only, other] = this.subjects;
        const value = only && !other ? only : this.build.primitive('%values', ...this.subjects);
        return this.build.call(this.library.global('%no-match'), value);
      }
      case 'arm':
        return this.withJoins(decision, () => this.arm(decision.arm, decision.otherwise));
      case 'switch':
        return this.load(decision.place, (value) =>
          this.withJoins(decision, () =>
            decision.cases.reduceRight(
              (rest, { test, then }) =>
                this.build.if(this.ask(test.question, value), this.goTo(then), rest),
              this.goTo(decision.otherwise),
            ),
          ),
        );
    }
  }

  private goTo(decision: Decision): Expression {
    const label = this.labels.get(decision);
    return label ? this.build.call(label) : this.write(decision);
  }

  private withJoins(dominator: Decision, body: () => Expression): Expression {
    const joins = (this.joins.get(dominator) ?? []).map((join) => {
      const label = this.build.local(join.kind === 'arm' ? 'clause' : 'otherwise');
      this.labels.set(join, label);
      return { join, label };
    });
    return joins.reduce(
      (inner, { join, label }) =>
        this.build.let(label, this.build.lambda([], this.write(join)), inner),
      body(),
    );
  }

  private arm({ clause, variables }: Arm, otherwise: Decision | undefined): Expression {
    const bindFrom = (index: number): Expression => {
      const next = variables[index];
      if (next) {
        return this.load(next.place, (value) =>
          this.build.let(next.variable, value, bindFrom(index + 1)),
        );
      }
      return clause.guard && otherwise
        ? this.build.if(clause.guard, clause.body, this.goTo(otherwise))
        : clause.body;
    };
    return bindFrom(0);
  }

  private load(place: Place, body: (value: Expression) => Expression): Expression {
    const known = this.loaded.get(place);
    if (known) return body(known);
    if (!place.step) throw new Error('A match lost its subject');
    const { parent, question, index } = place.step;
    return this.load(parent, (whole) =>
      this.build.named('part', this.select(question, whole, index), (part) => {
        this.loaded.set(place, part);
        const result = body(part);
        this.loaded.delete(place);
        return result;
      }),
    );
  }

  private select(question: Question, whole: Expression, index: number): Expression {
    const { build } = this;
    if (question.kind === 'shape') {
      return { kind: 'field', shape: question.shape, record: whole, index, span: build.span };
    }
    return question.kind === 'pair'
      ? build.primitive(index === 0 ? '%car' : '%cdr', whole)
      : build.primitive('%vector-ref', whole, build.integer(index));
  }

  private ask(question: Question, value: Expression): Expression {
    const { build } = this;
    switch (question.kind) {
      case 'pair':
        return build.is('pair', value);
      case 'shape':
        return { kind: 'has-shape', shape: question.shape, record: value, span: build.span };
      case 'literal':
        return this.compare(value, question.datum);
      case 'vector': {
        const length = build.primitive('%vector-length', value);
        const fits = build.primitive('%fixnum=', length, build.integer(question.length));
        return build.if(build.is('vector', value), fits, build.boolean(false));
      }
    }
  }

  private compare(value: Expression, datum: Datum): Expression {
    const { build } = this;
    const literal: Expression = { kind: 'constant', datum, span: datum.span };
    if (datum.kind === 'list' && datum.items.length === 0) return build.is('null', value);
    switch (datum.kind) {
      case 'boolean':
      case 'char':
      case 'symbol':
        return build.primitive('%eq?', value, literal);
      case 'integer': {
        const isFixnum = FIXNUM_MINIMUM <= datum.value && datum.value <= FIXNUM_MAXIMUM;
        return build.primitive(isFixnum ? '%eq?' : '%eqv?', value, literal);
      }
      default:
        return build.call(this.library.global('equal?'), value, literal);
    }
  }
}
