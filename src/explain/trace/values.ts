/** The values that a trace shows: their text, and their boxes and pointers. */
import type { Word } from '../../core/layout';
import { partsOf } from '../../marshal/parts';
import type { Session } from '../../session/session';
import { type HeapGraph, heapGraph } from '../boxes';
import { abbreviate } from '../line';

const MOST_BOXES = 24;

/** A value in a slot, where the collector keeps track of it. Printing runs code, which may move it. */
export interface Held {
  readonly label: string;
  readonly slot: number;
}

export class Values {
  /** Each under its JSON, since most values are passed more than once. */
  private readonly known = new Map<string, number>();
  readonly diagrams: HeapGraph[] = [];

  constructor(
    private readonly session: Session,
    private readonly draws: boolean,
  ) {}

  hold(value: Word, label: string): Held {
    const { machine } = this.session.executor;
    const slot = machine.allocateSlots(1);
    machine.write(slot, value);
    return { label, slot };
  }

  release(values: readonly Held[]): void {
    for (const { slot } of values) this.session.executor.machine.freeSlots(slot, 1);
  }

  textOf({ slot }: Held, width: number): string {
    return abbreviateValue(
      this.session.show(this.session.executor.machine.read(slot), width),
      width,
    );
  }

  /** Of those that have boxes, if any has. An atom is plain enough from its text. */
  graphOf(values: readonly Held[]): HeapGraph | undefined {
    if (!this.draws) return undefined;
    const { machine } = this.session.executor;
    const roots = values
      .map(({ label, slot }) => ({ label, value: machine.read(slot) }))
      .filter(({ value }) => partsOf(machine, value, 0));
    return roots.length > 0 ? heapGraph(this.session, roots, MOST_BOXES) : undefined;
  }

  /** The index of their graph in `diagrams`. */
  diagramOf(values: readonly Held[]): number | undefined {
    const graph = this.graphOf(values);
    if (!graph) return undefined;
    const key = JSON.stringify(graph);
    if (!this.known.has(key)) this.known.set(key, this.diagrams.push(graph) - 1);
    return this.known.get(key);
  }
}

/** A string or a symbol in bars, which may be cut short; a character; or a bracket. */
const DELIMITED = /(["|])(?:\\.|(?!\1)[^])*(\1)?|#\\.|'[()[\]{}"|]'|#<|[()[\]{}]|(?<=\S)>/g;
const CLOSERS: Readonly<Partial<Record<string, string>>> = {
  '(': ')',
  '[': ']',
  '{': '}',
  '#<': '>',
};

/** Closes what the cut leaves open, so that the next argument does not seem to be inside this one. */
function abbreviateValue(text: string, width: number): string {
  const cut = abbreviate(text, width);
  if (!cut.endsWith('…')) return cut;
  const open: string[] = [];
  for (const [token, quote, closingQuote] of cut.matchAll(DELIMITED)) {
    if (quote && !closingQuote) return cut + quote + open.join('');
    const closer = CLOSERS[token];
    if (closer) open.unshift(closer);
    else if (token === open[0]) open.shift();
  }
  // The first digits of a number would pass for another number.
  const whole = open.length > 0 ? cut.replace(/(?<=[\s([{])[^\s()[\]{}"|]+…$/, '…') : cut;
  return whole + open.join('');
}
