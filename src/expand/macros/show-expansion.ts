import type { Dialect } from '../../core/dialect';
import { type Finding, hasErrors } from '../../diagnostics/finding';
import type { Datum } from '../../read/datum';
import type { Environment } from '../environment';
import { expand } from '../expand';
import { isIdentifier, type Key, keyOf, listOf, walkDatum } from '../syntax';

export interface ShownExpansion {
  /** With every macro use replaced by what it became. Special forms stay. */
  readonly datum: Datum;
  readonly findings: readonly Finding[];
  /** The way there, a use at a time, leftmost and outermost first. It may lead to a fault. */
  steps(): Iterable<{ readonly use: Datum; readonly datum: Datum }>;
}

/** Nothing is defined. */
export function expandMacros(
  root: Datum,
  environment: Environment,
  dialect: Dialect,
): ShownExpansion {
  const results = new Map<Datum, Datum>();
  const onMacroUse = (use: Datum, result: Datum): void => void results.set(use, result);
  const { findings } = expand([root], environment, { dialect, onMacroUse });
  const shown = (datum: Datum): Datum =>
    numberClashes(datum, (name) => environment.lookup(name, dialect) !== undefined);

  const replaceAll = (part: Datum): Datum => {
    let last = part;
    for (let result = results.get(last); result; result = results.get(last)) last = result;
    return mapParts(last, replaceAll);
  };
  function* steps(): Generator<{ use: Datum; datum: Datum }> {
    for (let datum = root; ;) {
      const uses: Datum[] = [];
      const replaceFirst = (part: Datum): Datum => {
        if (uses.length > 0) return part;
        const result = results.get(part);
        if (result) uses.push(part);
        return result ?? mapParts(part, replaceFirst);
      };
      datum = replaceFirst(datum);
      const [use] = uses;
      if (!use) return;
      yield { use, datum: shown(datum) };
    }
  }
  return { datum: hasErrors(findings) ? root : shown(replaceAll(root)), findings, steps };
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
