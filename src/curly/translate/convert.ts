/** The conversions that Curly makes without being asked, where it knows what type is expected. */
import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import type { Shape, Type } from '../../core/types';
import { isNumeric, type Alternative, type Product } from '../types/guesser';
import { functionType, isBuiltIn } from '../types/structures';
import { applyTo } from './calls';
import { ascribe, Preamble, type Context, type Translated } from './context';

/** Recursive types could be unfolded for ever in search of a conversion. */
const DEEPEST_CONVERSION = 4;

export function convert(context: Context, value: Translated, expected: Type): Translated {
  const converted = conversion(context, value.type, expected, 0)?.(value) ?? value;
  const { guesser } = context;
  const agrees = guesser.unify(converted.type, expected);
  if (!agrees && isNumeric(guesser.resolve(converted.type))) guesser.widen(expected);
  return converted;
}

/**
 * Where Lisp lets an Int and a Float meet in a Number, a Curly variable or `if` keeps to the type that
 * it had first. The ascription has the checker say so.
 */
export function keepingTo(context: Context, first: Type, { code, type }: Translated): Expression {
  const kinds = [first, context.guesser.resolve(type)];
  const has = (name: 'Int' | 'Float'): boolean => kinds.some((kind) => isBuiltIn(kind, name));
  return has('Int') && has('Float') ? ascribe(first, code) : code;
}

export function isConvertible(context: Context, actual: Type, expected: Type): boolean {
  return conversion(context, actual, expected, 0) !== undefined;
}

export function inject(shape: Shape, payload: Expression, span = payload.span): Expression {
  return { kind: 'construct', shape, fields: [payload], span };
}

/** The alternative that takes the type as it is, or failing that after a conversion. */
export function alternativeFor(
  context: Context,
  actual: Type,
  union: Type,
  depth = 0,
): Alternative | undefined {
  const alternatives = context.guesser.alternativesOf(union);
  return (
    alternatives.find(({ type }) => context.guesser.fits(actual, type)) ??
    alternatives.find(({ type }) => conversion(context, actual, type, depth + 1))
  );
}

/** The values of a product's fields. `record` must be a variable. */
export function fieldsOf({ shape, members }: Product, record: Expression): Translated[] {
  return members.map(({ type }, index) => ({
    code: { kind: 'field', shape, record, index, span: record.span },
    type,
  }));
}

type Conversion = (value: Translated) => Translated;

function conversion(
  context: Context,
  actual: Type,
  expected: Type,
  depth: number,
): Conversion | undefined {
  const { guesser } = context;
  const regrouped = regrouping(context, guesser.resolve(actual), guesser.resolve(expected));
  if (regrouped) return regrouped;
  if (guesser.fits(actual, expected)) return (value) => value;
  if (depth > DEEPEST_CONVERSION) return undefined;
  const alternative = alternativeFor(context, actual, expected, depth);
  if (!alternative) return relabelling(context, actual, expected, depth);
  return (value) => ({
    code: inject(alternative.shape, convert(context, value, alternative.type).code),
    type: expected,
  });
}

/** Products are compared by their parts, so one may stand for another whose labels do not clash. */
function relabelling(
  context: Context,
  actual: Type,
  expected: Type,
  depth: number,
): Conversion | undefined {
  const [from, to] = [context.guesser.productOf(actual), context.guesser.productOf(expected)];
  if (!from || from.members.length !== to?.members.length) return undefined;
  const agree = from.members.every(({ label, type }, index) => {
    const wanted = to.members[index];
    if (!wanted || (label && wanted.label && label !== wanted.label)) return false;
    return conversion(context, type, wanted.type, depth + 1) !== undefined;
  });
  if (!agree) return undefined;
  return (value) => {
    const preamble = new Preamble();
    const fields = fieldsOf(from, preamble.hold('product', value).code).map(
      (field, index) => convert(context, field, to.members[index]?.type ?? field.type).code,
    );
    const code: Expression = { kind: 'construct', shape: to.shape, fields, span: value.code.span };
    return preamble.before({ code, type: expected });
  };
}

/** In Curly `a -> b -> c` is one type, however many arguments the core function takes at once. */
function regrouping(context: Context, actual: Type, expected: Type): Conversion | undefined {
  if (actual.kind !== 'function' || expected.kind !== 'function' || expected.rest) return undefined;
  const [has, wants] = [actual.required.length, expected.required.length];
  const rest = context.guesser.resolve(has > wants ? expected.result : actual.result);
  const takesMore = has < wants && (actual.rest !== undefined || actual.optional.length > 0);
  if (has === wants || has * wants === 0 || takesMore || rest.kind === 'named') return undefined;
  return (value) => {
    const build = new Builder(value.code.span);
    const preamble = new Preamble();
    const callee = preamble.hold('function', value);
    const parameters = expected.required.map((type) => ({ type, local: build.local('argument') }));
    const operands = parameters.map(({ type, local }) => ({ type, code: build.reference(local) }));
    const body = convert(context, applyTo(context, callee, operands, build.span), expected.result);
    const locals = parameters.map(({ local }) => local);
    const type = functionType(expected.required, body.type);
    return preamble.before({ code: build.lambda(locals, body.code), type });
  };
}
