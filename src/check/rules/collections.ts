/** Lists, vectors and tables that are built from their elements. */
import { BUILT_IN_TYPES, type Type } from '../../core/types';
import { hasMark, isNamed, isUnknown, kindOf, MARK, type Node, part, resolve } from '../graph/node';
import { named } from '../graph/to-type';
import { applyProcedure } from '../infer/calls';
import { listOfData } from '../infer/data';
import type { Inference } from '../infer/inference';
import { type Application, argumentOf, type Operand } from '../infer/operand';
import { constantOf, isFalse, isNil, isQuotedSymbol } from '../infer/syntax';
import type { Rule } from '.';
import { readSignature, signatureFor } from './signature';

export function collectionRule(name: string): Rule | undefined {
  switch (name) {
    case 'list':
      return list;
    case 'vector':
      return (inference, application) =>
        inference.graph.named(BUILT_IN_TYPES.Vector, elementOf(inference, application, 'vector'));
    case 'make-vector':
    case 'make-list':
      return filled;
    case 'make-parameter':
      return parameter;
    case 'hash-table-ref/default':
      return lookUpOrFalse;
    case 'sort':
    case 'sort!':
    case 'list-sort':
    case 'vector-sort':
    case 'vector-sort!':
      return (inference, application) => sort(inference, application, name);
    case '%quasi-list':
      return quasiList;
    case '%quasi-cons':
      return quasiCons;
    case '%quasi-append':
      return quasiAppend;
    case '%quasi-vector':
      return quasiVector;
    default:
      return undefined;
  }
}

function list(inference: Inference, application: Application): Node {
  if (application.operands.length === 0) return inference.graph.emptyList();
  return listOfData(inference, elementOf(inference, application, 'list'));
}

/** The one type of the operands of `list` or `vector`, or `Any` where the code means to mix. */
function elementOf(
  inference: Inference,
  { operands, hint }: Application,
  container: 'list' | 'vector',
): Node {
  const { graph } = inference;
  const [first] = operands;
  if (!first) return graph.unknown();
  const expected = expectedElement(hint, container);
  if (expected) {
    for (const operand of operands)
      operand.pass(expected, { kind: 'element', container, first: first.span });
    return expected;
  }

  const anything = hint && kindOf(hint) === 'any' ? hint : undefined;
  const nodes = operands.map((operand) => operand.type(anything));
  const hasUnknown = nodes.some(isUnknown);
  // `(list 'leaf symbol weight)` is a record, whose fields have nothing to do with each other.
  const isTagged =
    isQuotedSymbol(first.expression) && operands.some(({ expression }) => !constantOf(expression));
  const isTree = nodes.some(isNested) && nodes.some((node) => !isNested(node) && !isUnknown(node));
  const mayMix =
    anything !== undefined || isTagged || isTree || (hasUnknown && operands.length > 1);
  const element =
    isTagged && hasUnknown ? graph.any() : graph.mark(graph.unknown(), mayMix ? MARK.mixed : 0);
  const ordered = hasUnknown
    ? operands.toSorted(
        (one, other) => Number(isUnknown(one.type())) - Number(isUnknown(other.type())),
      )
    : operands;
  const expectation = { kind: 'element', container, first: (ordered[0] ?? first).span } as const;
  for (const operand of ordered) operand.pass(element, expectation);
  return resolve(element);
}

function expectedElement(hint: Node | undefined, container: 'list' | 'vector'): Node | undefined {
  if (!hint) return undefined;
  const fits =
    container === 'vector'
      ? isNamed(hint, BUILT_IN_TYPES.Vector)
      : kindOf(hint) === 'pair' && part(hint, 1) === resolve(hint);
  const element = fits ? part(hint, 0) : undefined;
  return element && (kindOf(element) === 'any' || hasMark(element, MARK.declared))
    ? element
    : undefined;
}

function isNested(node: Node): boolean {
  return kindOf(node) === 'pair' || isNamed(node, BUILT_IN_TYPES.Vector);
}

/** Without a filling the elements are unspecified, and a zero or `'()` may only hold a place. */
const filled: Rule = (inference, application, global) => {
  const { graph } = inference;
  const [, fill] = application.operands;
  const literal = constantOf(fill?.expression);
  if (fill && literal?.kind === 'integer' && literal.value === 0n)
    graph.mark(fill.type(), MARK.filler);
  if (fill && isNil(fill.expression)) graph.mark(fill.type(), MARK.filler);
  const result = applyProcedure(
    inference,
    signatureFor(inference, global, application.operands.length),
    application,
  );
  if (!fill && kindOf(result) !== 'any') graph.widen(part(result, 0));
  return result;
};

/** A converter may give another type than it takes. */
const parameter: Rule = (inference, application, global) => {
  if (application.operands.length !== 2) return undefined;
  const signature = signatureFor(inference, global, 2);
  inference.graph.mark(part(signature, 0), MARK.mixed);
  return applyProcedure(inference, signature, application);
};

function lookUpOrFalse(inference: Inference, application: Application): Node | undefined {
  const { graph } = inference;
  const [table, key, fallback, extra] = application.operands;
  if (!table || !key || extra || !isFalse(fallback?.expression)) return undefined;
  const [keys, values] = [graph.unknown(), graph.unknown()];
  table.pass(graph.named(BUILT_IN_TYPES.Table, keys, values), argumentOf(application, 0));
  key.pass(keys, argumentOf(application, 1));
  return graph.mark(graph.orFalse(values), MARK.optional);
}

/** The sorts take the sequence and the order either way round, and `sort` a list or a vector. */
function sort(inference: Inference, application: Application, name: string): Node | undefined {
  const [first, second, extra] = application.operands;
  if (!first || !second || extra) return undefined;
  const isOrder = (operand: Operand): boolean =>
    operand.expression?.kind === 'lambda' || kindOf(operand.type()) === 'function';
  const isSequence = (operand: Operand): boolean => !isOrder(operand) && isNested(operand.type());
  const isUsuallySwapped = name === 'list-sort' || name === 'vector-sort';
  const isSwapped =
    isOrder(first) ||
    (!isSequence(first) && !isOrder(second) && (isUsuallySwapped || isSequence(second)));
  const isVector =
    name.startsWith('vector') ||
    isNamed((isSwapped ? second : first).type(), BUILT_IN_TYPES.Vector);
  const element: Type = { kind: 'variable', name: 'a' };
  const sequence = named(isVector ? BUILT_IN_TYPES.Vector : BUILT_IN_TYPES.List, element);
  const order: Type = {
    kind: 'function',
    required: [element, element],
    optional: [],
    result: named(BUILT_IN_TYPES.Bool),
  };
  const result = name === 'vector-sort!' ? named(BUILT_IN_TYPES.Unit) : sequence;
  const required = isSwapped ? [order, sequence] : [sequence, order];
  return applyProcedure(
    inference,
    readSignature(inference, name, { kind: 'function', required, optional: [], result }),
    application,
  );
}

function quasiElement(inference: Inference, operands: readonly Operand[]): Node {
  const { graph } = inference;
  const isOpen = operands.length > 1 && operands.some((operand) => isUnknown(operand.type()));
  const element = isOpen ? graph.any() : graph.unknown();
  for (const operand of operands) inference.mix(operand.type(), element, operand.span);
  return resolve(element);
}

function quasiList(inference: Inference, { operands }: Application): Node {
  return inference.graph.mark(inference.graph.list(quasiElement(inference, operands)), MARK.data);
}

function quasiCons(
  inference: Inference,
  { operands: [head, tail] }: Application,
): Node | undefined {
  if (!head || !tail) return undefined;
  const { graph } = inference;
  // Both are checked first, since checking one can widen the other.
  const pair = graph.pair(head.type(), tail.type());
  if (kindOf(tail.type()) !== 'pair') return graph.mark(pair, MARK.data);
  const element =
    isUnknown(head.type()) || isUnknown(part(tail.type(), 0)) ? graph.any() : graph.unknown();
  const result = graph.mark(graph.list(element), MARK.data);
  inference.mix(pair, result, head.span);
  return kindOf(result) === 'any' ? pair : result;
}

function quasiAppend(inference: Inference, application: Application): Node | undefined {
  const [spliced, tail] = application.operands;
  if (!spliced || !tail) return undefined;
  const { graph } = inference;
  const element = graph.mark(graph.unknown(), MARK.mixed);
  const result = graph.mark(graph.list(element), MARK.data);
  spliced.pass(graph.list(element, 0), argumentOf(application, 0));
  inference.mix(tail.type(), result, tail.span);
  return result;
}

function quasiVector(
  inference: Inference,
  { operands: [elements] }: Application,
): Node | undefined {
  if (!elements) return undefined;
  const { graph } = inference;
  const element = graph.unknown();
  inference.mix(elements.type(), graph.list(element, 0), elements.span);
  return graph.named(BUILT_IN_TYPES.Vector, element);
}
