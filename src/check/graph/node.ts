/**
 * Types while they are being inferred: a graph with one node for each place where values can be.
 *
 * Shapes follow Hindley–Milner: an unknown node is linked, once, to what it turns out to be. But
 * where a value goes from one known node to another, the two are not merged: an edge joins them.
 * Along edges travel the facts that may differ between places of one shape: which kinds of number
 * can be there, and whether anything at all can. So in `(if c n 2.5)` the result is a `Number`
 * while `n` stays an `Int`, and an `Any` that reaches a place shows in every type that follows
 * from it.
 */
import type { TypeName } from '../../core/types';
import type { Span } from '../../diagnostics/span';

export type Head =
  | { readonly kind: 'unknown' | 'any' | 'number' }
  /** The result of what does not return. It fits everywhere and teaches nothing. */
  | { readonly kind: 'never' }
  /** Its part is the value if it is not `#f`. A `Bool` is an `or-false` of `true`. */
  | { readonly kind: 'or-false' | 'true' }
  /** A list is a pair that is its own second part. */
  | { readonly kind: 'pair' }
  /** A generator, list, vector or string of its part. */
  | { readonly kind: 'sequence' }
  /** Its parts are the type's parameters, and then the fields that are inferred. */
  | { readonly kind: 'named'; readonly name: TypeName }
  | FunctionHead
  | RigidHead;

/** Its parts are the parameters and then the result. */
export interface FunctionHead {
  readonly kind: 'function';
  readonly required: number;
  readonly optional: number;
  readonly hasRest: boolean;
}

/** A variable of a declaration, inside the definition that must work whatever it stands for. */
export interface RigidHead {
  readonly kind: 'rigid';
  readonly name: string;
  readonly level: number;
}

/** What can be at a node. Facts only ever grow, and travel forwards along edges. */
export const FACT = {
  /** An exact number: an integer, unless `ratio` holds too. */
  exact: 1 << 0,
  ratio: 1 << 1,
  float: 1 << 2,
  complex: 1 << 3,
  /** Whichever kind of number the caller of a generic function passes. */
  generic: 1 << 4,
  emptyList: 1 << 5,
  pair: 1 << 6,
} as const;

export const REAL_NUMBER = FACT.exact | FACT.ratio | FACT.float;
export const ANY_NUMBER = REAL_NUMBER | FACT.complex;
export const NOT_INTEGER = FACT.ratio | FACT.float | FACT.complex;
export const ANY_LIST = FACT.emptyList | FACT.pair;

/** What the program asks of a node, and which disagreements at it mean `Any` and not an error. */
export const MARK = {
  /** It is stored into, so what its parts hold also goes back to where it came from. */
  written: 1 << 0,
  /** It was declared, so a value that may not fit is checked at run time on its way in. */
  declared: 1 << 1,
  wantsInteger: 1 << 2,
  wantsFloat: 1 << 3,
  /** Values meet here, as at the end of an `if`. Other nodes state what an operation needs. */
  meeting: 1 << 4,
  /** An `or-false` that takes a plain value too, as one from a signature does. */
  optional: 1 << 5,
  /** Anything may come here in place of this shape. */
  loose: 1 << 6,
  /** As `loose`, and likewise for its parts. */
  mixed: 1 << 7,
  /** The code asks what it is. Unless it turns out to be a list or an atom, it is `Any`. */
  tested: 1 << 8,
  /** The code asks whether it is `'()`, which may therefore come in its place. */
  nullable: 1 << 9,
  /** It is symbolic data, which may meet values of any other type. */
  data: 1 << 10,
  /** A zero that fills a new vector, which containers may replace. */
  filler: 1 << 11,
  /** An `Any` from which the library hands nothing on, so that what goes there keeps its type. */
  ignored: 1 << 12,
} as const;

export interface Node {
  /** Later nodes have higher numbers. */
  readonly id: number;
  head: Head;
  parts: readonly Node[];
  /** What an unknown node turned out to be. Only unknown nodes are linked, and they have no edges. */
  link: Node | undefined;
  /** How many generalised definitions enclose it. No edge leads to a lower level. */
  level: number;
  facts: number;
  marks: number;
  /** The text that gave it its shape. */
  cause: Span | undefined;
  readonly incoming: Edge[];
  readonly outgoing: Edge[];
}

/** A plain edge has one source, whose values it passes on. */
export interface Edge {
  readonly sources: readonly Node[];
  readonly target: Node;
  /**
   * Set on the edge of an arithmetic operation: what its result can be if all operands can be
   * exact. The operands' other facts pass as they are, which is how one float makes a float.
   */
  readonly whenExact?: number;
}

export function resolve(node: Node): Node {
  let current = node;
  while (current.link) current = current.link;
  return current;
}

export function kindOf(node: Node): Head['kind'] {
  return resolve(node).head.kind;
}

export function isUnknown(node: Node): boolean {
  return kindOf(node) === 'unknown';
}

export function isNamed(node: Node, name: TypeName): boolean {
  const { head } = resolve(node);
  return head.kind === 'named' && head.name === name;
}

export function hasMark(node: Node, marks: number): boolean {
  return (resolve(node).marks & marks) !== 0;
}

export function part(node: Node, index: number): Node {
  const found = resolve(node).parts.at(index);
  if (!found) throw new Error(`a ${kindOf(node)} type has no part ${index}`);
  return resolve(found);
}

export function resultOf(procedure: Node): Node {
  return part(procedure, -1);
}

/** The parameter that takes the argument at `index`, if there is one. */
export function parameterAt(procedure: Node, index: number): Node | undefined {
  const { head } = resolve(procedure);
  if (head.kind !== 'function') return undefined;
  const fixed = head.required + head.optional;
  if (index < fixed) return part(procedure, index);
  return head.hasRest ? part(procedure, fixed) : undefined;
}

export function mostArguments(head: FunctionHead): number {
  return head.hasRest ? Infinity : head.required + head.optional;
}

export function acceptsCount(head: FunctionHead, count: number): boolean {
  return count >= head.required && count <= mostArguments(head);
}

/** Whether values go into this part rather than come out of it. */
export function isInput(node: Node, index: number): boolean {
  return node.head.kind === 'function' && index < node.parts.length - 1;
}

export function isRecord({ head, parts }: Node): boolean {
  return (
    head.kind === 'named' &&
    head.name.shapes.length > 0 &&
    parts.length > head.name.parameters.length
  );
}

export function isEmptyList(node: Node): boolean {
  return kindOf(node) === 'pair' && resolve(node).facts === FACT.emptyList;
}

/** The pairs met by following tails, and what follows the last: one of them, if it is a list. */
export function spineOf(node: Node): { readonly pairs: Node[]; readonly end: Node } {
  const pairs = new Set<Node>();
  let end = resolve(node);
  while (end.head.kind === 'pair' && !pairs.has(end)) {
    pairs.add(end);
    end = part(end, 1);
  }
  return { pairs: [...pairs], end };
}

export function isList(node: Node): boolean {
  return kindOf(node) === 'pair' && spineOf(node).end.head.kind === 'pair';
}

/** Whether it is an `or-false` that is known to hold something other than `#t`. */
export function isOptional(node: Node): boolean {
  if (kindOf(node) !== 'or-false') return false;
  const payload = kindOf(part(node, 0));
  if (payload === 'true' || payload === 'or-false') return false;
  return payload !== 'unknown' || hasMark(node, MARK.optional);
}

export function isCertainlyFloat(facts: number): boolean {
  return (facts & (FACT.float | FACT.exact | FACT.complex)) === FACT.float;
}

/** What an edge adds to its target, given the facts of each source. */
export function factsThrough(edge: Edge, factsOf: (source: Node) => number): number {
  let some = 0;
  let all: number = FACT.exact;
  for (const source of edge.sources) {
    const facts = factsOf(source);
    some |= facts;
    all &= facts;
  }
  if (edge.whenExact === undefined) return some;
  return (some & ~FACT.exact) | (all ? edge.whenExact : 0);
}

/** Visits each node of a type once. It does not enter the parts of one for which `visit` is false. */
export function eachNode(root: Node, visit: (node: Node) => boolean): void {
  const seen = new Set<Node>();
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = resolve(next);
    if (seen.has(node)) continue;
    seen.add(node);
    if (visit(node)) for (const inner of node.parts) pending.push(inner);
  }
}

/** Visits each node of a type once as an input and once as an output, as far as it is each. */
export function eachPlace(root: Node, visit: (node: Node, isInput: boolean) => void): void {
  const [inputs, outputs] = [new Set<Node>(), new Set<Node>()];
  const enter = (unresolved: Node, asInput: boolean): void => {
    const node = resolve(unresolved);
    const seen = asInput ? inputs : outputs;
    if (seen.has(node)) return;
    seen.add(node);
    visit(node, asInput);
    node.parts.forEach((inner, index) => {
      enter(inner, asInput !== isInput(node, index));
    });
  };
  enter(root, false);
}
