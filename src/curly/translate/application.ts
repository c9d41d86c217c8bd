/** Application as written: its head may be a type, and its arguments may be spread. */
import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import type { Inferred } from '../../core/oracle';
import type { Type } from '../../core/types';
import { withoutParentheses, type Term, type TermOf } from '../syntax/tree';
import { isAnonymous, isBuiltIn } from '../structures';
import { apply, join, type Argument } from './calls';
import { ascribe, callLibrary, fail, Preamble, type Context, type Scope } from './context';
import { convert, fieldsOf } from './convert';
import { findName } from './names';

export function translateApplication(
  context: Context,
  scope: Scope,
  term: TermOf<'apply'>,
  expected?: Inferred,
): Expression {
  const { oracle, types } = context;
  const head = term.callee;
  const isType = head.kind === 'name' && !findName(context, scope, head.text);
  const template = isType ? context.table.lookup(head.text) : undefined;
  const [only, second] = term.operands;
  if (template && only && !second) {
    if (head.kind === 'name') context.names?.usedType(head, template);
    return cast(context, scope, term, only, template.body, expected);
  }

  const preamble = new Preamble(context);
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
    const signature = types.signatureOf(oracle.typeOf(callee));
    const isFixed = signature && !signature.rest;
    const room = isFixed
      ? Math.max(signature.required.length - given.length - after, 0)
      : undefined;
    const parts = spreadValue(context, preamble, spread, room);
    const type = oracle.typeOf(spread);
    if (parts) given.push(...parts.map((part) => ready(context, part)));
    else if (
      after === 0 &&
      (types.is(type, 'Seq', 'Indexed') || oracle.fits(type, types.builtIn('List')))
    ) {
      const all = [callee, ...given.map((each) => each.translate()), spread];
      return preamble.before(callLibrary(context, term.span, 'apply', ...all));
    } else if (types.is(type, 'Any')) given.push(ready(context, spread));
    else {
      return fail(context, {
        kind: 'bad-spread',
        span: inner.operand.span,
        type: oracle.generalise(type),
      });
    }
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
  value: Expression,
  room: number | undefined,
): Expression[] | undefined {
  const { oracle, types, table } = context;
  const type = oracle.typeOf(value);
  if (room && oracle.headOf(type).kind === 'unknown') {
    const labels = Array.from({ length: room }, () => undefined);
    types.expect(type, types.instanceOf(table.anonymousProduct(labels)));
  }
  const product = types.productOf(type);
  if (product) return fieldsOf(product, value);
  if (
    room === undefined ||
    !(types.isUnknown(type) || types.is(type, 'List', 'Pair', 'Seq', 'Indexed'))
  ) {
    return undefined;
  }
  types.expect(type, types.builtIn('List'));

  const build = new Builder(value.span);
  const counted = callLibrary(context, build.span, '%curly-spread', value, build.integer(room));
  const checked = preamble.hold('spread', counted);
  return Array.from({ length: room }, (_, index) =>
    callLibrary(context, build.span, '%curly-index', checked, build.integer(index)),
  );
}

function ready(context: Context, value: Expression): Argument {
  return { span: value.span, translate: (expected) => convert(context, value, expected) };
}

/** `Tree {…}` says which type is meant; `Int`, `Float` and `String` convert. */
function cast(
  context: Context,
  scope: Scope,
  { span }: Term,
  operand: Term,
  type: Type,
  expected?: Inferred,
): Expression {
  const { oracle, types } = context;
  if (isBuiltIn(type, 'String')) return join(context, [context.translate(operand, scope)], span);
  if (isBuiltIn(type, 'Int', 'Float')) {
    const name = isBuiltIn(type, 'Int') ? '%curly-int' : '%curly-float';
    return callLibrary(context, span, name, context.translate(operand, scope));
  }
  // An expected type of the same name also tells its arguments.
  const own = oracle.instantiate(type);
  const isSame = expected && types.nameOf(expected) === types.nameOf(own);
  if (isSame && oracle.fits(expected, own)) types.expect(expected, own);
  const value = context.translate(operand, scope, own);
  const isMade = value.kind === 'construct' && !isAnonymous(value.shape.type);
  return isMade ? value : ascribe(type, value, span);
}
