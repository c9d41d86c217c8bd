/** Tests, and what each outcome shows about the variables in them. */
import type { Call, Connective, Expression } from '../../core/expression';
import { traitsNamedBy } from '../../core/library';
import { isBoolean, isUnknown, kindOf, type Node, payloadOf } from '../graph/node';
import { license } from '../leniencies/licences';
import { narrowedByPredicate } from '../rules/predicates';
import { deliver, isBranching } from './branches';
import { infer, inferSimple } from './expression';
import type { Inference } from './inference';
import type { Narrowing, Outcome, Subject } from './narrowings';
import { calledTraits, isQuotedSymbol, recordRole, selectorPath } from './syntax';

/** `use` says whether only the truth of the value matters, or also the value, as in an `or`. */
export function test(
  inference: Inference,
  expression: Expression,
  use: 'truth' | 'value' = 'truth',
): Outcome {
  const outcome = isBranching(expression)
    ? testBranching(inference, expression, use)
    : testSimple(inference, expression);
  if (outcome.whenTrue.length + outcome.whenFalse.length > 0)
    inference.narrowings.outcomes.set(expression, outcome);
  return outcome;
}

function testBranching(
  inference: Inference,
  expression: Expression,
  use: 'truth' | 'value',
): Outcome {
  if (use === 'value') {
    const node = infer(inference, expression);
    requireCondition(inference, expression, node);
    return { node, whenTrue: [], whenFalse: [] };
  }
  if (expression.kind === 'and' || expression.kind === 'or')
    return testConnective(inference, expression);
  deliver(inference, expression, { kind: 'test' });
  return { node: inference.graph.any(), whenTrue: [], whenFalse: [] };
}

export function testSimple(
  inference: Inference,
  expression: Expression,
  takesValue = false,
): Outcome {
  const { graph, library } = inference;
  const [operand, extra] = expression.kind === 'call' ? expression.operands : [];
  const { typed, tests } = operand && !extra ? calledTraits(library, expression) : {};
  if (typed === 'not' && operand && expression.kind === 'call') {
    const { whenTrue, whenFalse } = test(inference, operand);
    const node = graph.boolean();
    inference.types.set(expression, node);
    inferSimple(inference, expression.callee);
    return { node, whenTrue: whenFalse, whenFalse: whenTrue };
  }

  const node = inferSimple(inference, expression);
  if (!takesValue || isUnknown(node)) requireCondition(inference, expression, node);
  const tested = operand && inference.types.get(operand);
  if (tests && tested) {
    const { whenTrue, whenFalse } = narrowedByPredicate(inference, tests, tested);
    return {
      node,
      whenTrue: narrow(inference, operand, whenTrue, true),
      whenFalse: narrow(inference, operand, whenFalse, true),
    };
  }
  if (kindOf(node) !== 'or-false' || isBoolean(node) || !subjectOf(inference, expression))
    return { node, whenTrue: [], whenFalse: [] };
  const payload = payloadOf(node);
  const value = isUnknown(payload) ? payload : inference.copyOf(payload, expression.span);
  const whenTrue = narrow(inference, expression, license(graph, value, 'narrowed'), false);
  return { node, whenTrue, whenFalse: [] };
}

function testConnective(inference: Inference, connective: Connective): Outcome {
  const { narrowings, graph } = inference;
  const { depth } = narrowings;
  const isAnd = connective.kind === 'and';
  const outcomes = connective.operands.map((operand) => {
    // An `and` gives its last value or `#f`, which is a condition whatever that value is.
    const isValue = isAnd && operand === connective.operands.at(-1) && !isBranching(operand);
    const outcome = isValue ? testSimple(inference, operand, true) : test(inference, operand);
    narrowings.assume(isAnd ? outcome.whenTrue : outcome.whenFalse);
    return outcome;
  });
  narrowings.forgetTo(depth);
  const node = outcomes.every((outcome) => isBoolean(outcome.node)) ? graph.boolean() : graph.any();
  inference.types.set(connective, node);
  const shown = outcomes.flatMap((outcome) => (isAnd ? outcome.whenTrue : outcome.whenFalse));
  return { node, whenTrue: isAnd ? shown : [], whenFalse: isAnd ? [] : shown };
}

function requireCondition(inference: Inference, { span }: Expression, node: Node): void {
  if (!inference.settings.isTyped || ['or-false', 'any', 'true'].includes(kindOf(node))) return;
  inference.flow(node, inference.graph.orFalse(), { span, expectation: { kind: 'condition' } });
}

function narrow(
  inference: Inference,
  expression: Expression,
  node: Node | undefined,
  isByPredicate: boolean,
): Narrowing[] {
  const subject = node && subjectOf(inference, expression);
  if (!subject) return [];
  const canChange = typeof subject === 'string' || inference.isAssigned(subject);
  const testedAt = canChange ? inference.narrowings.effects : undefined;
  return [{ subject, node, isByPredicate, testedAt }];
}

/** The narrower type that a test has given to a variable or a look-up, if any. */
export function narrowedType(inference: Inference, expression: Expression): Node | undefined {
  const { narrowings, graph } = inference;
  if (expression.kind === 'call' && !narrowings.hasLookUps) return undefined;
  const subject = subjectOf(inference, expression);
  const narrowing = subject && narrowings.get(subject);
  if (!narrowing) return undefined;
  // It may have changed since the test, or it may not: `Any` is true either way, and refuses nothing.
  const isStale = narrowing.testedAt !== undefined && narrowing.testedAt !== narrowings.effects;
  return isStale ? graph.any() : narrowing.node;
}

function subjectOf(inference: Inference, expression: Expression): Subject | undefined {
  if (expression.kind === 'reference') return expression.variable;
  return expression.kind === 'call' ? lookUpText(inference, expression, 0) : undefined;
}

const DEEPEST_LOOK_UP = 4;

function lookUpText(
  inference: Inference,
  expression: Expression,
  depth: number,
): string | undefined {
  if (expression.kind === 'reference')
    return `v${inference.narrowings.numberOf(expression.variable)}`;
  if (expression.kind === 'constant') {
    const { datum } = expression;
    if (datum.kind === 'symbol') return JSON.stringify(datum.name);
    return datum.kind === 'integer' || datum.kind === 'boolean' ? String(datum.value) : undefined;
  }
  if (expression.kind !== 'call' || depth > DEEPEST_LOOK_UP || !isLookUp(inference, expression))
    return undefined;
  const parts = [expression.callee, ...expression.operands].map((inner) =>
    lookUpText(inference, inner, depth + 1),
  );
  return parts.includes(undefined) ? undefined : `(${parts.join(' ')})`;
}

export function isLookUp(inference: Inference, { callee }: Call): boolean {
  const { library } = inference;
  if (traitsNamedBy(callee, library)['looks-up'] || selectorPath(library, callee)) return true;
  return callee.kind === 'reference' && recordRole(inference.valueOf(callee.variable)) === 'field';
}

export function asksForSymbol(inference: Inference, expression: Expression): boolean {
  if (expression.kind === 'or')
    return expression.operands.some((operand) => asksForSymbol(inference, operand));
  const isEquality = calledTraits(inference.library, expression).typed === 'equality';
  return isEquality && expression.kind === 'call' && expression.operands.some(isQuotedSymbol);
}
