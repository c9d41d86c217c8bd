import { extname } from 'node:path';
import type { Dialect } from '../core/dialect';
import { decodeSource } from '../diagnostics/decode';
import type { Finding } from '../diagnostics/finding';
import type { Source } from '../diagnostics/span';
import { fileFailure } from '../host/failures';
import { readFile } from '../host/files';
import { guileHeader, languageLine } from '../read';
import { tokenAt } from '../read/tokens';
import { unsupportedLanguage } from './wording';

export type Refusal = { readonly finding: Finding };

const BY_EXTENSION: Readonly<Partial<Record<string, Dialect>>> = {
  '.splisp': 'splisp',
  '.scm': 'scheme',
  '.ss': 'scheme',
  '.sld': 'scheme',
  '.sls': 'scheme',
  '.sps': 'scheme',
  '.rkt': 'scheme',
  '.curly': 'curly',
};

const BY_LANGUAGE_LINE: ReadonlyMap<string, Dialect> = new Map([
  ['splisp', 'splisp'],
  ['sicp', 'scheme'],
  ['planet neil/sicp', 'scheme'],
  ['r5rs', 'scheme'],
  ['r7rs', 'scheme'],
]);

export function readSource(path: string): { readonly source: Source } | Refusal {
  try {
    return decodeSource(readFile(path), path);
  } catch (error) {
    return { finding: fileFailure('read', path, error) };
  }
}

/** The dialect that a text asks for, by its `#lang` or `#!` line, its name or its first form. */
export function dialectOf(
  source: Source,
  otherwise: Dialect,
): { readonly dialect: Dialect } | Refusal {
  const byExtension = BY_EXTENSION[extname(source.name).toLowerCase()];
  const line = byExtension === 'curly' ? undefined : languageLine(source);
  if (line) {
    const dialect = BY_LANGUAGE_LINE.get(line.name);
    return dialect ? { dialect } : { finding: unsupportedLanguage(line.name, line.span) };
  }
  const isScheme = (): boolean =>
    guileHeader(source.text) !== undefined || importsScheme(source.text);
  return { dialect: byExtension ?? (isScheme() ? 'scheme' : otherwise) };
}

/** Whether the first form is an `import` of a Scheme's standard library, or one of Guile's for modules. */
function importsScheme(text: string): boolean {
  const words: string[] = [];
  let depth = 0;
  for (let token = tokenAt(text, 0); token; token = tokenAt(text, token.end)) {
    if (token.kind === 'comment' || token.kind === 'directive') continue;
    words.push(text.slice(token.start, token.end));
    const word = words.at(-1) ?? '';
    if (words.length === 2 && word !== 'import')
      return ['use-modules', 'define-module'].includes(word);
    if (['scheme', 'rnrs', 'chezscheme'].includes(word) && words.at(-2) === '(') return true;
    depth += token.kind === 'open' ? 1 : token.kind === 'close' ? -1 : 0;
    if (depth <= 0) return false;
  }
  return false;
}
