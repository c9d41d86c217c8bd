import type { Checked } from '../check/checker';
import type { Dialect } from '../core/dialect';
import type { Global, Program } from '../core/expression';
import { walk } from '../core/traverse';
import type { Definition } from './evaluation';
import type { Journal } from '../core/journal';

/** The definitions that stand in a session, and which of them use which. */
export class Definitions {
  private readonly standing = new Map<Global, Definition>();
  private readonly uses = new Map<Global, ReadonlySet<Global>>();
  /** A user stays listed after it is defined anew, so each is confirmed in `uses`. */
  private readonly pastUsers = new Map<Global, Set<Global>>();
  /** The latest global of each name that has lost its definition. */
  readonly retired = new Map<string, Global>();
  private readonly assigned = new Set<Global>();
  private readonly mentioned = new Set<Global>();

  get(global: Global): Definition | undefined {
    return this.standing.get(global);
  }

  /** In the order in which their names were first defined. */
  all(): Definition[] {
    return [...this.standing.values()];
  }

  usersOf(global: Global): Definition[] {
    return [...(this.pastUsers.get(global) ?? [])]
      .filter((user) => this.uses.get(user)?.has(global))
      .flatMap((user) => this.standing.get(user) ?? []);
  }

  /** Whether some code may have given it another value than its definition did. */
  isAssigned(global: Global): boolean {
    return this.assigned.has(global);
  }

  /** Whether any code so far has read or assigned it. */
  isMentioned(global: Global): boolean {
    return this.mentioned.has(global);
  }

  /** Enters the definitions of a program, given as it was before it was checked. */
  record(program: Program, checked: Checked, dialect: Dialect, journal: Journal): void {
    for (const form of program) {
      if (form.kind !== 'define') continue;
      const { variable } = form;
      const used = checked.uses.get(variable) ?? new Set();
      journal.set(this.standing, variable, { variable, dialect, form, typed: checked.program });
      journal.set(this.uses, variable, used);
      for (const global of used) {
        this.pastUsers.set(global, (this.pastUsers.get(global) ?? new Set<Global>()).add(variable));
      }
    }
  }

  retire(global: Global, journal: Journal): void {
    journal.set(this.retired, global.name, global);
    journal.set(this.standing, global, undefined);
    journal.set(this.uses, global, undefined);
  }

  /** Code may have run or escaped even from an input that failed, so this is never undone. */
  recordMentions(program: Program): void {
    for (const form of program) {
      if (form.kind === 'declare') continue;
      walk(form.value, (expression) => {
        if (expression.kind !== 'assign' && expression.kind !== 'reference') return;
        if (expression.variable.kind !== 'global') return;
        this.mentioned.add(expression.variable);
        if (expression.kind === 'assign') this.assigned.add(expression.variable);
      });
    }
  }
}
