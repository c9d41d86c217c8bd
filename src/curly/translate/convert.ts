/** The conversions that Curly makes without being asked, where it knows what type is expected. */
import type { Expression } from '../../core/expression';
import type { Inferred } from '../../core/oracle';
import type { Shape } from '../../core/types';
import { applyTo, lambdaOf } from './calls';
import { Preamble, type Context } from './context';
import type { Alternative, Product } from './queries';

/** Recursive types could be unfolded for ever in search of a conversion. */
const DEEPEST_CONVERSION = 4;

export function convert(context: Context, value: Expression, expected?: Inferred): Expression {
  const { oracle, types } = context;
  const actual = oracle.typeOf(value);
  if (!expected) return value;
  const converted = conversion(context, actual, expected, 0)?.(value) ?? value;
  types.expect(oracle.typeOf(converted), expected);
  return converted;
}

export function isConvertible(context: Context, actual: Inferred, expected: Inferred): boolean {
  return conversion(context, actual, expected, 0) !== undefined;
}

export function inject(shape: Shape, payload: Expression, span = payload.span): Expression {
  return { kind: 'construct', shape, fields: [payload], span };
}

/** The alternative that takes the type as it is, or failing that after a conversion. */
export function alternativeFor(
  context: Context,
  actual: Inferred,
  union: Inferred,
  depth = 0,
): Alternative | undefined {
  const alternatives = context.types.alternativesOf(union);
  return (
    alternatives.find(({ type }) => context.oracle.fits(actual, type)) ??
    alternatives.find(({ type }) => conversion(context, actual, type, depth + 1))
  );
}

/** The values of a product's fields. `record` must be a variable. */
export function fieldsOf({ shape, members }: Product, record: Expression): Expression[] {
  return members.map((_, index) => ({ kind: 'field', shape, record, index, span: record.span }));
}

type Conversion = (value: Expression) => Expression;

function conversion(
  context: Context,
  actual: Inferred,
  expected: Inferred,
  depth: number,
): Conversion | undefined {
  const regrouped = regrouping(context, actual, expected);
  if (regrouped) return regrouped;
  if (context.oracle.fits(actual, expected)) return (value) => value;
  if (depth > DEEPEST_CONVERSION) return undefined;
  const alternative = alternativeFor(context, actual, expected, depth);
  if (!alternative) return relabelling(context, actual, expected, depth);
  return (value) => {
    const injected = inject(alternative.shape, convert(context, value, alternative.type));
    return context.oracle.assume(injected, expected);
  };
}

/** Products are compared by their parts, so one may stand for another whose labels do not clash. */
function relabelling(
  context: Context,
  actual: Inferred,
  expected: Inferred,
  depth: number,
): Conversion | undefined {
  const [from, to] = [context.types.productOf(actual), context.types.productOf(expected)];
  if (!from || from.members.length !== to?.members.length) return undefined;
  const agree = from.members.every(({ label, type }, index) => {
    const wanted = to.members[index];
    if (!wanted || (label && wanted.label && label !== wanted.label)) return false;
    return conversion(context, type, wanted.type, depth + 1) !== undefined;
  });
  if (!agree) return undefined;
  return (value) => {
    const preamble = new Preamble(context);
    const fields = fieldsOf(from, preamble.hold('product', value)).map((field, index) =>
      convert(context, field, to.members[index]?.type),
    );
    return preamble.before({ kind: 'construct', shape: to.shape, fields, span: value.span });
  };
}

/** In Curly `a -> b -> c` is one type, however many arguments the core function takes at once. */
function regrouping(context: Context, from: Inferred, to: Inferred): Conversion | undefined {
  const { types } = context;
  const [actual, expected] = [types.signatureOf(from), types.signatureOf(to)];
  if (!actual || !expected || expected.rest) return undefined;
  const [has, wants] = [actual.required.length, expected.required.length];
  const rest = has > wants ? expected.result : actual.result;
  const takesMore = has < wants && (actual.rest !== undefined || actual.optional.length > 0);
  if (has === wants || has * wants === 0 || takesMore || types.nameOf(rest)) return undefined;
  return (value) => {
    const { span } = value;
    const preamble = new Preamble(context);
    const callee = preamble.hold('function', value);
    const bodyOf = (operands: readonly Expression[]): Expression =>
      convert(context, applyTo(context, callee, operands, span), expected.result);
    return preamble.before(lambdaOf(context, expected.required, span, bodyOf));
  };
}
