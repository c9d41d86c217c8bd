/** `define-library`, and finding a library by its name. */
import type { Datum } from '../../read/datum';
import { printDatum } from '../../read/print';
import { type Expander, formOf } from '../expander';
import { expectClause, expectList, operandAt } from '../shapes';
import { Fault, type Form, type Identifier, isIdentifier, isNamed, itemsOf } from '../syntax';
import type { TopLevel } from '../top-level';
import { wrongPart } from '../wording/forms';
import * as say from '../wording/modules';
import { chosenClause } from './features';
import { includedData, readReporting } from './files';
import { type Export, type Exports, importInto, noteExport, renaming } from './import-sets';
import { defineR6rsLibrary, instantiateFile } from './modules';
import { expandUnit, usingLibrary } from './units';

const EXTENSIONS = ['.sld', '.sls', '.scm', '.splisp', '.ss'];

/** The built-in libraries that no file can replace. A file on the search path wins over any other. */
const FIXED = new RegExp(
  '^\\((splisp|sicp|srfi (1|6|8|9|11|16|23|28|39|69|151)|scheme (base|bitwise|case-lambda|char|' +
    'complex|cxr|eval|file|inexact|lazy|list|load|process-context|r5rs|read|repl|time|write))\\)$',
);

/** The library's code goes into the program where it is defined, or where it is first imported. */
export function defineLibrary(form: Form, outer: TopLevel): void {
  const { expander } = outer;
  const name = libraryName(form, operandAt(form, 0, "the library's name"));
  const exported: [inside: Identifier, outside: Identifier][] = [];
  const inner = expandUnit(name, outer, (topLevel) => {
    for (const datum of form.operands.slice(1)) declare(form, datum, topLevel, exported);
  });

  const exports = new Map<string, Export>();
  for (const [inside, outside] of exported) {
    const entry = expander.draft.use(inside, inner.scope);
    const type = expander.draft.resolveType(inside, inner.scope);
    if (!entry && !type && !expander.excusesUnknownNames) {
      expander.report(say.undefinedExport(inside, expander.draft.names(inner.scope)));
    }
    if (outside !== inside) noteExport('aliased', outside, { entry, type }, expander);
    exports.set(outside.name, { entry: entry ?? (type ? undefined : { kind: 'faulty' }), type });
  }
  expander.draft.overlay.set(expander.draft.environment.libraries, name, exports);
  outer.defined.push({ kind: 'library', name });
}

function declare(
  library: Form,
  datum: Datum,
  topLevel: TopLevel,
  exported: [Identifier, Identifier][],
): void {
  const { expander, scope } = topLevel;
  const expected = '(export …), (import …), (begin …) or (include …)';
  const [head, operands] = expectClause(library, datum, expected);
  const as = (keyword: Form['keyword']): Form => ({
    ...library,
    keyword,
    operands,
    scope,
    span: datum.span,
  });
  const declareAll = (data: readonly Datum[]): void => {
    for (const each of data) declare(library, each, topLevel, exported);
  };

  const keyword = isIdentifier(head) ? head.name : '';
  switch (keyword) {
    case 'export':
      for (const spec of operands) exported.push(exportSpec(library, spec));
      return;
    case 'import':
      return importInto(as(keyword), topLevel);
    case 'begin':
      return topLevel.addAll(operands);
    case 'include':
    case 'include-ci':
      return topLevel.addAll(includedData(as(keyword), expander));
    case 'include-library-declarations':
      return declareAll(includedData(as('include'), expander));
    case 'cond-expand':
      return declareAll(chosenClause(as(keyword), expander));
    // R7RS wants a `begin` around a definition, but published libraries leave it out.
    case 'define':
    case 'define-syntax':
      return topLevel.add(datum);
    default:
      throw new Fault(wrongPart(library, datum, expected));
  }
}

function exportSpec(form: Form, spec: Datum): [Identifier, Identifier] {
  if (isIdentifier(spec)) return [spec, spec];
  const expected = 'a name, or (rename inside outside)';
  const [head, names] = expectClause(form, spec, expected);
  if (!isNamed(head, 'rename')) throw new Fault(wrongPart(form, spec, expected));
  return renaming(form, spec, names);
}

/** The name as it prints, such as `(scheme base)`, without the version of R6RS's `(rnrs (6))`. */
export function libraryName(form: Form, datum: Datum): string {
  const expected = "a library's name, such as (scheme base)";
  const parts = withoutVersion(expectList(form, datum, expected));
  if (parts.length === 0 || parts.some(({ kind }) => kind !== 'symbol' && kind !== 'integer')) {
    throw new Fault(wrongPart(form, datum, expected));
  }
  return printDatum({ kind: 'list', items: parts, span: datum.span });
}

function withoutVersion(parts: readonly Datum[]): readonly Datum[] {
  const isVersion = itemsOf(parts.at(-1))?.every(({ kind }) => kind === 'integer');
  return isVersion ? parts.slice(0, -1) : parts;
}

/** Of other Schemes' libraries splisp has only parts, so code that has a fallback is to use it. */
const WHOLE = /^\((scheme |srfi |splisp|sicp)/;

export function libraryExists(form: Form, datum: Datum, expander: Expander): boolean {
  const name = libraryName(form, datum);
  const standard = WHOLE.test(name) ? builtIn(name, expander) : undefined;
  return !!(userLibrary(name, expander) ?? standard ?? fileOf(datum, expander));
}

/** What the named library exports. One that is in a file is expanded into `topLevel` first. */
export function exportsOf(form: Form, datum: Datum, topLevel: TopLevel): Exports {
  const name = libraryName(form, datum);
  return usingLibrary(name, topLevel.expander, () => findExports(name, form, datum, topLevel));
}

function findExports(name: string, form: Form, datum: Datum, topLevel: TopLevel): Exports {
  const { expander } = topLevel;
  const own = userLibrary(name, expander);
  if (own) return own;

  // A program may have brought its own copy of a library that has since become built in.
  const standard = builtIn(name, expander);
  const isFixed = standard && FIXED.test(name);
  const path = isFixed ? undefined : fileOf(datum, expander);
  if (path === undefined) {
    if (standard) return standard;
    const { draft, files } = expander;
    const names = [
      ...draft.overlay.keys(draft.environment.libraries),
      ...draft.library.libraryNames(),
    ];
    throw new Fault(say.unknownLibrary(datum, pathOf(datum), files.foldersFor(datum.span), names));
  }
  const load = (): Exports => loadLibrary(name, form, datum, path, topLevel);
  return standard ? orBuiltIn(load, standard, datum, expander) : load();
}

/** The copy may be another Scheme's own, which cannot be loaded without that Scheme. */
function orBuiltIn(
  load: () => Exports,
  standard: Exports,
  name: Datum,
  expander: Expander,
): Exports {
  const { overlay, environment } = expander.draft;
  const before = new Set(overlay.keys(environment.libraries));
  const reported = expander.findings.length;
  try {
    return load();
  } catch (error) {
    if (!(error instanceof Fault) || !error.finding) throw error;
    // The code of the libraries that it had imported is lost with it.
    for (const each of overlay.keys(environment.libraries))
      if (!before.has(each)) overlay.set(environment.libraries, each, undefined);
    expander.findings.length = reported;
    expander.report(say.builtInUsedInstead(name, error.finding));
    return standard;
  }
}

function loadLibrary(
  name: string,
  form: Form,
  datum: Datum,
  path: string,
  topLevel: TopLevel,
): Exports {
  const { expander } = topLevel;
  if (expander.files.isWithin(path, datum.span)) throw new Fault(say.importsItself(datum));
  const data = readReporting(path, datum.span, expander);
  const starts = (each: Datum, keyword: string): boolean => isNamed(itemsOf(each)?.[0], keyword);
  if (data.some((each) => starts(each, 'define-module')))
    return instantiateFile(name, data, topLevel);
  for (const each of data) {
    if (each.kind !== 'list') continue;
    if (starts(each, 'define-library'))
      defineLibrary(formOf(each, 'define-library', form.scope), topLevel);
    if (starts(each, 'library')) defineR6rsLibrary(formOf(each, 'library', form.scope), topLevel);
  }
  const loaded = userLibrary(name, expander);
  if (loaded) return loaded;
  if (data.length === 0 && expander.excusesUnknownNames) return new Map();
  throw new Fault(say.libraryNotInFile(datum, path));
}

export function userLibrary(name: string, { draft }: Expander): Exports | undefined {
  return draft.overlay.get(draft.environment.libraries, name);
}

/** SRFI 97's words for the built-in SRFIs. */
const SRFI_TITLES =
  'and-let* basic-format-strings basic-hash-tables basic-string-ports case case-lambda char-sets ' +
  'cond-expand cut eager-comprehensions error integer-bits let-values lists os-environment-variables parameters ' +
  'random-bits rec receive records sorting-and-merging streams strings testing time vectors ' +
  'with-shared-structure';

/** Guile writes `(srfi srfi-1)`, R6RS `(srfi :1 lists)`, and Larceny `(srfi 1 lists)`. */
function plainName(name: string): string {
  const [, prefix, number, title = ''] = /^\(srfi (srfi-|:|s)?(\d+) ?(.*)\)$/.exec(name) ?? [];
  return (prefix ?? SRFI_TITLES.split(' ').includes(title)) ? `(srfi ${number})` : name;
}

export function builtIn(name: string, { draft: { library } }: Expander): Exports | undefined {
  const list = library.exportedBy(plainName(name));
  if (!list) return undefined;
  const exports = new Map<string, Export>();
  for (const each of list.plain) exports.set(each, { entry: { kind: 'built-in', name: each } });
  for (const [each, inside] of list.bound) {
    exports.set(each, { entry: { kind: 'built-in', name: inside, isOffered: true } });
  }
  for (const each of list.types) exports.set(each, { type: library.typeName(each) });
  return exports;
}

/** `(shapes circle)` is in `shapes/circle.sld`. */
function pathOf(datum: Datum): string {
  return withoutVersion(itemsOf(datum) ?? [])
    .map((part) => (isIdentifier(part) ? part.name : printDatum(part)))
    .join('/');
}

function fileOf(datum: Datum, { files }: Expander): string | undefined {
  const names = EXTENSIONS.map((extension) => pathOf(datum) + extension);
  return files.find(names, files.foldersFor(datum.span));
}
