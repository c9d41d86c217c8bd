/** One walk over an input before inference, to learn who names whom and what is assigned. */
import type { Binding, Expression, Global, Program, Variable } from '../core/expression';
import type { Library } from '../core/library';
import { childrenOf } from '../core/traverse';

export interface Survey {
  /** For each form, the user's globals that it names. */
  readonly globalsOf: readonly ReadonlySet<Global>[];
  /** Those among them that it names inside a lambda or a generator. */
  readonly lateGlobalsOf: readonly ReadonlySet<Global>[];
  /** For each form, the forms that must be checked before it or with it. */
  readonly formUses: readonly (readonly number[])[];
  /** The indices of the forms that define each global. */
  readonly definers: ReadonlyMap<Global, readonly number[]>;
  /** For each binding of a `letrec`, the indices of its siblings that it names. */
  readonly bindingUses: ReadonlyMap<Binding, readonly number[]>;
  readonly assigned: ReadonlySet<Variable>;
  /** The references that run before this input's definition of their global. */
  readonly early: ReadonlySet<Expression>;
  /** Whether it can define names that its text does not show. */
  readonly isDynamic: boolean;
}

/** A `letrec` that is being walked, with the uses of the binding that the walk is in. */
interface OpenGroup {
  uses: number[] | undefined;
}

export function survey(program: Program, library: Library): Survey {
  const definers = new Map<Global, number[]>();
  program.forEach((form, index) => {
    if (form.kind !== 'define') return;
    const indices = definers.get(form.variable) ?? [];
    indices.push(index);
    definers.set(form.variable, indices);
  });
  const bindingUses = new Map<Binding, number[]>();
  const siblings = new Map<Variable, { group: OpenGroup; index: number }>();
  const assigned = new Set<Variable>();
  const early = new Set<Expression>();
  const globalsOf: Set<Global>[] = [];
  const lateGlobalsOf: Set<Global>[] = [];
  const formUses: number[][] = [];
  let isDynamic = false;

  program.forEach((form, formIndex) => {
    const globals = new Set<Global>();
    const late = new Set<Global>();
    const uses = new Set<number>();
    const note = (expression: Expression, variable: Variable, isDelayed: boolean): void => {
      if (variable.kind === 'local') {
        const sibling = siblings.get(variable);
        sibling?.group.uses?.push(sibling.index);
      } else if (variable.origin === 'library') {
        isDynamic ||= library.traitsOf(variable)['runs-new-code'] === true;
      } else {
        globals.add(variable);
        if (isDelayed) late.add(variable);
        const first = definers.get(variable)?.[0];
        if (first === undefined) return;
        if (!isDelayed && first >= formIndex) early.add(expression);
        else uses.add(first);
      }
    };
    const visit = (expression: Expression, isDelayed: boolean): void => {
      if (expression.kind === 'assign') assigned.add(expression.variable);
      if (expression.kind === 'assign' || expression.kind === 'reference') {
        note(expression, expression.variable, isDelayed);
      }
      if (expression.kind !== 'letrec') {
        const delays = isDelayed || expression.kind === 'lambda' || expression.kind === 'for';
        for (const child of childrenOf(expression)) visit(child, delays);
        return;
      }
      const group: OpenGroup = { uses: undefined };
      expression.bindings.forEach(({ variable }, index) =>
        siblings.set(variable, { group, index }),
      );
      for (const binding of expression.bindings) {
        bindingUses.set(binding, (group.uses = []));
        visit(binding.value, isDelayed);
      }
      group.uses = undefined;
      visit(expression.body, isDelayed);
    };
    if (form.kind !== 'declare') visit(form.value, false);
    globalsOf.push(globals);
    lateGlobalsOf.push(late);
    formUses.push([...uses]);
  });

  // The definitions of one name give it one type together, so each is made to use the next.
  for (const indices of definers.values()) {
    if (indices.length === 1) continue;
    indices.forEach((index, place) =>
      formUses[index]?.push(indices[(place + 1) % indices.length] ?? index),
    );
  }
  return { globalsOf, lateGlobalsOf, formUses, definers, bindingUses, assigned, early, isDynamic };
}
