/** The structure of a printed value, by which the prompt breaks it into lines. */
import type { Datum } from '../read/datum';
import { abbreviation, printDatum } from '../read/print';

/** An atom, or a bracket with what it holds. On one line, spaces stand between its parts. */
export interface Outline {
  /** Its whole text if it is an atom, and its opening if not. */
  readonly start: string;
  readonly parts: readonly Outline[];
  readonly end: string;
}

/** What the library's printers put in an outline's text: see `%open-group!` in `io/outlines.scm`. */
const MARK = { open: '\x02', close: '\x03', break: '\x1f' } as const;

interface Draft {
  start: string;
  readonly parts: Draft[];
  end: string;
  /** The bracket that it lacks so far, and keeps lacking if the text was cut short. */
  closer?: string;
}

/** A value is the one part of an outline without brackets, and several values are its parts. */
export function decodeOutline(marked: string): Outline {
  const root: Draft = { start: '', parts: [], end: '' };
  const open = [root];
  const beginPart = (): Draft => {
    const part = { start: '', parts: [], end: '' };
    open.at(-1)?.parts.push(part);
    return part;
  };
  let current = beginPart();
  for (const character of marked) {
    if (current.closer === '') {
      current.closer = character;
      current = beginPart();
    } else if (character === MARK.open) {
      current.closer = '';
      open.push(current);
    } else if (character === MARK.close) {
      current = open.pop() ?? root;
      current.closer = undefined;
    } else if (character === MARK.break) {
      current = beginPart();
    } else if (current.parts.length > 0) {
      current.end += character;
    } else {
      current.start += character;
    }
  }
  for (const group of open) group.end = group.closer ?? '';
  return root;
}

export function outlineOfDatum(datum: Datum): Outline {
  const short = abbreviation(datum);
  if (short) {
    const quoted = outlineOfDatum(short.datum);
    return { ...quoted, start: short.prefix + quoted.start };
  }
  if (datum.kind !== 'list' && datum.kind !== 'vector') return atom(printDatum(datum));
  const tail = datum.kind === 'list' && datum.tail ? [atom('.'), outlineOfDatum(datum.tail)] : [];
  const parts = [...datum.items.map(outlineOfDatum), ...tail];
  return { start: datum.kind === 'list' ? '(' : '#(', parts, end: ')' };
}

export function textOfOutline({ start, parts, end }: Outline): string {
  return start + parts.map(textOfOutline).join(' ') + end;
}

function atom(text: string): Outline {
  return { start: text, parts: [], end: '' };
}
