import type { Match, Pattern } from '../../core/expression';
import { conjuncts, type TestPattern, variablesOf } from '../../core/patterns';
import { BUILT_IN_TYPES, type Type } from '../../core/types';
import { examine } from '../exhaustiveness';
import { FACT, isBoolean, isUnknown, kindOf, type Node, payloadOf, resolve } from '../graph/node';
import { toType } from '../graph/to-type';
import { question } from '../leniencies/type-tests';
import { partsOfPair } from '../rules/pairs';
import { isFalsePattern, takesFalseAt } from '../subsumption';
import { deliver, type Goal } from './branches';
import { test } from './conditions';
import { inferDatum } from './data';
import { infer } from './expression';
import type { Inference } from './inference';
import { asInstance, fieldOf } from './records';
import { bindLocal } from './variables';

export function deliverMatch(inference: Inference, match: Match, goal: Goal): void {
  const { graph, narrowings } = inference;
  const subject = infer(inference, match.subject);
  const patterns = match.clauses.flatMap((clause) => outermost(clause.pattern));
  if (patterns.some(isTagged)) question(inference, match.subject, subject, 'atom');
  // So a type test in a pattern is a test of the subject.
  for (const pattern of patterns)
    if (pattern.kind === 'test') inference.values.set(pattern.variable, match.subject);
  if (isUnknown(subject) && patterns.some(isFalsePattern))
    graph.link(resolve(subject), graph.orFalse(), match.span);

  const subjects = new Map<Pattern, Node>();
  const unguarded: Pattern[] = [];
  for (const { pattern, guard, body } of match.clauses) {
    const { depth } = narrowings;
    const excludesFalse = (part: Pattern): boolean =>
      unguarded.some((earlier) => takesFalseAt(part, earlier, pattern));
    bindPattern(inference, pattern, subject, { subjects, excludesFalse });
    if (guard) narrowings.assume(test(inference, guard).whenTrue);
    deliver(inference, body, goal);
    narrowings.forgetTo(depth);
    if (!guard) unguarded.push(pattern);
  }
  if (!inference.settings.isTyped) return;
  if (!match.partial && kindOf(subject) === 'pair' && patterns.every(({ kind }) => kind === 'pair'))
    refuseEmptyList(inference, resolve(subject));
  const types = new Map<Node, Type>();
  const typeOf = (pattern: Pattern): Type | undefined => {
    const found = subjects.get(pattern);
    const node = found && resolve(found);
    if (node && !types.has(node)) types.set(node, toType(node));
    return node && types.get(node);
  };
  inference.postponed.push(() => {
    for (const problem of examine(match, typeOf)) inference.report(problem);
  });
}

/** A subject that may be `'()` already is a missing case. Any other must not become one through a call. */
function refuseEmptyList({ graph }: Inference, subject: Node): void {
  if ((subject.facts & FACT.emptyList) === 0) graph.refuse(subject, FACT.emptyList);
}

interface Clause {
  /** What each pattern with a constructor is matched against, in all the clauses. */
  readonly subjects: Map<Pattern, Node>;
  /** Whether an earlier clause has taken the values that have `#f` for this part of the pattern. */
  excludesFalse(part: Pattern): boolean;
}

function bindPattern(inference: Inference, pattern: Pattern, given: Node, clause: Clause): void {
  const { graph } = inference;
  if (pattern.kind === 'wildcard') return;
  const isPresent =
    holdsValue(given) && conjuncts(pattern).some(isOpen) && clause.excludesFalse(pattern);
  const whole = isPresent ? payloadOf(given) : given;
  if (pattern.kind === 'bind') {
    const shared = inference.types.get(pattern.variable);
    if (!shared) bindLocal(inference, pattern.variable, whole);
    else inference.flow(whole, shared, { span: pattern.span, expectation: { kind: 'pattern' } });
    return;
  }
  if (pattern.kind === 'or') {
    // What each alternative finds for a variable meets in one place.
    for (const variable of variablesOf(pattern)) {
      if (!inference.types.has(variable)) bindLocal(inference, variable, graph.unknown());
    }
    for (const each of pattern.alternatives) bindPattern(inference, each, whole, clause);
    return;
  }
  if (pattern.kind === 'and' || pattern.kind === 'test') {
    const parts = conjuncts(pattern);
    const narrowed = parts.reduce(
      (node, each) => (each.kind === 'test' ? passTest(inference, each, node) : node),
      whole,
    );
    for (const each of parts)
      if (each.kind !== 'test') bindPattern(inference, each, narrowed, clause);
    return;
  }
  clause.subjects.set(pattern, whole);
  const isTruth = pattern.kind === 'literal' && pattern.datum.kind === 'boolean';
  const subject = holdsValue(whole) && !isTruth ? payloadOf(whole) : whole;
  const site = { span: pattern.span, expectation: { kind: 'pattern' } } as const;
  switch (pattern.kind) {
    case 'literal':
      inference.flow(subject, demandOfLiteral(inference, pattern), site);
      return;
    case 'pair': {
      const [head, tail] = partsOfPair(inference, subject, site);
      bindPattern(inference, pattern.head, head, clause);
      bindPattern(inference, pattern.tail, tail, clause);
      return;
    }
    case 'vector': {
      const element = graph.unknown();
      inference.flow(subject, graph.named(BUILT_IN_TYPES.Vector, element), site);
      for (const item of pattern.items) bindPattern(inference, item, element, clause);
      return;
    }
    case 'values': {
      const typed = pattern.items.map((item) => ({ item, type: graph.unknown() }));
      const types = typed.map(({ type }) => type);
      inference.flow(subject, graph.named(BUILT_IN_TYPES.Values, ...types), site);
      for (const { item, type } of typed) bindPattern(inference, item, type, clause);
      return;
    }
    case 'shape': {
      const instance = asInstance(inference, subject, pattern.shape.type, site);
      pattern.fields.forEach((field, index) => {
        bindPattern(inference, field, fieldOf(inference, instance, pattern.shape, index), clause);
      });
    }
  }
}

/** What is known of a value once it has passed the test. */
function passTest(
  inference: Inference,
  { variable, test: condition, span }: TestPattern,
  value: Node,
): Node {
  bindLocal(inference, variable, value);
  inference.narrowings.assume(test(inference, condition).whenTrue);
  return infer(inference, { kind: 'reference', variable, span });
}

/** The patterns that are matched against the subject itself. */
function outermost(pattern: Pattern): Pattern[] {
  return conjuncts(pattern).flatMap((each) =>
    each.kind === 'or' ? each.alternatives.flatMap(outermost) : each,
  );
}

function demandOfLiteral(inference: Inference, { datum }: Pattern & { kind: 'literal' }): Node {
  const { graph } = inference;
  const node = inferDatum(inference, datum);
  // A number matches only its own kind, so the pattern says no more than that it is a number.
  if (kindOf(node) === 'number') return graph.number();
  return kindOf(node) === 'any' ? graph.sink() : node;
}

function holdsValue(node: Node): boolean {
  return kindOf(node) === 'or-false' && !isBoolean(node);
}

function isOpen({ kind }: Pattern): boolean {
  return kind === 'bind' || kind === 'test';
}

/** Such as `(list 'add a b)`, which takes code apart. */
function isTagged(pattern: Pattern): boolean {
  return (
    pattern.kind === 'pair' &&
    pattern.head.kind === 'literal' &&
    pattern.head.datum.kind === 'symbol'
  );
}
