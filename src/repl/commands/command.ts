import type { Source } from '../../diagnostics/span';
import type { Ending } from '../../session/evaluation';
import type { Repl } from '../repl';

export interface Command {
  /** Without its colon. */
  readonly name: string;
  readonly aliases?: readonly string[];
  /** What follows the name, if anything may. */
  readonly takes?: keyof typeof PLACEHOLDERS;
  readonly isOptional?: boolean;
  readonly summary: string;
  run(repl: Repl, argument: Source): Ending | Promise<Ending>;
}

const PLACEHOLDERS = {
  code: 'EXPR',
  name: 'NAME',
  path: 'FILE',
  dialect: 'NAME',
  names: 'NAME…',
  text: 'TEXT',
  library: 'LIBRARY',
  switch: 'off',
} as const;

export function usageOf({ name, takes, isOptional }: Command): string {
  if (!takes) return `:${name}`;
  return `:${name} ${isOptional ? `[${PLACEHOLDERS[takes]}]` : PLACEHOLDERS[takes]}`;
}
