/** One step of solving: a goal on a known type gives way to goals on that type's parts. */
import { applyClass, splitSignature, type TypeClass, variablesOfType } from '../../core/classes';
import { BUILT_IN_TYPES, type TypeName } from '../../core/types';
import { kindOf, type Node, resolve } from '../graph/node';
import { toType } from '../graph/to-type';
import type { Inference } from '../infer/inference';
import { fieldOf } from '../infer/records';
import type { DerivedForm, Evidence, Goal } from './evidence';
import { argumentsAt, bestInstances, commit, nameAt } from './instances';

const { Gen, List, OrFalse, Pair, Port, Promise, Seq, Table, Values, Vector } = BUILT_IN_TYPES;

const FORMS = new Map<TypeName, DerivedForm>([
  [List, 'list'],
  [Vector, 'vector'],
  [Pair, 'pair'],
  [OrFalse, 'or-false'],
  [Table, 'table'],
]);

const UNORDERED: readonly TypeName[] = [Gen, Port, Promise, Seq, Table, Values];

/** A type such as `(Nest a)`, with a field of type `(Nest (List a))`, has parts without end. */
const MOST_GOALS = 2000;
const MOST_NESTINGS = 8;

/** Gives the new goals, or nothing if the type is not known well enough to choose an instance. */
export function reduce(inference: Inference, goal: Goal): Goal[] | undefined {
  const { class: typeClass, node, use } = goal;
  if (kindOf(node) === 'never') return [];
  const fresh: Goal[] = [];
  const subgoal = (wanted: TypeClass, part: Node): Goal => {
    const key = keyOf(inference, wanted, part);
    const known = use.goals.get(key);
    if (known) return known;
    const added: Goal = { class: wanted, node: part, use, parent: goal };
    use.goals.set(key, added);
    fresh.push(added);
    inference.classes.consulted.add(wanted);
    return added;
  };

  const instances = inference.environment.get(typeClass.instances)?.instances ?? [];
  const [instance, rival] = bestInstances(instances, node);
  if (rival) return undefined;
  if (instance && use.goals.size < MOST_GOALS) {
    const bound = commit(inference, instance, node, givesValues(typeClass));
    const context = instance.context.map((each) =>
      subgoal(each.class, bound.get(each.variable) ?? inference.graph.any()),
    );
    goal.evidence = { kind: 'instance', instance, context };
    return fresh;
  }
  const derived = typeClass.isDerived
    ? derive(inference, goal, (part) => subgoal(typeClass, part))
    : undefined;
  if (derived) goal.evidence = derived;
  else reportNoInstance(inference, goal);
  return fresh;
}

function derive(
  inference: Inference,
  goal: Goal,
  subgoal: (part: Node) => Goal,
): Evidence | undefined {
  const { node, use } = goal;
  const name = nameAt(node);
  const isOrder = goal.class.text === 'Ord';
  if (kindOf(node) === 'function' || (isOrder && name && UNORDERED.includes(name)))
    return undefined;
  if (!name || isEndless(goal, name)) return { kind: 'structural' };
  const form = FORMS.get(name);
  if (form)
    return {
      kind: 'derived',
      form,
      parts: [argumentsAt(inference, node, name, use.span).map(subgoal)],
    };
  // The library's own records keep their fields to themselves.
  const isOpaque = name.shapes.some(({ style, serial }) => style === 'record' && serial === 0);
  if (isOpaque || name.shapes.length === 0)
    return isOpaque && isOrder ? undefined : { kind: 'structural' };
  const parts = name.shapes.map((shape) =>
    shape.fields.map((_, index) => subgoal(fieldOf(inference, node, shape, index))),
  );
  return { kind: 'derived', form: 'shaped', parts };
}

function isEndless(goal: Goal, name: TypeName): boolean {
  let nestings = 0;
  for (let outer = goal.parent; outer; outer = outer.parent)
    if (nameAt(outer.node) === name) nestings++;
  return (name.span !== undefined && nestings > MOST_NESTINGS) || goal.use.goals.size > MOST_GOALS;
}

/** Reading a variant's field makes a new node each time, so a named type goes by its arguments. */
function keyOf({ classes }: Inference, typeClass: TypeClass, unresolved: Node): string {
  const { head, parts, id } = resolve(unresolved);
  const type =
    head.kind === 'named'
      ? [classes.numberOf(head.name), ...parts.map((part) => resolve(part).id)]
      : `#${id}`;
  return `${classes.numberOf(typeClass)} ${type.toString()}`;
}

function reportNoInstance(inference: Inference, goal: Goal): void {
  let root = goal;
  while (root.parent) root = root.parent;
  const instances = inference.environment.get(goal.class.instances)?.instances ?? [];
  inference.report({
    kind: 'no-instance',
    span: goal.use.span,
    name: goal.use.name,
    class: goal.class,
    type: toType(goal.node),
    whole: root === goal ? undefined : applyClass(root.class, toType(root.node)),
    heads: instances.map(({ head }) => head),
  });
}

/** Whether some method's result may be of the class's type. */
function givesValues(typeClass: TypeClass): boolean {
  return someMethod(typeClass, (_, inResult) => inResult);
}

/** Whether some method can be called by a caller who has no value of the class's type. */
export function conjuresValues(typeClass: TypeClass): boolean {
  return someMethod(typeClass, (isArgument) => !isArgument);
}

function someMethod(
  typeClass: TypeClass,
  test: (isArgument: boolean, inResult: boolean) => boolean,
): boolean {
  const [parameter = ''] = typeClass.parameters;
  const holds = typeClass.methods.some(({ signature }) => {
    const { type } = splitSignature(signature);
    const [operands, result] = type.kind === 'function' ? [type.required, type.result] : [[], type];
    const isArgument = operands.some((each) => each.kind === 'variable' && each.name === parameter);
    return test(isArgument, variablesOfType(result).includes(parameter));
  });
  return holds || typeClass.superclasses.some((superclass) => someMethod(superclass, test));
}
