/** What the first lines of a file say of how it is run. */
import type { Datum } from '../../read/datum';
import { guileHeader, languageLine } from '../../read/headers';
import { Writer } from '../compat/writer';
import type { Item } from '../definitions';
import type { TopLevel } from '../top-level';
import { assumeGuile } from './guile';
import { builtIn } from './libraries';
import { offer } from './modules';

/** The first pass over all the forms of a file. */
export function addFile(data: readonly Datum[], topLevel: TopLevel): void {
  const { expander, items, scope } = topLevel;
  const last = data.at(-1);
  if (!last || !expander.isLenient) return topLevel.addAll(data);
  const { source } = last.span;
  const language = languageLine(source)?.name ?? '';
  const header = guileHeader(source.text);
  const isRacketModule = /^(racket|scheme)\b/.test(language);
  if (isRacketModule) offer(builtIn('(racket)', expander) ?? new Map(), topLevel);
  if (header !== undefined) assumeGuile(topLevel);
  if (/^#!chezscheme\b/m.test(source.text))
    offer(builtIn('(chezscheme)', expander) ?? new Map(), topLevel);

  const start = items.length;
  topLevel.addAll(data);
  if (/\.rkt$/i.test(source.name) && (isRacketModule || language.endsWith('sicp'))) {
    for (const item of items.splice(start)) items.push(printing(item, topLevel));
  }
  const entry = header !== undefined && scope.role === 'program' ? entryPoint(header) : undefined;
  if (entry !== undefined) {
    const start = source.text.indexOf('-e');
    const writer = new Writer({ source, start, end: start + 2 }, expander);
    topLevel.add(writer.write`(${writer.visible(entry)} (command-line))`);
  }
}

/**
 * A Racket module prints the value of each expression at its top level. A file of another name does
 * not, since programs written for splisp have `#lang sicp` too, and their output must not change.
 */
function printing(item: Item, { expander }: TopLevel): Item {
  if (item.kind !== 'evaluate') return item;
  return {
    ...item,
    value: () => expander.callLibrary('%print-result', [item.value()], item.datum.span),
  };
}

/** The procedure that `-e main`, `-e '(@ (module) main)'` or `-e '(module)'` has Guile call. */
function entryPoint(header: string): string | undefined {
  const [, qualified, module, plain] =
    /\s-e\s+['"]?(?:\(@@?\s*\([^)]*\)\s*([^\s)]+)|(\()|([^\s'"]+))/.exec(header) ?? [];
  return module ? 'main' : (qualified ?? plain);
}
