/** The run-time checks that let an `Any`, or a `Number`, into a declared type. */
import type { Cast, CastTest as Test, Expression } from '../core/expression';
import { isKindName, type KindName } from '../core/kinds';
import { shapeSymbolName } from '../core/layout';
import { printType, type TypeNotation } from '../core/print-type';
import { BUILT_IN_TYPES, packedType, type TypeName } from '../core/types';
import { ELEMENT_NAMES } from '../read/elements';
import type { Graph } from './graph/graph';
import {
  ANY_LIST,
  ANY_NUMBER,
  FACT,
  kindOf,
  isDeclared,
  type Node,
  part,
  resolve,
  resultOf,
  wantsFloat,
  wantsInteger,
} from './graph/node';
import { toType } from './graph/to-type';

const ANYTHING = 'any';

/** The kinds that make up a type exactly, if it is that simple. */
export function kindsOf(unresolved: Node): KindName | undefined {
  const node = resolve(unresolved);
  const { head } = node;
  if (head.kind === 'number') {
    return wantsInteger(node) ? 'integer' : wantsFloat(node) ? 'float' : 'number';
  }
  if (head.kind === 'or-false') return kindOf(part(node, 0)) === 'true' ? 'boolean' : undefined;
  if (head.kind !== 'named' || node.parts.length > 0 || head.name.shapes.length > 0)
    return undefined;
  const name = head.name.text.toLowerCase();
  return isKindName(name) ? name : undefined;
}

/** Gives what puts a cast to the node's present type around an expression. */
export function castTo(
  node: Node,
  test: Test,
  notation?: TypeNotation,
): (value: Expression) => Cast {
  const type = toType(node);
  const text = printType(type, notation);
  return (value) => ({ kind: 'cast', value, type, text, test, span: value.span });
}

/**
 * The test that vouches for the unproven places of a type, if any is needed. What no test can vouch
 * for, such as the elements that a generator has yet to make, is `untested`.
 */
export function testFor(
  graph: Graph,
  root: Node,
  unproven: ReadonlySet<Node>,
): { test: Test | undefined; untested: ReadonlySet<Node> } {
  const untested = new Set(unproven);
  const path = new Set<Node>();

  const describe = (unresolved: Node, isInsideUnproven: boolean): Test => {
    const node = resolve(unresolved);
    const isUnproven = isInsideUnproven || unproven.has(node);
    if (isUnproven) untested.add(node);
    if (path.has(node)) return ANYTHING;
    path.add(node);
    const test = describeHead(node, isUnproven);
    path.delete(node);
    if (test !== ANYTHING) untested.delete(node);
    return test;
  };

  const describeHead = (node: Node, isUnproven: boolean): Test => {
    const compound = (name: string, parts: readonly Node[]): Test => {
      const tests = parts.map((inner) => describe(inner, isUnproven));
      return isUnproven || tests.some((test) => test !== ANYTHING) ? [name, ...tests] : ANYTHING;
    };
    const { head } = node;
    switch (head.kind) {
      case 'number':
      case 'true':
        if (!isUnproven) return ANYTHING;
        if (head.kind === 'number') graph.addFacts(node, factsOfKinds(kindsOf(node)));
        return kindsOf(node) ?? 'boolean';
      case 'or-false': {
        const payload = describe(part(node, 0), isUnproven);
        if (payload === ANYTHING) return ANYTHING;
        return payload === 'boolean' ? payload : ['or-false', payload];
      }
      case 'pair': {
        const isList = part(node, 1) === node;
        const isPair = !isList && isDeclared(node) && node.facts === FACT.pair;
        if (isUnproven && !isPair) graph.addFacts(node, ANY_LIST);
        return isList
          ? compound('list', [part(node, 0)])
          : compound(isPair ? 'pair' : 'pair-or-empty', node.parts);
      }
      case 'function':
        // Only the value itself can be exchanged for a wrapper, and not one inside a container.
        if (node === resolve(root)) return describeProcedure(node, isUnproven);
        if (isUnproven) untested.add(resultOf(node));
        return isUnproven ? 'procedure' : ANYTHING;
      case 'indexed':
        if (isUnproven) for (const inner of node.parts) untested.add(inner);
        return ANYTHING;
      case 'named':
      case 'sequence':
        if (head.kind === 'named' && head.name === BUILT_IN_TYPES.Vector)
          return compound('vector', node.parts);
        if (!isUnproven) return ANYTHING;
        for (const inner of node.parts) untested.add(inner);
        return head.kind === 'named' ? (kindsOf(node) ?? testOfName(head.name)) : 'sequence';
      case 'unknown':
      case 'any':
      case 'never':
      case 'rigid':
        return ANYTHING;
    }
  };

  const describeProcedure = (node: Node, isUnproven: boolean): Test => {
    const result = describe(resultOf(node), isUnproven);
    if (result === ANYTHING) return isUnproven ? 'procedure' : ANYTHING;
    return ['wrapped', result];
  };

  const test = describe(root, false);
  return { test: test === ANYTHING ? undefined : test, untested };
}

function factsOfKinds(kinds: KindName | undefined): number {
  return kinds === 'integer' ? FACT.exact : kinds === 'float' ? FACT.float : ANY_NUMBER;
}

function testOfName(name: TypeName): Test {
  if (name.shapes.length > 0) return ['shapes', ...name.shapes.map(shapeSymbolName)];
  const element = ELEMENT_NAMES.find((it) => packedType(it) === name);
  if (element) return ['packed', element];
  const { Gen, Port, Promise, Table } = BUILT_IN_TYPES;
  return [Gen, Port, Promise, Table].includes(name) ? name.text : ANYTHING;
}
