import { Builder } from '../../core/builder';
import type { Expression, Lambda, LambdaClause, Local } from '../../core/expression';
import { defaultsOf } from '../../core/traverse';
import type { Span } from '../../diagnostics/span';
import { castTo, kindsOf } from '../casts';
import {
  acceptsCount,
  attributesOf,
  isDeclared,
  isSink,
  isUnknown,
  kindOf,
  type Node,
  parameterAt,
  parameterNamed,
  resolve,
  resultOf,
} from '../graph/node';
import { monomorphic } from '../graph/scheme';
import { asPlaceholder, license } from '../leniencies/licences';
import type { Expectation } from '../problem';
import { deliver, type Goal } from './branches';
import { check, discard, infer } from './expression';
import type { Inference } from './inference';
import { Join } from './join';
import { isFalse, type NamedLet } from './syntax';
import { bindLocal } from './variables';

export function inferLambda(inference: Inference, lambda: Lambda): Node {
  const procedure = outlineOf(inference, lambda);
  fillOutline(inference, lambda, procedure);
  return procedure;
}

/** The type of a lambda as far as its parameter lists show it. */
export function outlineOf({ graph }: Inference, { clauses }: Pick<Lambda, 'clauses'>): Node {
  const counts = clauses.map((clause) => clause.parameters.length);
  const { optional = [], keys } = clauses[0] ?? {};
  const fixed = counts.reduce((most, count) => Math.max(most, count), 0) + optional.length;
  const required = counts.reduce((least, count) => Math.min(least, count), fixed);
  const hasRest = clauses.some((clause) => clause.rest);
  const length = fixed + Number(hasRest) + (keys?.length ?? 0) + 1;
  const parts = Array.from({ length }, () => graph.unknown());
  const variadic = clauses.length > 1 ? parts : parts.slice(fixed, fixed + Number(hasRest));
  for (const place of variadic) license(graph, place, 'variadic');
  const names = keys && { keys: keys.map(({ variable }) => variable.name) };
  return graph.create(
    { kind: 'function', required, optional: fixed - required, hasRest, ...names },
    parts,
  );
}

export function fillOutline(inference: Inference, lambda: Lambda, procedure: Node): void {
  // A recursive use may widen the procedure itself, after which it has no parts to ask for.
  const outline = { ...procedure };
  inference.types.set(lambda, procedure);
  delayed(inference, () => {
    for (const clause of lambda.clauses) {
      if (lambda.clauses.length > 1) fillClause(inference, clause, outline, lambda.span);
      else {
        bindParameters(inference, clause, outline, lambda.span);
        joinBody(inference, clause.body, resultOf(outline));
      }
    }
  });
}

/** Each clause of a `case-lambda` is a function of its own. Where they disagree, the whole has `Any`. */
function fillClause(inference: Inference, clause: LambdaClause, whole: Node, span: Span): void {
  const own = outlineOf(inference, { clauses: [clause] });
  for (const place of own.parts) license(inference.graph, place, 'variadic');
  bindParameters(inference, clause, own, span);
  joinBody(inference, clause.body, resultOf(own));
  whole.parts.slice(0, -1).forEach((given, index) => {
    const taken = parameterAt(own, index);
    if (taken) inference.mix(given, taken, span);
  });
  inference.mix(resultOf(own), resultOf(whole), clause.body.span);
}

/** Checks a lambda against the procedure type that is expected of it, if it is one of that form. */
export function checkLambda(
  inference: Inference,
  lambda: Expression,
  expected: Node,
  expectation: Expectation,
): boolean {
  const wanted = { ...resolve(expected) };
  const { head } = wanted;
  if (lambda.kind !== 'lambda' || head.kind !== 'function') return false;
  const [clause, another] = lambda.clauses;
  const outline = outlineOf(inference, lambda);
  if (!clause || another || outline.head.kind !== 'function') return false;
  const own = outline.head;
  if (head.optional > 0 && (own.required !== head.required || own.optional !== head.optional))
    return false;
  if (head.keys?.some((key) => !own.keys?.includes(key))) return false;
  const fits = head.hasRest
    ? outline.head.hasRest && outline.head.required === head.required
    : acceptsCount(outline.head, head.required);
  if (!fits) return false;

  const isDeclaration = expectation.kind === 'declaration';
  wanted.parts.slice(0, -1).forEach((given, index) => {
    const key = head.keys?.[index - head.required - head.optional - Number(head.hasRest)];
    const taken = key ? parameterNamed(outline, key) : parameterAt(outline, index);
    const variable = clause.parameters[index];
    if (!taken) return;
    const checked = isDeclaration && variable && checkOnEntry(inference, clause, variable, given);
    if (isDeclaration && isUnknown(taken)) {
      inference.graph.update(taken, { licences: [] });
      inference.graph.link(taken, checked || resolve(given));
    } else inference.mix(given, taken, variable?.span ?? lambda.span);
  });
  const result = resultOf(wanted);
  inference.graph.link(resultOf(outline), result);
  inference.types.set(lambda, outline);
  delayed(inference, () => {
    bindParameters(inference, clause, outline, lambda.span);
    if (isDeclaration)
      for (const variable of clause.parameters) inference.parameters.delete(variable);
    const reason: Expectation =
      expectation.kind === 'argument'
        ? { kind: 'callback', callee: expectation.callee }
        : expectation;
    if (isSink(result)) discard(inference, clause.body);
    else if (isUnknown(result)) joinBody(inference, clause.body, result);
    else check(inference, clause.body, result, reason);
  });
  return true;
}

/**
 * A simple declared parameter is checked on entry, whoever calls, so the body may rely on it. The
 * back end drops the check wherever it can prove it.
 */
function checkOnEntry(
  inference: Inference,
  clause: LambdaClause,
  variable: Local,
  declared: Node,
): Node | undefined {
  const kinds = isDeclared(declared) && inference.settings.isTyped ? kindsOf(declared) : undefined;
  if (!kinds) return undefined;
  const [build, cast] = [new Builder(variable.span), castTo(declared, kinds)];
  inference.rewrites.add(clause.body, (body) =>
    build.sequence([cast(build.reference(variable))], body),
  );
  const { graph } = inference;
  const node = kinds === 'boolean' ? graph.boolean() : graph.create(resolve(declared).head);
  return graph.update(node, attributesOf(resolve(declared)));
}

/** A named `let` is typed from its first arguments, and its branches are those of the whole. */
export function deliverLoop(
  inference: Inference,
  { variable, lambda, call }: NamedLet,
  goal: Goal,
): void {
  const { graph } = inference;
  const [clause] = lambda.clauses;
  if (!clause) return;
  const parameters = call.operands.map(() => graph.unknown());
  const result =
    goal.kind === 'expected' ? goal.node : goal.kind === 'join' ? graph.unknown() : graph.any();
  const procedure = graph.procedure(parameters, result);
  inference.values.set(variable, lambda);
  inference.schemes.set(variable, monomorphic(procedure));
  for (const subject of [variable, lambda, call.callee]) inference.types.set(subject, procedure);
  inference.types.set(call, result);
  inference.observer?.bind(variable, procedure);
  const outline = { ...procedure };
  call.operands.forEach((operand, index) => {
    const node = infer(inference, operand);
    const parameter = parameters[index] ?? node;
    inference.mix(
      isFalse(inference.library, operand) ? asPlaceholder(graph, node) : node,
      parameter,
      operand.span,
    );
  });

  inference.narrowings.effects++;
  inference.unfinished.add(variable);
  bindParameters(inference, clause, outline, lambda.span);
  if (goal.kind === 'join') {
    joinBody(inference, clause.body, result, goal.join.hint);
    goal.join.addResult(result, call.span);
  } else deliver(inference, clause.body, goal);
  inference.unfinished.delete(variable);
}

/** For code that runs later, if at all, when what was tested may have changed. */
export function delayed(inference: Inference, checkBody: () => void): void {
  inference.narrowings.effects++;
  inference.delayDepth++;
  checkBody();
  inference.delayDepth--;
}

function joinBody(inference: Inference, body: Expression, result: Node, hint?: Node): void {
  const join = new Join(inference, hint);
  deliver(inference, body, { kind: 'join', join });
  join.finish(result);
}

function bindParameters(
  inference: Inference,
  clause: LambdaClause,
  procedure: Node,
  span: Span,
): void {
  const { graph } = inference;
  const { parameters, optional = [], keys = [], rest } = clause;
  parameters.forEach((variable, index) => {
    const node = parameterAt(procedure, index) ?? graph.any();
    inference.parameters.set(variable, { isOpen: kindOf(node) === 'unknown' });
    bindLocal(inference, variable, node);
  });
  defaultsOf(clause).forEach(({ variable, value }, index) => {
    const place =
      index < optional.length
        ? parameterAt(procedure, parameters.length + index)
        : parameterNamed(procedure, variable.name);
    const node = place ?? graph.any();
    const site = {
      span: value.span,
      expectation: { kind: 'definition', name: variable.name },
      expression: value,
    } as const;
    const given = infer(inference, value);
    // A default of `#f` says that the argument may be absent, not that it is a `Bool`.
    if (isFalse(inference.library, value)) graph.update(given, { isOptional: true });
    inference.flow(given, node, site);
    bindLocal(inference, variable, node);
  });
  if (!rest) return;
  const [only, ...others] = procedure.parts.slice(
    parameters.length + optional.length,
    -1 - keys.length,
  );
  const element = only && others.length === 0 ? only : license(graph, graph.unknown(), 'variadic');
  for (const source of only && others.length > 0 ? [only, ...others] : [])
    inference.mix(source, element, span);
  bindLocal(inference, rest, graph.list(element));
}
