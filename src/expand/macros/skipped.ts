/** Uses of procedural macros that were left as they are, as an editor leaves them unless asked. */
import { textOf } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import { isIdentifier, walkDatum } from '../syntax';
import type { ProceduralMacro } from './procedural';

export interface Skipped {
  readonly macro: ProceduralMacro;
  readonly use: Datum;
  /** Transformers are off; it ran out of time; it would have had an effect; a helper has a fault. */
  readonly reason: 'off' | 'time' | 'effect' | 'fault';
  names?: readonly string[];
}

/**
 * A guess, so that a misspelt name is still found. A macro takes the names that it defines from its
 * own text, or makes them from its operands, as `(define-structure point x)` makes `point-x`.
 */
export function mayDefine(skipped: Skipped, name: string): boolean {
  const stems = (skipped.names ??= operandNames(skipped.use).map(delimited));
  const whole = delimited(name);
  return (
    stems.length === 0 ||
    stems.some((stem) => whole.includes(stem)) ||
    textOf(skipped.macro.written.span).includes(name)
  );
}

function operandNames(use: Datum): string[] {
  const names: string[] = [];
  walkDatum(use, (datum) => {
    if (isIdentifier(datum)) names.push(datum.name);
  });
  const [keyword] = use.kind === 'list' ? use.items : [use];
  return names.filter((name) => !isIdentifier(keyword) || name !== keyword.name);
}

function delimited(name: string): string {
  return ` ${name.toLowerCase()} `.replace(/[^\p{L}\p{N}]+/gu, ' ');
}
