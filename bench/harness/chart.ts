/** Draws time ratios as bars on a logarithmic axis, to the left of 1 for a win. */
import type { Line, RowResult } from './row';

const WIDTH = 720;
const LINE_HEIGHT = 17;
const LABELS_END = 170;
const CENTRE = 440;
const DOUBLING = 75;
const TICKS = [0.125, 0.25, 0.5, 1, 2, 4, 8];
const COLOURS = { win: '#2a7f62', loss: '#c8553d', grid: '#d8d8d8', ink: '#222' };

function position(score: number): number {
  const doublings = Math.max(-3, Math.min(3, Math.log2(score)));
  return Math.round(CENTRE + doublings * DOUBLING);
}

function text(x: number, y: number, anchor: string, content: string, weight = 'normal'): string {
  const escaped = content.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" text-anchor="${anchor}" font-weight="${weight}">${escaped}</text>`;
}

function bar(line: Line, y: number): string[] {
  const label = text(LABELS_END, y, 'end', line.name);
  if ('failure' in line) return [label, text(CENTRE + 4, y, 'start', 'failed')];
  const end = position(line.score);
  const wins = line.score <= 1;
  const box = `x="${Math.min(end, CENTRE)}" y="${y - 10}" width="${Math.abs(end - CENTRE)}" height="12"`;
  return [
    label,
    `<rect ${box} fill="${wins ? COLOURS.win : COLOURS.loss}"/>`,
    text(end + (wins ? -4 : 4), y, wins ? 'end' : 'start', line.score.toFixed(2)),
  ];
}

function panel({ row, lines }: RowResult, top: number): string[] {
  const bottom = top + lines.length * LINE_HEIGHT + 6;
  const axis = TICKS.flatMap((tick) => {
    const colour = tick === 1 ? COLOURS.ink : COLOURS.grid;
    return [
      `<path d="M${position(tick)} ${top + 4}V${bottom}" stroke="${colour}"/>`,
      text(position(tick), bottom + 12, 'middle', `${tick}×`),
    ];
  });
  const bars = lines.flatMap((line, index) => bar(line, top + (index + 1) * LINE_HEIGHT));
  return [text(10, top, 'start', row.title, 'bold'), ...axis, ...bars];
}

export function drawChart(results: readonly RowResult[]): string {
  const shapes: string[] = [];
  let top = 1.5 * LINE_HEIGHT;
  for (const result of results.filter(({ row, lines }) => row.charted && lines.length > 0)) {
    shapes.push(...panel(result, top));
    top += (result.lines.length + 3) * LINE_HEIGHT;
  }
  const height = top - LINE_HEIGHT;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="12" fill="${COLOURS.ink}">`,
    `<rect width="${WIDTH}" height="${height}" fill="white"/>`,
    ...shapes,
    '</svg>\n',
  ].join('\n');
}
