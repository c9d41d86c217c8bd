/** Written patterns → core patterns. */
import { Builder } from '../../core/builder';
import type { Local, Pattern } from '../../core/expression';
import type { Span } from '../../diagnostics/span';
import { nearestName } from '../../diagnostics/suggest';
import type { Datum } from '../../read/datum';
import { COST } from '../budget';
import type { Expander } from '../expander';
import { type Construction, homeOf, LocalScope, noteUse, type Scope } from '../scope';
import { expectDistinct } from '../shapes';
import {
  Fault,
  type Identifier,
  isIdentifier,
  isNamed,
  itemsOf,
  type Key,
  keyOf,
  type ListDatum,
} from '../syntax';
import * as say from '../wording/patterns';

/** One parser serves all the patterns whose variables one body sees. */
export class PatternParser {
  readonly scope: LocalScope;
  /** The names bound so far, counting one alternative of each `or`. */
  private readonly names: Identifier[] = [];
  private readonly variables = new Map<Key, Local>();

  constructor(
    private readonly outer: Scope,
    private readonly expander: Expander,
  ) {
    this.scope = new LocalScope(outer);
  }

  pattern(datum: Datum): Pattern {
    const pattern = this.parse(datum);
    expectDistinct(this.names, 'pattern variable');
    return pattern;
  }

  private parse(datum: Datum): Pattern {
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
    const meaning = this.expander.draft.resolve(identifier, this.outer);
    if (meaning?.kind === 'variable' && meaning.shape?.style === 'variant') {
      noteUse(identifier, meaning, this.outer);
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
    const earlier = this.variables.get(keyOf(identifier));
    if (earlier) noteUse(identifier, { kind: 'variable', variable: earlier }, this.scope);
    const variable = earlier ?? this.scope.bind(identifier);
    this.variables.set(keyOf(identifier), variable);
    return { kind: 'bind', variable, span };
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
      case 'tuple': {
        if (!first) throw new Fault(say.emptyPattern(head, span));
        const shape = this.expander.draft.library.tuple(rest.length);
        return { kind: 'shape', shape, fields: this.all(rest), span };
      }
      case 'values':
        return first && !second
          ? this.parse(first)
          : { kind: 'values', items: this.all(rest), span };
      case 'or':
        if (!first) throw new Fault(say.emptyPattern(head, span));
        return second ? this.alternation(rest, span) : this.parse(first);
      case 'and':
        return conjunction(this.all(rest), span);
      case '?':
        if (!first) throw new Fault(say.emptyPattern(head, span));
        return this.condition(first, rest.slice(1), span);
      default:
        if (this.expander.excusesUnknownNames) throw new Fault();
        throw new Fault(say.unknownConstructor(head, this.nearestConstructor(head)));
    }
  }

  private alternation(data: readonly Datum[], span: Span): Pattern {
    const before = this.names.length;
    const parsed = data.map((datum) => {
      const pattern = this.parse(datum);
      const names = this.names.splice(before);
      expectDistinct(names, 'pattern variable');
      return { pattern, names };
    });
    const bound = new Map(parsed.flatMap(({ names }) => names.map((name) => [keyOf(name), name])));
    for (const { pattern, names } of parsed) {
      const absent = [...bound.values()].find((name) => !names.map(keyOf).includes(keyOf(name)));
      if (absent) throw new Fault(say.unevenAlternatives(absent, pattern.span));
    }
    this.names.push(...bound.values());
    return { kind: 'or', alternatives: parsed.map(({ pattern }) => pattern), span };
  }

  private condition(predicate: Datum, data: readonly Datum[], span: Span): Pattern {
    const build = new Builder(span);
    const variable = build.local('value');
    const callee = this.expander.expression(predicate, this.outer);
    const test = build.call(callee, build.reference(variable));
    return { kind: 'test', variable, test, pattern: conjunction(this.all(data), span), span };
  }

  /** A record is matched by the name of its constructor or of its type. */
  private constructionOf(head: Identifier): Construction | undefined {
    const { draft } = this.expander;
    const meaning = draft.resolve(head, this.outer);
    if (meaning?.kind === 'variable' && meaning.shape) {
      noteUse(head, meaning, this.outer);
      return { shape: meaning.shape, fieldOrder: meaning.fieldOrder };
    }
    const shape = draft.resolveType(head, this.outer)?.shapes[0];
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
    const [splice, remainder, extra] = isQuasi ? (itemsOf(itemsOf(datum)?.at(-1)) ?? []) : [];
    if (remainder && !extra && isNamed(splice, 'unquote-splicing')) {
      return chain(datum.items.slice(0, -1).map(inner), this.parse(remainder), span);
    }
    return chain(datum.items.map(inner), datum.tail ? inner(datum.tail) : emptyList(span), span);
  }

  private nearestConstructor(identifier: Identifier): string | undefined {
    const { draft } = this.expander;
    const namespace = homeOf(identifier, this.outer);
    const constructors = [...namespace.constructorNames].filter((name) => {
      const meaning = draft.lookup(name, namespace);
      return meaning?.kind === 'variable' && meaning.shape;
    });
    return nearestName(identifier.name, constructors);
  }
}

function conjunction(parts: readonly Pattern[], span: Span): Pattern {
  if (parts.length > 1) return { kind: 'and', parts, span };
  return parts[0] ?? { kind: 'wildcard', span };
}

function emptyList(span: Span): Pattern {
  return { kind: 'literal', datum: { kind: 'list', items: [], span }, span };
}

function chain(heads: readonly Pattern[], end: Pattern, span: Span): Pattern {
  return heads.reduceRight<Pattern>((tail, head) => ({ kind: 'pair', head, tail, span }), end);
}
