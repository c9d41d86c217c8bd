/** Application as written: its head may be a type, and its arguments may be spread. */
import { Builder } from '../../core/builder';
import type { Type } from '../../core/types';
import { withoutParentheses, type Term, type TermOf } from '../syntax/tree';
import { builtIn, isAnonymous, isBuiltIn } from '../types/structures';
import { apply, join, type Argument } from './calls';
import {
  ascribe,
  callLibrary,
  fail,
  Preamble,
  type Context,
  type Scope,
  type Translated,
} from './context';
import { convert, fieldsOf } from './convert';
import { findName } from './names';

export function translateApplication(
  context: Context,
  scope: Scope,
  term: TermOf<'apply'>,
  expected: Type,
): Translated {
  const { guesser } = context;
  const head = term.callee;
  const isType = head.kind === 'name' && !findName(context, scope, head.text);
  const template = isType ? context.types.lookup(head.text) : undefined;
  const [only, second] = term.operands;
  if (template && only && !second) {
    return cast(context, scope, term, only, guesser.instantiate(template.body), expected);
  }

  const preamble = new Preamble();
  const callee = context.translate(head, scope);
  const operands = term.operands.flatMap(spreadLiteral);
  const given: Argument[] = [];
  for (const [index, operand] of operands.entries()) {
    const inner = withoutParentheses(operand);
    if (inner.kind !== 'spread') {
      given.push({
        span: operand.span,
        translate: (type) => context.translate(operand, scope, type),
      });
      continue;
    }
    const spread = preamble.hold('spread', context.translate(inner.operand, scope));
    const after = operands.length - index - 1;
    const type = guesser.resolve(callee.type);
    const isFixed = type.kind === 'function' && !type.rest;
    const room = isFixed ? Math.max(type.required.length - given.length - after, 0) : undefined;
    const parts = spreadValue(context, preamble, spread, room);
    if (parts) given.push(...parts.map((part) => ready(context, part)));
    else if (after === 0 && guesser.fits(spread.type, builtIn('List', guesser.fresh()))) {
      const codes = [callee.code, ...given.map((each) => each.translate().code), spread.code];
      const code = callLibrary(context, term.span, 'apply', ...codes);
      return preamble.before({ code, type: guesser.fresh() });
    } else if (isBuiltIn(spread.type, 'Any')) given.push(ready(context, spread));
    else return fail(context, { kind: 'bad-spread', span: inner.operand.span, type: spread.type });
  }
  return preamble.before(apply(context, callee, given, term.span));
}

/** `(*{a, b})` and `(*[a, b])` are the arguments `a` and `b`, each with its own expected type. */
function spreadLiteral(operand: Term): readonly Term[] {
  const inner = withoutParentheses(operand);
  if (inner.kind !== 'spread') return [operand];
  const literal = withoutParentheses(inner.operand);
  if (literal.kind === 'braces') return literal.items.map((item) => item.value);
  const isWrittenOut =
    literal.kind === 'list' &&
    literal.items.every(({ kind }) => kind !== 'for' && kind !== 'where');
  return isWrittenOut ? literal.items : [operand];
}

/** The arguments that a value stands for, given how many parameters are left for it to fill. */
function spreadValue(
  context: Context,
  preamble: Preamble,
  value: Translated,
  room: number | undefined,
): Translated[] | undefined {
  const { guesser, types } = context;
  if (room && guesser.resolve(value.type).kind === 'variable') {
    const members = Array.from({ length: room }, () => ({ type: guesser.fresh() }));
    guesser.unify(value.type, types.anonymousType({ kind: 'product', members }));
  }
  const product = guesser.productOf(value.type);
  if (product) return fieldsOf(product, value.code);
  const type = guesser.fresh();
  if (room === undefined || !guesser.unify(value.type, builtIn('List', type))) return undefined;

  const build = new Builder(value.code.span);
  const code = callLibrary(context, build.span, '%curly-spread', value.code, build.integer(room));
  const checked = preamble.hold('spread', { ...value, code }).code;
  return Array.from({ length: room }, (_, index) => ({
    code: callLibrary(context, build.span, '%curly-index', checked, build.integer(index)),
    type,
  }));
}

function ready(context: Context, value: Translated): Argument {
  return {
    span: value.code.span,
    translate: (expected) => (expected ? convert(context, value, expected) : value),
  };
}

/** `Tree {…}` says which type is meant; `Int`, `Float` and `String` convert. */
function cast(
  context: Context,
  scope: Scope,
  { span }: Term,
  operand: Term,
  type: Type,
  expected: Type,
): Translated {
  const { guesser } = context;
  if (isBuiltIn(type, 'String')) return join(context, [context.translate(operand, scope)], span);
  if (isBuiltIn(type, 'Int', 'Float')) {
    const name = isBuiltIn(type, 'Int') ? '%curly-int' : '%curly-float';
    return { code: callLibrary(context, span, name, context.translate(operand, scope).code), type };
  }
  if (guesser.fits(type, expected)) guesser.unify(type, expected);
  const { code } = context.translate(operand, scope, type);
  const isMade = code.kind === 'construct' && !isAnonymous(code.shape.type);
  return { code: isMade ? code : ascribe(guesser.generalise(type), code, span), type };
}
