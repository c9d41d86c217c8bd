/**
 * Types while they are being inferred: a constraint graph, with one node for each place where values
 * can be and one edge for each subtype constraint. `docs/types.md` states the rules.
 *
 * Subtyping is structural (Mitchell, "Type inference with simple subtypes"): the two ends of an edge
 * have one shape. So shapes are solved as in Hindley–Milner, by linking an unknown node, once, to what
 * it turns out to be. What may differ between places of one shape is a type qualifier (Foster,
 * Fähndrich and Aiken, "A theory of type qualifiers"), here called a fact, and travels along edges.
 * In `(if c n 2.5)` the result is a `Number` while `n` stays an `Int`.
 */
import type { TypeName } from '../../core/types';
import type { Span } from '../../diagnostics/span';

export type Head =
  | { readonly kind: 'unknown' | 'number' }
  /** Nothing is handed on from a sink, such as the parameter of `display`, so what goes there keeps its type. */
  | { readonly kind: 'any'; readonly isSink?: true }
  /** The result of what does not return. It fits everywhere and teaches nothing. */
  | { readonly kind: 'never' }
  /** Its part is the value if it is not `#f`. A `Bool` is an `or-false` of `true`. */
  | { readonly kind: 'or-false' | 'true' }
  /** A list is a pair that is its own second part. */
  | { readonly kind: 'pair' }
  /** A generator, list, vector or string of its part. */
  | { readonly kind: 'sequence' }
  /** A product or a sequence, with a part for each of its first positions: see `indexed.ts`. */
  | { readonly kind: 'indexed' }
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
  /** The names of its keyword parameters, which come last. */
  readonly keys?: readonly string[];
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

/**
 * Names a leniency that may settle conflicts at a node. The solver never reads a licence: it only
 * hands it on to the places that take their shape from that node.
 */
export interface Licence {
  readonly rule: string;
  /** Whether it came out of a generalised definition, whose printed type does not show it. */
  readonly isRemote: boolean;
}

/** What tells apart nodes of one shape. */
export interface Attributes {
  /** The lower bound: the facts that can hold here. */
  facts: number;
  /** The upper bound: the facts that must not, as `NOT_INTEGER` must not at an `Int`. */
  refused: number;
  /**
   * A use states what an operation needs, and at a join values meet. A declaration is enforced: a
   * value that may not fit is checked at run time on its way in.
   */
  origin: 'use' | 'join' | 'declaration';
  /** A container is covariant until it is stored into, and invariant from then on. */
  isWritten: boolean;
  /** Whether an `or-false` takes a plain value too. A condition does not. */
  isOptional: boolean;
  licences: readonly Licence[];
  /** The text that gave it its shape. */
  cause: Span | undefined;
}

export interface Node extends Attributes {
  /** Later nodes have higher numbers. */
  readonly id: number;
  head: Head;
  parts: readonly Node[];
  /** What an unknown node turned out to be. Only unknown nodes are linked, and they have no edges. */
  link: Node | undefined;
  /** How many generalised definitions enclose it. No edge leads to a lower level. */
  level: number;
  /** For an unknown node: how deep inside pairs it lies, as `rules/pairs.ts` counts. */
  depth: number;
  readonly incoming: Edge[];
  readonly outgoing: Edge[];
}

export function attributesOf(node: Attributes): Attributes {
  const { facts, refused, origin, isWritten, isOptional, licences, cause } = node;
  return { facts, refused, origin, isWritten, isOptional, licences, cause };
}

/** Whether they constrain alike, wherever they came from. */
export function areAlikeAttributes(one: Attributes, other: Attributes): boolean {
  return (
    one.facts === other.facts &&
    one.refused === other.refused &&
    one.origin === other.origin &&
    one.isWritten === other.isWritten &&
    one.isOptional === other.isOptional &&
    one.licences.length === other.licences.length &&
    one.licences.every((licence) => holdsLicence(other, licence))
  );
}

export function holdsLicence({ licences }: Attributes, { rule, isRemote }: Licence): boolean {
  return licences.some((held) => held.rule === rule && held.isRemote === isRemote);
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

export function isDeclared(node: Node): boolean {
  return resolve(node).origin === 'declaration';
}

export function isSink(node: Node): boolean {
  const { head } = resolve(node);
  return head.kind === 'any' && head.isSink === true;
}

export function wantsInteger({ refused }: Attributes): boolean {
  return (refused & FACT.float) !== 0;
}

export function wantsFloat({ refused }: Attributes): boolean {
  return (refused & FACT.exact) !== 0;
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

export function parameterNamed(procedure: Node, key: string): Node | undefined {
  const { head } = resolve(procedure);
  if (head.kind !== 'function' || !head.keys?.includes(key)) return undefined;
  return part(procedure, head.keys.indexOf(key) - head.keys.length - 1);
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

/** What a node is when it is not `#f`. An `OrFalse` of an `OrFalse` is the inner one. */
export function payloadOf(node: Node): Node {
  const seen = new Set<Node>();
  let payload = resolve(node);
  while (payload.head.kind === 'or-false' && !seen.has(payload)) {
    seen.add(payload);
    payload = part(payload, 0);
  }
  return payload;
}

/** `(OrFalse Any)` is `Any`. */
export function isAnything(node: Node): boolean {
  return kindOf(payloadOf(node)) === 'any';
}

export function isBoolean(node: Node): boolean {
  return kindOf(payloadOf(node)) === 'true';
}

/** Whether it is an `or-false` that is known to hold something other than `#t`. */
export function isOptional(node: Node): boolean {
  if (kindOf(node) !== 'or-false') return false;
  const payload = kindOf(payloadOf(node));
  if (payload === 'true' || payload === 'or-false') return false;
  return payload !== 'unknown' || resolve(node).isOptional;
}

/** Whether it is the type of `#f` alone, or of a condition. */
export function isOnlyFalse(node: Node): boolean {
  return kindOf(node) === 'or-false' && isUnknown(payloadOf(node));
}

export function isContainer(node: Node): boolean {
  const { head, parts } = resolve(node);
  return head.kind === 'pair' || (head.kind === 'named' && parts.length > 0);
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
