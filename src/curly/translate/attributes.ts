/** What follows a dot: a field, an alternative, an index or a slice. */
import { Builder } from '../../core/builder';
import type { Expression, MatchClause, Pattern } from '../../core/expression';
import type { Type } from '../../core/types';
import { textOf, type Span } from '../../diagnostics/span';
import type { Term } from '../syntax/tree';
import { isNumeric, type Alternative } from '../types/guesser';
import { builtIn, isBuiltIn, type Member } from '../types/structures';
import {
  callLibrary,
  faulty,
  type Preamble,
  type Context,
  type Scope,
  type Translated,
} from './context';
import { fieldsOf, inject } from './convert';
import { findName } from './names';

/** One step into a value. Its functions take the whole, which must be a variable for `write`. */
export interface Step {
  readonly type: Type;
  read(whole: Expression): Expression;
  /** A copy of the whole with the part replaced. A slice has none. */
  readonly write?: (whole: Expression, part: Expression) => Expression;
}

export function translateAttribute(
  context: Context,
  scope: Scope,
  target: Translated,
  key: Term,
  span: Span,
): Translated {
  const step = findStep(context, { scope, key, span }, target.type);
  return step ? { code: step.read(target.code), type: step.type } : faulty(span);
}

export interface Access {
  readonly scope: Scope;
  readonly key: Term;
  readonly span: Span;
  /** Where to evaluate an index that will be used twice. */
  readonly preamble?: Preamble;
}

/** Reports why, if there is none. */
export function findStep(context: Context, access: Access, whole: Type): Step | undefined {
  const { guesser } = context;
  const { key, scope, span } = access;
  let type = guesser.resolve(whole);
  if (guesser.isUnknown(type) && key.kind === 'name') {
    const variable = findName(context, scope, key.text);
    const [owner] = context.types.ownersOf(key);
    if (owner && !(variable && isNumeric(guesser.resolve(variable.type)))) {
      type = guesser.instanceOf(owner);
      guesser.unify(whole, type);
    } else if (!variable) {
      if (!isBuiltIn(type, 'Any')) context.report({ kind: 'unknown-field', name: key });
      return undefined;
    }
  }
  if (guesser.fits(type, builtIn('Seq', guesser.fresh()))) return indexStep(context, access, type);

  const members = guesser.productOf(type)?.members ?? guesser.alternativesOf(type);
  const step = fieldStep(context, access, type) ?? alternativeStep(context, access, type);
  if (step) return step;
  const names = members.map(({ label }, index) => `\`${label ?? index}\``);
  if (members.length === 0) context.report({ kind: 'not-indexable', span, type });
  else context.report({ kind: 'no-member', span: key.span, type, members: names });
  return undefined;
}

function positionOf(members: readonly Member[], key: Term): number {
  if (key.kind === 'name') return members.findIndex(({ label }) => label === key.text);
  return key.kind === 'literal' && key.value.kind === 'integer' ? Number(key.value.value) : -1;
}

function fieldStep(context: Context, access: Access, whole: Type): Step | undefined {
  const product = context.guesser.productOf(whole);
  if (!product) return undefined;
  const { shape, members } = product;
  const { key, span } = access;
  const at = (index: number, type: Type): Step => ({
    type,
    read: (record) => ({ kind: 'field', shape, record, index, span }),
    write: (record, part) => {
      const fields = fieldsOf(product, record).map((field) => field.code);
      return { kind: 'construct', shape, fields: fields.with(index, part), span };
    },
  });
  const index = positionOf(members, key);
  const member = members[index];
  if (member) return at(index, member.type);
  // The alternatives of a union without a label are reached as if they were the product's own.
  for (const [position, { label, type }] of members.entries()) {
    const inner =
      label === undefined && key.kind === 'name' && labelledAlternatives(context, type, key);
    const step = inner && inner.length > 0 && alternativeStep(context, access, type);
    if (step) return compose(at(position, type), step);
  }
  return undefined;
}

function compose(outer: Step, inner: Step): Step {
  const { write } = outer;
  const writeInner = inner.write;
  return {
    type: inner.type,
    read: (whole) => inner.read(outer.read(whole)),
    write:
      write && writeInner && ((whole, part) => write(whole, writeInner(outer.read(whole), part))),
  };
}

function labelledAlternatives(context: Context, union: Type, key: Term): Alternative[] {
  const alternatives = context.guesser.alternativesOf(union);
  return alternatives.filter(({ label }) => key.kind === 'name' && label === key.text);
}

/**
 * `tree.leaf` is what that alternative holds, and `shape.radius` a field of whichever alternatives
 * have it. Either is an error at run time if the value is another alternative.
 */
function alternativeStep(context: Context, access: Access, union: Type): Step | undefined {
  const { guesser } = context;
  const { key, span } = access;
  const all = guesser.alternativesOf(union);
  const named = labelledAlternatives(context, union, key).map(({ shape, type }) => {
    const step: Step = { type, read: (payload) => payload, write: (_, part) => part };
    return { shape, step };
  });
  const holding = (): typeof named =>
    all.flatMap(({ shape, type }) => {
      const members = guesser.productOf(type)?.members ?? [];
      const step = members[positionOf(members, key)] && fieldStep(context, access, type);
      return step ? { shape, step } : [];
    });
  const found = named.length > 0 ? named : holding();
  const type = found[0]?.step.type;
  if (!type) return undefined;
  const routes = found.filter(({ step }) => guesser.fits(step.type, type));

  const build = new Builder(span);
  type Route = (typeof routes)[number];
  const choose = (
    subject: Expression,
    body: (route: Route, payload: Expression) => Expression,
  ): Expression => {
    const clauses = routes.map((route): MatchClause => {
      const variable = build.local('payload');
      const fields: Pattern[] = [{ kind: 'bind', variable, span }];
      const pattern: Pattern = { kind: 'shape', shape: route.shape, fields, span };
      return { pattern, body: body(route, build.reference(variable)) };
    });
    if (routes.length < all.length) {
      const variable = build.local('other');
      const wanted = build.string(textOf(key.span));
      const refuse = callLibrary(
        context,
        span,
        '%curly-no-part',
        build.reference(variable),
        wanted,
      );
      clauses.push({ pattern: { kind: 'bind', variable, span }, body: refuse });
    }
    return { kind: 'match', subject, clauses, span };
  };
  return {
    type,
    read: (whole) => choose(whole, ({ step }, payload) => step.read(payload)),
    write: (whole, part) =>
      build.named('part', part, (value) =>
        choose(whole, ({ shape, step }, payload) =>
          inject(shape, step.write?.(payload, value) ?? payload, span),
        ),
      ),
  };
}

function indexStep(context: Context, access: Access, sequence: Type): Step {
  const { guesser } = context;
  const { key, scope, span, preamble } = access;
  const element = guesser.elementOf(sequence);
  const translated = context.translate(key, scope);
  const { code: index, type: indexType } = preamble?.hold('index', translated) ?? translated;
  const helper = (name: string, ...operands: Expression[]): Expression =>
    callLibrary(context, span, name, ...operands);
  if (!isBuiltIn(guesser.resolve(indexType), 'Gen', 'List', 'Seq', 'Pair', 'Vector')) {
    guesser.unify(indexType, builtIn('Int'));
    return {
      type: element,
      read: (whole) => helper('%curly-index', whole, index),
      write: (whole, part) => helper('%curly-replace', whole, index, part),
    };
  }
  const slice = (whole: Expression): Expression => helper('%curly-slice', whole, index);
  return isBuiltIn(sequence, 'String')
    ? { type: sequence, read: (whole) => helper('list->string', slice(whole)) }
    : { type: builtIn('List', element), read: slice };
}
