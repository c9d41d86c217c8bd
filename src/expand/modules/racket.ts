/** `#%require` and `#%provide`. They also take the specifications of `require` and `provide`. */
import { realpathSync } from 'node:fs';
import type { Datum } from '../../read/datum';
import { expectClause, expectName } from '../shapes';
import { Fault, type Form, type Identifier, isIdentifier, itemsOf } from '../syntax';
import type { TopLevel } from '../top-level';
import { wrongPart } from '../wording/forms';
import * as say from '../wording/modules';
import { isFile, readReporting } from './files';
import { type Exports, renaming } from './import-sets';
import { builtIn, userLibrary } from './libraries';
import {
  exportsNamed,
  instantiateFile,
  mapNames,
  offer,
  select,
  withEveryBuiltIn,
  without,
} from './modules';
import { usingLibrary } from './units';

const REQUIRED =
  'a file in quotes, a library such as racket/base, or (only …), (prefix …), (rename …) or (all-except …)';
const PROVIDED = 'a name, (rename inside outside), (all-defined) or (all-from …)';

export function requireInto(form: Form, topLevel: TopLevel): void {
  for (const spec of form.operands) offer(required(form, spec, topLevel), topLevel);
}

export function addProvided(form: Form, topLevel: TopLevel): void {
  for (const spec of form.operands) {
    topLevel.exporters.push(() => provided(form, spec, topLevel));
  }
}

function required(form: Form, spec: Datum, topLevel: TopLevel): Exports {
  if (spec.kind === 'string') return fileExports(spec.value, spec, topLevel);
  if (isIdentifier(spec)) return libraryExports(spec.name, spec, topLevel);
  const [head, parts] = expectClause(form, spec, REQUIRED);
  const [first, second, ...others] = parts;
  if (!first) throw new Fault(wrongPart(form, spec, REQUIRED));
  const from = (inner: Datum): Exports => required(form, inner, topLevel);
  const pairs = (): [Identifier, Identifier][] =>
    parts.slice(1).map((part) => nameOrRenaming(form, part));
  const keyword = isIdentifier(head) ? head.name : '';
  switch (keyword) {
    case 'file':
      if (first.kind === 'string') return from(first);
      break;
    case 'lib':
    case 'planet':
      return libraryExports(collectionPath(keyword, parts), spec, topLevel);
    case 'for-syntax':
      return union(parts.map(from));
    case 'only':
    case 'only-in':
      return select(from(first), pairs(), first, topLevel);
    case 'all-except':
    case 'except-in':
      return without(from(first), parts.slice(1));
    case 'prefix':
    case 'prefix-in':
    case 'prefix-all-except':
      if (second) return prefixed(expectName(form, first), without(from(second), others));
      break;
    case 'rename': {
      const [local, exported] = renaming(form, spec, parts.slice(1));
      return select(from(first), [[exported, local]], first, topLevel);
    }
    case 'rename-in': {
      const all = from(first);
      const renamings = pairs();
      const oldNames = renamings.map(([old]) => old);
      return union([without(all, oldNames), select(all, renamings, first, topLevel)]);
    }
  }
  throw new Fault(wrongPart(form, spec, REQUIRED));
}

function provided(form: Form, spec: Datum, topLevel: TopLevel): Exports {
  if (isIdentifier(spec)) return exportsNamed([[spec, spec]], topLevel);
  const [head, parts] = expectClause(form, spec, PROVIDED);
  const [first, ...rest] = parts;
  const defined = (): Exports => {
    const names = topLevel.defined.flatMap((each): Identifier[] => {
      if (each.kind !== 'variable' && each.kind !== 'macro') return [];
      return [
        {
          kind: 'symbol',
          name: each.kind === 'variable' ? each.variable.name : each.name,
          span: spec.span,
        },
      ];
    });
    return exportsNamed(
      names.map((name) => [name, name]),
      topLevel,
    );
  };
  switch (isIdentifier(head) ? head.name : '') {
    case 'all-defined':
    case 'all-defined-out':
    case 'all-defined-except':
      return without(defined(), parts);
    case 'prefix-all-defined':
    case 'prefix-all-defined-except':
      if (first) return prefixed(expectName(form, first), without(defined(), rest));
      break;
    case 'all-from':
    case 'all-from-out':
      return union(parts.map((part) => required(form, part, topLevel)));
    case 'all-from-except':
      if (first) return without(required(form, first, topLevel), rest);
      break;
    case 'except-out':
      if (first) return without(provided(form, first, topLevel), rest);
      break;
    case 'rename':
      return exportsNamed([renaming(form, spec, parts)], topLevel);
    case 'rename-out':
      return exportsNamed(
        parts.map((part) => nameOrRenaming(form, part)),
        topLevel,
      );
  }
  throw new Fault(wrongPart(form, spec, PROVIDED));
}

function fileExports(name: string, spec: Datum, topLevel: TopLevel): Exports {
  const { expander } = topLevel;
  const { files } = expander;
  const folders = files.foldersFor(spec.span);
  const path = files.find([name, name.replace(/\.ss$/, '.rkt')], folders);
  if (path === undefined) throw new Fault(say.missingFile(name, folders, spec.span, 'require'));
  if (files.isWithin(path, spec.span)) throw new Fault(say.importsItself(spec));
  const key = JSON.stringify(isFile(path) ? realpathSync(path) : path);
  const known = userLibrary(key, expander);
  return usingLibrary(
    key,
    expander,
    () => known ?? instantiateFile(key, readReporting(path, spec.span, expander), topLevel),
  );
}

/** `racket/base` is the built-in `(racket base)`, and `srfi/1` is `(srfi 1)`. */
function libraryExports(path: string, spec: Datum, topLevel: TopLevel): Exports {
  const current = path
    .replace(/^(scheme|mzlib|mzscheme)\b/, 'racket')
    .replace(/^r5rs$/, 'scheme/r5rs');
  const { expander } = topLevel;
  const exports = builtIn(`(${current.replaceAll('/', ' ')})`, expander);
  if (exports)
    return /^(racket|sicp)/.test(current) ? withEveryBuiltIn(exports, topLevel) : exports;
  const known = expander.draft.library.libraryNames().filter((name) => /^\((rack|sicp)/.test(name));
  const paths = known.map((name) => name.slice(1, -1).replaceAll(' ', '/'));
  throw new Fault(say.unknownRacketLibrary(path, spec.span, paths));
}

/** `(lib "trace.ss")`, `(lib "27.ss" "srfi")`, and the PLaneT packages that were for SICP. */
function collectionPath(keyword: string, parts: readonly Datum[]): string {
  const [file = '', ...folders] = parts.map((part) =>
    part.kind === 'string' ? part.value : isIdentifier(part) ? part.name : '',
  );
  if (keyword === 'planet' && file.includes('sicp-concurrency')) return 'sicp';
  if (keyword === 'planet') return file.includes('sicp') ? 'sicp-pict' : file;
  const isBare = folders.length === 0 && !file.includes('/') && file.includes('.');
  return [...(isBare ? ['mzlib'] : folders), file.replace(/\.(ss|rkt)$/, '')].join('/');
}

function nameOrRenaming(form: Form, part: Datum): [Identifier, Identifier] {
  return isIdentifier(part) ? [part, part] : renaming(form, part, itemsOf(part) ?? []);
}

function prefixed(prefix: Identifier, exports: Exports): Exports {
  return mapNames(exports, (name) => prefix.name + name);
}

function union(all: readonly Exports[]): Exports {
  return new Map(all.flatMap((exports) => [...exports]));
}
