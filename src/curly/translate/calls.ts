/** Values side by side: a call, a partial application, several calls, or a joined string. */
import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import { libraryNameOf } from '../../core/library-name';
import type { FunctionType } from '../../core/print-type';
import type { Type } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import { builtIn, functionType, isBuiltIn } from '../types/structures';
import { callLibrary, fail, Preamble, type Context, type Translated } from './context';

/** An argument, which is translated once it is known what type its parameter has. */
export interface Argument {
  readonly span: Span;
  translate(expected?: Type): Translated;
}

export function applyTo(
  context: Context,
  callee: Translated,
  operands: readonly Translated[],
  span: Span,
): Translated {
  const given = operands.map((operand) => ({
    span: operand.code.span,
    translate: (expected?: Type): Translated => {
      if (expected) context.guesser.unify(operand.type, expected);
      return operand;
    },
  }));
  return apply(context, callee, given, span);
}

export function apply(
  context: Context,
  callee: Translated,
  given: readonly Argument[],
  span: Span,
): Translated {
  if (given.length === 0) return callee;
  const { guesser } = context;
  const type = guesser.resolve(callee.type);
  if (type.kind === 'function') return call(context, callee.code, type, given, span);
  const operands = given.map((argument) => argument.translate());
  if (isBuiltIn(type, 'String')) return join(context, [callee, ...operands], span);
  if (!guesser.isUnknown(type)) {
    return fail(context, { kind: 'not-a-function', span: callee.code.span, type });
  }
  const result = isBuiltIn(type, 'Any') ? type : guesser.fresh();
  const parameters = operands.map((operand) => operand.type);
  guesser.unify(type, functionType(parameters, result));
  const codes = operands.map((operand) => operand.code);
  return { code: new Builder(span).call(callee.code, ...codes), type: result };
}

export function join(context: Context, parts: readonly Translated[], span: Span): Translated {
  const texts = parts.map(({ code }) =>
    code.kind === 'constant' && code.datum.kind === 'string'
      ? code
      : callLibrary(context, code.span, '%curly-text', code),
  );
  return { code: callLibrary(context, span, 'string-append', ...texts), type: builtIn('String') };
}

function call(
  context: Context,
  callee: Expression,
  type: FunctionType,
  given: readonly Argument[],
  span: Span,
): Translated {
  const parameters = [...type.required, ...type.optional];
  const count = type.rest ? given.length : parameters.length;
  const surplus = given.slice(count);
  const isBuiltInCallee = libraryNameOf(callee) !== undefined;
  // The declared type of a built-in such as `map` shows only its commonest use.
  if (surplus.length > 0 && isBuiltInCallee && type.result.kind === 'named') {
    const codes = given.map((argument) => argument.translate().code);
    const isUnit = codes[0]?.kind === 'constant' && codes[0].datum.kind === 'unit';
    const operands = count === 0 && isUnit ? codes.slice(1) : codes;
    return { code: saturated(context, callee, operands, span), type: type.result };
  }

  const operands = given
    .slice(0, count)
    .map((argument, index) => argument.translate(parameters[index] ?? type.rest));
  if (operands.length < type.required.length) return partial(callee, type, operands, span);
  const end = surplus.length > 0 ? (given[count - 1]?.span.end ?? span.end) : span.end;
  const codes = operands.map((operand) => operand.code);
  const result = { code: saturated(context, callee, codes, { ...span, end }), type: type.result };

  const [extra] = surplus;
  if (!extra) return result;
  const returned = context.guesser.resolve(type.result);
  if (count === 0 && isBuiltIn(extra.translate().type, 'Unit')) {
    return apply(context, result, surplus.slice(1), span);
  }
  return returned.kind === 'named' && !isBuiltIn(returned, 'String', 'Any')
    ? fail(context, { kind: 'surplus-argument', span: extra.span, type })
    : apply(context, result, surplus, span);
}

function partial(
  callee: Expression,
  type: FunctionType,
  operands: readonly Translated[],
  span: Span,
): Translated {
  const build = new Builder(span);
  const preamble = new Preamble();
  // A global is looked up at each call, so that the closure follows a redefinition.
  const isGlobal = callee.kind === 'reference' && callee.variable.kind === 'global';
  const target = isGlobal ? callee : preamble.hold('function', { code: callee, type }).code;
  const held = operands.map((operand) => preamble.hold('given', operand).code);
  const missing = type.required.slice(operands.length);
  const parameters = missing.map(() => build.local('argument'));
  const body = build.call(target, ...held, ...parameters.map((each) => build.reference(each)));
  const code = build.lambda(parameters, body);
  return preamble.before({ code, type: functionType(missing, type.result) });
}

/** Curly's `range` is written as Lisp's, so that the back end can turn it into a plain loop. */
function saturated(
  context: Context,
  callee: Expression,
  operands: readonly Expression[],
  span: Span,
): Expression {
  const build = new Builder(span);
  if (libraryNameOf(callee) !== '%curly-range') return build.call(callee, ...operands);
  if (operands.length !== 3) return callLibrary(context, span, 'range', ...operands);
  const preamble = new Preamble();
  const type = builtIn('Number');
  const held = operands.map((code) => preamble.hold('bound', { code, type }).code);
  const start = callLibrary(context, span, '%curly-range-start', ...held);
  const end = callLibrary(context, span, '%curly-range-end', ...held);
  const code = callLibrary(context, span, 'range', start, end, ...held.slice(2));
  return preamble.before({ code, type }).code;
}
