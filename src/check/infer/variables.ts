import type { Assignment, Expression, Global, Local, Reference } from '../../core/expression';
import { schemeOfBuiltIn } from '../classes/roles';
import { resolve, type Node } from '../graph/node';
import {
  instantiate,
  monomorphic,
  neverReturns,
  type Predicate,
  type Scheme,
} from '../graph/scheme';
import { typeOfLibraryValue } from '../rules/signature';
import { narrowedType } from './conditions';
import { check } from './expression';
import type { Inference } from './inference';
import { isFalse } from './syntax';

export function inferReference(inference: Inference, reference: Reference): Node {
  if (isFalse(inference.library, reference)) return inference.graph.orFalse();
  if (inference.unfinished.has(reference.variable)) inference.classes.noteRecursion(reference);
  return (
    constrainedType(inference, reference) ??
    narrowedType(inference, reference) ??
    typeOfVariable(inference, reference)
  );
}

function constrainedType(inference: Inference, reference: Reference): Node | undefined {
  const { variable } = reference;
  const own = schemeOf(inference, reference);
  const scheme =
    own ??
    (variable.kind === 'global'
      ? schemeOfBuiltIn(inference, variable.shadows ?? variable)
      : undefined);
  if (!scheme?.constraints) return undefined;
  const predicates: Predicate[] = [];
  const node = instantiate(inference.graph, scheme, predicates);
  inference.classes.raise(reference, node, predicates, scheme.method);
  return node;
}

export function inferAssignment(inference: Inference, assignment: Assignment): Node {
  const { variable, value, span } = assignment;
  if (schemeOf(inference, assignment)?.constraints) {
    inference.problems.push({ kind: 'constrained-assignment', span, name: variable.name });
  }
  check(inference, value, typeOfVariable(inference, assignment), {
    kind: 'assignment',
    name: variable.name,
  });
  inference.narrowings.effects++;
  return inference.graph.unit();
}

/** Whether an expression names a function that cannot return. */
export function namesDivergent(inference: Inference, expression: Expression): boolean {
  const scheme = expression.kind === 'reference' && schemeOf(inference, expression);
  return scheme ? neverReturns(scheme) : false;
}

/** An assigned variable gets a place of its own, so that what is stored in it goes nowhere else. */
export function bindLocal(inference: Inference, variable: Local, node: Node): void {
  const place = inference.isAssigned(variable) ? inference.copyOf(node, variable.span) : node;
  inference.schemes.set(variable, monomorphic(resolve(place)));
  inference.types.set(variable, place);
  inference.observer?.bind(variable, place);
}

function typeOfVariable(inference: Inference, use: Reference | Assignment): Node {
  const { variable } = use;
  if (variable.kind === 'global' && variable.origin === 'library')
    return typeOfLibraryValue(inference, variable);
  const scheme = schemeOf(inference, use);
  if (scheme) return instantiate(inference.graph, scheme);
  if (variable.kind === 'local') return inference.graph.any();
  return variable.shadows
    ? typeOfLibraryValue(inference, variable.shadows)
    : typeOfUndefined(inference, use, variable);
}

function schemeOf(
  { schemes, survey, previous, environment }: Inference,
  use: Reference | Assignment,
): Scheme | undefined {
  const { variable } = use;
  if (variable.kind === 'local') return schemes.get(variable);
  if (survey.early.has(use)) return previous.get(variable)?.scheme;
  return schemes.get(variable) ?? environment.get(variable)?.scheme;
}

function typeOfUndefined(inference: Inference, use: Reference | Assignment, global: Global): Node {
  const { graph, settings, survey, environment, problems } = inference;
  const { name } = global;
  const { span } = use;
  if (survey.definers.has(global)) {
    const definition = inference.values.get(global)?.span ?? span;
    inference.report({ kind: 'used-before-definition', span, name, definition });
    return graph.any();
  }
  inference.undefinedUses.add(use);
  if (!environment.get(global)?.isAwaited) environment.update(global, { isAwaited: true }, true);
  if (settings.allowsForwardReferences && inference.delayDepth > 0) {
    problems.push({ kind: 'forward-reference', span, name });
    // Until it arrives no call of it returns, so any type is true of it.
    return survey.isDynamic ? graph.any() : graph.unknown();
  }
  if (settings.isTyped) problems.push({ kind: 'unknown-name', span, name, slip: undefined });
  else if (!survey.isDynamic && (inference.delayDepth > 0 || settings.willNotRun))
    problems.push({ kind: 'certain-unknown-name', span, name });
  return graph.any();
}
