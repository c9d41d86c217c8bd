import { endOfLine, startOfLine } from '../../diagnostics/position';
import type { Source, Span } from '../../diagnostics/span';
import { milliseconds } from '../../host/clock';
import { fileFailure } from '../../host/failures';
import { writeFile } from '../../host/files';
import { type Ending, FINISHED } from '../../session/evaluation';
import { writeCpuProfile } from '../../session/profiling/cpuprofile';
import { type Costs, Profile } from '../../session/profiling/profile';
import type { Repl } from '../repl';
import type { Command } from './command';
import { expandHome } from './files';
import { cut, plural } from './text';

export const MEASURING_COMMANDS: readonly Command[] = [
  { name: 'time', takes: 'code', summary: 'run it, and show its time and memory', run: time },
  {
    name: 'profile',
    takes: 'code',
    summary: 'run it, and show where they go; NAME.cpuprofile before it saves that',
    run: profile,
  },
];

const MOST_ROWS = 12;
/** A row must have this share of the time or of the memory. */
const LEAST_SHARE = 0.005;
const FEW_SAMPLES = 50;
const DESTINATION = /^(?:"([^"]+\.cpuprofile)"|([^\s"(]+\.cpuprofile))(?:\s+|$)/;

function time(repl: Repl, source: Source): Ending {
  const before = repl.session.costs();
  const started = milliseconds();
  const ending = repl.evaluate(source);
  const total = milliseconds() - started;
  if (ending.kind !== 'finished') return ending;
  const after = repl.session.costs();
  const run = Math.max(0, after.runMilliseconds - before.runMilliseconds);
  const parts = [
    `compile ${duration(total - run)}`,
    `run ${duration(run)}`,
    `${size(after.allocatedBytes - before.allocatedBytes)} allocated`,
    plural(after.collections - before.collections, 'collection'),
  ];
  repl.console.print(repl.console.colours.dim(parts.join(', ')));
  return ending;
}

/** A run that fails or is interrupted has its profile too: that is how to look into an endless one. */
function profile(repl: Repl, source: Source): Ending {
  const [prefix = '', quoted, bare] = DESTINATION.exec(source.text) ?? [];
  const path = quoted ?? bare;
  const text = source.text.slice(prefix.length);
  let ending = FINISHED;
  if (text !== '') {
    const [ended, made] = Profile.of(repl.session, () => repl.evaluate({ ...source, text }));
    if (!made) return repl.refuse('the system has no timer to spare for the profiler');
    if (ended.kind === 'failed' && made.ticks.length === 0) return ended;
    [ending, repl.lastProfile] = [ended, made];
    if (ended.kind === 'interrupted' && repl.person) repl.console.echoed('^C');
    repl.console.print(describeProfile(repl, made).join('\n'));
  }
  if (path === undefined) return ending;
  if (!repl.lastProfile)
    return repl.refuse('nothing has been profiled', `Write :profile ${path} EXPR.`);
  try {
    writeFile(expandHome(path), writeCpuProfile(repl.lastProfile));
  } catch (error) {
    return repl.report([fileFailure('write', path, error)]);
  }
  repl.console.print(repl.console.colours.dim(`Wrote ${path}.`));
  return ending;
}

function describeProfile({ console }: Repl, made: Profile): string[] {
  const { bold, dim } = console.colours;
  const share = (part: number, whole: number): number => (whole === 0 ? 0 : part / whole);
  const percent = (part: number, whole: number): string =>
    `${(100 * share(part, whole)).toFixed(1)}%`.padStart(6);
  const own = ({ time, bytes }: Costs): string =>
    `${percent(time, made.time)}  ${percent(bytes, made.bytes)}`;
  const table = <Row extends Costs & { totalTime?: number }>(
    rows: readonly Row[],
    heading: string,
    describe: (row: Row) => string,
  ): string[] => {
    const weight = ({ time, bytes, totalTime = 0 }: Row): number =>
      Math.max(share(time, made.time), share(bytes, made.bytes), share(totalTime, made.time) / 4);
    const heavy = rows
      .filter((row) => weight(row) >= LEAST_SHARE)
      .sort((one, other) => weight(other) - weight(one));
    const shown = heavy.slice(0, MOST_ROWS).sort((one, other) => other.time - one.time);
    const rest = heavy.length > MOST_ROWS ? [dim(`… and ${heavy.length - MOST_ROWS} more`)] : [];
    return shown.length === 0 ? [] : [bold(heading), ...shown.map(describe), ...rest];
  };
  const lineOf = (span: Span): string => `${span.source.name}:${made.positions.of(span).line}`;
  const width = console.isTerminal ? console.columns : Infinity;

  const samples = made.ticks.length;
  const advice = samples < FEW_SAMPLES ? ': too few samples to trust, so run it for longer' : '';
  return [
    dim(
      `${duration(made.time / 1000)} in ${plural(samples, 'sample')}, ` +
        `about ${size(made.bytes)} allocated${advice}`,
    ),
    ...table(made.functions, ' total    time  memory  function', (row) => {
      const place = row.span ? `  ${dim(lineOf(row.span))}` : '';
      return `${percent(row.totalTime, made.time)}  ${own(row)}  ${row.name}${place}`;
    }),
    ...table(made.lines, '  time  memory  line', (row) => {
      const { source, start } = row.span;
      const code = source.text.slice(
        startOfLine(source.text, start),
        endOfLine(source.text, start),
      );
      const head = `${own(row)}  ${lineOf(row.span)}  `;
      return head + dim(cut(code.trim(), width - head.length));
    }),
  ];
}

function duration(time: number): string {
  return time < 1000 ? `${time.toFixed(time < 10 ? 2 : 1)} ms` : `${(time / 1000).toFixed(2)} s`;
}

function size(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return power === 0 ? `${bytes} bytes` : `${(bytes / 1000 ** power).toFixed(1)} ${' kMG'[power]}B`;
}
