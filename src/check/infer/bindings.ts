/** Definitions, at top level and within: their order, their declarations and their generalisation. */
import { splitSignature } from '../../core/classes';
import type { Ascription, Expression, Let, Variable } from '../../core/expression';
import type { Span } from '../../diagnostics/span';
import type { Member } from '../classes/solver';
import type { Declaration } from '../environment';
import { fromType, isNumericVariable, variablesBy } from '../graph/from-type';
import { summariserFor } from '../graph/group-summary';
import { isUnknown, type Node, payloadOf, resolve } from '../graph/node';
import { generalise, monomorphic, supposeCallers } from '../graph/scheme';
import { exceeds, holdsRecord } from '../graph/shape';
import { asPlaceholder, license, licenseParameters } from '../leniencies/licences';
import { answer, closeQuestion } from '../leniencies/type-tests';
import { dependencyOrder } from '../order';
import { DeclaredType } from './declarations';
import { check, discard, infer } from './expression';
import { assumeCompleted } from './guards';
import type { Inference } from './inference';
import { fillOutline, outlineOf } from './lambdas';
import { isEmptyLiteral, isFalse } from './syntax';

export interface Definition {
  readonly variable: Variable;
  readonly value: Expression;
  readonly declared?: Declaration | undefined;
}

export function bindLocals(inference: Inference, { kind, bindings }: Let): void {
  for (const { variable, value } of bindings) inference.values.set(variable, value);
  if (kind === 'let') {
    for (const binding of bindings) defineGroup(inference, [binding], false);
    return;
  }
  const uses = bindings.map((binding) => inference.survey.bindingUses.get(binding) ?? []);
  const used = new Set(uses.flat());
  for (const indices of dependencyOrder(uses)) {
    const group = indices.flatMap((index) => bindings[index] ?? []);
    const [first] = group;
    // An expression between inner definitions is bound to a variable that nothing can name.
    const isStatement =
      first?.variable.name === '_' &&
      !indices.some((index) => used.has(index)) &&
      first.variable.span === first.value.span;
    if (isStatement) {
      discard(inference, first.value);
      assumeCompleted(inference, first.value);
      inference.schemes.set(first.variable, monomorphic(inference.graph.any()));
    } else defineGroup(inference, group, isRecursive(indices, uses));
  }
}

export function isRecursive(
  indices: readonly number[],
  uses: readonly (readonly number[])[],
): boolean {
  return indices.length > 1 || indices.some((index) => uses[index]?.includes(index));
}

/** Checks definitions that use each other, and brings their variables into scope. */
export function defineGroup(
  inference: Inference,
  group: readonly Definition[],
  recursive: boolean,
): void {
  const { graph, schemes, classes } = inference;
  const isGeneric = group.every(
    ({ variable, value, declared }) =>
      (isValue(value) || hasConstraints(declared)) && !inference.isAssigned(variable),
  );
  const start = startOf(inference);
  const firstUse = classes.mark();
  if (isGeneric) graph.level++;

  const places = new Map<Variable, Node>();
  const members = group.map((definition) => {
    const { variable, value } = definition;
    const declared =
      definition.declared && new DeclaredType(inference, variable, definition.declared, isGeneric);
    const earlier = places.get(variable);
    const isOutlined = !declared && value.kind === 'lambda' && !inference.isAssigned(variable);
    const node = earlier
      ? license(graph, earlier, 'redefinition')
      : (declared?.node ?? (isOutlined ? outlineOf(inference, value) : graph.unknown()));
    places.set(variable, node);
    inference.observer?.bind(variable, node);
    if (recursive) {
      const trusted = declared?.schemeForRecursion();
      schemes.set(variable, trusted ?? monomorphic(node));
      if (!trusted) inference.unfinished.add(variable);
    }
    return { variable, value, declared, node, isOutlined };
  });

  const checked = members.map(({ variable, value, declared, node, isOutlined }): Member => {
    const { name } = variable;
    if (isOutlined && value.kind === 'lambda') fillOutline(inference, value, node);
    else if (declared) check(inference, value, node, { kind: 'declaration', name });
    else defineVariable(inference, variable, value, node);
    return { variable, value, node, declared: declared?.constraints, end: classes.mark() };
  });

  if (isGeneric) {
    graph.level--;
    settle(inference, start, graph.level, [...places.values()]);
  }
  const constraints = isGeneric ? classes.generalise(firstUse, checked) : undefined;
  const summariser = isGeneric ? summariserFor(graph, [...places.values()]) : undefined;
  for (const member of checked) {
    const { variable, value, node } = member;
    const givens = constraints?.get(member);
    inference.unfinished.delete(variable);
    limitSize(inference, node, value.span);
    if (isGeneric) licenseParameters(graph, node);
    if (variable.kind === 'local') inference.types.set(variable, node);
    schemes.set(
      variable,
      isGeneric ? generalise(graph, node, givens, summariser) : monomorphic(resolve(node)),
    );
    if (givens) classes.writer.abstract(value, node, givens);
  }
  for (const { node } of isGeneric ? members : []) supposeCallers(graph, node);
  for (const { declared } of members) declared?.verify();
}

function defineVariable(
  inference: Inference,
  variable: Variable,
  value: Expression,
  node: Node,
): void {
  const actual = infer(inference, value);
  const isAssigned = inference.isAssigned(variable);
  if (isFalse(inference.library, value)) {
    if (isAssigned) asPlaceholder(inference.graph, actual);
    else if (variable.kind === 'global') inference.graph.update(actual, { isOptional: true });
  }
  // A global may yet be assigned by a later input, so it too needs a place of its own.
  const isAlias = !isAssigned && variable.kind === 'local' && isUnknown(node);
  if (isAlias && resolve(node) !== resolve(actual))
    inference.graph.link(resolve(node), resolve(actual));
  else
    inference.flow(actual, node, {
      span: value.span,
      expectation: { kind: 'definition', name: variable.name },
    });
}

/** The value restriction: only what cannot make a mutable cell is generalised. */
function isValue(value: Expression): boolean {
  if (value.kind === 'construct') return value.fields.length === 0;
  return value.kind === 'lambda' || value.kind === 'reference' || isEmptyLiteral(value);
}

/** A definition that takes dictionaries is a function, whatever its text is. */
function hasConstraints(declared: Declaration | undefined): boolean {
  return declared !== undefined && splitSignature(declared.type).context.length > 0;
}

/** How much was waiting to be settled when a definition began. */
export interface Start {
  readonly undecided: number;
  readonly questioned: number;
  readonly conflicts: number;
}

export function startOf({ undecided, questioned, conflicts }: Inference): Start {
  return { undecided: undecided.length, questioned: questioned.length, conflicts: conflicts.count };
}

/** Draws the conclusions that had to wait for the end of a definition, about nodes above `level`. */
export function settle(
  inference: Inference,
  start: Start,
  level: number,
  roots: readonly Node[],
): void {
  const { questioned, conflicts } = inference;
  decideBranches(inference, start.undecided, level);
  const answered: Node[] = [];
  for (const node of questioned.splice(start.questioned).map(resolve))
    (node.level <= level ? questioned : answered).push(node);
  for (const node of answered) answer(inference, node);
  conflicts.settle(start.conflicts);
  for (const root of roots) conflicts.breakCycles(root, inference.settings.isTyped);
  for (const node of answered) closeQuestion(inference, node);
}

/** A branch beside `#f` that is still unknown when its definition ends is taken for a plain value. */
function decideBranches(inference: Inference, first: number, level: number): void {
  const { graph, undecided } = inference;
  const knownFirst = undecided
    .splice(first)
    .toSorted((one, other) => Number(isUnknown(one.node)) - Number(isUnknown(other.node)));
  for (const branch of knownFirst) {
    const node = resolve(branch.node);
    if (isUnknown(node) && node.level <= level) {
      graph.lower(branch.payload, node.level);
      undecided.push(branch);
      continue;
    }
    if (isUnknown(node)) license(graph, node, 'beside-false');
    inference.flow(payloadOf(node), payloadOf(branch.payload), branch.site);
  }
}

export function limitSize(inference: Inference, node: Node, span: Span): void {
  const limit = inference.largestType;
  if (!exceeds(node, limit)) return;
  // A tree of records written out in full is large without having exploded.
  if (!holdsRecord(node)) inference.report({ kind: 'type-too-large', span, limit });
  inference.graph.widen(node);
}

export function inferAscription(inference: Inference, { type, value, span }: Ascription): Node {
  const { graph } = inference;
  const shared = variablesBy(() => graph.unknown());
  const variable = (name: string): Node =>
    isNumericVariable(name) ? graph.number() : shared(name);
  const node = fromType(graph, type, { source: 'declaration', span, variable });
  check(inference, value, node, { kind: 'ascription' });
  return node;
}
