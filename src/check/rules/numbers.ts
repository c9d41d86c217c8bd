/** Arithmetic: each operation is an edge that says what exact operands can give. */
import { Builder } from '../../core/builder';
import type { Call, Expression, Global } from '../../core/expression';
import type { Traits } from '../../core/traits';
import { ANY_NUMBER, FACT, kindOf, type Node, REAL_NUMBER, resolve } from '../graph/node';
import type { Inference } from '../infer/inference';
import { type Application, argumentOf } from '../infer/operand';
import { calledTraits, constantOf, plainName } from '../infer/syntax';
import type { Rule } from '.';
import { fitsSignature } from './signature';

const RATIONAL = FACT.exact | FACT.ratio;

/** The rules of the built-ins that give a complex number of one. */
const KEEP_COMPLEX: readonly Traits['typed'][] = [
  'arithmetic',
  'division',
  'square-root',
  'power',
  'exact',
  'inexact',
  'real-function',
];

export const arithmetic = operation(FACT.exact);
export const division = operation(RATIONAL);
export const inexact = inScheme(0, FACT.float);
export const realFunction = inScheme(REAL_NUMBER, 0);

function operation(whenExact: number): Rule {
  return (inference, application, global) =>
    fitsSignature(inference, global, application.operands.length)
      ? compute(inference, numbersOf(inference, application), whenExact)
      : undefined;
}

function inScheme(whenExact: number, always: number): Rule {
  return (inference, application, global) => {
    if (isTypedVersion(global) || application.operands.length !== 1) return undefined;
    return compute(inference, numbersOf(inference, application), whenExact, always);
  };
}

/** The typed dialects have versions of some functions that give a `Float` of a `Float`. */
function isTypedVersion(global: Global): boolean {
  return plainName(global) !== global.name;
}

/** Of a number that is written as a complex one, as in `(inexact (sqrt -4))`, no `Float` can be meant. */
export function versionFor(inference: Inference, call: Call, global: Global): Global {
  if (!isTypedVersion(global) || !call.operands.some((it) => isPlainlyComplex(inference, it)))
    return global;
  const plain = inference.library.global(plainName(global));
  inference.rewrites.add(call.callee, ({ span }) => new Builder(span).reference(plain));
  return plain;
}

export const squareRoot: Rule = (inference, application, global) => {
  const [operand, extra] = application.operands;
  if (!operand || extra) return undefined;
  const sources = numbersOf(inference, application);
  if (isPlainlyNonNegative(inference, operand.expression))
    return compute(inference, sources, REAL_NUMBER);
  return compute(inference, sources, ANY_NUMBER, isTypedVersion(global) ? 0 : FACT.complex);
};

export const power: Rule = (inference, application, global) => {
  const [base, exponent, extra] = application.operands;
  if (!base || !exponent || extra) return undefined;
  const sources = numbersOf(inference, application);
  const literal = constantOf(exponent.expression);
  if (literal?.kind === 'integer') {
    // Scheme's `(expt 2.5 0)` is an exact 1.
    const always = literal.value === 0n && !isTypedVersion(global) ? FACT.exact : 0;
    return compute(inference, sources, literal.value < 0n ? RATIONAL : FACT.exact, always);
  }
  const isReal = isPlainlyNonNegative(inference, base.expression);
  const always = !isTypedVersion(global) ? FACT.exact | (isReal ? FACT.float : ANY_NUMBER) : 0;
  return compute(inference, sources, isReal ? REAL_NUMBER : ANY_NUMBER, always);
};

export function exact(inference: Inference, application: Application): Node | undefined {
  const [operand, extra] = application.operands;
  if (!operand || extra) return undefined;
  const { graph } = inference;
  const sources = numbersOf(inference, application);
  const literal = constantOf(operand.expression);
  const isWhole =
    calledTraits(inference.library, operand.expression).gives === 'whole-number' ||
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

function isPlainlyNonNegative({ library }: Inference, expression: Expression | undefined): boolean {
  const literal = constantOf(expression);
  if (literal?.kind === 'integer' || literal?.kind === 'float') return literal.value >= 0;
  return calledTraits(library, expression).gives === 'magnitude';
}

function isPlainlyComplex(inference: Inference, expression: Expression): boolean {
  if (expression.kind !== 'call') return constantOf(expression)?.kind === 'complex';
  const { typed, gives } = calledTraits(inference.library, expression);
  if (gives === 'complex') return true;
  const [first, second] = expression.operands.map(constantOf);
  const isRoot = typed === 'square-root' || (typed === 'power' && second?.kind === 'ratio');
  if (isRoot && first?.kind === 'integer') return first.value < 0n;
  if (isRoot && first?.kind === 'ratio') return first.numerator < 0n;
  const keepsKind = KEEP_COMPLEX.includes(typed);
  return keepsKind && expression.operands.some((it) => isPlainlyComplex(inference, it));
}
