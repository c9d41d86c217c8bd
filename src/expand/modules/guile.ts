/** Guile's `use-modules`, `define-module` and `add-to-load-path`. */
import { dirname } from 'node:path';
import type { Datum } from '../../read/datum';
import { expectList, expectName, operandAt } from '../shapes';
import { Fault, type Form, isIdentifier, isNamed, itemsOf } from '../syntax';
import type { TopLevel } from '../top-level';
import { wrongPart } from '../wording/forms';
import type { Exports } from './import-sets';
import { builtIn, exportsOf, libraryName } from './libraries';
import {
  addExports,
  mapNames,
  nameOrPair,
  offer,
  select,
  withEveryBuiltIn,
  without,
} from './modules';

/** A text that is written for Guile means Guile's version of a name, unless it has imported another. */
export function assumeGuile(topLevel: TopLevel): void {
  const { expander, scope } = topLevel;
  const isFree = (name: string): boolean => !expander.draft.overlay.get(scope.values, name);
  const core = builtIn('(guile)', expander) ?? new Map();
  offer(
    mapNames(core, (name) => (isFree(name) ? name : undefined)),
    topLevel,
  );
}

export function useModules(form: Form, topLevel: TopLevel): void {
  assumeGuile(topLevel);
  for (const spec of form.operands) offer(interfaceOf(form, spec, topLevel), topLevel);
}

export function defineModule(form: Form, topLevel: TopLevel): void {
  const name = libraryName(form, operandAt(form, 0, "the module's name"));
  assumeGuile(topLevel);
  for (const [option, value] of optionsOf(form, form.operands.slice(1))) {
    if (option === 'use-module' || option === 'autoload')
      offer(interfaceOf(form, value, topLevel), topLevel);
    if (/^(re-)?export|replace/.test(option)) {
      addExports({ ...form, operands: expectList(form, value, 'a list of names') }, topLevel);
    }
  }
  // A module that is run or loaded defines its names in the program, so a later use has nothing to add.
  const { overlay, environment } = topLevel.expander.draft;
  if (topLevel.scope.role === 'program') overlay.set(environment.libraries, name, new Map());
}

/** The folder is needed before anything runs, so only the usual ways to compute one are understood. */
export function addToLoadPath(form: Form, { expander }: TopLevel): void {
  const textOf = (datum: Datum): string => {
    if (datum.kind === 'string') return datum.value;
    const [head, ...operands] = itemsOf(datum) ?? [];
    if (isNamed(head, 'current-filename')) return datum.span.source.name;
    if (isNamed(head, 'getcwd')) return '.';
    if (isNamed(head, 'string-append')) return operands.map(textOf).join('');
    if (operands[0] && isNamed(head, 'dirname')) return dirname(textOf(operands[0]));
    throw new Fault(wrongPart(form, datum, 'a folder in quotes, or (dirname (current-filename))'));
  };
  expander.files.addFolder(textOf(operandAt(form, 0, 'a folder')));
}

/** `(ice-9 rdelim)`, or `((srfi srfi-1) #:select (fold (any . some)) #:prefix list:)` */
function interfaceOf(form: Form, spec: Datum, topLevel: TopLevel): Exports {
  const [name, ...options] = itemsOf(spec) ?? [];
  if (name?.kind !== 'list') return exportsOf(form, spec, topLevel);
  let exports = exportsOf(form, name, topLevel);
  let prefix = '';
  for (const [option, value] of optionsOf(form, options)) {
    const names = (): readonly Datum[] => expectList(form, value, 'a list of names');
    if (option === 'select') {
      const isBuiltIn = builtIn(libraryName(form, name), topLevel.expander);
      const all = isBuiltIn ? withEveryBuiltIn(exports, topLevel) : exports;
      exports = select(
        all,
        names().map((each) => nameOrPair(form, each)),
        name,
        topLevel,
      );
    } else if (option === 'hide') exports = without(exports, names());
    else if (option === 'prefix') prefix = expectName(form, value).name;
    else if (option === 'renamer') prefix = renamerPrefix(form, value);
  }
  return mapNames(exports, (each) => prefix + each);
}

function renamerPrefix(form: Form, renamer: Datum): string {
  const [head, quoted] = itemsOf(renamer) ?? [];
  const prefix = itemsOf(quoted)?.[1];
  if (isNamed(head, 'symbol-prefix-proc') && isIdentifier(prefix)) return prefix.name;
  throw new Fault(wrongPart(form, renamer, "(symbol-prefix-proc 'prefix)"));
}

/** Each datum with the keyword before it, which may be spelt `#:export` or `:export`. */
function optionsOf(form: Form, data: readonly Datum[]): [option: string, value: Datum][] {
  const keywordOf = (datum?: Datum): string | undefined =>
    isIdentifier(datum) ? /^#?:(.+)/.exec(datum.name)?.[1] : undefined;
  if (data[0] && !keywordOf(data[0]))
    throw new Fault(wrongPart(form, data[0], 'a keyword, such as #:export'));
  return data.flatMap((datum, index): [string, Datum][] => {
    const [option, value] = [keywordOf(datum), data[index + 1]];
    return option && value && !keywordOf(value) ? [[option, value]] : [];
  });
}
