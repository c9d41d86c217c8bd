/** Lists, vectors and tables that are built from their elements. */
import type { Global } from '../../core/expression';
import { BUILT_IN_TYPES, type Type, type TypeName } from '../../core/types';
import { isDeclared, isNamed, isUnknown, kindOf, type Node, part, resolve } from '../graph/node';
import { named } from '../graph/to-type';
import { applyProcedure } from '../infer/calls';
import type { Inference } from '../infer/inference';
import { type Application, argumentOf, type Operand } from '../infer/operand';
import { constantOf, isFalse, isQuotedSymbol } from '../infer/syntax';
import { license, licenseContext, licenseElements, licenseFilling } from '../leniencies/licences';
import type { Rule } from '.';
import { readSignature, signatureFor } from './signature';

export function list(inference: Inference, application: Application): Node {
  if (application.operands.length === 0) return inference.graph.emptyList();
  return inference.graph.list(elementOf(inference, application, 'list'));
}

export function vector(inference: Inference, application: Application): Node {
  return inference.graph.named(BUILT_IN_TYPES.Vector, elementOf(inference, application, 'vector'));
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
    isQuotedSymbol(first.expression) &&
    !operands.every(({ expression }) => isQuotedSymbol(expression));
  const element = isTagged && hasUnknown ? graph.any() : graph.unknown();
  // So is `(list '*table*)`, which is yet to get its fields.
  const isHead = container === 'list' && operands.length === 1 && isQuotedSymbol(first.expression);
  if (isTagged || isHead) license(graph, element, 'quoted-data');
  licenseElements(graph, licenseContext(graph, element, hint), nodes);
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
  return element && (kindOf(element) === 'any' || isDeclared(element)) ? element : undefined;
}

function isNested(node: Node): boolean {
  return kindOf(node) === 'pair' || isNamed(node, BUILT_IN_TYPES.Vector);
}

/** Without a filling the elements are unspecified. */
export const filled: Rule = (inference, application, global) => {
  const { graph } = inference;
  const [, filling] = application.operands;
  const signature = signatureFor(inference, global, application.operands.length);
  const element = part(part(signature, -1), 0);
  if (filling) licenseFilling(graph, element, filling.type());
  else graph.widen(element);
  return applyProcedure(inference, signature, application);
};

/** It gives the predicate's own value, or `#t` for an empty list. */
export const every: Rule = (inference, application, global) => {
  const signature = signatureFor(inference, global, application.operands.length);
  inference.mix(inference.graph.boolean(), part(signature, -1), application.span);
  return applyProcedure(inference, signature, application);
};

export function lookUpOrFalse(
  inference: Inference,
  application: Application,
  global: Global,
): Node | undefined {
  const { graph } = inference;
  const [table, key, fallback, extra] = application.operands;
  if (!table || !key || extra || !isFalse(inference.library, fallback?.expression))
    return undefined;
  const signature = inference.library.typeOf(global);
  const container = signature?.kind === 'function' ? signature.required[0] : undefined;
  if (container?.kind !== 'named') return undefined;
  const [keys, values] = [graph.unknown(), graph.unknown()];
  table.pass(graph.named(container.name, keys, values), argumentOf(application, 0));
  key.pass(keys, argumentOf(application, 1));
  return graph.optional(values);
}

/** The sorts take the sequence and the order either way round, and `sort` a list or a vector. */
export function sort(
  inference: Inference,
  application: Application,
  global: Global,
): Node | undefined {
  const [first, second, extra] = application.operands;
  const declared = inference.library.typeOf(global);
  if (!first || !second || extra || declared?.kind !== 'function') return undefined;
  const is = (type: Type, name: TypeName): boolean => type.kind === 'named' && type.name === name;
  const isOrder = (operand: Operand): boolean =>
    operand.expression?.kind === 'lambda' || kindOf(operand.type()) === 'function';
  const isSequence = (operand: Operand): boolean => !isOrder(operand) && isNested(operand.type());
  const isUsuallySwapped = declared.required[0]?.kind === 'function';
  const isSwapped =
    isOrder(first) ||
    (!isSequence(first) && !isOrder(second) && (isUsuallySwapped || isSequence(second)));
  const isVector =
    declared.required.some((type) => is(type, BUILT_IN_TYPES.Vector)) ||
    isNamed((isSwapped ? second : first).type(), BUILT_IN_TYPES.Vector);
  const element: Type = { kind: 'variable', name: 'a' };
  const sequence = named(isVector ? BUILT_IN_TYPES.Vector : BUILT_IN_TYPES.List, element);
  const order: Type = {
    kind: 'function',
    required: [element, element],
    optional: [],
    result: named(BUILT_IN_TYPES.Bool),
  };
  const result = is(declared.result, BUILT_IN_TYPES.Unit) ? declared.result : sequence;
  const required = isSwapped ? [order, sequence] : [sequence, order];
  return applyProcedure(
    inference,
    readSignature(inference, global, { kind: 'function', required, optional: [], result }),
    application,
  );
}

/** The part at a literal position, of a product or of a sequence. */
export const position: Rule = (inference, application) => {
  const { graph } = inference;
  const [whole, index] = application.operands;
  const literal = constantOf(index?.expression);
  if (!whole || literal?.kind !== 'integer') return undefined;
  const found = graph.unknown();
  const before = Array.from({ length: Number(literal.value) }, () => graph.unknown());
  whole.pass(graph.create({ kind: 'indexed' }, [...before, found]), argumentOf(application, 0));
  return found;
};
