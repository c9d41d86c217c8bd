import { BUILT_IN_TYPES, type TypeName } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import {
  ANY_LIST,
  ANY_NUMBER,
  type Attributes,
  type Edge,
  FACT,
  factsThrough,
  type Head,
  holdsLicence,
  type Licence,
  type Node,
  resolve,
  type RigidHead,
  wantsFloat,
  wantsInteger,
} from './node';
import type { Trail } from './trail';

const UNKNOWN: Head = { kind: 'unknown' };
const ANY: Head = { kind: 'any' };
const NUMBER: Head = { kind: 'number' };
const PAIR: Head = { kind: 'pair' };
const OR_FALSE: Head = { kind: 'or-false' };
const NO_PARTS: readonly Node[] = [];
const NO_LICENCES: readonly Licence[] = [];

/** Makes nodes, and is the only one to change them, so that every change can be undone. */
export class Graph {
  /** The level of new nodes. */
  level = 0;
  /** That of the innermost transaction. */
  trail: Trail | undefined;
  /** The declared variables that have reached a place outside their definition. */
  readonly escaped = new WeakSet<RigidHead>();
  private count = 0;
  private firstOfInput = 0;

  get nextId(): number {
    return this.count;
  }

  startInput(): void {
    this.level = 0;
    this.firstOfInput = this.count;
  }

  create(head: Head, parts = NO_PARTS, facts = 0, level = this.level): Node {
    if (head.kind === 'rigid' && level < head.level) this.escaped.add(head);
    return {
      id: this.count++,
      head,
      parts,
      link: undefined,
      level,
      depth: 0,
      facts,
      refused: 0,
      origin: 'use',
      isWritten: false,
      isOptional: false,
      licences: NO_LICENCES,
      cause: undefined,
      incoming: [],
      outgoing: [],
    };
  }

  unknown(): Node {
    return this.create(UNKNOWN);
  }

  any(): Node {
    return this.create(ANY, NO_PARTS, ANY_NUMBER);
  }

  sink(): Node {
    return this.create({ kind: 'any', isSink: true }, NO_PARTS, ANY_NUMBER);
  }

  never(): Node {
    return this.create({ kind: 'never' });
  }

  /** Without facts, it only asks for a number. */
  number(facts = 0): Node {
    return this.create(NUMBER, NO_PARTS, facts);
  }

  named(name: TypeName, ...parts: Node[]): Node {
    return this.create({ kind: 'named', name }, parts);
  }

  unit(): Node {
    return this.named(BUILT_IN_TYPES.Unit);
  }

  /** With an unknown payload, this is the type of `#f` and what a condition asks for. */
  orFalse(payload = this.unknown()): Node {
    return this.create(OR_FALSE, [payload]);
  }

  /** `(OrFalse payload)`, which a plain value fits too. */
  optional(payload = this.unknown()): Node {
    return this.update(this.orFalse(payload), { isOptional: true });
  }

  boolean(): Node {
    return this.orFalse(this.create({ kind: 'true' }));
  }

  pair(head: Node, tail: Node, facts: number = FACT.pair): Node {
    return this.create(PAIR, [head, tail], facts);
  }

  list(element: Node, facts = ANY_LIST): Node {
    const list = this.create(PAIR, NO_PARTS, facts);
    list.parts = [element, list];
    return list;
  }

  emptyList(): Node {
    return this.list(this.unknown(), FACT.emptyList);
  }

  procedure(parameters: readonly Node[], result: Node): Node {
    const head = {
      kind: 'function',
      required: parameters.length,
      optional: 0,
      hasRest: false,
    } as const;
    return this.create(head, [...parameters, result]);
  }

  /** Gives the node, for chaining. */
  update(unresolved: Node, attributes: Partial<Attributes>): Node {
    const node = resolve(unresolved);
    this.trail?.save(node);
    return Object.assign(node, attributes);
  }

  reshape(node: Node, head: Head, parts: readonly Node[]): void {
    this.trail?.save(node);
    Object.assign(node, { head, parts });
  }

  addLicences(unresolved: Node, licences: readonly Licence[]): Node {
    const node = resolve(unresolved);
    const added = licences.filter((licence) => !holdsLicence(node, licence));
    return added.length > 0 ? this.update(node, { licences: [...node.licences, ...added] }) : node;
  }

  /** Settles what an unknown node is. */
  link(unknown: Node, target: Node, cause?: Span): void {
    // Linking the newer to the older keeps chains short.
    const isSwapped = target.head.kind === 'unknown' && target.id > unknown.id;
    const [from, to] = isSwapped ? [target, unknown] : [unknown, target];
    this.trail?.save(from);
    from.link = to;
    to.depth = Math.max(to.depth, from.depth);
    if (from.licences.length > 0) this.addLicences(to, from.licences);
    this.lower(to, from.level);
    if (cause && to.head.kind !== 'unknown' && !(to.head.kind === 'function' && to.cause))
      this.update(to, { cause });
  }

  /** Keeps a node, and all that can reach it, from being generalised above a level. */
  lower(root: Node, level: number): void {
    if (resolve(root).level <= level) return;
    const pending = [root];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const node = resolve(next);
      if (node.level <= level) continue;
      this.trail?.save(node);
      node.level = level;
      if (node.head.kind === 'rigid' && level < node.head.level) this.escaped.add(node.head);
      for (const inner of node.parts) pending.push(inner);
      for (const edge of node.incoming) for (const source of edge.sources) pending.push(source);
    }
  }

  isConnected(source: Node, target: Node): boolean {
    const edges =
      source.outgoing.length < target.incoming.length ? source.outgoing : target.incoming;
    return edges.some(
      (edge) =>
        edge.target === target && edge.whenExact === undefined && edge.sources[0] === source,
    );
  }

  /** Adds an edge between known nodes, and lets facts and demands travel along it. */
  connect(edge: Edge): void {
    const { sources, target } = edge;
    if (target.head.kind === 'any') return;
    if (edge.whenExact === undefined && sources[0]?.head.kind === 'any') {
      this.widen(target);
      return;
    }
    this.trail?.save(target);
    target.incoming.push(edge);
    for (const source of sources) {
      this.trail?.save(source);
      source.outgoing.push(edge);
      this.lower(source, target.level);
    }
    this.addFacts(target, factsThrough(edge, factsOf));
    this.passDemands(edge);
  }

  addFacts(root: Node, facts: number): void {
    if ((root.facts | facts) === root.facts) return;
    this.trail?.save(root);
    root.facts |= facts;
    const pending = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      for (const edge of node.outgoing) {
        const { target } = edge;
        const grown = target.facts | factsThrough(edge, factsOf);
        if (grown === target.facts || target.head.kind === 'any') continue;
        this.trail?.save(target);
        target.facts = grown;
        pending.push(target);
      }
    }
  }

  /** Anything may be at this node, and so in its parts and wherever its values go. */
  widen(root: Node): void {
    const pending = [root];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const node = resolve(next);
      if (node.head.kind === 'any') continue;
      this.trail?.save(node);
      for (const inner of node.parts) pending.push(inner);
      node.head = ANY;
      node.parts = NO_PARTS;
      node.facts = ANY_NUMBER;
      for (const edge of node.outgoing) {
        if (edge.whenExact === undefined) pending.push(edge.target);
        else this.addFacts(edge.target, factsThrough(edge, factsOf));
      }
    }
  }

  /** Lowers a node's upper bound, and that of the places that feed it. */
  refuse(node: Node, facts: number): void {
    const { incoming } = this.update(node, { refused: resolve(node).refused | facts });
    for (const edge of incoming) this.passDemands(edge);
  }

  /**
   * What is asked of a place is asked of those that feed it, so that `(vector-ref v (+ i 1))` makes
   * `i` an `Int`. The demand stops where other values are known to come, and at earlier inputs.
   */
  private passDemands(first: Edge): void {
    if (!carriesDemands(first)) return;
    const pending = [first];
    for (let edge = pending.pop(); edge; edge = pending.pop()) {
      const { refused, origin } = edge.target;
      const contrary = wantsFloat(edge.target) ? FACT.exact : refused;
      for (const source of edge.sources) {
        const isFixed = source.origin === 'declaration' || source.id < this.firstOfInput;
        const isNews = origin === 'declaration' || (refused & ~source.refused) !== 0;
        if (isFixed || source.facts & contrary || !isNews) continue;
        this.update(source, {
          refused: source.refused | refused,
          origin: origin === 'declaration' ? origin : source.origin,
        });
        for (const earlier of source.incoming) if (carriesDemands(earlier)) pending.push(earlier);
      }
    }
  }
}

function factsOf(node: Node): number {
  return node.facts;
}

/** Only an integer result tells what the operands of arithmetic must be. */
function carriesDemands({ target, whenExact }: Edge): boolean {
  if (whenExact !== undefined) return whenExact === FACT.exact && wantsInteger(target);
  return target.refused !== 0 || target.origin === 'declaration';
}
