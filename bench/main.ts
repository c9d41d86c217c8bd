/** `npm run bench`: splisp beside its peers, in one run. A missed target is reported, not an error. */
import { writeFileSync } from 'node:fs';
import { drawChart } from './harness/chart';
import { OPTIONS_HELP, parseOptions, type Options } from './harness/options';
import { describeMachine, formatJson, formatLine, formatVerdict } from './harness/report';
import { attempt, judge, type Line, type Row, type RowResult } from './harness/row';
import { Unavailable, Workbench } from './harness/workbench';
import { CALL_ROWS } from './rows/calls';
import { CONTINUATIONS_ROW } from './rows/continuations';
import { EDITOR_ROW } from './rows/editor';
import { LATENCY_ROWS } from './rows/latency';
import { MEMORY_ROWS } from './rows/memory';
import { SCALING_ROW } from './rows/scaling';
import { SCRIPT_ROWS } from './rows/scripts';
import { THROUGHPUT_ROWS } from './rows/throughput';

const ROWS: readonly Row[] = [
  ...THROUGHPUT_ROWS,
  CONTINUATIONS_ROW,
  ...SCRIPT_ROWS,
  ...CALL_ROWS,
  ...LATENCY_ROWS,
  EDITOR_ROW,
  ...MEMORY_ROWS,
  SCALING_ROW,
];

function usage(): string {
  const rows = ROWS.map((row) => `  ${row.name.padEnd(22)}${row.title}`).join('\n');
  return `Usage: npm run bench -- [ROW…] [OPTION…]\n\nRows:\n${rows}\n\nOptions:\n${OPTIONS_HELP}`;
}

function chosenRows({ rows }: Options): readonly Row[] {
  const unknown = rows.find((name) => !ROWS.some((row) => row.name === name));
  if (unknown !== undefined) throw new Error(`no row is called ${unknown}`);
  return ROWS.filter((row) => rows.length === 0 || rows.includes(row.name));
}

async function measureRow(row: Row, bench: Workbench): Promise<RowResult> {
  console.log(`\n${row.name}: ${row.title}`);
  const lines: Line[] = [];
  try {
    for (const trial of row.trials(bench)) {
      const line = await attempt(trial);
      console.log(formatLine(line));
      lines.push(line);
    }
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    console.log(`  skipped: ${error.message}`);
  }
  const verdicts = judge(row.targets, lines);
  for (const verdict of verdicts) console.log(formatVerdict(verdict));
  return { row, lines, verdicts };
}

/** Gives whether every program ran and printed what it should. */
async function measureAll(options: Options): Promise<boolean> {
  const rows = chosenRows(options);
  const bench = new Workbench(options);
  const results: RowResult[] = [];
  console.log(describeMachine());
  try {
    for (const row of rows) results.push(await measureRow(row, bench));
  } finally {
    bench.dispose();
  }
  if (options.json !== undefined) writeFileSync(options.json, formatJson(results));
  if (options.chart !== undefined) writeFileSync(options.chart, drawChart(results));
  return results.every(({ lines }) => lines.every((line) => 'score' in line));
}

async function main(): Promise<void> {
  // npm runs a script in the package's folder, but paths are meant from where it was called.
  process.chdir(process.env.INIT_CWD ?? '.');
  const options = parseOptions(process.argv.slice(2));
  if (options.help) console.log(usage());
  else if (!(await measureAll(options))) process.exitCode = 1;
}

main().catch((error: unknown) => {
  console.error(`bench: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 2;
});
