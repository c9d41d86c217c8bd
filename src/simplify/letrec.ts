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
import { constantTerm, type LocalFunction, type Step, type Term, type Variable } from './term';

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
    const needed = (member: Member): Member[] =>
      [...member.needs].flatMap((variable) => this.members.get(variable) ?? []);
    return components([...this.members.values()], needed).flatMap(stepsOfComponent);
  }
}

function stepsOfComponent(members: readonly Member[]): Step[] {
  const [only] = members;
  if (only && members.length === 1 && !only.needs.has(only.variable)) {
    return [{ kind: 'bind', variable: only.variable, value: only.value }];
  }
  const declarations: Step[] = [];
  const functions: LocalFunction[] = [];
  const assignments: Step[] = [];
  for (const { variable, value, site } of members.toSorted((a, b) => a.position - b.position)) {
    if (value.kind === 'lambda' && !variable.assigned) {
      functions.push({ variable, lambda: value });
      continue;
    }
    variable.assigned = true;
    variable.uncertainAt = site;
    declarations.push({ kind: 'bind', variable, value: constantTerm('undefined') });
    assignments.push({ kind: 'bind', value: { kind: 'assign', variable, value } });
  }
  return [...declarations, { kind: 'functions', functions }, ...assignments];
}
