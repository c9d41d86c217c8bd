/** Removes `match`, and adds the tests, loads and jumps of its decision graph. */
import { Builder } from '../../core/builder';
import type { Binding, Expression, Local, Match, MatchClause } from '../../core/expression';
import { FIXNUM_MAXIMUM, FIXNUM_MINIMUM } from '../../core/layout';
import { type Library, traitsNamedBy } from '../../core/library';
import { subpatternsOf, testsOf, variablesOf } from '../../core/patterns';
import type { Datum } from '../../read/datum';
import { decide, type Decision } from './decide';
import { findJoins } from './joins';
import { type Arm, type Binder, PatternReader, type Place, type Question, renamed } from './rows';

export function compileMatch(match: Match, library: Library): Expression {
  return new MatchWriter(new Builder(match.span), library).match(match);
}

/** A subject that is made on the spot. It is built only where a clause wants it whole. */
interface Aggregate {
  readonly question: Question;
  readonly parts: readonly Expression[];
  rebuild(parts: readonly Expression[]): Expression;
}

function aggregateOf(subject: Expression, library: Library): Aggregate | undefined {
  if (subject.kind === 'construct' && subject.shape.fields.every((field) => !field.mutable)) {
    const question: Question = { kind: 'shape', shape: subject.shape };
    return { question, parts: subject.fields, rebuild: (fields) => ({ ...subject, fields }) };
  }
  if (subject.kind !== 'call' || subject.operands.length === 1) return undefined;
  if (traitsNamedBy(subject.callee, library)['open-coded'] !== 'values') return undefined;
  const question: Question = { kind: 'values', length: subject.operands.length };
  return { question, parts: subject.operands, rebuild: (operands) => ({ ...subject, operands }) };
}

class MatchWriter {
  private readonly reader = new PatternReader();
  private readonly subject: Place = {};
  /** The places whose values are in variables at the point being written. */
  private readonly loaded = new Map<Place, Expression>();
  private readonly joins = new Map<Decision, readonly Decision[]>();
  private readonly labels = new Map<Decision, Local>();
  /** For each `?` pattern, by its variable, the procedure that tests its condition. */
  private readonly conditions = new Map<Local, Local>();
  private aggregate: Aggregate | undefined;

  constructor(
    private readonly build: Builder,
    private readonly library: Library,
  ) {}

  match({ subject, clauses, span }: Match): Expression {
    const { build, reader } = this;
    const bindings: Binding[] = [];
    const hold = (place: Place, value: Expression): Expression => {
      const variable = build.local('subject');
      bindings.push({ variable, value });
      this.loaded.set(place, build.reference(variable));
      return build.reference(variable);
    };
    const aggregate = aggregateOf(subject, this.library);
    if (aggregate) {
      const { question } = aggregate;
      reader.assume(this.subject, question);
      const parts = aggregate.parts.map((part, index) =>
        hold(reader.placeWithin(this.subject, question, index), part),
      );
      this.aggregate = { ...aggregate, parts };
    } else hold(this.subject, subject);

    for (const { variable, test } of clauses.flatMap(({ pattern }) => testsOf(pattern))) {
      const procedure = build.local('condition');
      this.conditions.set(variable, procedure);
      bindings.push({ variable: procedure, value: build.lambda([variable], test) });
    }
    return { kind: 'let', bindings, body: this.choose(clauses, this.subject), span };
  }

  private choose(clauses: readonly MatchClause[], place: Place): Expression {
    const root = decide(this.reader.arms(clauses, place));
    for (const [dominator, joins] of findJoins(root)) this.joins.set(dominator, joins);
    return this.write(root);
  }

  private write(decision: Decision): Expression {
    switch (decision.kind) {
      case 'fail': {
        const parts = this.aggregate?.parts ?? [];
        const fail = (value: Expression): Expression =>
          this.build.call(this.library.global('%no-match'), value);
        return parts.length > 1
          ? fail(this.build.primitive('%values', ...parts))
          : this.load(this.subject, fail);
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

  private arm({ clause, binders }: Arm, otherwise: Decision | undefined): Expression {
    const bindFrom = (index: number): Expression => {
      const next = binders[index];
      if (next) return this.bind(next, () => bindFrom(index + 1));
      return clause.guard && otherwise
        ? this.build.if(clause.guard, clause.body, this.goTo(otherwise))
        : clause.body;
    };
    return bindFrom(0);
  }

  /**
   * The decision graph does not remember which alternative of an `or` fitted, or it would double
   * with each one. So an `or` with variables is matched again, to learn where they are.
   */
  private bind({ pattern, place }: Binder, body: () => Expression): Expression {
    const { build } = this;
    if (pattern.kind === 'bind') {
      return this.load(place, (value) => build.let(pattern.variable, value, body()));
    }
    const variables = variablesOf(pattern);
    const label = build.local('bound');
    const clauses = subpatternsOf(pattern).map((alternative): MatchClause => {
      const names = new Map(variables.map((variable) => [variable, { ...variable }]));
      const values = [...names.values()].map((variable) => build.reference(variable));
      return { pattern: renamed(alternative, names), body: build.call(label, ...values) };
    });
    return build.let(label, build.lambda(variables, body()), this.choose(clauses, place));
  }

  private load(place: Place, body: (value: Expression) => Expression): Expression {
    const known = this.loaded.get(place);
    if (known) return body(known);
    const keep = (value: Expression): Expression =>
      this.build.named('part', value, (part) => {
        this.loaded.set(place, part);
        const result = body(part);
        this.loaded.delete(place);
        return result;
      });
    const { step } = place;
    if (step) {
      return this.load(step.parent, (whole) => keep(this.select(step.question, whole, step.index)));
    }
    if (!this.aggregate) throw new Error('A match lost its subject');
    return keep(this.aggregate.rebuild(this.aggregate.parts));
  }

  private select(question: Question, whole: Expression, index: number): Expression {
    const { build } = this;
    if (question.kind === 'shape') {
      return { kind: 'field', shape: question.shape, record: whole, index, span: build.span };
    }
    if (question.kind === 'pair') return build.primitive(index === 0 ? '%car' : '%cdr', whole);
    const reader = question.kind === 'vector' ? '%vector-ref' : '%field-ref';
    return build.primitive(reader, whole, build.integer(index));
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
      case 'vector':
      case 'values': {
        const measure = question.kind === 'vector' ? '%vector-length' : '%field-count';
        const length = build.primitive(measure, value);
        const fits = build.primitive('%fixnum=', length, build.integer(question.length));
        return build.if(build.is(question.kind, value), fits, build.boolean(false));
      }
      case 'condition': {
        const procedure = this.conditions.get(question.variable);
        if (!procedure) throw new Error('A match lost a condition');
        return build.call(procedure, value);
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
