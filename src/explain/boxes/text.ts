/** A diagram in box-drawing characters. A jump is written `#1`, which is also on its target's lid. */
import { characterWidth } from '../../diagnostics/width';
import { wrap } from '../line';
import type { HeapGraph } from './graph';
import { layOut, type PlacedBox, type PlacedCell } from './layout';

/** A lid, the cells, a floor, and a line for the heads of arrows. */
const LINES_IN_ROW = 4;

export function drawBoxesAsText(graph: HeapGraph, columns: number): string {
  const { boxes, targetOf } = layOut(graph, columns);
  const jumps = boxes.flatMap(({ cells }) => cells).filter(({ arrow }) => arrow === 'jump');
  const targets = new Set(jumps.map(targetOf));
  const labelled = boxes.filter((box) => targets.has(box));
  const labelOf = (box: PlacedBox): string => `#${labelled.indexOf(box) + 1}`;
  const canvas = new Canvas();

  const drawPointer = (cell: PlacedCell, target: PlacedBox, line: number, wall: string): void => {
    if (cell.arrow === 'jump') {
      const label = labelOf(target);
      if (wall === '─') canvas.write(line, cell.dot, `●─▶ ${label}`);
      else canvas.write(line, cell.right - label.length, label);
    } else if (cell.arrow === 'right') {
      canvas.write(line, cell.dot, `●─${wall}─▶`);
    } else {
      const head = target.row * LINES_IN_ROW - 1;
      canvas.write(line, cell.dot, '●');
      canvas.write(line + 1, cell.dot, '┼');
      for (let at = line + 2; at <= head; at++) canvas.write(at, cell.dot, at < head ? '│' : '▼');
    }
  };

  for (const box of boxes) {
    const line = box.row * LINES_IN_ROW + 1;
    if (box.index !== undefined) {
      const bars = box.cells.map(({ left, right }) => '─'.repeat(right - left - 1));
      canvas.write(line - 1, box.left, `┌${bars.join('┬')}┐`);
      canvas.write(line, box.left, '│');
      for (const { right } of box.cells) canvas.write(line, right, '│');
      canvas.write(line + 1, box.left, `└${bars.join('┴')}┘`);
      if (targets.has(box)) canvas.write(line - 1, box.left + 1, labelOf(box));
    }
    for (const cell of box.cells) {
      canvas.write(line, cell.left + 2, cell.kind === 'null' ? '/' : cell.text);
      const target = targetOf(cell);
      if (target) drawPointer(cell, target, line, box.index === undefined ? '─' : '┼');
    }
  }
  const notice = graph.notice === undefined ? [] : [wrap(graph.notice, columns)];
  return [...canvas.lines(), ...notice].join('\n');
}

class Canvas {
  /** The second column of a wide character holds the empty string. */
  private readonly grid: (string | undefined)[][] = [];

  write(line: number, column: number, text: string): void {
    const cells = (this.grid[line] ??= []);
    let last = column;
    for (const character of text) {
      const width = characterWidth(character.codePointAt(0) ?? 0);
      if (width > 0) last = column;
      cells[last] = width > 0 ? character : (cells[last] ?? '') + character;
      if (width === 2) cells[column + 1] = '';
      column += width;
    }
  }

  /** Without those that nothing was written on. */
  lines(): string[] {
    return this.grid.flatMap((cells) => Array.from(cells, (cell) => cell ?? ' ').join(''));
  }
}
