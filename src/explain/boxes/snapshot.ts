/** Values in the heap → the graph of their boxes, as plain data. */
import { CONSTANT, TAG, WORD_BYTES, type Word } from '../../core/layout';
import { NOWHERE } from '../../diagnostics/span';
import { type Parts, partsOf } from '../../marshal/parts';
import { fixnumValue, tagOf } from '../../marshal/words';
import { printDatum } from '../../read/print';
import type { Session } from '../../session/session';
import type { Box, Cell, HeapGraph } from './graph';

export interface Root {
  readonly label: string;
  readonly value: Word;
}

const MOST_CELLS = 32;
const MOST_CHARACTERS = 24;

/** An atom's text is added once the walk is over, as printing runs code. */
interface Draft {
  readonly kind: Cell['kind'];
  text: string;
  readonly target?: number;
}

/**
 * Walks breadth first, so that what is cut is what lies furthest away. It may be used while a
 * request is being served. It runs the printer, after which the caller's words may be stale.
 */
export function heapGraph(session: Session, roots: readonly Root[], mostBoxes = 100): HeapGraph {
  const { machine } = session.executor;
  const indices = new Map<Word, number>();
  const objects: Parts[] = [];
  const atoms: { readonly cell: Draft; readonly word: Word }[] = [];
  const notices = new Set<string>();

  const cellOf = (word: Word, text: string): Draft => {
    const known = indices.get(word);
    if (known !== undefined) return { kind: 'pointer', text, target: known };
    const object = partsOf(machine, word, MOST_CELLS);
    if (!object) {
      const cell: Draft = { kind: 'atom', text };
      atoms.push({ cell, word });
      return cell;
    }
    if (objects.length >= mostBoxes) {
      notices.add(`Only ${mostBoxes} boxes are drawn.`);
      return { kind: 'cut', text: `${text}…` };
    }
    indices.set(word, objects.length);
    return { kind: 'pointer', text, target: objects.push(object) - 1 };
  };

  const rootCells = roots.map(({ label, value }) => {
    const isAtom = label !== '' && !partsOf(machine, value, 0);
    return cellOf(value, tidy(label) + (isAtom ? ' = ' : ''));
  });
  const boxes: Box[] = [];
  for (const { name, fields, count } of objects) {
    const cells = fields.map(({ label, value }): Draft => {
      const text = label === undefined ? '' : `${tidy(label)}: `;
      if (typeof value === 'number') {
        return { kind: 'atom', text: text + printDatum({ kind: 'float', value, span: NOWHERE }) };
      }
      const endsList = name === undefined && value === BigInt(CONSTANT.null);
      return endsList ? { kind: 'null', text } : cellOf(value, text);
    });
    if (name !== undefined) cells.unshift({ kind: 'tag', text: tidy(name) });
    if (count > fields.length) {
      cells.push({ kind: 'cut', text: `… ${count - fields.length} more` });
      notices.add(`Only ${MOST_CELLS} cells of a box are drawn.`);
    }
    boxes.push(cells);
  }

  const texts = showAll(
    session,
    atoms.map(({ word }) => word),
  );
  atoms.forEach(({ cell }, index) => (cell.text += tidy(texts[index] ?? '')));
  const notice = [...notices, 'Each … stands for more.'].join(' ');
  return { roots: rootCells, boxes, ...(notices.size > 0 ? { notice } : {}) };
}

/** Printing one may move the others, so they wait in slots. */
function showAll(session: Session, words: readonly Word[]): string[] {
  if (words.length === 0) return [];
  const { machine } = session.executor;
  const slots = machine.allocateSlots(words.length);
  try {
    words.forEach((word, index) => machine.write(slots + index * WORD_BYTES, word));
    return words.map((word, index) =>
      tagOf(word) === TAG.fixnum
        ? `${fixnumValue(word)}`
        : session.show(machine.read(slots + index * WORD_BYTES), MOST_CHARACTERS + 1),
    );
  } finally {
    machine.freeSlots(slots, words.length);
  }
}

/** Short enough for a cell, and without the characters that a terminal obeys or XML forbids. */
function tidy(text: string): string {
  const characters = [...text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')];
  if (characters.length <= MOST_CHARACTERS) return characters.join('');
  return `${characters.slice(0, MOST_CHARACTERS - 1).join('')}…`;
}
