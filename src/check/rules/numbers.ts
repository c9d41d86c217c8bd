/** Arithmetic: each operation is an edge that says what exact operands can give. */
import type { Expression } from '../../core/expression';
import { FACT, kindOf, type Node, REAL_NUMBER, ANY_NUMBER, resolve } from '../graph/node';
import type { Inference } from '../infer/inference';
import { type Application, argumentOf } from '../infer/operand';
import { calledName, constantOf } from '../infer/syntax';
import type { Rule } from '.';

const RATIONAL = FACT.exact | FACT.ratio;

export function numberRule(name: string): Rule | undefined {
  switch (name) {
    case '+':
    case '*':
    case 'gcd':
    case 'lcm':
      return arithmetic(0, Infinity, FACT.exact);
    case '-':
    case 'max':
    case 'min':
      return arithmetic(1, Infinity, FACT.exact);
    case 'quotient':
    case 'remainder':
    case 'modulo':
    case '%':
    case 'floor-quotient':
    case 'floor-remainder':
    case 'truncate-quotient':
    case 'truncate-remainder':
    case '%truncating-divide':
      return arithmetic(2, 2, FACT.exact);
    case 'numerator':
    case 'denominator':
      return arithmetic(1, 1, FACT.exact);
    case '/':
      return arithmetic(1, Infinity, RATIONAL);
    case '=':
    case '<':
    case '>':
    case '<=':
    case '>=':
      return comparison;
    case 'sqrt':
      return squareRoot;
    case 'expt':
      return power;
    case 'exact':
    case 'inexact->exact':
      return exact;
    case 'inexact':
    case 'exact->inexact':
      return inScheme(0, FACT.float);
    case 'exp':
    case 'sin':
    case 'cos':
    case 'tan':
    case 'atan':
      return inScheme(REAL_NUMBER, 0);
    default:
      return undefined;
  }
}

function arithmetic(least: number, most: number, whenExact: number): Rule {
  return (inference, application) => {
    const { length } = application.operands;
    return length < least || length > most
      ? undefined
      : compute(inference, numbersOf(inference, application), whenExact);
  };
}

/** The typed dialects have versions of these that always give a `Float`, and say so. */
function inScheme(whenExact: number, always: number): Rule {
  return (inference, application, global) => {
    if (global.name.startsWith('typed/') || application.operands.length !== 1) return undefined;
    return compute(inference, numbersOf(inference, application), whenExact, always);
  };
}

function comparison(inference: Inference, application: Application): Node | undefined {
  if (application.operands.length === 0) return undefined;
  numbersOf(inference, application);
  return inference.graph.boolean();
}

const squareRoot: Rule = (inference, application, global) => {
  const [operand, extra] = application.operands;
  if (!operand || extra) return undefined;
  const sources = numbersOf(inference, application);
  if (isPlainlyNonNegative(operand.expression)) return compute(inference, sources, REAL_NUMBER);
  return compute(inference, sources, ANY_NUMBER, global.name === 'sqrt' ? FACT.complex : 0);
};

const power: Rule = (inference, application, global) => {
  const [base, exponent, extra] = application.operands;
  if (!base || !exponent || extra) return undefined;
  const sources = numbersOf(inference, application);
  const literal = constantOf(exponent.expression);
  if (literal?.kind === 'integer') {
    // Scheme's `(expt 2.5 0)` is an exact 1.
    const always = literal.value === 0n && global.name === 'expt' ? FACT.exact : 0;
    return compute(inference, sources, literal.value < 0n ? RATIONAL : FACT.exact, always);
  }
  const isReal = isPlainlyNonNegative(base.expression);
  const always = global.name === 'expt' ? FACT.exact | (isReal ? FACT.float : ANY_NUMBER) : 0;
  return compute(inference, sources, isReal ? REAL_NUMBER : ANY_NUMBER, always);
};

function exact(inference: Inference, application: Application): Node | undefined {
  const [operand, extra] = application.operands;
  if (!operand || extra) return undefined;
  const { graph } = inference;
  const sources = numbersOf(inference, application);
  const literal = constantOf(operand.expression);
  const isWhole =
    ['floor', 'ceiling', 'round', 'truncate'].includes(calledName(operand.expression) ?? '') ||
    literal?.kind === 'integer' ||
    (literal?.kind === 'float' && Number.isInteger(literal.value));
  if (isWhole) return graph.number(FACT.exact);
  const mayBeOther = sources.some(({ facts }) => facts !== FACT.exact);
  return compute(inference, sources, FACT.exact, mayBeOther ? RATIONAL : FACT.exact);
}

function compute(
  { graph }: Inference,
  sources: readonly Node[],
  whenExact: number,
  always = 0,
): Node {
  const target = graph.number(always);
  graph.connect({ sources, target, whenExact });
  return target;
}

/** The operands, each as a number or an `Any`. */
function numbersOf(inference: Inference, application: Application): Node[] {
  return application.operands.map((operand, index) => {
    const node = operand.type();
    if (kindOf(node) === 'number' || kindOf(node) === 'any') return node;
    const number = inference.graph.number();
    operand.pass(number, argumentOf(application, index));
    return resolve(number);
  });
}

function isPlainlyNonNegative(expression: Expression | undefined): boolean {
  const literal = constantOf(expression);
  if (literal?.kind === 'integer' || literal?.kind === 'float') return literal.value >= 0;
  return calledName(expression) === 'abs';
}
