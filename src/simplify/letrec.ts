/**
 * Turns a `letrec*` into plain bindings and groups of lambdas, with assignments only where a value
 * really needs itself (Ghuloum and Dybvig, "Fixing Letrec (reloaded)").
 *
 *     (letrec* ((f (lambda () (g n))) (n (read)) (g (lambda (i) (g i)))) …)
 *
 * becomes: bind `n`; the group `g`; bind `f`. Each comes after what it uses, and bindings that may
 * have effects keep their order.
 */
import { components } from '../core/components';
import type { Site } from './site';
import {
  constantTerm,
  newVariable,
  subterms,
  use,
  type LocalFunction,
  type Step,
  type Term,
  type Variable,
} from './term';

interface Member {
  readonly variable: Variable;
  readonly site: Site;
  readonly value: Term;
  readonly position: number;
  readonly needs: ReadonlySet<Variable>;
}

export class RecursiveGroup {
  private readonly members = new Map<Variable, Member>();
  private currentNeeds: Set<Variable> | undefined;
  private lastWithEffects: Variable | undefined;

  noteUse(variable: Variable): void {
    this.currentNeeds?.add(variable);
  }

  define(variable: Variable, site: Site, convert: () => Term): void {
    const needs = new Set<Variable>();
    this.currentNeeds = needs;
    const value = convert();
    this.currentNeeds = undefined;
    if (value.kind !== 'lambda' && value.kind !== 'literal') {
      if (this.lastWithEffects) needs.add(this.lastWithEffects);
      this.lastWithEffects = variable;
    }
    this.members.set(variable, { variable, site, value, needs, position: this.members.size });
  }

  steps(): Step[] {
    return stepsOf([...this.members.values()]);
  }

  /**
   * For `letrec`, which differs from `letrec*` only if a value is returned twice, and so only if one
   * is made by a call. Then each variable that can change is one location, and all are assigned
   * after the last value. Each is also assigned at once, so that a later value may still use it.
   */
  simultaneousSteps(): Step[] {
    const members = [...this.members.values()];
    if (!members.some(({ value }) => makesCall(value))) return this.steps();
    const isFixed = ({ variable, value }: Member): boolean =>
      !variable.assigned && (value.kind === 'lambda' || value.kind === 'literal');
    const fixed = members.filter(isFixed);
    const held = members
      .filter((member) => !isFixed(member))
      .map((member) => ({ ...member, temporary: newVariable(member.variable.name) }));
    return [
      ...held.map(declaration),
      ...stepsOf(fixed),
      ...held.flatMap(({ variable, value, temporary }): Step[] => [
        { kind: 'bind', variable: temporary, value },
        assignment(variable, use(temporary)),
      ]),
      ...held.map(({ variable, temporary }) => assignment(variable, use(temporary))),
    ];
  }
}

function makesCall(term: Term): boolean {
  return term.kind === 'call' || (term.kind !== 'lambda' && subterms(term).some(makesCall));
}

function stepsOf(members: readonly Member[]): Step[] {
  const byVariable = new Map(members.map((member) => [member.variable, member]));
  const needed = (member: Member): Member[] =>
    [...member.needs].flatMap((variable) => byVariable.get(variable) ?? []);
  return components(members, needed).flatMap(stepsOfComponent);
}

function declaration({ variable, site }: Member): Step {
  variable.assigned = true;
  variable.uncertainAt = site;
  return { kind: 'bind', variable, value: constantTerm('undefined') };
}

function assignment(variable: Variable, value: Term): Step {
  return { kind: 'bind', value: { kind: 'assign', variable, value } };
}

function stepsOfComponent(members: readonly Member[]): Step[] {
  const [only] = members;
  if (only && members.length === 1 && !only.needs.has(only.variable)) {
    return [{ kind: 'bind', variable: only.variable, value: only.value }];
  }
  const declarations: Step[] = [];
  const functions: LocalFunction[] = [];
  const assignments: Step[] = [];
  for (const member of members.toSorted((a, b) => a.position - b.position)) {
    const { variable, value } = member;
    if (value.kind === 'lambda' && !variable.assigned) {
      functions.push({ variable, lambda: value });
      continue;
    }
    declarations.push(declaration(member));
    assignments.push(assignment(variable, value));
  }
  return [...declarations, { kind: 'functions', functions }, ...assignments];
}
