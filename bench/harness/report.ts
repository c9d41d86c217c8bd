import { cpus, totalmem } from 'node:os';
import type { Figure, Line, RowResult, Verdict } from './row';

const NAME_WIDTH = 22;

export function describeMachine(): string {
  const processors = cpus();
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${processors[0]?.model}, ${processors.length} cores, ${memory} GiB, Node ${process.version}`;
}

function formatFigure({ label, value, unit }: Figure): string {
  return `${label} ${value.toFixed(unit === 'MB' ? 0 : 3).padStart(6)} ${unit}`;
}

export function formatLine(line: Line): string {
  const name = `  ${line.name.padEnd(NAME_WIDTH)}`;
  if ('failure' in line) return `${name} FAILED: ${line.failure}`;
  return [name + line.score.toFixed(2).padStart(7), ...line.figures.map(formatFigure)].join('   ');
}

export function formatVerdict({ of, score, atMost }: Verdict): string {
  const outcome = score <= atMost ? 'met' : 'MISSED';
  return `  ${of.padEnd(NAME_WIDTH)}${score.toFixed(2).padStart(7)}   target ≤ ${atMost}: ${outcome}`;
}

export function formatJson(results: readonly RowResult[]): string {
  const rows = results.map(({ row, lines, verdicts }) => ({
    name: row.name,
    title: row.title,
    lines,
    verdicts,
  }));
  return `${JSON.stringify({ machine: describeMachine(), rows }, undefined, 2)}\n`;
}
