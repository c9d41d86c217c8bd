/** Removes `match`, and adds the tests, loads and jumps of its decision graph. */
import { Builder } from '../../core/builder';
import type { Expression, Local, Match } from '../../core/expression';
import { FIXNUM_MAXIMUM, FIXNUM_MINIMUM } from '../../core/layout';
import type { Library } from '../../core/library';
import type { Datum } from '../../read/datum';
import { decide, type Decision } from './decide';
import { findJoins } from './joins';
import { armsOf, type Arm, type Place, type Question } from './rows';

export function compileMatch(match: Match, library: Library): Expression {
  const build = new Builder(match.span);
  const subject: Place = {};
  const root = decide(armsOf(match.clauses, subject));
  return build.named('subject', match.subject, (value) =>
    new MatchWriter(build, library, value, findJoins(root)).write(root),
  );
}

class MatchWriter {
  /** The parts of the subject that are in variables at the point being written. */
  private readonly loaded = new Map<Place, Expression>();
  private readonly labels = new Map<Decision, Local>();

  constructor(
    private readonly build: Builder,
    private readonly library: Library,
    private readonly subject: Expression,
    private readonly joins: ReadonlyMap<Decision, readonly Decision[]>,
  ) {}

  write(decision: Decision): Expression {
    switch (decision.kind) {
      case 'fail':
        return this.build.call(this.library.global('%no-match'), this.subject);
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
    if (!place.step) return body(this.subject);
    const known = this.loaded.get(place);
    if (known) return body(known);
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
