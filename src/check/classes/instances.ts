/** Chooses the instance for a type, and makes the type that of the instance. */
import type { Instance } from '../../core/classes';
import { partsOfType } from '../../core/print-type';
import { BUILT_IN_TYPES, type Type, type TypeName } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import { fromType } from '../graph/from-type';
import {
  ANY_LIST,
  FACT,
  isBoolean,
  isDeclared,
  isList,
  isUnknown,
  type Node,
  part,
  payloadOf,
  resolve,
  spineOf,
  wantsFloat,
  wantsInteger,
} from '../graph/node';
import { toType } from '../graph/to-type';
import type { Inference } from '../infer/inference';

const { Any, Bool, Float, Int, List, Number, OrFalse, Pair, Seq } = BUILT_IN_TYPES;

/** The name that heads a node's type. A number of which nothing is known yet has none. */
export function nameAt(unresolved: Node): TypeName | undefined {
  const node = resolve(unresolved);
  switch (node.head.kind) {
    case 'named':
      return node.head.name;
    case 'number':
      return kindOfNumber(node);
    case 'pair': {
      if (!isList(node)) return Pair;
      const type = part(node, 1) === node ? undefined : toType(node);
      return type?.kind === 'named' && type.name === Pair ? Pair : List;
    }
    case 'or-false':
      return isBoolean(node) || isUnknown(payloadOf(node)) ? Bool : OrFalse;
    case 'true':
      return Bool;
    case 'any':
      return Any;
    case 'sequence':
      return Seq;
    default:
      return undefined;
  }
}

function kindOfNumber(node: Node): TypeName | undefined {
  if (node.facts === FACT.exact) return Int;
  if (node.facts === FACT.float) return Float;
  if (node.facts !== 0) return Number;
  if (wantsInteger(node)) return Int;
  return wantsFloat(node) ? Float : undefined;
}

export function isNumeric({ head }: Instance): boolean {
  return head.kind === 'named' && [Int, Float, Number].some((name) => name === head.name);
}

/** The nodes for the arguments of a type's name. A list may be several pairs, which get one element. */
export function argumentsAt(
  inference: Inference,
  node: Node,
  name: TypeName | undefined,
  span: Span,
): readonly Node[] {
  if (name === OrFalse) return [payloadOf(node)];
  if (name === Bool) return [];
  if (name !== List) return resolve(node).parts;
  if (part(node, 1) === resolve(node)) return [part(node, 0)];
  const element = inference.graph.unknown();
  inference.mix(node, inference.graph.list(element, 0), span);
  return [element];
}

/** The instances that suit the node best. There are several if it is not yet known well enough. */
export function bestInstances(instances: readonly Instance[], node: Node): Instance[] {
  const distances = instances.map(({ head }) => distance(head, node));
  const least = Math.min(...distances);
  return least === Infinity ? [] : instances.filter((_, index) => distances[index] === least);
}

/** 0 if the node has the type or knows nothing against it, and more the more it has to give way. */
function distance(type: Type, unresolved: Node): number {
  const node = resolve(unresolved);
  if (type.kind === 'variable' || node.head.kind === 'unknown') return 0;
  const within = (parts: readonly Node[]): number =>
    partsOfType(type).reduce((sum, inner, index) => sum + distance(inner, parts[index] ?? node), 0);
  if (type.kind === 'function') {
    const isSame = node.head.kind === 'function' && node.parts.length === partsOfType(type).length;
    return isSame ? within(node.parts) : Infinity;
  }
  const name = nameAt(node);
  if (name === type.name) return within(name === OrFalse ? [payloadOf(node)] : node.parts);
  if (node.head.kind === 'number') {
    const preferred: readonly TypeName[] = name ? [name, Number] : [Int, Float, Number];
    return preferred.includes(type.name) ? preferred.indexOf(type.name) : Infinity;
  }
  // A pair whose tail is unknown may be a list, and a list that is not empty is a pair.
  const isListOrPair =
    (name === Pair && type.name === List && isUnknown(spineOf(node).end)) ||
    (name === List && type.name === Pair && node.facts === FACT.pair);
  return isListOrPair ? 1 + within(node.parts) : Infinity;
}

/**
 * Gives the node for each variable of the instance's type. If the class's methods can make values,
 * any value of that type may now be at the node.
 */
export function commit(
  inference: Inference,
  { head, span }: Instance,
  root: Node,
  makesValues: boolean,
): Map<string, Node> {
  const { graph } = inference;
  const bound = new Map<string, Node>();
  const read = (type: Type): Node =>
    fromType(graph, type, {
      source: 'declaration',
      span,
      variable: () => graph.unknown(),
    });
  const visit = (type: Type, unsettled: Node): void => {
    if (type.kind === 'variable') {
      bound.set(type.name, unsettled);
      return;
    }
    if (isUnknown(unsettled)) graph.link(resolve(unsettled), read(type), span);
    const node = resolve(unsettled);
    if (node.head.kind === 'number') {
      if (isDeclared(node)) return;
      const { facts, refused } = read(type);
      graph.refuse(node, refused);
      if (makesValues || node.facts === 0) graph.addFacts(node, facts);
      return;
    }
    const name = type.kind === 'named' ? type.name : undefined;
    if (name === List && makesValues) graph.addFacts(node, ANY_LIST);
    if (name === Bool) inference.mix(graph.boolean(), node, span);
    const written = partsOfType(type);
    argumentsAt(inference, node, name, span).forEach((inner, index) => {
      const stated = written[index];
      if (stated) visit(stated, inner);
      // The instance does not say what it puts in this field of a record.
      else if (makesValues) graph.widen(inner);
    });
  };
  visit(head, root);
  return bound;
}
