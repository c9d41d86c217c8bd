import type { Expression, Global, Program } from '../core/expression';
import { walk } from '../core/traverse';

const OPENERS = new Set(['eval', 'load']);

/**
 * Whether a program has no way to redefine its own globals while it runs, so that the compiler may
 * treat those that it never assigns as constants.
 */
export function isSealed(program: Program): boolean {
  const defined = new Set<Global>();
  const harmless = new Set<Expression>();
  let sealed = true;
  for (const form of program) {
    if (form.kind === 'declare') continue;
    const runsNow = form.value.kind !== 'lambda';
    walk(form.value, (expression) => {
      if (
        expression.kind === 'call' &&
        isBuiltIn(calleeOf(expression.operands[1]), 'environment')
      ) {
        harmless.add(expression.callee);
      }
      if (expression.kind !== 'reference' || expression.variable.kind !== 'global') return;
      const { variable } = expression;
      // A program's own `eval` is the built-in one until its definition has run.
      const mayBeBuiltIn = variable.shadows && runsNow && !defined.has(variable);
      if (variable.origin !== 'library' && !mayBeBuiltIn) return;
      if (OPENERS.has(variable.name) && !harmless.has(expression)) sealed = false;
    });
    if (form.kind === 'define') defined.add(form.variable);
  }
  return sealed;
}

function calleeOf(expression: Expression | undefined): Expression | undefined {
  return expression?.kind === 'call' ? expression.callee : undefined;
}

function isBuiltIn(expression: Expression | undefined, name: string): boolean {
  if (expression?.kind !== 'reference' || expression.variable.kind !== 'global') return false;
  return expression.variable.origin === 'library' && expression.variable.name === name;
}
