/** Values side by side: a call, a partial application, several calls, or a joined string. */
import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import { libraryNameOf } from '../../core/library-name';
import type { Inferred, Signature } from '../../core/oracle';
import type { Span } from '../../diagnostics/span';
import { callLibrary, fail, Preamble, referTo, type Context } from './context';

/** An argument, which is translated once it is known what type its parameter has. */
export interface Argument {
  readonly span: Span;
  translate(expected?: Inferred): Expression;
}

export function applyTo(
  context: Context,
  callee: Expression,
  operands: readonly Expression[],
  span: Span,
): Expression {
  const given = operands.map((operand) => ({
    span: operand.span,
    translate: (expected?: Inferred): Expression => {
      if (expected) context.types.expect(context.oracle.typeOf(operand), expected);
      return operand;
    },
  }));
  return apply(context, callee, given, span);
}

export function apply(
  context: Context,
  callee: Expression,
  given: readonly Argument[],
  span: Span,
): Expression {
  if (given.length === 0) return callee;
  const { oracle, types } = context;
  const type = oracle.typeOf(callee);
  const signature = types.signatureOf(type);
  if (signature) return call(context, callee, signature, given, span);
  const isText = types.is(type, 'String');
  const isCallable = types.isUnknown(type);
  const operands = given.map((argument) => argument.translate());
  if (isText) return join(context, [callee, ...operands], span);
  if (isCallable) return new Builder(span).call(callee, ...operands);
  return fail(context, {
    kind: 'not-a-function',
    span: callee.span,
    type: oracle.generalise(type),
  });
}

export function join(context: Context, parts: readonly Expression[], span: Span): Expression {
  const texts = parts.map((part) =>
    part.kind === 'constant' && part.datum.kind === 'string'
      ? part
      : callLibrary(context, part.span, '%curly-text', part),
  );
  return callLibrary(context, span, 'string-append', ...texts);
}

function call(
  context: Context,
  callee: Expression,
  signature: Signature,
  given: readonly Argument[],
  span: Span,
): Expression {
  const { oracle, types } = context;
  const parameters = [...signature.required, ...signature.optional];
  const count = signature.rest ? given.length : parameters.length;
  const surplus = given.slice(count);
  // The declared type of a built-in such as `map` shows only its commonest use.
  if (surplus.length > 0 && libraryNameOf(callee) !== undefined && types.nameOf(signature.result)) {
    const all = given.map((argument) => argument.translate());
    const isUnit = all[0]?.kind === 'constant' && all[0].datum.kind === 'unit';
    return saturated(context, callee, count === 0 && isUnit ? all.slice(1) : all, span);
  }

  const operands = given
    .slice(0, count)
    .map((argument, index) => argument.translate(parameters[index] ?? signature.rest));
  if (operands.length < signature.required.length) {
    return partial(context, callee, signature, operands, span);
  }
  const end = surplus.length > 0 ? (given[count - 1]?.span.end ?? span.end) : span.end;
  const result = saturated(context, callee, operands, { ...span, end });

  const [extra] = surplus;
  if (!extra) return result;
  if (count === 0 && types.is(oracle.typeOf(extra.translate()), 'Unit')) {
    return apply(context, result, surplus.slice(1), span);
  }
  const returned = oracle.typeOf(result);
  if (!types.nameOf(returned) || types.is(returned, 'String', 'Any')) {
    return apply(context, result, surplus, span);
  }
  const type = oracle.generalise(oracle.typeOf(callee));
  return fail(context, { kind: 'surplus-argument', span: extra.span, type });
}

function partial(
  context: Context,
  callee: Expression,
  { required, result }: Signature,
  operands: readonly Expression[],
  span: Span,
): Expression {
  const build = new Builder(span);
  const preamble = new Preamble(context);
  // A global is looked up at each call, so that the closure follows a redefinition.
  const isGlobal = callee.kind === 'reference' && callee.variable.kind === 'global';
  const target = isGlobal ? callee : preamble.hold('function', callee);
  const held = operands.map((operand) => preamble.hold('given', operand));
  const waiting = (rest: readonly Expression[]): Expression => build.call(target, ...held, ...rest);
  return preamble.before(lambdaOf(context, required.slice(operands.length), span, waiting, result));
}

/** A function that the translation makes up, with parameters of these types. */
export function lambdaOf(
  context: Context,
  types: readonly Inferred[],
  span: Span,
  bodyOf: (operands: readonly Expression[]) => Expression,
  result?: Inferred,
): Expression {
  const { oracle } = context;
  const build = new Builder(span);
  const parameters = types.map((type) => ({ type, local: build.local('argument') }));
  const body = bodyOf(parameters.map(({ type, local }) => referTo(context, local, type, span)));
  const lambda = build.lambda(
    parameters.map(({ local }) => local),
    body,
  );
  return oracle.assume(lambda, oracle.procedure(types, result ?? oracle.typeOf(body)));
}

/** Curly's `range` is written as Lisp's, so that the back end can turn it into a plain loop. */
function saturated(
  context: Context,
  callee: Expression,
  operands: readonly Expression[],
  span: Span,
): Expression {
  if (libraryNameOf(callee) !== '%curly-range') return new Builder(span).call(callee, ...operands);
  if (operands.length !== 3) return callLibrary(context, span, 'range', ...operands);
  const preamble = new Preamble(context);
  const held = operands.map((operand) => preamble.hold('bound', operand));
  const start = callLibrary(context, span, '%curly-range-start', ...held);
  const end = callLibrary(context, span, '%curly-range-end', ...held);
  return preamble.before(callLibrary(context, span, 'range', start, end, ...held.slice(2)));
}
