/**
 * Places a graph's boxes on a grid of character columns and rows of boxes, as SICP draws lists: a
 * box's last pointer goes right, and its others go down. Those arrows make a spanning tree, and
 * cross nothing. Every other pointer is a *jump*: to a box that is shared, that closes a cycle, or
 * that did not fit and starts again at the margin.
 *
 *     x ─▶ [ ● | ● ]─▶[ 3 | / ]        the first *chain*
 *            ▼
 *          [ 1 | / ]                   a chain that hangs from it
 */
import { displayWidth } from '../../diagnostics/width';
import type { Box, Cell, HeapGraph } from './graph';

export interface PlacedCell extends Cell {
  /** The columns of the walls on each side. */
  readonly left: number;
  readonly right: number;
  /** The column of a pointer's dot. */
  readonly dot: number;
  arrow?: 'right' | 'down' | 'jump';
}

export interface PlacedBox {
  /** Its index in the graph. A root has none, and no walls. */
  readonly index: number | undefined;
  readonly cells: readonly PlacedCell[];
  readonly left: number;
  readonly right: number;
  row: number;
}

export interface Layout {
  /** Row by row, from the left. */
  readonly boxes: readonly PlacedBox[];
  readonly columns: number;
  readonly rows: number;
  readonly targetOf: (cell: Cell) => PlacedBox | undefined;
}

/** Boxes that point right to each other, and the chains that hang from them, from the left. */
interface Chain {
  readonly boxes: readonly PlacedBox[];
  readonly below: readonly Chain[];
  /** The columns that it takes, with all that hangs from it. */
  readonly left: number;
  readonly right: number;
}

/** From a box's right wall to the next one's left. */
const GAP = 3;
/** From a wall to the dot or the arrow's head beside it. */
export const INSET = 2;
/** A narrower page would be all jumps. */
const FEWEST_COLUMNS = 40;
/** The widest box leaves this much, so that it fits beside a root with a short name. */
const ROOT_COLUMNS = 10;

export function layOut(graph: HeapGraph, room: number): Layout {
  const columns = Math.max(room, FEWEST_COLUMNS);
  const boxes = folded(graph.boxes, columns - ROOT_COLUMNS);
  const placed = new Map<number, PlacedBox>();
  const waiting: number[] = [];

  /** Follows a pointer to a box whose left wall would be at `left`, if that box is free and fits. */
  const follow = (cell: PlacedCell, arrow: 'right' | 'down', left: number): PlacedBox[] => {
    if (cell.target === undefined) return [];
    const box = place(boxes[cell.target] ?? [], cell.target, left);
    const isFree = !placed.has(cell.target);
    cell.arrow = isFree && box.right < columns ? arrow : 'jump';
    if (cell.arrow !== 'jump') return claim(box);
    if (isFree) waiting.push(cell.target);
    return [];
  };
  /** The box, and those that follow it to the right. */
  const claim = (box: PlacedBox): PlacedBox[] => {
    if (box.index !== undefined) placed.set(box.index, box);
    const last = box.cells.at(-1);
    return [box, ...(last ? follow(last, 'right', box.right + GAP) : [])];
  };
  const chainOf = (row: readonly PlacedBox[]): Chain => {
    const below = row
      .flatMap(({ cells }) => cells.slice(0, -1))
      .map((cell) => follow(cell, 'down', cell.dot - INSET))
      .filter((each) => each.length > 0)
      .map(chainOf);
    const right = Math.max(...[...row, ...below].map((each) => each.right));
    return { boxes: row, below, left: row[0]?.left ?? 0, right };
  };

  const all: PlacedBox[] = [];
  /** Gives the first row under the chain. Of two that overlap, the left goes lower, past the other. */
  const settle = (chain: Chain, row: number): number => {
    for (const box of chain.boxes) box.row = row;
    all.push(...chain.boxes);
    const settled: { left: number; end: number }[] = [];
    for (const child of chain.below.toReversed()) {
      const ends = settled.filter(({ left }) => left <= child.right + 1).map(({ end }) => end);
      settled.push({ left: child.left, end: settle(child, Math.max(row + 1, ...ends)) });
    }
    return Math.max(row + 1, ...settled.map(({ end }) => end));
  };

  let rows = 0;
  for (const root of graph.roots) {
    rows = settle(chainOf(claim(place([root], undefined, -INSET))), rows);
    for (let index = waiting.shift(); index !== undefined; index = waiting.shift()) {
      if (!placed.has(index)) {
        rows = settle(chainOf(claim(place(boxes[index] ?? [], index, 0))), rows);
      }
    }
  }
  return {
    boxes: all.sort((one, other) => one.row - other.row || one.left - other.left),
    columns: Math.max(0, ...all.map(({ right }) => right + 1)),
    rows,
    targetOf: ({ target }) => (target === undefined ? undefined : placed.get(target)),
  };
}

/** From wall to wall. */
function widthOf({ kind, text }: Cell): number {
  return 2 * INSET + displayWidth(text) - (kind === 'pointer' || kind === 'null' ? 0 : 1);
}

function place(box: Box, index: number | undefined, left: number): PlacedBox {
  let right = left;
  const cells = box.map((cell): PlacedCell => {
    const wall = right;
    right += widthOf(cell) + (index === undefined && cell.text !== '' ? 1 : 0);
    return { ...cell, left: wall, right, dot: right - INSET };
  });
  return { index, cells, left, right, row: 0 };
}

/** A box that is wider than the page goes on in a new one, which it points to. */
function folded(graphBoxes: readonly Box[], columns: number): Box[] {
  const boxes = [...graphBoxes];
  for (const [index, box] of boxes.entries()) {
    const { cells, right } = place(box, index, 0);
    if (right < columns || box.length <= 2) continue;
    const link: Cell = { kind: 'pointer', text: 'more: ', target: boxes.length };
    const kept = Math.max(
      2,
      cells.findIndex((cell) => cell.right + widthOf(link) >= columns),
    );
    boxes[index] = [...box.slice(0, kept), link];
    boxes.push(box.slice(kept));
  }
  return boxes;
}
