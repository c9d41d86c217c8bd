/**
 * The Scheme dialect's warnings. They rest on what the text shows beyond doubt, and not on inferred
 * types, which are only guesses about a program that was not written to have any.
 */
import type { Call, Expression, Global, Program, Variable } from '../core/expression';
import { walk } from '../core/traverse';
import { BUILT_IN_TYPES, type Type, type TypeName } from '../core/types';
import type { Datum } from '../read/datum';
import { isNumericVariable } from './graph/from-type';
import { named } from './graph/to-type';
import type { Inference } from './infer/inference';
import {
  calledTraits,
  isEmptyLiteral,
  libraryGlobal,
  pathInSignature,
  plainName,
} from './infer/syntax';
import type { Callee, Problem } from './problem';
import { parametersOf, slipIn } from './slips';

const VARIABLE: Type = { kind: 'variable', name: 'a' };
const PROCEDURE: Type = {
  kind: 'function',
  required: [],
  optional: [],
  rest: named(BUILT_IN_TYPES.Any),
  result: named(BUILT_IN_TYPES.Any),
};

export function certainFaults(inference: Inference, program: Program): Problem[] {
  const faults: Problem[] = [];
  for (const form of program) {
    if (form.kind === 'declare') continue;
    // At the prompt, a function may be calling a built-in's name that is about to be defined anew.
    const mayMeanAnother =
      inference.settings.allowsForwardReferences && form.value.kind === 'lambda';
    const tested = new Set<Variable>();
    walk(form.value, (expression) => {
      if (expression.kind !== 'call') return;
      // A macro such as `match` writes a test and then a use, whatever value it is given.
      const [first] = expression.operands;
      if (first?.kind === 'reference' && first.span === expression.span) {
        if (calledTraits(inference.library, expression).tests) tested.add(first.variable);
        if (tested.has(first.variable)) return;
      }
      const fault = faultOf(inference, expression);
      const isDoubtful =
        mayMeanAnother &&
        fault?.kind === 'certain-argument-count' &&
        libraryGlobal(expression.callee);
      if (fault && !isDoubtful) faults.push(fault);
    });
  }
  return faults;
}

function faultOf(inference: Inference, call: Call): Problem | undefined {
  const { callee: operator, operands, span } = call;
  const global = libraryGlobal(operator);
  const name = global
    ? plainName(global)
    : operator.kind === 'reference'
      ? operator.variable.name
      : undefined;
  const callee = { name, span: operator.span };
  const count = operands.length;
  if (global) {
    const type = inference.library.typeOf(global);
    const traits = inference.library.traitsOf(global);
    if (type?.kind !== 'function' || traits['wider-than-signature']) return undefined;
    const least = type.required.length;
    const most =
      type.rest || type.keys || traits['takes-sequences'] ? Infinity : least + type.optional.length;
    if (count < least || count > most)
      return { kind: 'certain-argument-count', span, callee, count, least, most, type };
    // A keyword may stand in an optional parameter's place.
    const parameters = type.keys ? type.required : [...type.required, ...type.optional];
    return operands.flatMap(
      (operand, index) =>
        wrongType(inference, global, callee, operand, parameters[index] ?? type.rest) ?? [],
    )[0];
  }

  const value = certainValue(inference, operator);
  if (value.kind !== 'lambda') {
    const found = certainType(inference, value);
    return found && found !== PROCEDURE
      ? { kind: 'certain-non-procedure', span: operator.span, found, slip: slipIn(call) }
      : undefined;
  }
  const [clause, another] = value.clauses;
  if (!clause || another) return undefined;
  const least = clause.parameters.length;
  const most = clause.rest || clause.keys ? Infinity : least + (clause.optional?.length ?? 0);
  if (count >= least && count <= most) return undefined;
  return {
    kind: 'certain-argument-count',
    span,
    callee,
    count,
    least,
    most,
    parameters: parametersOf(value),
  };
}

function wrongType(
  inference: Inference,
  global: Global,
  callee: Callee,
  operand: Expression,
  expected: Type | undefined,
): Problem | undefined {
  const wanted = expected && familyOf(expected);
  const found = wanted && certainType(inference, certainValue(inference, operand));
  const { library } = inference;
  const isSelector = pathInSignature(library.typeOf(global)) !== undefined;
  const checksList = isSelector || library.traitsOf(global)['checks-list'] === true;
  if (!found || !(wanted === BUILT_IN_TYPES.List ? checksList : isAlwaysChecked(wanted)))
    return undefined;
  const needsPair = isSelector && isEmptyLiteral(operand);
  if (familyOf(found) === wanted && !needsPair) return undefined;
  return { kind: 'certain-wrong-type', span: operand.span, callee, expected, found };
}

function isAlwaysChecked(family: TypeName): boolean {
  const { Number, String, Char, Symbol, Vector, Bytevector } = BUILT_IN_TYPES;
  return [Number, String, Char, Symbol, Vector, Bytevector].includes(family);
}

/** Values of one family may be of each other's types. */
function familyOf(type: Type): TypeName | undefined {
  if (type.kind === 'variable')
    return isNumericVariable(type.name) ? BUILT_IN_TYPES.Number : undefined;
  if (type.kind === 'function') return undefined;
  if (type.name === BUILT_IN_TYPES.Int || type.name === BUILT_IN_TYPES.Float)
    return BUILT_IN_TYPES.Number;
  return type.name === BUILT_IN_TYPES.Pair ? BUILT_IN_TYPES.List : type.name;
}

/** What a variable was defined as, if nothing can have changed it by the time that it is read. */
function certainValue(inference: Inference, expression: Expression): Expression {
  if (expression.kind !== 'reference') return expression;
  const { variable } = expression;
  const { survey, settings } = inference;
  const mayBeRedefined =
    variable.kind === 'global' &&
    (survey.isDynamic ||
      settings.allowsForwardReferences ||
      variable.shadows !== undefined ||
      inference.previous.get(variable)?.scheme !== undefined ||
      !survey.definers.has(variable));
  return (mayBeRedefined ? undefined : inference.valueOf(variable)) ?? expression;
}

function certainType(inference: Inference, expression: Expression): Type | undefined {
  if (expression.kind === 'constant') return typeOfLiteral(expression.datum);
  if (expression.kind === 'lambda') return PROCEDURE;
  const global = expression.kind === 'call' ? libraryGlobal(expression.callee) : undefined;
  const type = global && inference.library.typeOf(global);
  if (
    !global ||
    type?.kind !== 'function' ||
    inference.library.traitsOf(global)['wider-than-signature']
  )
    return undefined;
  const family = familyOf(type.result);
  const { Number, String, Char, Symbol } = BUILT_IN_TYPES;
  return family && [Number, String, Char, Symbol].includes(family) ? named(family) : undefined;
}

function typeOfLiteral(datum: Datum): Type | undefined {
  switch (datum.kind) {
    case 'integer':
      return named(BUILT_IN_TYPES.Int);
    case 'float':
      return named(BUILT_IN_TYPES.Float);
    case 'ratio':
    case 'complex':
      return named(BUILT_IN_TYPES.Number);
    case 'boolean':
      return named(BUILT_IN_TYPES.Bool);
    case 'char':
      return named(BUILT_IN_TYPES.Char);
    case 'string':
      return named(BUILT_IN_TYPES.String);
    case 'symbol':
      return named(BUILT_IN_TYPES.Symbol);
    case 'vector':
      return named(BUILT_IN_TYPES.Vector, VARIABLE);
    case 'list':
      return datum.tail ? undefined : named(BUILT_IN_TYPES.List, VARIABLE);
    default:
      return undefined;
  }
}
