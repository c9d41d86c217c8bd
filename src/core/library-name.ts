import type { Expression } from './expression';

/** The built-in that the expression names. A user's own `range` or `take` is another variable. */
export function libraryNameOf(expression: Expression): string | undefined {
  if (expression.kind !== 'reference') return undefined;
  const { variable } = expression;
  return variable.kind === 'global' && variable.origin === 'library' ? variable.name : undefined;
}
