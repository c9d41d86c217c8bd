/** Written patterns → core patterns. One translator serves all the patterns of one clause. */
import { Builder } from '../../core/builder';
import type { Binding, Expression, Pattern } from '../../core/expression';
import type { Inferred } from '../../core/oracle';
import type { Shape, Type } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import type { Problem } from '../problems';
import type { Labelled, Name, PatternTerm } from '../syntax/tree';
import { isAnonymous } from '../structures';
import { Arranger } from './arrange';
import { ascribe, bind, type Context, type Scope } from './context';
import { alternativeFor, isConvertible } from './convert';
import { typeOfLiteral } from './literals';

type Typed = PatternTerm & { readonly kind: 'typed' };

export class PatternTranslator {
  private readonly names = new Set<string>();
  /** A core pattern has no place for a type, so `n: Int` binds `n` again, ascribed. */
  private readonly ascribed: Binding[] = [];

  constructor(
    private readonly context: Context,
    /** Grows by each variable that the patterns bind. */
    public scope: Scope,
  ) {}

  /** The clause's body, under the types that its patterns state. */
  around(body: Expression): Expression {
    if (this.ascribed.length === 0) return body;
    return { kind: 'let', bindings: this.ascribed, body, span: body.span };
  }

  /** In a `match`, a bare label of the subject's union stands for that alternative. */
  translateArm(term: PatternTerm, type: Inferred): Pattern {
    const alternatives = this.context.types.alternativesOf(type);
    const named = alternatives.find(({ label }) => term.kind === 'name' && label === term.text);
    if (!named) return this.translate(term, type);
    return shaped(named.shape, [this.translate(term, named.type)], term.span);
  }

  translate(term: PatternTerm, type: Inferred): Pattern {
    const { types, globals } = this.context;
    const { span } = term;
    switch (term.kind) {
      case 'name': {
        const shape = globals.shapeOf(term.text);
        if (shape?.fields.length !== 0) return this.variable(term, type);
        this.context.names?.usedGlobal(term);
        return this.constructed(term, shape, [], type);
      }
      case 'literal': {
        const pattern: Pattern = { kind: 'literal', datum: { ...term.value, span }, span };
        return this.within(typeOfLiteral(this.context, term), type, span, () => pattern);
      }
      case 'typed':
        return this.typed(term, type);
      case 'cons':
      case 'list': {
        const list = types.builtIn('List');
        return this.within(list, type, span, (subject) => {
          const element = types.elementWantedBy(subject);
          const heads = term.kind === 'cons' ? [term.head] : term.items;
          const items = heads.map((item) => this.translate(item, element));
          const end: Pattern =
            term.kind === 'cons'
              ? this.translate(term.tail, types.is(subject, 'List') ? subject : list)
              : { kind: 'literal', datum: { kind: 'list', items: [], span }, span };
          return items.reduceRight((tail, head) => ({ kind: 'pair', head, tail, span }), end);
        });
      }
      case 'braces':
        return this.braces(term.items, type, span);
      case 'constructor': {
        const { name, items } = term;
        const shape = globals.shapeOf(name.text);
        if (shape) return this.constructed({ ...name, span }, shape, items, type);
        const named = types.alternativesOf(type).find(({ label }) => label === name.text);
        const [payload, extra] = items;
        if (!named || !payload || extra) return this.reject({ kind: 'not-a-constructor', name });
        return shaped(named.shape, [this.translate(payload, named.type)], span);
      }
    }
  }

  private variable(name: Name, type: Inferred, stated?: { type: Type; span: Span }): Pattern {
    const { text, span } = name;
    if (text === '_' && !stated) return { kind: 'wildcard', span };
    if (text !== '_' && this.names.has(text)) {
      this.context.report({ kind: 'repeated', what: 'variable', name });
    }
    this.names.add(text);
    const build = new Builder(span);
    const matched = build.local(text);
    const variable = stated ? build.local(text) : matched;
    if (stated) {
      this.context.numberKinds.declare(variable, stated.type);
      this.ascribed.push({
        variable,
        value: ascribe(stated.type, build.reference(matched), stated.span),
      });
    }
    this.context.names?.defined(name, variable);
    this.scope = bind(this.scope, text, { variable, type });
    return { kind: 'bind', variable: matched, span };
  }

  /**
   * A pattern of the type `own`, which under a union matches the alternative that holds such.
   * `pattern` gets the type of what is matched.
   */
  private within(
    own: Inferred,
    type: Inferred,
    span: Span,
    pattern: (subject: Inferred) => Pattern,
  ): Pattern {
    const { context } = this;
    const alternative = context.oracle.fits(own, type)
      ? undefined
      : alternativeFor(context, own, type);
    if (alternative) {
      return shaped(alternative.shape, [this.within(own, alternative.type, span, pattern)], span);
    }
    context.types.expect(type, own);
    return pattern(context.types.nameOf(type) === context.types.nameOf(own) ? type : own);
  }

  private typed(term: Typed, type: Inferred): Pattern {
    const { oracle, types } = this.context;
    const { name, variant, span } = term;
    const stated = statedType(this.context, term);
    const own = oracle.instantiate(stated);
    return this.within(own, type, span, () => {
      if (!variant) return this.variable(name, own, { type: stated, span });
      const alternatives = types.alternativesOf(own);
      const named = alternatives.find(({ label }) => label === variant.text);
      if (named) return shaped(named.shape, [this.variable(name, named.type)], span);
      const shapes = stated.kind === 'named' && !isAnonymous(stated.name) ? stated.name.shapes : [];
      const member = shapes.find((each) => each.name === variant.text && each.fields.length === 0);
      if (member) this.context.names?.usedGlobal(variant);
      if (member && name.text === '_') return shaped(member, [], span);
      this.variable(name, this.context.types.builtIn('Any'));
      const members = shapes.map((shape) => `\`${shape.name}\``);
      return this.reject({ kind: 'no-member', span: variant.span, type: stated, members });
    });
  }

  private constructed(
    name: Name,
    shape: Shape,
    items: readonly PatternTerm[],
    type: Inferred,
  ): Pattern {
    const { oracle, types } = this.context;
    const { span } = name;
    const own = types.instanceOf(shape.type);
    return this.within(own, type, span, (subject) => {
      const members = oracle.fieldsOf(subject, shape);
      const fields = items.map((item, index) =>
        this.translate(item, members[index] ?? oracle.unknown()),
      );
      const [wanted, given] = [members.length, items.length];
      if (wanted === given) return shaped(shape, fields, span);
      return this.reject({ kind: 'constructor-arity', span, name, wanted, given });
    });
  }

  private braces(items: readonly Labelled<PatternTerm>[], type: Inferred, span: Span): Pattern {
    const { context } = this;
    const arranger = new Arranger<PatternTerm>(context, {
      mayOmitFields: true,
      couldBe: (item, wanted) =>
        item.kind !== 'literal' || isConvertible(context, typeOfLiteral(context, item), wanted),
    });
    const arrangement = arranger.arrange(items, type);
    if (!arrangement) {
      for (const item of items) this.translate(item.value, this.context.types.builtIn('Any'));
      return this.reject({ kind: 'braces-mismatch', span, type: context.oracle.generalise(type) });
    }
    context.types.expect(type, arrangement.type);
    const fields = arrangement.slots.map((slot): Pattern => {
      if (!slot) return { kind: 'wildcard', span };
      return 'item' in slot.content
        ? this.translate(slot.content.item, slot.type)
        : this.braces(slot.content.braces, slot.type, span);
    });
    return shaped(arrangement.shape, fields, span);
  }

  private reject(problem: Problem): Pattern {
    this.context.report(problem);
    return { kind: 'wildcard', span: 'span' in problem ? problem.span : problem.name.span };
  }
}

/** In `t: Tree.leaf`, the union's parameters may be left out. */
export function statedType({ table, names }: Context, { annotation, variant }: Typed): Type {
  const isBare = variant && annotation.kind === 'named' && annotation.arguments.length === 0;
  const template = isBare ? table.lookup(annotation.name.text) : undefined;
  if (isBare && template) names?.usedType(annotation.name, template);
  return template?.body ?? table.resolve(annotation);
}

function shaped(shape: Shape, fields: readonly Pattern[], span: Span): Pattern {
  return { kind: 'shape', shape, fields, span };
}
