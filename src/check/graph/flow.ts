/**
 * Solves one subtype constraint: the values of one type go where another is expected. The solver
 * knows no leniency. Where two heads disagree it tells its caller of a `TypeConflict`, and goes on.
 */
import { BUILT_IN_TYPES } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import type { Graph } from './graph';
import { passToIndexed, restrictToSequence } from './indexed';
import {
  eachPlace,
  FACT,
  type FunctionHead,
  isAnything,
  isCertainlyFloat,
  isDeclared,
  isInput,
  isList,
  isNamed,
  isOptional,
  kindOf,
  mostArguments,
  type Node,
  NOT_INTEGER,
  parameterAt,
  parameterNamed,
  part,
  payloadOf,
  resolve,
  resultOf,
  wantsFloat,
  wantsInteger,
} from './node';
import { exceeds, holdsRecord } from './shape';

/** `actual` must be a subtype of `expected`. */
export interface Subtyping {
  readonly actual: Node;
  readonly expected: Node;
  /** The constraint on the types that these two are parts of. */
  readonly outer?: Subtyping | undefined;
}

/** A constraint that does not hold. */
export type TypeConflict = Subtyping;

export interface FlowRules {
  /** Whether a run-time check can be put on the value. */
  readonly canCheck: boolean;
  /** A type with more nodes than this is not copied, but widened. */
  readonly largestType: number;
  readonly span: Span;
  onConflict(conflict: TypeConflict, flow: Flow): void;
}

type Side = 'before' | 'after';
type Copies = Readonly<Record<Side, Map<Node, Node>>>;

export class Flow {
  /** The constraints that hold only if a run-time check says so. */
  readonly unproven: Subtyping[] = [];
  /** Whether a type was too large to copy. */
  hasExploded = false;
  private visited: Map<Node, Set<Node>> | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly rules: FlowRules,
  ) {}

  pass(from: Node, to: Node, outer?: Subtyping): void {
    const [actual, expected] = [resolve(from), resolve(to)];
    if (actual === expected || actual.head.kind === 'never') return;
    const constraint = { actual, expected, outer };
    if (expected.head.kind === 'any') {
      if (!expected.head.isSink) escape(this.graph, actual);
    } else if (expected.head.kind === 'never') this.graph.widen(expected);
    else if (expected.head.kind === 'unknown') this.bind(expected, actual, 'after');
    else if (actual.head.kind === 'unknown') this.bind(actual, expected, 'before');
    else if (actual.head.kind === 'any') this.passAnything(constraint);
    else if (this.passKnown(constraint)) return;
    else if (isAnything(actual)) this.passAnything(constraint);
    else this.rules.onConflict(constraint, this);
  }

  /** A declared place checks what comes at run time. Any other now holds anything. */
  passAnything(constraint: Subtyping): void {
    if (this.rules.canCheck && isEnforced(constraint.expected)) this.unproven.push(constraint);
    else this.graph.widen(constraint.expected);
  }

  /** Makes an unknown node a place of the other's shape, whose values come after or before it. */
  private bind(unknown: Node, other: Node, side: Side): void {
    const { graph, rules } = this;
    if (other.head.kind === 'unknown') {
      graph.link(unknown, other);
      return;
    }
    if (exceeds(other, rules.largestType)) {
      this.hasExploded ||= !holdsRecord(other);
      graph.widen(other);
    }
    if (unknown.head.kind !== 'unknown') return;
    // The occurs check for a value that meets what it is when it is not `#f`.
    if (payloadOf(other) === unknown) {
      graph.widen(unknown);
      return;
    }
    const copies: Copies = { before: new Map(), after: new Map() };
    graph.link(unknown, this.copy(other, side, unknown.level, copies), rules.span);
    // A copy that feeds a written container, or a copy of a function that writes, is written too.
    for (const [original, earlier] of copies.before) {
      if (original.isWritten) this.passBack({ actual: earlier, expected: original });
    }
  }

  private copy(unresolved: Node, side: Side, level: number, copies: Copies): Node {
    const original = resolve(unresolved);
    const { graph } = this;
    const { head } = original;
    if (head.kind === 'unknown') return original;
    if (head.kind === 'never') return graph.create(head, [], 0, level);
    if (head.kind === 'any') return graph.create({ kind: 'any' }, [], original.facts, level);
    const known = copies[side].get(original);
    if (known) return known;
    const copy = graph.create(head, [], 0, level);
    copies[side].set(original, copy);
    copy.cause = original.cause;
    copy.isOptional = original.isOptional;
    copy.licences = original.licences;
    copy.origin = side === 'after' ? 'join' : 'use';
    const opposite = side === 'after' ? 'before' : 'after';
    copy.parts = original.parts.map((inner, index) =>
      this.copy(inner, isInput(original, index) ? opposite : side, level, copies),
    );
    for (const inner of copy.parts) graph.lower(inner, level);
    const [source, target] = side === 'after' ? [original, copy] : [copy, original];
    graph.connect({ sources: [source], target });
    return copy;
  }

  /** Whether the heads agree. */
  private passKnown(constraint: Subtyping): boolean {
    const { actual, expected } = constraint;
    if (expected.head.kind === 'indexed') return passToIndexed(this.graph, this, constraint);
    if (actual.head.kind === 'indexed' && expected.head.kind !== 'or-false' && !isDeclared(actual))
      restrictToSequence(this.graph, this, constraint);
    const [from, to] = [actual.head, expected.head];
    if (to.kind === 'sequence') return this.passSequence(constraint);
    if (to.kind === 'or-false') return this.passOptional(constraint);
    if (from.kind === 'or-false' && to.kind === 'true') return this.passBoolean(constraint);
    if (from.kind === 'function' && to.kind === 'function') {
      if (!overlap(from, to)) return false;
      if (this.connect(actual, expected)) this.passProcedure(constraint);
      return true;
    }
    if (!haveSameHead(actual, expected)) return false;
    if (from.kind === 'number') return this.passNumber(constraint);
    if (!this.connect(actual, expected)) return true;
    const targets = expected.parts;
    actual.parts.forEach((inner, index) => {
      const target = targets[index];
      if (target) this.pass(inner, target, constraint);
    });
    if (expected.isWritten) this.passBack(constraint);
    return !mayBeEmptyForPair(constraint);
  }

  private passOptional(constraint: Subtyping): boolean {
    const { actual, expected } = constraint;
    const { kind } = actual.head;
    if (kind !== 'or-false' && kind !== 'true' && !isOptional(expected)) return false;
    if (kind === 'or-false' && !this.connect(actual, expected)) return true;
    const [from, to] = [payloadOf(actual), payloadOf(expected)];
    // A value that meets what it is when it is not `#f` can make an `or-false` its own payload.
    if (from.head.kind === 'or-false' || to.head.kind === 'or-false') this.graph.widen(expected);
    else this.pass(from, to, constraint);
    return true;
  }

  /** A variable that stood for a `Bool`'s payload stands for a `Bool`, since `#f` adds nothing to it. */
  private passBoolean(constraint: Subtyping): boolean {
    const payload = payloadOf(constraint.actual);
    if (payload.head.kind === 'or-false') return false;
    if (this.connect(constraint.actual, constraint.expected))
      this.pass(payload, constraint.expected, constraint);
    return true;
  }

  private passNumber(constraint: Subtyping): boolean {
    const { actual, expected } = constraint;
    const fits = !isWrongKindOfNumber(constraint);
    if (this.rules.canCheck && isDeclared(expected) && mayBeWrongKind(constraint))
      this.unproven.push(constraint);
    else if (fits && !this.graph.isConnected(actual, expected))
      this.graph.connect({ sources: [actual], target: expected });
    return fits;
  }

  private passProcedure(constraint: Subtyping): void {
    const { actual, expected } = constraint;
    const [from, to] = [resultOf(actual), resultOf(expected)];
    const count = Math.max(actual.parts.length, expected.parts.length) - 1;
    for (let index = 0; index < count; index++) {
      const [given, taken] = [parameterAt(expected, index), parameterAt(actual, index)];
      if (given && taken) this.pass(given, taken, constraint);
    }
    for (const key of expected.head.kind === 'function' ? (expected.head.keys ?? []) : []) {
      const [given, taken] = [parameterNamed(expected, key), parameterNamed(actual, key)];
      if (given && taken) this.pass(given, taken, constraint);
    }
    this.pass(from, to, constraint);
    if (expected.isWritten) this.passBack(constraint);
  }

  private passSequence(constraint: Subtyping): boolean {
    const { actual, expected } = constraint;
    const element = part(expected, 0);
    const { graph } = this;
    if (isNamed(actual, BUILT_IN_TYPES.String)) {
      this.pass(graph.named(BUILT_IN_TYPES.Char), element, constraint);
    } else if (actual.head.kind === 'pair') {
      this.pass(actual, graph.list(element, 0), constraint);
    } else if (
      actual.head.kind === 'sequence' ||
      isNamed(actual, BUILT_IN_TYPES.Vector) ||
      isNamed(actual, BUILT_IN_TYPES.Gen)
    ) {
      if (this.connect(actual, expected)) this.pass(part(actual, 0), element, constraint);
      return true;
    } else return false;
    this.connect(actual, expected);
    return true;
  }

  /** What is stored into a container is in it wherever it came from. */
  private passBack({ actual: source, expected: written }: Subtyping): void {
    if (source.head.kind !== written.head.kind || source.parts.length !== written.parts.length)
      return;
    const targets = source.parts;
    const constraint = { actual: written, expected: source };
    written.parts.forEach((inner, index) => {
      const target = targets[index];
      if (target && !isInput(written, index)) this.pass(inner, target, constraint);
    });
    if (source.isWritten || source.head.kind === 'any') return;
    this.graph.update(source, { isWritten: true });
    for (const { sources } of [...source.incoming]) {
      for (const earlier of sources) this.passBack({ actual: earlier, expected: source });
    }
  }

  /**
   * Whether the parts are yet to be compared. An edge stands for a comparison that was made, except
   * that each value which needs a run-time check must be found to need it.
   */
  private connect(source: Node, target: Node): boolean {
    const isNew = !this.graph.isConnected(source, target);
    if (isNew) this.graph.connect({ sources: [source], target });
    if (target.head.kind === 'any' || source.parts.length === 0) return false;
    if (!this.rules.canCheck || !isDeclared(target)) return isNew;
    const targets = (this.visited ??= new Map<Node, Set<Node>>()).get(source) ?? new Set();
    if (targets.has(target)) return false;
    this.visited.set(source, targets.add(target));
    return true;
  }
}

export function isNumeric({ actual, expected }: Subtyping): boolean {
  return actual.head.kind === 'number' && expected.head.kind === 'number';
}

/** Whether an `Int` is wanted of what is certainly a `Float`, or the other way round. */
export function isWrongKindOfNumber({ actual, expected }: Subtyping): boolean {
  if (wantsInteger(expected)) return isCertainlyFloat(actual.facts);
  const isExact = (actual.facts & (FACT.exact | FACT.float | FACT.complex)) === FACT.exact;
  return isExact && wantsFloat(expected);
}

/** A list may go where a pair is wanted, unless a `match` has no case for its being empty. */
export function mayBeEmptyForPair({ actual, expected }: Subtyping): boolean {
  return kindOf(actual) === 'pair' && (actual.facts & expected.refused & FACT.emptyList) !== 0;
}

/** A value has gone where its type is forgotten, so its procedures may be called with anything. */
export function escape(graph: Graph, value: Node): void {
  if (resolve(value).parts.length === 0) return;
  const inputs: Node[] = [];
  eachPlace(value, (node, asInput) => {
    if (node.head.kind !== 'function' || asInput) return;
    // A declared parameter keeps its type, which the procedure checks for itself.
    inputs.push(...node.parts.slice(0, -1).filter((parameter) => !isDeclared(parameter)));
  });
  for (const input of inputs) graph.widen(input);
}

function mayBeWrongKind({ actual, expected }: Subtyping): boolean {
  if (wantsInteger(expected)) return (actual.facts & NOT_INTEGER) !== 0;
  return wantsFloat(expected) && (actual.facts & (FACT.exact | FACT.complex)) !== 0;
}

/** A list of declared elements is checked too, unless a leniency may let something else stand for it. */
function isEnforced(node: Node): boolean {
  return (
    isDeclared(node) || (isList(node) && node.licences.length === 0 && isDeclared(part(node, 0)))
  );
}

function overlap(first: FunctionHead, second: FunctionHead): boolean {
  if (second.keys?.some((key) => !first.keys?.includes(key))) return false;
  return first.required <= mostArguments(second) && second.required <= mostArguments(first);
}

function haveSameHead({ head: first, parts }: Node, other: Node): boolean {
  const second = other.head;
  if (first.kind === 'named' && second.kind === 'named') {
    return first.name === second.name && parts.length === other.parts.length;
  }
  return first.kind === 'rigid' ? first === second : first.kind === second.kind;
}
