/** Tests, and what each outcome shows about the variables in them. */
import type { Call, Connective, Expression } from '../../core/expression';
import { isOptional, kindOf, MARK, type Node, part } from '../graph/node';
import { narrowedByPredicate } from '../rules/predicates';
import { hasFreeResult } from '../rules/signature';
import { deliver, isBranching } from './branches';
import { infer, inferSimple } from './expression';
import type { Inference } from './inference';
import type { Narrowing, Subject } from './narrowings';
import {
  calledName,
  isQuotedSymbol,
  libraryGlobal,
  libraryName,
  pairPath,
  recordRole,
} from './syntax';

export interface Outcome {
  readonly node: Node;
  readonly whenTrue: readonly Narrowing[];
  readonly whenFalse: readonly Narrowing[];
  /** Whether it can be true by being something other than `#t`. */
  readonly isLookUp: boolean;
}

/** The built-ins that give the same answer until something is changed. */
const LOOK_UPS: ReadonlySet<string> = new Set([
  'assq',
  'assv',
  'assoc',
  'memq',
  'memv',
  'member',
  'vector-ref',
  'list-ref',
  'hash-table-ref',
  'hash-table-ref/default',
  'string->number',
  'digit-value',
  'string-contains',
  'string-search-forward',
]);

/** `use` says whether only the truth of the value matters, or also the value, as in an `or`. */
export function test(
  inference: Inference,
  expression: Expression,
  use: 'truth' | 'value' = 'truth',
): Outcome {
  const { graph } = inference;
  if (!isBranching(expression)) return testSimple(inference, expression);
  if (use === 'value') {
    const node = infer(inference, expression);
    requireCondition(inference, expression, node);
    return { node, whenTrue: [], whenFalse: [], isLookUp: isOptional(node) };
  }
  if (expression.kind === 'and' || expression.kind === 'or')
    return testConnective(inference, expression);
  deliver(inference, expression, { kind: 'test' });
  return { node: graph.any(), whenTrue: [], whenFalse: [], isLookUp: false };
}

export function testSimple(inference: Inference, expression: Expression): Outcome {
  const [operand, extra] = expression.kind === 'call' ? expression.operands : [];
  const name = operand && !extra ? calledName(expression) : undefined;
  if (name === 'not' && operand && expression.kind === 'call') {
    const { whenTrue, whenFalse, isLookUp } = test(inference, operand);
    const node = inference.graph.boolean();
    inference.types.set(expression, node);
    inferSimple(inference, expression.callee);
    return { node, whenTrue: whenFalse, whenFalse: whenTrue, isLookUp };
  }

  const node = inferSimple(inference, expression);
  requireCondition(inference, expression, node);
  const isLookUp = isOptional(node) || kindOf(node) === 'any';
  const tested = operand && inference.types.get(operand);
  const narrowed =
    name === undefined || !tested ? undefined : narrowedByPredicate(inference, name, tested);
  if (narrowed && operand) {
    const { whenTrue, whenFalse } = narrowed;
    return {
      node,
      isLookUp,
      whenTrue: narrow(inference, operand, whenTrue),
      whenFalse: narrow(inference, operand, whenFalse),
    };
  }
  const payload = kindOf(node) === 'or-false' ? part(node, 0) : undefined;
  const whenTrue =
    payload && kindOf(payload) !== 'true' ? narrow(inference, expression, payload) : [];
  return { node, whenTrue, whenFalse: [], isLookUp };
}

function testConnective(inference: Inference, connective: Connective): Outcome {
  const { narrowings, graph } = inference;
  const { depth } = narrowings;
  const isAnd = connective.kind === 'and';
  const outcomes = connective.operands.map((operand) => {
    const outcome = test(inference, operand);
    narrowings.assume(isAnd ? outcome.whenTrue : outcome.whenFalse);
    return outcome;
  });
  narrowings.forgetTo(depth);
  const isLookUp = outcomes.some((outcome) => outcome.isLookUp);
  const isBoolean = outcomes.every(
    ({ node }) => kindOf(node) === 'or-false' && kindOf(part(node, 0)) === 'true',
  );
  const node = isBoolean ? graph.boolean() : graph.any();
  inference.types.set(connective, node);
  const shown = outcomes.flatMap((outcome) => (isAnd ? outcome.whenTrue : outcome.whenFalse));
  return { node, isLookUp, whenTrue: isAnd ? shown : [], whenFalse: isAnd ? [] : shown };
}

function requireCondition(inference: Inference, { span }: Expression, node: Node): void {
  if (!inference.settings.isTyped || ['or-false', 'any', 'true'].includes(kindOf(node))) return;
  inference.flow(node, inference.graph.orFalse(), { span, expectation: { kind: 'condition' } });
}

function narrow(inference: Inference, expression: Expression, node: Node | undefined): Narrowing[] {
  const subject = node && subjectOf(inference, expression);
  if (!subject) return [];
  const canChange = typeof subject === 'string' || inference.isAssigned(subject);
  return [{ subject, node, testedAt: canChange ? inference.narrowings.effects : undefined }];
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
  const name = libraryName(callee);
  if (name !== undefined) return LOOK_UPS.has(name) || pairPath(name) !== undefined;
  return callee.kind === 'reference' && recordRole(inference.valueOf(callee.variable)) === 'field';
}

/** Whether an expression ends in `error` or its like. */
export function neverReturns(inference: Inference, expression: Expression): boolean {
  if (expression.kind === 'sequence') return neverReturns(inference, expression.result);
  if (expression.kind === 'pass' || expression.kind === 'stop') return true;
  const global = expression.kind === 'call' ? libraryGlobal(expression.callee) : undefined;
  const type = global && inference.library.typeOf(global);
  return (
    calledName(expression) === '%assertion-failed' || (type !== undefined && hasFreeResult(type))
  );
}

export function asksForSymbol(expression: Expression): boolean {
  if (expression.kind === 'or') return expression.operands.some(asksForSymbol);
  const isEquality = ['eq?', 'eqv?', 'equal?'].includes(calledName(expression) ?? '');
  return isEquality && expression.kind === 'call' && expression.operands.some(isQuotedSymbol);
}

/** Marks `#f` as standing in for a value to come, as it does in a field, a vector or a variable. */
export function asPlaceholder(inference: Inference, node: Node): Node {
  return inference.graph.mark(node, MARK.loose | MARK.optional);
}
