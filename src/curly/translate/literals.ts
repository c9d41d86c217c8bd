/** Constants, lists and `{…}`. */
import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import type { Type } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import type { Atom } from '../../read/datum';
import { withoutParentheses, type Labelled, type Term, type TermOf } from '../syntax/tree';
import { builtIn, isBuiltIn } from '../types/structures';
import { Arranger, type Slot } from './arrange';
import { callLibrary, fail, type Context, type Scope, type Translated } from './context';
import { isConvertible } from './convert';
import { findName, typeOfUse } from './names';

export function typeOfAtom({ kind }: Atom): Type {
  switch (kind) {
    case 'integer':
      return builtIn('Int');
    case 'float':
      return builtIn('Float');
    case 'boolean':
      return builtIn('Bool');
    case 'char':
      return builtIn('Char');
    case 'string':
      return builtIn('String');
    default:
      return builtIn('Unit');
  }
}

export function translateList(
  context: Context,
  scope: Scope,
  { items, span }: TermOf<'list'>,
  expected: Type,
): Translated {
  const { guesser } = context;
  const element = guesser.fresh();
  const type = builtIn('List', element);
  const wanted = guesser.alternativesOf(expected).find((each) => guesser.fits(each.type, type));
  guesser.unify(type, wanted?.type ?? expected);

  const collect = (term: Term): Expression => {
    const sequence = context.translate(term, scope);
    const isList = items.length > 1 && guesser.fits(sequence.type, type);
    guesser.unify(sequence.type, isList ? type : builtIn('Seq', element));
    return isList ? sequence.code : callLibrary(context, term.span, 'gen->list', sequence.code);
  };
  const [only] = items;
  if (only && items.length === 1 && (only.kind === 'for' || only.kind === 'where')) {
    return { code: { ...collect(only), span }, type };
  }
  const runs: Expression[] = [];
  let run: Expression[] = [];
  for (const item of items) {
    const inner = withoutParentheses(item);
    if (inner.kind === 'spread') {
      if (run.length > 0) runs.push(listOf(context, run, span));
      runs.push(collect(inner.operand));
      run = [];
    } else run.push(context.translate(item, scope, element).code);
  }
  if (runs.length === 0) return { code: listOf(context, run, span), type };
  if (run.length > 0) runs.push(listOf(context, run, span));
  return { code: callLibrary(context, span, 'append', ...runs), type };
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
  expected: Type,
): Translated {
  if (items.length === 0) return { code: new Builder(span).unit(), type: builtIn('Unit') };
  const arranger = new Arranger<Term>(context, {
    mayOmitFields: false,
    couldBe: (item, type) => couldBe(context, scope, item, type),
  });
  const arrangement = arranger.arrange(items, expected);
  if (!arrangement) return fail(context, { kind: 'braces-mismatch', span, type: expected });
  const field = ({ type, content }: Slot<Term>): Expression =>
    'item' in content
      ? context.translate(widened(context, content.item, type), scope, type).code
      : translateBraces(context, scope, content.braces, span, type).code;
  const fields = arrangement.slots.flatMap((slot) => (slot ? field(slot) : []));
  const code: Expression = { kind: 'construct', shape: arrangement.shape, fields, span };
  return { code, type: arrangement.type };
}

/** In braces, a whole number may be written for a Float field. */
function widened(context: Context, term: Term, type: Type): Term {
  if (term.kind !== 'literal' || term.value.kind !== 'integer') return term;
  if (!isBuiltIn(context.guesser.resolve(type), 'Float')) return term;
  return { ...term, value: { kind: 'float', value: Number(term.value.value) } };
}

function couldBe(context: Context, scope: Scope, written: Term, type: Type): boolean {
  const { guesser } = context;
  const term = withoutParentheses(widened(context, written, type));
  const allows = (actual: Type): boolean => isConvertible(context, actual, type);
  switch (term.kind) {
    case 'literal':
      return allows(typeOfAtom(term.value));
    case 'list':
      return allows(builtIn('List', guesser.fresh()));
    case 'name': {
      const entry = findName(context, scope, term.text);
      return !entry || allows(typeOfUse(context, entry));
    }
    case 'braces': {
      const known = guesser.resolve(type);
      return guesser.isUnknown(known) || (known.kind === 'named' && known.name.shapes.length > 0);
    }
    default:
      return true;
  }
}
