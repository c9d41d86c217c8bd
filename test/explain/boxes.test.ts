/** Box-and-pointer diagrams. */
import fc from 'fast-check';
import { displayWidth } from '../../src/diagnostics/width';
import { drawBoxesAsSvg, drawBoxesAsText, type HeapGraph } from '../../src/explain/boxes';
import type { Cell } from '../../src/explain/boxes/graph';
import { layOut } from '../../src/explain/boxes/layout';
import { splisp } from '../support/command';

function drawn(...lines: string[]): string {
  const { stdout, stderr } = splisp(['--lang', 'scheme', '--bare'], { input: lines.join('\n') });
  return stderr + stdout;
}

describe(':draw', () => {
  test('shows what values share, and cycles', () => {
    expect(
      drawn(
        '(define x (list 1 2))',
        '(define y (list x (cdr x)))',
        '(set-cdr! (cdr y) y)',
        ':draw y x',
      ),
    ).toBe(
      [
        '       ┌#1─┬───┐  ┌───┬───┐',
        'y ●───▶│ ● │ ●─┼─▶│ #3│ #1│',
        '       └─┼─┴───┘  └───┴───┘',
        '         ▼',
        '       ┌#2─┬───┐  ┌#3─┬───┐',
        '       │ 1 │ ●─┼─▶│ 2 │ / │',
        '       └───┴───┘  └───┴───┘',
        'x ●─▶ #2\n',
      ].join('\n'),
    );
  });

  test('reads raw floats, and names records and variants', () => {
    const text = drawn(
      '(define-record-type <point> (make-point x y) point? (x point-x) (y point-y))',
      ':draw (make-point 1.5 "a  b") (vector 0.1 1e300) (Some None) 7',
    );
    expect(text).toContain('│ point │ x: 1.5 │ y: "a  b" │');
    expect(text).toContain('│ vector │ 0.1 │ 1e300 │');
    expect(text).toContain('│ Some │ None │');
  });

  test('follows a stream as far as it has been forced, and looks inside a box', () => {
    const text = drawn(
      '(define ones (cons-stream 1 ones))',
      '(define twos (cons-stream 2 twos))',
      '(force (cdr ones))',
      ':draw ones twos (box 1.5)',
    );
    expect(text).toContain('ones ●───▶│ 1 │ ●─┼─▶│ forced │ #1│');
    expect(text).toContain('twos ●───▶│ 2 │ #<promise> │');
    expect(text).toContain('│ box │ 1.5 │');
  });

  test('survives the collections that its later values cause', () => {
    const text = drawn(':draw (list (string #\\a)) (list (length (iota 1000000)))');
    expect(text).toMatch(/│ "a" │ \/ │[^]*│ 1000000 │ \/ │/);
  });

  test('says what it cuts', () => {
    expect(drawn(':draw (iota 1000000)')).toMatch(/│ 99 │ … │[^]*Only 100 boxes are drawn/);
    expect(drawn(':draw (make-vector 1000 0)')).toMatch(/… 968 more[^]*Only 32 cells/);
  });

  test('draws nothing after an error', () => {
    expect(drawn(':draw (list 1) (error "boom")')).toMatch(/^<stdin>:1:\d+: error: boom[^┌]*$/);
  });
});

const GRAPHS = fc.integer({ min: 1, max: 25 }).chain((count) => {
  const pointer = fc.nat(count - 1).map((target): Cell => ({ kind: 'pointer', text: '', target }));
  const atom = fc
    .constantFrom('1', '漢字', 'a-long-name')
    .map((text): Cell => ({ kind: 'atom', text }));
  const cell = fc.oneof(pointer, atom);
  const box = fc.oneof(fc.tuple(cell, cell), fc.array(cell, { minLength: 1, maxLength: 14 }));
  const boxes = fc.array(box, { minLength: count, maxLength: count });
  return fc.record<HeapGraph>({ roots: fc.array(pointer, { minLength: 1, maxLength: 3 }), boxes });
});

test("a root's arrow to a box above it goes right, and then up", () => {
  const pointer = (text: string, target: number): Cell => ({ kind: 'pointer', text, target });
  const atom: Cell = { kind: 'atom', text: '1' };
  const roots = [pointer('x', 0), pointer('y', 1)];
  const svg = drawBoxesAsSvg({
    roots,
    boxes: [
      [atom, pointer('', 1)],
      [atom, atom],
    ],
  });
  const [, points = ''] = [...svg.matchAll(/points="(.*?)"/g)].at(-1) ?? [];
  const [start = [], ...corners] = points.split(' ').map((point) => point.split(',').map(Number));
  expect(Math.max(...corners.map(([, y = 0]) => y))).toBe(start[1]);
  expect(new Set(corners.map(([x]) => x).filter((x) => x !== start[0])).size).toBe(1);
});

/** The arrows that run through a cell after their first stroke, which starts in one. */
function crossingsIn(svg: string): string[] {
  const cells = [...svg.matchAll(/<rect x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"/g)];
  const arrows = [...svg.matchAll(/points="(.*?)"/g)].map(([, points = '']) => points);
  return arrows.filter((arrow) => {
    const points = arrow.split(' ').map((point) => point.split(',').map(Number));
    return points.slice(2).some(([x = 0, y = 0], index) => {
      const [fromX = 0, fromY = 0] = points[index + 1] ?? [];
      return cells.some((cell) => {
        const [left = 0, top = 0, width = 0, height = 0] = cell.slice(1).map(Number);
        const isAcross = Math.max(x, fromX) > left && Math.min(x, fromX) < left + width;
        return isAcross && Math.max(y, fromY) > top && Math.min(y, fromY) < top + height;
      });
    });
  });
}

test('any graph fits the page, with each box once and no arrow through a box', () => {
  const property = fc.property(GRAPHS, (graph) => {
    const { boxes, targetOf } = layOut(graph, 60);
    const indices = boxes.flatMap(({ index }) => index ?? []);
    expect(new Set(indices).size).toBe(indices.length);
    for (const [index, box] of boxes.entries()) {
      const next = boxes[index + 1];
      if (next?.row === box.row) expect(next.left).toBeGreaterThan(box.right);
      for (const cell of box.cells.filter(({ kind }) => kind === 'pointer')) {
        const end = targetOf(cell)?.row;
        expect(end).toBeDefined();
        if (cell.arrow !== 'down') continue;
        const between = boxes.filter(({ row }) => row > box.row && row < (end ?? 0));
        expect(between.filter(({ left, right }) => left <= cell.dot && cell.dot <= right)).toEqual(
          [],
        );
      }
    }
    const widths = drawBoxesAsText(graph, 60).split('\n').map(displayWidth);
    expect(Math.max(...widths)).toBeLessThanOrEqual(60);
    const pointers = boxes.flatMap(({ cells }) => cells).filter(({ kind }) => kind === 'pointer');
    const svg = drawBoxesAsSvg(graph, 60);
    expect(svg.match(/class="arrow"/g)).toHaveLength(pointers.length);
    expect(crossingsIn(svg)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
