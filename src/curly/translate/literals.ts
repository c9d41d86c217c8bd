/** Constants, lists and `{…}`. */
import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import type { Inferred } from '../../core/oracle';
import type { Span } from '../../diagnostics/span';
import { withoutParentheses, type Labelled, type Term, type TermOf } from '../syntax/tree';
import { Arranger, type Slot } from './arrange';
import { callLibrary, fail, typeOfUse, type Context, type Scope } from './context';
import { isConvertible } from './convert';
import { findName } from './names';

export function typeOfLiteral({ oracle }: Context, { value, span }: TermOf<'literal'>): Inferred {
  return oracle.typeOf(new Builder(span).constant(value));
}

export function translateList(
  context: Context,
  scope: Scope,
  { items, span }: TermOf<'list'>,
  expected?: Inferred,
): Expression {
  const { oracle, types } = context;
  const alternatives = expected ? types.alternativesOf(expected) : [];
  const wanted = alternatives.find((each) => oracle.fits(types.builtIn('List'), each.type));
  const element = types.elementWantedBy(wanted?.type ?? expected);

  const collect = (term: Term): Expression => {
    const sequence = context.translate(term, scope);
    const type = oracle.typeOf(sequence);
    const isList = items.length > 1 && oracle.fits(type, types.builtIn('List'));
    const list = isList ? sequence : callLibrary(context, term.span, 'gen->list', sequence);
    if (isList) types.expect(type, types.builtIn('List'));
    types.expect(types.elementOf(type), element);
    return list;
  };
  const [only] = items;
  if (only && items.length === 1 && (only.kind === 'for' || only.kind === 'where')) {
    return { ...collect(only), span };
  }
  const runs: Expression[] = [];
  let run: Expression[] = [];
  for (const item of items) {
    const inner = withoutParentheses(item);
    if (inner.kind === 'spread') {
      if (run.length > 0) runs.push(listOf(context, run, span));
      runs.push(collect(inner.operand));
      run = [];
    } else run.push(context.translate(item, scope, element));
  }
  if (runs.length === 0) return keepingElement(context, listOf(context, run, span), element);
  if (run.length > 0) runs.push(listOf(context, run, span));
  return callLibrary(context, span, 'append', ...runs);
}

/** Where the checker lets elements of different types mix, a dot still goes by the first one's. */
function keepingElement(
  { oracle, types }: Context,
  list: Expression,
  element: Inferred,
): Expression {
  if (!types.is(types.elementWantedBy(oracle.typeOf(list)), 'Any')) return list;
  const type = types.builtIn('List');
  types.expect(element, types.elementWantedBy(type));
  return oracle.assume(list, type);
}

/** Constants of one kind are quoted whole, so that a huge literal costs no code. */
function listOf(context: Context, operands: readonly Expression[], span: Span): Expression {
  const items = operands.flatMap((operand) => (operand.kind === 'constant' ? operand.datum : []));
  const isUniform = items.every(({ kind }) => kind === items[0]?.kind && kind !== 'list');
  if (items.length === operands.length && isUniform) {
    return { kind: 'constant', datum: { kind: 'list', items, span }, span };
  }
  const callee = new Builder(span).reference(context.library.global('list'));
  return { kind: 'call', callee, operands, span };
}

export function translateBraces(
  context: Context,
  scope: Scope,
  items: readonly Labelled<Term>[],
  span: Span,
  expected = context.oracle.unknown(),
): Expression {
  if (items.length === 0) return new Builder(span).unit();
  const arranger = new Arranger<Term>(context, {
    mayOmitFields: false,
    couldBe: (item, type) => couldBe(context, scope, item, type),
  });
  const arrangement = arranger.arrange(items, expected);
  if (!arrangement)
    return fail(context, {
      kind: 'braces-mismatch',
      span,
      type: context.oracle.generalise(expected),
    });
  const field = ({ type, content }: Slot<Term>): Expression =>
    'item' in content
      ? context.translate(widened(context, content.item, type), scope, type)
      : translateBraces(context, scope, content.braces, span, type);
  const fields = arrangement.slots.flatMap((slot) => (slot ? field(slot) : []));
  return { kind: 'construct', shape: arrangement.shape, fields, span };
}

/** In braces, a whole number may be written for a Float field. */
function widened(context: Context, term: Term, type: Inferred): Term {
  if (term.kind !== 'literal' || term.value.kind !== 'integer') return term;
  if (!context.types.is(type, 'Float')) return term;
  return { ...term, value: { kind: 'float', value: Number(term.value.value) } };
}

function couldBe(context: Context, scope: Scope, written: Term, type: Inferred): boolean {
  const { types } = context;
  const term = withoutParentheses(widened(context, written, type));
  const allows = (actual: Inferred): boolean => isConvertible(context, actual, type);
  switch (term.kind) {
    case 'literal':
      return allows(typeOfLiteral(context, term));
    case 'list':
      return allows(types.builtIn('List'));
    case 'name': {
      const entry = findName(context, scope, term.text);
      return !entry || allows(typeOfUse(context, entry));
    }
    case 'braces':
      return (
        types.isUnknown(type) ||
        types.is(type, 'Indexed') ||
        (types.nameOf(type)?.shapes.length ?? 0) > 0
      );
    default:
      return true;
  }
}
