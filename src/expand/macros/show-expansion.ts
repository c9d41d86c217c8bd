import type { Dialect } from '../../core/dialect';
import { type Finding, hasErrors } from '../../diagnostics/finding';
import type { Datum } from '../../read/datum';
import type { Environment } from '../environment';
import { expand } from '../expand';
import { isIdentifier, type Key, keyOf, listOf, walkDatum } from '../syntax';

/**
 * A datum with its macro uses replaced by what they became: all of them, or with `once` only the
 * outermost, by one step. Special forms stay. Nothing is defined.
 */
export function expandMacros(
  datum: Datum,
  environment: Environment,
  dialect: Dialect,
  { once = false }: { readonly once?: boolean } = {},
): { readonly datum: Datum; readonly findings: readonly Finding[] } {
  const steps = new Map<Datum, Datum>();
  const onMacroUse = (use: Datum, result: Datum): void => void steps.set(use, result);
  const { findings } = expand([datum], environment, { dialect, onMacroUse });
  // An endless expansion can still be watched a step at a time.
  const isOneStep = once || hasErrors(findings);

  const replace = (part: Datum): Datum => {
    let result = steps.get(part);
    if (result && isOneStep) return result;
    let last = part;
    for (; result; result = steps.get(last)) last = result;
    return mapParts(last, replace);
  };
  const expanded = replace(datum);
  return {
    datum: numberClashes(expanded, (name) => environment.lookup(name, dialect) !== undefined),
    findings: once && steps.size > 0 ? [] : findings,
  };
}

/** Shows hygiene: where a macro's `tmp` meets another `tmp`, it becomes `tmp.1`. */
export function numberClashes(root: Datum, isGlobal: (name: string) => boolean): Datum {
  const keysByName = new Map<string, Key[]>();
  walkDatum(root, (datum) => {
    if (!isIdentifier(datum) || isGlobal(datum.name)) return;
    const keys = keysByName.get(datum.name) ?? [];
    if (!keys.includes(keyOf(datum))) keysByName.set(datum.name, [...keys, keyOf(datum)]);
  });
  const rename = (datum: Datum): Datum => {
    if (!isIdentifier(datum) || !datum.origin) return mapParts(datum, rename);
    const keys = keysByName.get(datum.name) ?? [];
    const number =
      keys.filter((key) => typeof key !== 'string').findIndex((key) => key === keyOf(datum)) + 1;
    return keys.length > 1
      ? { kind: 'symbol', name: `${datum.name}.${number}`, span: datum.span }
      : datum;
  };
  return rename(root);
}

function mapParts(datum: Datum, replace: (part: Datum) => Datum): Datum {
  if (datum.kind === 'vector') return { ...datum, items: datum.items.map(replace) };
  if (datum.kind !== 'list') return datum;
  return listOf(datum.items.map(replace), datum.tail && replace(datum.tail), datum.span);
}
