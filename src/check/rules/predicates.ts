/** Type predicates: asking what a value is shows that it may be several things. */
import type { Expression } from '../../core/expression';
import { BUILT_IN_TYPES, type TypeName } from '../../core/types';
import {
  ANY_NUMBER,
  FACT,
  hasMark,
  isNamed,
  isUnknown,
  kindOf,
  MARK,
  type Node,
  REAL_NUMBER,
} from '../graph/node';
import { test } from '../infer/conditions';
import type { Inference } from '../infer/inference';
import type { Application } from '../infer/operand';
import { calledName, isQuotedSymbol, pairPath } from '../infer/syntax';
import type { Rule } from '.';

/**
 * Code that asks `symbol?` takes anything. Code that asks `pair?` may only be looking for the end of
 * a list, `null?` nearly always is, and `integer?` is asked of numbers.
 */
export type Question = 'atom' | 'shape' | 'emptiness' | 'kind of number';

function questionOf(name: string): Question | undefined {
  switch (name) {
    case 'null?':
      return 'emptiness';
    case 'pair?':
    case 'not-pair?':
    case 'list?':
    case 'proper-list?':
      return 'shape';
    case 'integer?':
    case 'exact-integer?':
    case 'rational?':
    case 'real?':
    case 'float?':
    case 'exact-rational?':
    case 'exact-nonnegative-integer?':
      return 'kind of number';
    case 'number?':
    case 'complex?':
    case 'boolean?':
    case 'symbol?':
    case 'string?':
    case 'char?':
    case 'vector?':
    case 'bytevector?':
    case 'procedure?':
    case 'hash-table?':
    case 'promise?':
    case 'eof-object?':
    case 'error-object?':
    case 'port?':
      return 'atom';
    default:
      return undefined;
  }
}

export function predicateRule(name: string): Rule | undefined {
  if (name === 'not') return negation;
  if (name === 'eq?' || name === 'eqv?' || name === 'equal?') return equality;
  const asked = questionOf(name);
  return (
    asked &&
    ((inference, { operands: [operand, extra] }) => {
      if (!operand || extra) return undefined;
      if (operand.expression) question(inference, operand.expression, operand.type(), asked);
      return inference.graph.boolean();
    })
  );
}

function negation(
  inference: Inference,
  { operands: [operand, extra] }: Application,
): Node | undefined {
  if (!operand || extra) return undefined;
  operand.checkBy((expression) => test(inference, expression).node);
  return inference.graph.boolean();
}

/** `(eq? (car x) 'leaf)` asks what kind of tagged list `x` is. */
function equality(inference: Inference, { operands }: Application): Node | undefined {
  if (operands.length !== 2) return undefined;
  const anything = inference.graph.any();
  for (const operand of operands) operand.type(anything);
  if (operands.some(({ expression }) => isQuotedSymbol(expression))) {
    for (const operand of operands) {
      const tag = operand.expression && unaliased(inference, operand.expression);
      const [subject] = tag?.kind === 'call' && calledName(tag) === 'car' ? tag.operands : [];
      const node = subject && inference.types.get(subject);
      if (node) question(inference, subject, node, 'shape');
    }
  }
  return inference.graph.boolean();
}

export function question(
  inference: Inference,
  expression: Expression | undefined,
  node: Node,
  asked: Question,
): void {
  const { graph } = inference;
  const parameter = expression && parameterBehind(inference, expression);
  if ((!parameter && !isUnknown(node)) || hasMark(node, MARK.declared) || kindOf(node) === 'any')
    return;
  if (asked === 'kind of number') graph.mark(node, MARK.loose);
  else if (asked === 'atom' && (isUnknown(node) || parameter?.isOpen)) graph.widen(node);
  else
    inference.questioned.push(
      graph.mark(node, asked === 'emptiness' ? MARK.nullable : MARK.tested),
    );
}

/** The undeclared parameter that an expression is, or is a part of. */
function parameterBehind(
  inference: Inference,
  written: Expression,
): { isOpen: boolean } | undefined {
  const expression = unaliased(inference, written);
  if (expression.kind === 'reference') return inference.parameters.get(expression.variable);
  const [operand] =
    expression.kind === 'call' && pairPath(calledName(expression)) ? expression.operands : [];
  return operand?.kind === 'reference' ? inference.parameters.get(operand.variable) : undefined;
}

function unaliased(inference: Inference, expression: Expression): Expression {
  const isLocal = expression.kind === 'reference' && expression.variable.kind === 'local';
  return (isLocal ? inference.valueOf(expression.variable) : undefined) ?? expression;
}

/** What a subject of type `node` is when a predicate holds of it, and when it does not. */
export function narrowedByPredicate(
  inference: Inference,
  name: string,
  node: Node,
): { whenTrue?: Node; whenFalse?: Node } | undefined {
  const { graph } = inference;
  // What was told apart once is data, and may meet its other forms again.
  const asData = (narrowed: Node): Node => graph.mark(narrowed, MARK.data);
  const facts = numbersSatisfying(name);
  if (facts !== undefined) {
    if (kindOf(node) !== 'number') return { whenTrue: asData(graph.number(facts)) };
    if (facts === ANY_NUMBER) return { whenFalse: graph.any() };
    const isOneKind = facts === FACT.exact || facts === FACT.float;
    return isOneKind ? { whenTrue: graph.number(facts) } : {};
  }
  if (name === 'boolean?')
    return kindOf(node) === 'or-false' ? {} : { whenTrue: asData(graph.boolean()) };
  const atom = atomSatisfying(name);
  if (atom)
    return isNamed(node, atom)
      ? { whenFalse: graph.any() }
      : { whenTrue: asData(graph.named(atom)) };
  if (name !== 'pair?' && name !== 'list?' && name !== 'vector?' && name !== 'procedure?')
    return undefined;
  const fits =
    name === 'vector?'
      ? isNamed(node, BUILT_IN_TYPES.Vector)
      : kindOf(node) === (name === 'procedure?' ? 'function' : 'pair');
  return fits || isUnknown(node) || hasMark(node, MARK.tested) ? {} : { whenTrue: graph.any() };
}

function numbersSatisfying(name: string): number | undefined {
  switch (name) {
    case 'number?':
    case 'complex?':
      return ANY_NUMBER;
    case 'real?':
    case 'rational?':
      return REAL_NUMBER;
    case 'integer?':
      return FACT.exact | FACT.float;
    case 'exact-integer?':
    case 'exact-nonnegative-integer?':
      return FACT.exact;
    case 'float?':
      return FACT.float;
    default:
      return undefined;
  }
}

function atomSatisfying(name: string): TypeName | undefined {
  const { String, Symbol, Char, Bytevector } = BUILT_IN_TYPES;
  return [String, Symbol, Char, Bytevector].find(({ text }) => `${text.toLowerCase()}?` === name);
}
