/** A diagram as SVG. It has no ids, so that a page may hold many, and its ink is `currentColor`. */
import { displayWidth } from '../../diagnostics/width';
import type { HeapGraph } from './graph';
import { INSET, type Layout, layOut, type PlacedBox, type PlacedCell } from './layout';

/** In pixels. */
const SIZE = { column: 9, box: 30, row: 66, margin: 22, head: 8, lane: 6, line: 20 } as const;
/** How many jumps can run side by side, between two rows or two boxes. */
const LANES = 3;
/** Jumps may cross each other, so they take turns among colours that show on light and on dark. */
const JUMP_COLOURS = ['#d9480f', '#1c7ed6', '#2f9e44', '#ae3ec9'] as const;

type Point = readonly [x: number, y: number];

const xOf = (column: number): number => SIZE.margin + column * SIZE.column;
const topOf = ({ row }: PlacedBox): number => SIZE.margin / 2 + row * SIZE.row;
const bottomOf = (box: PlacedBox): number => topOf(box) + SIZE.box;
const middleOf = (box: PlacedBox): number => topOf(box) + SIZE.box / 2;

export function drawBoxesAsSvg(graph: HeapGraph, columns = 100): string {
  const layout = layOut(graph, columns);
  const notice = graph.notice?.split(/(?<=\.) /) ?? [];
  const width = xOf(Math.max(layout.columns, ...notice.map(displayWidth))) + SIZE.margin;
  const foot = layout.rows * SIZE.row + SIZE.margin / 2;
  const height = foot + notice.length * SIZE.line;
  const lines = notice.map((line, index) => label(line, 0, foot + index * SIZE.line));
  const shapes = [...layout.boxes.flatMap(drawBox), ...drawArrows(layout), ...lines];
  const description = `A box-and-pointer diagram of ${graph.boxes.length} boxes`;
  return `<svg xmlns="http://www.w3.org/2000/svg" class="boxes" role="img" aria-label="${description}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" color="#1f2328" font-family="monospace" font-size="15"><rect class="paper" width="${width}" height="${height}" fill="#fff"/><g fill="currentColor" stroke-width="1.5">${shapes.join('')}</g></svg>`;
}

/** The one place where a user's text goes. Its width is fixed, since the reader's monospaced font may be of any. */
function label(text: string, column: number, y: number): string {
  const shown = text.trimEnd();
  if (shown === '') return '';
  const escaped = shown.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  const length = displayWidth(shown) * SIZE.column;
  return `<text x="${xOf(column - 0.5)}" y="${y + 5}" textLength="${length}" lengthAdjust="spacingAndGlyphs" xml:space="preserve" style="white-space:pre">${escaped}</text>`;
}

function drawBox(box: PlacedBox): string[] {
  return box.cells.map(({ kind, text, left, right }) => {
    const words = label(text, left + INSET, middleOf(box));
    if (box.index === undefined) return words;
    const [x, width] = [xOf(left), xOf(right) - xOf(left)];
    const slash = `<path d="M${x} ${bottomOf(box)}l${width} -${SIZE.box}" stroke="currentColor"/>`;
    return `<rect x="${x}" y="${topOf(box)}" width="${width}" height="${SIZE.box}" stroke="currentColor" fill-opacity="${kind === 'tag' ? 0.16 : 0.03}"/>${kind === 'null' ? slash : words}`;
  });
}

function drawArrows(layout: Layout): string[] {
  // The jumps to one box merge into one line.
  const targets: PlacedBox[] = [];
  return layout.boxes.flatMap((box) =>
    box.cells.flatMap((cell) => {
      const target = layout.targetOf(cell);
      if (!target) return [];
      const start: Point = [xOf(cell.dot), middleOf(box)];
      if (cell.arrow === 'right') return arrow([start, [xOf(target.left), start[1]]]);
      if (cell.arrow === 'down') return arrow([start, [start[0], topOf(target)]]);
      const turn = targets.includes(target) ? targets.indexOf(target) : targets.push(target) - 1;
      const route = routeOfJump(layout, box, cell, target, turn % LANES);
      return arrow([start, ...route], JUMP_COLOURS[turn % JUMP_COLOURS.length]);
    }),
  );
}

/** A jump runs along the gaps between rows, and changes rows in a column that has no box. */
function routeOfJump(
  layout: Layout,
  source: PlacedBox,
  { dot }: PlacedCell,
  target: PlacedBox,
  lane: number,
): Point[] {
  const isBelow = target.row > source.row;
  const depth = SIZE.head + (lane + 1) * SIZE.lane - 2;
  const under = (box: PlacedBox): number => bottomOf(box) + depth;
  const over = (box: PlacedBox): number => under(box) - SIZE.row;
  // A root that jumps has its row to itself. Over a box's first dot, an arrow may be arriving.
  const isRoot = source.index === undefined;
  const rises = !isRoot && target.row < source.row && dot !== source.left + INSET;
  const leaving = isRoot ? middleOf(source) : rises ? over(source) : under(source);
  const arriving = isBelow ? over(target) : under(target);
  const x = xOf(target.left + 1) + (lane - 1) * 3;
  const ending: Point[] = [
    [x, arriving],
    [x, isBelow ? topOf(target) : bottomOf(target)],
  ];
  if (leaving === arriving) return [[xOf(dot), leaving], ...ending];
  const [top, bottom] = [Math.min(leaving, arriving), Math.max(leaving, arriving)];
  const passed = layout.boxes.filter((box) => top <= middleOf(box) && middleOf(box) <= bottom);
  const channel = xOf(freeColumn(layout, passed, dot, target.left + 1)) + (lane - 1) * 3;
  return [[xOf(dot), leaving], [channel, leaving], [channel, arriving], ...ending];
}

/** A column on the way from one to another, as near the second as may be, that is clear of some boxes. */
function freeColumn(
  { columns, boxes }: Layout,
  passed: readonly PlacedBox[],
  from: number,
  to: number,
): number {
  const shafts = boxes.flatMap(({ cells }) => cells).filter((cell) => cell.arrow === 'down');
  const isClear = (column: number): boolean =>
    passed.every(({ left, right }) => column < left || column > right) &&
    shafts.every(({ dot }) => dot !== column);
  const detour = (column: number): number => Math.abs(column - from) + 2 * Math.abs(column - to);
  const clear = Array.from({ length: columns + 2 }, (_, index) => index - 1).filter(isClear);
  return clear.sort((one, other) => detour(one) - detour(other))[0] ?? columns;
}

/** From a dot, by level and upright strokes, to a head. */
function arrow(points: readonly Point[], colour = 'currentColor'): string {
  const [[x, y] = [0, 0]] = points;
  const [[fromX, fromY] = [0, 0], [toX, toY] = [0, 0]] = points.slice(-2);
  const [dx, dy] = [Math.sign(toX - fromX) * SIZE.head, Math.sign(toY - fromY) * SIZE.head];
  const head = `M${toX} ${toY}l${-dx - dy / 2} ${-dy + dx / 2}l${dy} ${-dx}z`;
  const shaft = [...points.slice(0, -1), [toX - dx, toY - dy]].join(' ');
  return `<g class="arrow" fill="${colour}"><circle cx="${x}" cy="${y}" r="3.5"/><polyline points="${shaft}" fill="none" stroke="${colour}" stroke-linejoin="round"/><path d="${head}"/></g>`;
}
