/** What follows when the values of one type go where another is expected: the checker's unification. */
import { BUILT_IN_TYPES } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import type { Graph } from './graph';
import {
  eachPlace,
  FACT,
  type FunctionHead,
  hasMark,
  isCertainlyFloat,
  isEmptyList,
  isInput,
  isNamed,
  isOptional,
  isRecord,
  MARK,
  mostArguments,
  type Node,
  NOT_INTEGER,
  parameterAt,
  part,
  resolve,
  resultOf,
  isList,
} from './node';
import { exceeds, holdsRecord } from './shape';

/** Two places that disagree. It is an error unless it is excused by the end of the definition. */
export interface Conflict {
  readonly actual: Node;
  readonly expected: Node;
}

export interface FlowRules {
  /** Whether every disagreement widens to `Any`, as in the Scheme dialect. */
  readonly isLenient: boolean;
  /** Whether a run-time check can be put on the value. */
  readonly canCheck: boolean;
  /** A type with more nodes than this is not copied, but widened. */
  readonly largestType: number;
  readonly span: Span;
}

/** The marks that a copy shares with its original. */
const INHERITED = MARK.optional | MARK.loose | MARK.mixed | MARK.nullable | MARK.data | MARK.filler;

export class Flow {
  readonly conflicts: Conflict[] = [];
  /** The declared places that a value reaches only if a run-time check lets it. */
  unproven: Set<Node> | undefined;
  /** Whether a type was too large to copy. */
  hasExploded = false;
  private visited: Map<Node, Set<Node>> | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly rules: FlowRules,
  ) {}

  pass(from: Node, to: Node, isWithinMixed = false): void {
    const [actual, expected] = [resolve(from), resolve(to)];
    if (actual === expected || actual.head.kind === 'never') return;
    if (expected.head.kind === 'any') {
      if ((expected.marks & MARK.ignored) === 0) escape(this.graph, actual);
    } else if (expected.head.kind === 'never') this.graph.widen(expected);
    else if (expected.head.kind === 'unknown') this.bind(expected, actual, 'after');
    else if (actual.head.kind === 'unknown') this.bind(actual, expected, 'before');
    else if (actual.head.kind === 'any') this.passAnything(expected);
    else {
      const isMixed = isWithinMixed || ((actual.marks | expected.marks) & MARK.mixed) !== 0;
      if (!this.passKnown(actual, expected, isMixed)) this.disagree({ actual, expected }, isMixed);
    }
  }

  /** Notes that a container is stored into, here and wherever it came from. */
  write(container: Node): void {
    const node = resolve(container);
    if (node.marks & MARK.written || node.head.kind === 'any') return;
    this.graph.mark(node, MARK.written);
    for (const { sources } of [...node.incoming]) {
      for (const source of sources) this.passBack(source, node);
    }
  }

  /** Makes an unknown node a place of the other's shape, whose values come after or before it. */
  private bind(unknown: Node, other: Node, side: 'before' | 'after'): void {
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
    const copies: Copies = { before: new Map(), after: new Map() };
    const copy = this.copy(other, side, unknown.level, copies);
    graph.link(unknown, copy, rules.span);
    // A copy that feeds a written container, or a copy of a function that writes, is written too.
    for (const [original, earlier] of copies.before) {
      if (original.marks & MARK.written) this.passBack(earlier, original);
    }
  }

  private copy(unresolved: Node, side: 'before' | 'after', level: number, copies: Copies): Node {
    const original = resolve(unresolved);
    if (original.head.kind === 'unknown') return original;
    const known = copies[side].get(original);
    if (known) return known;
    const { graph } = this;
    const { head, marks } = original;
    const copy = graph.create(head, [], head.kind === 'any' ? original.facts : 0, level);
    if (head.kind === 'any' || head.kind === 'never') return copy;
    copies[side].set(original, copy);
    copy.cause = original.cause;
    copy.marks = (marks & INHERITED) | (marks & MARK.tested ? MARK.loose : 0);
    if (side === 'after') copy.marks |= MARK.meeting;
    const opposite = side === 'after' ? 'before' : 'after';
    copy.parts = original.parts.map((inner, index) =>
      this.copy(inner, isInput(original, index) ? opposite : side, level, copies),
    );
    for (const inner of copy.parts) graph.lower(inner, level);
    const [source, target] = side === 'after' ? [original, copy] : [copy, original];
    graph.connect({ sources: [source], target });
    return copy;
  }

  private passAnything(expected: Node): void {
    if (this.rules.canCheck && hasDeclaredPlace(expected))
      (this.unproven ??= new Set()).add(expected);
    else this.graph.widen(expected);
  }

  /** Whether the heads agree. */
  private passKnown(actual: Node, expected: Node, isMixed: boolean): boolean {
    const [from, to] = [actual.head, expected.head];
    if (to.kind === 'sequence') return this.passSequence(actual, expected, isMixed);
    if (to.kind === 'or-false' && from.kind !== 'or-false') {
      if (from.kind !== 'true' && !isOptional(expected)) return false;
      if (holdsOnlyItself(expected)) this.graph.widen(expected);
      else this.pass(actual, part(expected, 0), isMixed);
      return true;
    }
    if (from.kind === 'function' && to.kind === 'function') {
      if (!overlap(from, to)) return false;
      if (this.connect(actual, expected)) this.passProcedure(actual, expected, isMixed);
      return true;
    }
    if (!haveSameHead(actual, expected)) return false;
    if (from.kind === 'number') this.passNumber(actual, expected);
    else if (this.connect(actual, expected)) {
      const targets = expected.parts;
      actual.parts.forEach((inner, index) => {
        const target = targets[index];
        if (target) this.pass(inner, target, isMixed);
      });
      if (expected.marks & MARK.written) this.passBack(actual, expected);
    }
    return true;
  }

  private passNumber(actual: Node, expected: Node): void {
    const { rules } = this;
    const isContrary = !rules.isLenient && isWrongKindOfNumber({ actual, expected });
    if (isContrary) this.conflicts.push({ actual, expected });
    if (rules.canCheck && expected.marks & MARK.declared && mayBeWrongKind(actual, expected)) {
      (this.unproven ??= new Set()).add(expected);
    } else if (!isContrary && !this.graph.isConnected(actual, expected)) {
      this.graph.connect({ sources: [actual], target: expected });
    }
  }

  private passProcedure(actual: Node, expected: Node, isMixed: boolean): void {
    const [from, to] = [resultOf(actual), resultOf(expected)];
    const count = Math.max(actual.parts.length, expected.parts.length) - 1;
    for (let index = 0; index < count; index++) {
      const [given, taken] = [parameterAt(expected, index), parameterAt(actual, index)];
      if (given && taken) this.pass(given, taken, isMixed);
    }
    this.pass(from, to, isMixed);
    if (expected.marks & MARK.written) this.passBack(actual, expected);
  }

  private passSequence(actual: Node, expected: Node, isMixed: boolean): boolean {
    const element = part(expected, 0);
    const { graph } = this;
    if (isNamed(actual, BUILT_IN_TYPES.String)) {
      this.pass(graph.named(BUILT_IN_TYPES.Char), element, isMixed);
    } else if (actual.head.kind === 'pair') {
      this.pass(actual, graph.list(element, 0), isMixed);
    } else if (
      actual.head.kind === 'sequence' ||
      isNamed(actual, BUILT_IN_TYPES.Vector) ||
      isNamed(actual, BUILT_IN_TYPES.Gen)
    ) {
      if (this.connect(actual, expected)) this.pass(part(actual, 0), element, isMixed);
      return true;
    } else return false;
    this.connect(actual, expected);
    return true;
  }

  private passBack(source: Node, written: Node): void {
    if (source.head.kind !== written.head.kind || source.parts.length !== written.parts.length)
      return;
    const targets = source.parts;
    written.parts.forEach((inner, index) => {
      const target = targets[index];
      if (target && !isInput(written, index)) this.pass(inner, target);
    });
    this.write(source);
  }

  /**
   * Whether the parts are yet to be compared. An edge stands for a comparison that was made, except
   * that each value which needs a run-time check must be found to need it.
   */
  private connect(source: Node, target: Node): boolean {
    const isNew = !this.graph.isConnected(source, target);
    if (isNew) this.graph.connect({ sources: [source], target });
    if (target.head.kind === 'any' || source.parts.length === 0) return false;
    if (!this.rules.canCheck || (target.marks & MARK.declared) === 0) return isNew;
    const targets = (this.visited ??= new Map<Node, Set<Node>>()).get(source) ?? new Set();
    if (targets.has(target)) return false;
    this.visited.set(source, targets.add(target));
    return true;
  }

  private disagree(conflict: Conflict, isMixed: boolean): void {
    const isFixed = hasMark(conflict.expected, MARK.declared) && !this.rules.isLenient;
    if (this.rules.isLenient || (isMixed && !isFixed) || isExcused(conflict)) {
      if (isFixed) this.passAnything(conflict.expected);
      else excuse(this.graph, conflict);
    } else this.conflicts.push(conflict);
  }
}

interface Copies {
  readonly before: Map<Node, Node>;
  readonly after: Map<Node, Node>;
}

/** Whether the program has shown that it means to mix these two. */
export function isExcused({ actual, expected }: Conflict): boolean {
  const kinds = [actual.head.kind, expected.head.kind];
  if (kinds.includes('any')) return true;
  if (expected.marks & MARK.declared) return (actual.marks & MARK.tested) !== 0;
  const marks = actual.marks | expected.marks;
  if (marks & (MARK.loose | MARK.mixed | MARK.tested)) return true;
  if (marks & MARK.data && expected.marks & MARK.meeting) return true;
  // A truth value that is not `#t` is still true, and a sequence may well be the one asked for.
  if (kinds.includes('true')) return true;
  if (actual.head.kind === 'sequence')
    return isContainer(expected) || isNamed(expected, BUILT_IN_TYPES.String);
  const standsInFor = (one: Node, other: Node): boolean =>
    (isEmptyList(one) && hasMark(other, MARK.nullable)) ||
    (hasMark(one, MARK.filler) && isContainer(other));
  return standsInFor(actual, expected) || standsInFor(expected, actual);
}

export function excuse(graph: Graph, { actual, expected }: Conflict): void {
  escape(graph, actual);
  // A shape that was only guessed from the value's company in a list has proved wrong.
  const wasGuessed = (actual.marks & (MARK.mixed | MARK.meeting)) === MARK.mixed;
  if (wasGuessed || actual.marks & MARK.tested) graph.widen(actual);
  graph.widen(expected);
}

/** Whether an `Int` is wanted of what is certainly a `Float`, or the other way round. */
export function isWrongKindOfNumber({ actual, expected }: Conflict): boolean {
  if (expected.marks & MARK.wantsInteger) return isCertainlyFloat(actual.facts);
  const isExact = (actual.facts & (FACT.exact | FACT.float | FACT.complex)) === FACT.exact;
  return isExact && (expected.marks & MARK.wantsFloat) !== 0;
}

/** A value has gone where its type is forgotten, so its procedures may be called with anything. */
export function escape(graph: Graph, value: Node): void {
  if (resolve(value).parts.length === 0) return;
  const inputs: Node[] = [];
  eachPlace(value, (node, asInput) => {
    if (node.head.kind !== 'function' || asInput) return;
    // A declared parameter keeps its type, which the procedure checks for itself.
    for (const parameter of node.parts.slice(0, -1)) {
      if (!hasMark(parameter, MARK.declared)) inputs.push(parameter);
    }
  });
  for (const input of inputs) graph.widen(input);
}

/** A value that meets what it is when it is not `#f` can make an `or-false` its own payload. */
function holdsOnlyItself(orFalse: Node): boolean {
  const seen = new Set<Node>();
  for (let node = orFalse; node.head.kind === 'or-false'; node = part(node, 0)) {
    if (seen.has(node)) return true;
    seen.add(node);
  }
  return false;
}

function mayBeWrongKind(actual: Node, expected: Node): boolean {
  if (expected.marks & MARK.wantsInteger) return (actual.facts & NOT_INTEGER) !== 0;
  return (
    (expected.marks & MARK.wantsFloat) !== 0 && (actual.facts & (FACT.exact | FACT.complex)) !== 0
  );
}

function hasDeclaredPlace(node: Node): boolean {
  if (node.marks & MARK.declared) return true;
  return (
    isList(node) && !hasMark(node, MARK.loose | MARK.mixed) && hasMark(part(node, 0), MARK.declared)
  );
}

function isContainer(node: Node): boolean {
  return (
    node.head.kind === 'pair' ||
    isRecord(node) ||
    (node.head.kind === 'named' && node.parts.length > 0)
  );
}

function overlap(first: FunctionHead, second: FunctionHead): boolean {
  return first.required <= mostArguments(second) && second.required <= mostArguments(first);
}

function haveSameHead({ head: first, parts }: Node, other: Node): boolean {
  const second = other.head;
  if (first.kind === 'named' && second.kind === 'named') {
    return first.name === second.name && parts.length === other.parts.length;
  }
  return first.kind === 'rigid' ? first === second : first.kind === second.kind;
}
