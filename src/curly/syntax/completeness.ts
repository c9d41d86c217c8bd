/** When the prompt has read enough. */
import { tokenize } from './lexer';
import { CONTINUATIONS, parse } from './parser';
import { isUnfinished } from './problems';
import type { Token } from './tokens';

/** An `open` text can run as it is, but a next line that `continuesStatement` belongs to it. */
export type Completeness = 'complete' | 'incomplete' | 'open';

/** Up to this many characters, each added line has the whole statement parsed again. */
const SHORT_TEXT = 4096;

export function completeness(text: string): Completeness {
  const guessed = text.length > SHORT_TEXT ? byLastLine(text) : undefined;
  if (guessed) return guessed;
  const last = parse({ name: '', text, firstLine: 1 }).at(-1);
  if (last?.kind === 'problem') return isUnfinished(last.problem) ? 'incomplete' : 'complete';
  return last?.isOpen ? 'open' : 'complete';
}

export function continuesStatement(line: string): boolean {
  return CONTINUATIONS.includes(wordsOf(line)[0]?.text ?? '');
}

export function isBlankLine(line: string): boolean {
  return wordsOf(line).length === 0;
}

/** Keeps a long list or `match` from taking quadratic time to read. */
function byLastLine(text: string): Completeness | undefined {
  const trimmed = text.trimEnd();
  const line = trimmed.slice(trimmed.lastIndexOf('\n') + 1);
  const words = wordsOf(line);
  if (words.some((word) => word.kind === 'invalid')) return undefined;
  if (words.at(-1)?.text === ',') return 'incomplete';
  // A link of a chain is read as the last one of a short chain.
  if (
    words[0]?.text === 'to' &&
    completeness(`match x ${line.slice(0, SHORT_TEXT / 2)}`) === 'open'
  ) {
    return 'open';
  }
  return undefined;
}

function wordsOf(text: string): Token[] {
  const tokens = tokenize({ name: '', text, firstLine: 1 });
  return tokens.filter(({ kind }) => kind !== 'comment' && kind !== 'newline' && kind !== 'end');
}
