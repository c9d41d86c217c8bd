/** Checks the forms of an input in the order that their uses demand, and enters its globals. */
import type { Global, Program, TopLevelForm } from '../core/expression';
import { isInside, type Span } from '../diagnostics/span';
import { arrivedTypes, excuseRecentNames } from './awaited';
import { defineByRole, enterInstances } from './classes/roles';
import type { Declaration } from './environment';
import { eachPlace, isEmptyList, type Node, resolve } from './graph/node';
import {
  areAlike,
  instantiate,
  isMonomorphic,
  monomorphic,
  type Predicate,
  type Scheme,
} from './graph/scheme';
import {
  defineGroup,
  type Definition,
  isRecursive,
  limitSize,
  settle,
  startOf,
} from './infer/bindings';
import { infer } from './infer/expression';
import { assumeCompleted } from './infer/guards';
import type { Inference } from './infer/inference';
import { revoke } from './leniencies/licences';
import { isAboutGuesses } from './leniencies/rules';
import { dependencyOrder } from './order';
import { isError } from './wording';

export interface TopLevelOutcome {
  /** The type of the last form, if that is an expression. */
  readonly result: Node | undefined;
  /** What the classes still ask of that type. */
  readonly constraints: readonly Predicate[];
  readonly changed: readonly Global[];
  readonly faulty: ReadonlySet<Global>;
}

export function checkTopLevel(inference: Inference, program: Program): TopLevelOutcome {
  const { survey, problems } = inference;
  const changed = makeAssignedMonomorphic(inference);
  for (const global of [...enterInstances(inference, program), ...arrivedTypes(inference)])
    changed.add(global);
  const declarations = gatherDeclarations(inference, program);
  const faulty = new Set<Global>();
  let result: Node | undefined;
  for (const form of program)
    if (form.kind === 'define') inference.values.set(form.variable, form.value);

  for (const indices of dependencyOrder(survey.formUses)) {
    const forms = indices.flatMap((index) => program[index] ?? []);
    const definitions = forms.flatMap((form) =>
      form.kind === 'define' ? { ...form, declared: declarations.get(form.variable) } : [],
    );
    const firstProblem = problems.length;
    const start = startOf(inference);
    inference.conflicts.tested.length = 0;
    const [form] = forms;
    let roots: Node[] = [];
    inference.observer?.begin(forms);
    if (form?.kind === 'evaluate') {
      const node = infer(inference, form.value);
      limitSize(inference, node, form.span);
      if (form === program.at(-1)) result = node;
      roots = [node];
    } else if (definitions.some(({ role }) => role)) {
      defineByRole(inference, definitions);
    } else if (definitions.length > 0) {
      defineGroup(inference, definitions, isRecursive(indices, survey.formUses));
      roots = definitions.flatMap(({ variable }) => nodeOf(inference.schemes.get(variable)) ?? []);
    }
    settle(inference, start, -1, roots);
    inference.classes.settleKnown(
      definitions.map(({ variable }) => variable),
      result,
    );
    excuseRecentNames(inference, forms, firstProblem);
    const postponed = inference.postponed.splice(0);
    const errorsOf = (): Span[] =>
      problems
        .slice(firstProblem)
        .filter(isError)
        .map(({ span }) => span);
    // What follows from a type is not worth reporting while the type is in doubt.
    if (errorsOf().length === 0) for (const task of postponed) task();
    for (const root of roots) fixShape(inference, root);
    if (form?.kind === 'evaluate') assumeCompleted(inference, form.value);

    inference.observer?.end();

    const errors = errorsOf();
    const blamed = definitions.filter(({ span }) => errors.some((error) => isInside(error, span)));
    for (const { variable, declared } of blamed.length > 0 || errors.length === 0
      ? blamed
      : definitions) {
      faulty.add(variable);
      if (!declared) inference.schemes.set(variable, monomorphic(inference.graph.any()));
    }
    for (const definition of definitions)
      if (enter(inference, definition)) changed.add(definition.variable);
  }
  const constraints = inference.classes.finish(program, result);
  return { result, constraints, changed: [...changed], faulty };
}

/** One value at a time can be assigned to a variable, so from now on it has one type. */
function makeAssignedMonomorphic({ survey, environment, graph }: Inference): Set<Global> {
  const changed = new Set<Global>();
  for (const variable of survey.assigned) {
    if (variable.kind === 'local') continue;
    const { scheme, isAssigned } = environment.get(variable) ?? {};
    if (scheme?.constraints) continue;
    if (!isAssigned) environment.update(variable, { isAssigned: true });
    if (!scheme || isMonomorphic(scheme)) continue;
    environment.update(variable, { scheme: monomorphic(instantiate(graph, scheme)) });
    changed.add(variable);
  }
  return changed;
}

function gatherDeclarations(inference: Inference, program: Program): Map<Global, Declaration> {
  const { environment, survey, settings } = inference;
  const declarations = new Map<Global, Declaration>();
  for (const form of program) {
    if (form.kind !== 'define') continue;
    const entry = environment.get(form.variable);
    const declared = entry?.value === form.value ? entry.declared : entry?.announced;
    if (declared) declarations.set(form.variable, declared);
  }
  for (const form of program) {
    if (form.kind !== 'declare') continue;
    const { variable, type, span } = form;
    if (survey.definers.has(variable)) declarations.set(variable, { type, span });
    else if (settings.allowsForwardReferences)
      environment.update(variable, { announced: { type, span } }, true);
    else inference.report({ kind: 'declared-only', span, name: variable.name });
  }
  return declarations;
}

/** Tells whether the global's users must be checked again. */
function enter(
  inference: Inference,
  { variable, value, declared, span }: Definition & TopLevelForm & { kind: 'define' },
): boolean {
  const { environment, graph } = inference;
  const scheme = inference.schemes.get(variable) ?? monomorphic(graph.any());
  const old = inference.previous.get(variable);
  const isCheckedAgain = old?.value === value;
  const held =
    isCheckedAgain && (value.kind !== 'lambda' || old.isAssigned) ? nodeOf(old.scheme) : undefined;
  if (held) {
    // The definition has not run again, so the variable's type must still cover the value that it has.
    inference.mix(instantiate(graph, scheme), held, span);
    return false;
  }
  environment.update(variable, {
    scheme,
    value,
    declared,
    announced: isCheckedAgain ? old.announced : undefined,
    isAwaited: false,
  });
  return old?.scheme ? !areAlike(old.scheme, scheme) : old?.isAwaited === true;
}

/** The values that a variable holds are now known, so using it as something else is an error. */
function fixShape({ graph }: Inference, root: Node): void {
  const inputs = new Set<Node>();
  const outputs: Node[] = [];
  eachPlace(root, (node, isInput) => (isInput ? inputs.add(node) : outputs.push(node)));
  for (const node of outputs) {
    const holdsPlace =
      node.head.kind === 'or-false' || node.head.kind === 'unknown' || isEmptyList(node);
    if (!holdsPlace && !inputs.has(node) && node.head.kind !== 'function')
      revoke(graph, node, isAboutGuesses);
  }
}

function nodeOf(scheme: Scheme | undefined): Node | undefined {
  return scheme && typeof scheme.root !== 'number' ? resolve(scheme.root) : undefined;
}
