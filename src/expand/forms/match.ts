import type { Expression, MatchClause, Pattern } from '../../core/expression';
import type { Span } from '../../diagnostics/span';
import { nearestName } from '../../diagnostics/suggest';
import type { Datum } from '../../read/datum';
import { expandBody } from '../body';
import { COST } from '../budget';
import { type Expander, faulty } from '../expander';
import { type Construction, homeOf, LocalScope } from '../scope';
import { expectClause, expectDistinct, operandAt } from '../shapes';
import {
  Fault,
  type Form,
  type Identifier,
  isIdentifier,
  isNamed,
  itemsOf,
  type ListDatum,
} from '../syntax';
import { wrongPart } from '../wording/forms';
import * as say from '../wording/patterns';

const CLAUSE = 'a pattern and a result in parentheses';

export function expandMatch(form: Form, expander: Expander): Expression {
  const subject = expander.expression(operandAt(form, 0, 'a value'), form.scope);
  operandAt(form, 1, 'a clause');
  const written = form.operands.slice(1);
  for (const datum of written) expectClause(form, datum, CLAUSE);
  const clauses = written.flatMap((datum) => {
    try {
      return [matchClause(form, datum, expander)];
    } catch (error) {
      expander.recover(error, datum.span);
      return [];
    }
  });
  if (clauses.length === 0) return faulty(form.span);
  // With a clause lost, a missing case would be only a consequence.
  const isDamaged = clauses.length < written.length;
  return { kind: 'match', subject, clauses, ...(isDamaged && { partial: true }), span: form.span };
}

function matchClause(form: Form, datum: Datum, expander: Expander): MatchClause {
  const [written, rest] = expectClause(form, datum, CLAUSE);
  const isGuarded = isNamed(rest[0], '#:when');
  const [guard, body] = isGuarded ? [rest[1], rest.slice(2)] : [undefined, rest];
  if (body.length === 0) throw new Fault(wrongPart(form, datum, CLAUSE));

  const parser = new PatternParser(form, expander);
  const pattern = parser.parse(written);
  expectDistinct(parser.names, 'pattern variable');
  return {
    pattern,
    ...(guard && { guard: expander.expression(guard, parser.scope) }),
    body: expandBody(form, body, parser.scope, expander),
  };
}

class PatternParser {
  readonly scope: LocalScope;
  readonly names: Identifier[] = [];

  constructor(
    private readonly form: Form,
    private readonly expander: Expander,
  ) {
    this.scope = new LocalScope(form.scope);
  }

  parse(datum: Datum): Pattern {
    this.expander.budget.spend(COST.expression);
    const { span } = datum;
    if (isIdentifier(datum)) return this.name(datum);
    if (datum.kind === 'vector') return { kind: 'vector', items: this.all(datum.items), span };
    if (datum.kind === 'list' && datum.items.length > 0) return this.compound(datum);
    return this.quoted(datum, false);
  }

  private all(data: readonly Datum[]): Pattern[] {
    return data.map((datum) => this.parse(datum));
  }

  private name(identifier: Identifier): Pattern {
    const { name, span } = identifier;
    if (name === '_' || name === 'else') return { kind: 'wildcard', span };
    if (name === '...') throw new Fault(say.ellipsisInPattern(span));
    const meaning = this.expander.draft.resolve(identifier, this.form.scope);
    if (meaning?.kind === 'variable' && meaning.shape?.style === 'variant') {
      return this.construction(identifier, { shape: meaning.shape }, [], span);
    }
    const isBuiltIn =
      meaning?.kind === 'variable' &&
      meaning.variable.kind === 'global' &&
      meaning.variable.origin === 'library';
    if (isBuiltIn && (name === 'true' || name === 'false')) {
      return this.quoted({ kind: 'boolean', value: name === 'true', span }, false);
    }
    if (isBuiltIn && name === 'nil') return emptyList(span);
    // A misspelt variant would otherwise match everything.
    const meant = /^\p{Lu}./u.test(name) ? this.nearestConstructor(identifier) : undefined;
    if (meant) throw new Fault(say.unknownConstructor(identifier, meant));
    this.names.push(identifier);
    return { kind: 'bind', variable: this.scope.bind(identifier), span };
  }

  private compound(datum: ListDatum): Pattern {
    const { span, tail } = datum;
    const [head, ...rest] = datum.items;
    if (!isIdentifier(head)) throw new Fault(say.notAPattern(datum));
    const construction = this.constructionOf(head);
    if (construction && !tail) return this.construction(head, construction, rest, span);
    if (head.name === 'list') {
      return chain(this.all(rest), tail ? this.parse(tail) : emptyList(span), span);
    }
    if (tail) throw new Fault(say.notAPattern(datum));

    const [first, second] = rest;
    switch (head.name) {
      case 'quote':
      case 'quasiquote':
        if (!first || second) throw new Fault(say.patternArity(head, 1, rest.length, span));
        return { ...this.quoted(first, head.name === 'quasiquote'), span };
      case 'cons':
        if (!first || !second || rest.length > 2) {
          throw new Fault(say.patternArity(head, 2, rest.length, span));
        }
        return chain([this.parse(first)], this.parse(second), span);
      case 'vector':
        return { kind: 'vector', items: this.all(rest), span };
      default:
        if (this.expander.excusesUnknownNames) throw new Fault();
        throw new Fault(say.unknownConstructor(head, this.nearestConstructor(head)));
    }
  }

  /** A record is matched by the name of its constructor or of its type. */
  private constructionOf(head: Identifier): Construction | undefined {
    const { draft } = this.expander;
    const meaning = draft.resolve(head, this.form.scope);
    if (meaning?.kind === 'variable' && meaning.shape) {
      return { shape: meaning.shape, fieldOrder: meaning.fieldOrder };
    }
    const shape = draft.resolveType(head, this.form.scope)?.shapes[0];
    return shape?.style === 'record' && shape.serial !== 0 ? { shape } : undefined;
  }

  private construction(
    head: Identifier,
    { shape, fieldOrder = [...shape.fields.keys()] }: Construction,
    data: readonly Datum[],
    span: Span,
  ): Pattern {
    if (data.length !== fieldOrder.length) {
      throw new Fault(say.patternArity(head, fieldOrder.length, data.length, span));
    }
    const given = this.all(data);
    const fields = shape.fields.map(
      (_, index): Pattern => given[fieldOrder.indexOf(index)] ?? { kind: 'wildcard', span },
    );
    return { kind: 'shape', shape, fields, span };
  }

  /** A datum that stands for itself, except after a comma if it is quasiquoted. */
  private quoted(datum: Datum, isQuasi: boolean): Pattern {
    this.expander.budget.spend(COST.expression);
    const { span } = datum;
    const inner = (part: Datum): Pattern => this.quoted(part, isQuasi);
    if (datum.kind === 'labelled' || datum.kind === 'label-reference') {
      throw new Fault(say.notAPattern(datum));
    }
    if (datum.kind === 'vector') return { kind: 'vector', items: datum.items.map(inner), span };
    if (datum.kind !== 'list' || datum.items.length === 0) return { kind: 'literal', datum, span };

    const [marker, operand] = isQuasi ? (itemsOf(datum)?.slice(-2) ?? []) : [];
    if (isNamed(marker, 'unquote-splicing')) throw new Fault(say.ellipsisInPattern(span));
    if (operand && isNamed(marker, 'unquote')) {
      return chain(datum.items.slice(0, -2).map(inner), this.parse(operand), span);
    }
    return chain(datum.items.map(inner), datum.tail ? inner(datum.tail) : emptyList(span), span);
  }

  private nearestConstructor(identifier: Identifier): string | undefined {
    const { draft } = this.expander;
    const namespace = homeOf(identifier, this.form.scope);
    const constructors = [...namespace.constructorNames].filter((name) => {
      const meaning = draft.lookup(name, namespace);
      return meaning?.kind === 'variable' && meaning.shape;
    });
    return nearestName(identifier.name, constructors);
  }
}

function emptyList(span: Span): Pattern {
  return { kind: 'literal', datum: { kind: 'list', items: [], span }, span };
}

function chain(heads: readonly Pattern[], end: Pattern, span: Span): Pattern {
  return heads.reduceRight<Pattern>((tail, head) => ({ kind: 'pair', head, tail, span }), end);
}
