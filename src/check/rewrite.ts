import type { Expression, Program } from '../core/expression';
import { childrenOf, mapChildren } from '../core/traverse';

type Change = (expression: Expression) => Expression;

/** The changes that inference asks for, made afterwards in one pass so that its input stays as it was. */
export class Rewrites {
  private readonly changes = new Map<Expression, Change[]>();

  /** Later changes to one expression go around the earlier. */
  add(expression: Expression, change: Change): void {
    this.changes.set(expression, [...(this.changes.get(expression) ?? []), change]);
  }

  /** For a change that must see the expression as it was written. */
  addInnermost(expression: Expression, change: Change): void {
    this.changes.set(expression, [change, ...(this.changes.get(expression) ?? [])]);
  }

  /** `replaced` is told of each new expression and the one that it stands for. */
  apply(program: Program, replaced: (fresh: Expression, original: Expression) => void): Program {
    if (this.changes.size === 0) return program;
    const rewrite = (original: Expression): Expression => {
      const before = childrenOf(original);
      const after = before.map(rewrite);
      let result = original;
      if (after.some((child, index) => child !== before[index])) {
        let next = 0;
        result = mapChildren(original, (child) => after[next++] ?? child);
        replaced(result, original);
      }
      for (const change of this.changes.get(original) ?? []) result = change(result);
      return result;
    };
    return program.map((form) =>
      form.kind === 'declare' ? form : { ...form, value: rewrite(form.value) },
    );
  }
}
