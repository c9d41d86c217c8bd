/** The definitions that `define-class` and `define-instance` make for themselves. */
import {
  agree,
  applyClass,
  type Instance,
  joinSignature,
  type Method,
  splitSignature,
} from '../../core/classes';
import type { Expression, Global, Program, TopLevelForm } from '../../core/expression';
import type { Type } from '../../core/types';
import { fromType, isNumericVariable, variablesBy } from '../graph/from-type';
import type { Node } from '../graph/node';
import { generalise, monomorphic, type Scheme } from '../graph/scheme';
import { DeclaredType } from '../infer/declarations';
import type { Inference } from '../infer/inference';

/** An instance holds throughout its input. Gives the globals that stand for the classes that changed. */
export function enterInstances(inference: Inference, program: Program): Global[] {
  const { environment } = inference;
  const entered = new Set<Instance>();
  for (const form of program) {
    if (form.kind !== 'define' || form.role?.kind !== 'dictionary') continue;
    const { instance } = form.role;
    const known = environment.get(instance.class.instances)?.instances ?? [];
    if (known.includes(instance)) continue;
    const kept = known.filter(
      (each) => entered.has(each) || each.dictionary !== instance.dictionary,
    );
    const rival = kept.find(({ head }) => agree(head, instance.head, true));
    if (rival) {
      const [type, other] = [instance, rival].map(({ head }) => applyClass(instance.class, head));
      if (type && other)
        inference.problems.push({
          kind: 'overlapping-instances',
          span: instance.span,
          type,
          other,
          otherSpan: rival.span,
        });
      continue;
    }
    environment.update(instance.class.instances, { instances: [...kept, instance] }, true);
    entered.add(instance);
  }
  return [...new Set([...entered].map((instance) => instance.class.instances))];
}

/** They are a group only if the input defines one variable twice, which is an error. */
export function defineByRole(
  inference: Inference,
  group: readonly (TopLevelForm & { kind: 'define' })[],
): void {
  const { graph, schemes, problems } = inference;
  for (const { variable } of group) schemes.set(variable, monomorphic(graph.any()));
  const first = group.find(({ role }) => role);
  if (first?.role?.kind === 'dictionary')
    defineDictionary(inference, first.value, first.role.instance);
  if (first?.role?.kind !== 'method') return;
  const { variable, role, span } = first;
  schemes.set(variable, schemeOfSignature(inference, role.method.signature, role.method));
  const other = group.find((each) => each !== first && each.variable === variable);
  if (other)
    problems.push({
      kind: 'redefined-method',
      span: other.span,
      name: variable.name,
      otherSpan: span,
    });
}

/** The type of a built-in that has constraints. */
export function schemeOfBuiltIn(inference: Inference, global: Global): Scheme | undefined {
  const signature = global.origin === 'library' ? inference.library.typeOf(global) : undefined;
  const first = signature && splitSignature(signature).context[0];
  if (!first) return undefined;
  return schemeOfSignature(
    inference,
    signature,
    first.class.methods.find(({ variable }) => variable === global),
    'signature',
  );
}

function schemeOfSignature(
  { graph }: Inference,
  signature: Type,
  method: Method | undefined,
  source: 'declaration' | 'signature' = 'declaration',
): Scheme {
  const { context, type } = splitSignature(signature);
  graph.level++;
  const variable = variablesBy((name): Node =>
    isNumericVariable(name) ? graph.number() : graph.unknown(),
  );
  const node = fromType(graph, type, { source, variable });
  const constraints = context.map((each) => ({ class: each.class, node: variable(each.variable) }));
  graph.level--;
  return { ...generalise(graph, node, constraints), method };
}

/** An instance needs one of each superclass for its type, given its own context. */
function defineDictionary(inference: Inference, value: Expression, instance: Instance): void {
  const { graph, classes } = inference;
  const { dictionary: variable, span, head, context } = instance;
  const start = classes.mark();
  graph.level++;
  const { node, constraints } = new DeclaredType(
    inference,
    variable,
    { type: joinSignature(context, head), span },
    true,
  );
  const wanted = instance.class.superclasses.map((superclass) => ({ class: superclass, node }));
  const goals = classes.want(wanted, { span, name: instance.class.text, node });
  graph.level--;
  const member = { variable, value, node, declared: constraints, end: classes.mark() };
  classes.writer.define(
    value,
    instance,
    classes.generalise(start, [member]).get(member) ?? [],
    goals,
  );
}
