/**
 * Which built-in library exports what. The standard library is one scope, so each built-in has one
 * name there, and one home, which its `public` form states.
 *
 * - With the trait `needs-import`, the typed dialects see it only after an import.
 * - Where a built-in has the name already, a library's own version is called like
 *   `srfi-13:string-index`, and an import of `(srfi 13)` gives it as `string-index`.
 * - A `re-export` form gives a library names whose home is elsewhere.
 */
import type { Datum } from '../../read/datum';
import { printDatum } from '../../read/print';
import type { Expander } from '../expander';
import { expectClause, expectName, operandAt } from '../shapes';
import { Fault, type Form, type Identifier, isIdentifier, isNamed } from '../syntax';
import { wrongPart } from '../wording/forms';
import { undefinedInLibrary } from '../wording/modules';
import type { ExportList, NameEntry } from './manifest';

/** The name under which a built-in's home exports it. */
export function exportedName(builtIn: string, home: string): string {
  const prefix = `${home.slice(1, -1).replaceAll(' ', '-')}:`;
  return builtIn.startsWith(prefix) ? builtIn.slice(prefix.length) : builtIn;
}

type OpenList = { readonly [Part in keyof ExportList]: ExportList[Part][number][] };

export function exportLists(
  names: ReadonlyMap<string, NameEntry>,
  typeHomes: ReadonlyMap<string, string>,
  reExports: readonly Form[],
  expander: Expander,
): Map<string, ExportList> {
  const lists = new Map<string, OpenList>();
  const included: Datum[] = [];
  const listOf = (library: string): OpenList => {
    const list = lists.get(library) ?? { plain: [], bound: [], types: [], includes: [] };
    lists.set(library, list);
    return list;
  };
  const add = (library: string, name: string, builtIn: string): void => {
    if (name === builtIn && !names.get(builtIn)?.traits?.['needs-import']) {
      listOf(library).plain.push(name);
    } else listOf(library).bound.push([name, builtIn]);
  };
  const reExport = (library: string, builtIn: Identifier, name?: Identifier): void => {
    const home = names.get(builtIn.name)?.home;
    if (home !== undefined) {
      add(library, name?.name ?? exportedName(builtIn.name, home), builtIn.name);
    } else if (typeHomes.has(builtIn.name)) listOf(library).types.push(builtIn.name);
    else expander.report(undefinedInLibrary(builtIn.name, builtIn.span, names.keys()));
  };

  for (const [name, { home }] of names) if (home) add(home, exportedName(name, home), name);
  for (const [name, home] of typeHomes) listOf(home).types.push(name);
  for (const form of reExports) {
    try {
      const library = printDatum(operandAt(form, 0, "a library's name"));
      listOf(library);
      for (const spec of form.operands.slice(1)) {
        if (isIdentifier(spec)) {
          reExport(library, spec);
          continue;
        }
        const [head, [first, second]] = expectClause(form, spec, EXPORT);
        if (isNamed(head, 'library') && first) {
          listOf(library).includes.push(printDatum(first));
          included.push(first);
        } else if (isNamed(head, 'rename') && first && second) {
          reExport(library, expectName(form, first), expectName(form, second));
        } else throw new Fault(wrongPart(form, spec, EXPORT));
      }
    } catch (error) {
      expander.recover(error, form.span);
    }
  }
  for (const other of included) {
    const name = printDatum(other);
    if (!lists.has(name)) expander.report(undefinedInLibrary(name, other.span, lists.keys()));
  }
  return lists;
}

const EXPORT = 'a name, (rename built-in name) or (library (other))';
