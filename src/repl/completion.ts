import { readdirSync, statSync } from 'node:fs';
import { DIALECTS } from '../core/dialect';
import { allCommands, commandNamed } from './commands';
import { expandHome } from './commands/files';
import type { Completions } from './editor/editor';
import { parseCommand } from './inputs';
import type { Notation } from './notation';

/**
 * What could finish the text before the cursor: a command, a path or a name. If no name starts with
 * what has been typed, it may be from the middle of one.
 */
export function complete(
  before: string,
  notation: Notation,
  names: () => string[],
  libraries: () => string[] = () => [],
): Completions {
  const among = (prefix: string, choices: readonly string[]): Completions => ({
    start: before.length - prefix.length,
    candidates: [...new Set(choices.filter((choice) => choice.startsWith(prefix)))].sort(),
  });
  const pathsFor = (path: string): Completions => {
    const cut = path.lastIndexOf('/') + 1;
    return among(path.slice(cut), entriesOf(path.slice(0, cut), path.slice(cut)));
  };

  const word = /^\s*(:\S*)$/.exec(before)?.[1];
  if (word !== undefined) {
    return among(
      word,
      allCommands().map(({ name, takes }) => `:${name}${takes ? ' ' : ''}`),
    );
  }
  const command = parseCommand(before);
  const takes = command && commandNamed(command.name)?.takes;
  if (command && takes === 'path') return pathsFor(command.argument.replace(/^["']/, ''));
  if (command && takes === 'dialect') return among(command.argument, DIALECTS);
  if (command && takes === 'library') return among(command.argument, libraries());

  const pieces = notation.pieces(before);
  const last = pieces.at(-1);
  const text = last?.end === before.length ? before.slice(last.start) : '';
  if (/^"[^"]*$/.test(text)) return pathsFor(text.slice(1));
  if (text === '' || (last?.kind !== 'name' && last?.kind !== 'keyword')) return among('', []);
  const typed = pieces
    .filter((piece) => piece.kind === 'name' && piece !== last)
    .map((piece) => before.slice(piece.start, piece.end));
  const choices = [...names(), ...notation.keywords, ...typed].filter(notation.canWrite);
  const found = among(text, choices);
  if (found.candidates.length > 0) return found;
  return { ...found, candidates: [...new Set(choices.filter((it) => it.includes(text)))].sort() };
}

/** A folder's name ends in a slash. Hidden entries are offered once a dot is typed. */
function entriesOf(folder: string, prefix: string): string[] {
  const path = expandHome(folder);
  try {
    return readdirSync(path || '.')
      .filter((name) => name.startsWith(prefix) && (prefix !== '' || !name.startsWith('.')))
      .map((name) => {
        const isFolder = statSync(path + name, { throwIfNoEntry: false })?.isDirectory();
        return isFolder ? `${name}/` : name;
      });
  } catch {
    return [];
  }
}
