/** Which places get the licence of which leniency. `rules.ts` says what each one allows. */
import { BUILT_IN_TYPES } from '../../core/types';
import type { Graph } from '../graph/graph';
import {
  eachPlace,
  FACT,
  isEmptyList,
  isNamed,
  isUnknown,
  kindOf,
  type Node,
  parameterAt,
  payloadOf,
  resolve,
} from '../graph/node';
import { holdersIn, isOnlyTested } from '../graph/shape';
import { holds, type Leniency, mayMeetAnything } from './rules';

const { Symbol, Unit, Vector } = BUILT_IN_TYPES;

/** Gives the node, for chaining. */
export function license(graph: Graph, node: Node, ...leniencies: Leniency[]): Node {
  return graph.addLicences(
    node,
    leniencies.map((rule) => ({ rule, isRemote: false })),
  );
}

export function revoke(graph: Graph, node: Node, isRevoked: (rule: string) => boolean): void {
  const { licences } = resolve(node);
  if (licences.some(({ rule }) => isRevoked(rule)))
    graph.update(node, { licences: licences.filter(({ rule }) => !isRevoked(rule)) });
}

/** For a place that gathers values on their way to `hint`. */
export function licenseContext(graph: Graph, place: Node, hint: Node | undefined): Node {
  return hint && kindOf(hint) === 'any' ? license(graph, place, 'any-context') : place;
}

/** For the place where branches meet. `isOnSymbol` tells that a test compares with a quoted symbol. */
export function licenseJoin(
  graph: Graph,
  place: Node,
  branches: readonly Node[],
  isOnSymbol: boolean,
): void {
  if (isOnSymbol && branches.some((node) => kindOf(node) === 'function'))
    license(graph, place, 'dispatch');
  // `'done`, `#t` and `'()` are the customary ways to give nothing beside an effect.
  const isToken = (node: Node): boolean =>
    isEmptyList(node) || isNamed(node, Symbol) || kindOf(node) === 'or-false';
  if (branches.some((node) => isNamed(node, Unit)) && branches.some(isToken))
    license(graph, place, 'statement');
}

/** A variable that is joined with such a value need not be a list itself: the whole is `Any`. */
export function isBuiltAsData(node: Node): boolean {
  return kindOf(node) === 'pair' && holds(node, 'symbolic-data', false);
}

/** A value that might meet any other makes an `OrFalse` whose use without a test is only doubtful. */
export function licenseOptional(graph: Graph, place: Node, values: readonly Node[]): void {
  if (values.some(mayMeetAnything)) license(graph, place, 'placeholder');
}

/** For the element of a `list` or `vector` of these operands. */
export function licenseElements(graph: Graph, element: Node, operands: readonly Node[]): Node {
  const isNested = (node: Node): boolean => kindOf(node) === 'pair' || isNamed(node, Vector);
  const isTree = operands.some(isNested) && !operands.every(isNested);
  const isUndecided = operands.length > 1 && operands.some(isUnknown);
  return isTree || isUndecided ? license(graph, element, 'mixed-elements') : element;
}

export function licenseFilling(graph: Graph, element: Node, filling: Node): void {
  const isInteger = kindOf(filling) === 'number' && resolve(filling).facts === FACT.exact;
  if (isInteger || kindOf(filling) === 'pair') license(graph, element, 'filling');
}

/** For `#f` as the first value of a variable, a field or a type variable. */
export function asPlaceholder(graph: Graph, value: Node): Node {
  return license(graph, graph.update(value, { isOptional: true }), 'placeholder');
}

/**
 * For a type that is about to be generalised, so that its parameters take what the printed type says:
 * `(OrFalse a)` a plain value too, and a rest parameter anything if its type occurs nowhere else.
 */
export function licenseParameters(graph: Graph, root: Node): void {
  const holders = holdersIn([root]);
  eachPlace(root, (node, isInput) => {
    if (node.level <= graph.level) return;
    if (kindOf(node) === 'or-false' && !isOnlyTested(payloadOf(node), holders))
      graph.update(node, { isOptional: true });
    if (isInput && node.origin === 'join')
      license(graph, graph.update(node, { origin: 'use' }), 'assigned-parameter');
  });
  const { head } = resolve(root);
  const rest = head.kind === 'function' && head.hasRest && parameterAt(root, Infinity);
  if (rest && rest.level > graph.level && holders.get(rest)?.length === 1)
    license(graph, rest, 'unread-rest');
}

/** For a variable of a declaration. */
export function licenseTypeVariable(graph: Graph, variable: Node, name: string): Node {
  return name.startsWith('num') ? license(graph, variable, 'numeric-name') : variable;
}
