import { drawChart } from '../../bench/harness/chart';
import { parseOptions } from '../../bench/harness/options';
import { attempt, judge, type Line, type Row } from '../../bench/harness/row';
import { splisp } from '../../bench/harness/systems';
import { Workbench, benchPath, expectOutput } from '../../bench/harness/workbench';

const bench = new Workbench(parseOptions(['--limit', '20']));
afterAll(() => bench.dispose());

const LINES: Line[] = [
  { name: 'quick', score: 0.25, figures: [] },
  { name: 'a<b', score: 4, figures: [] },
  { name: 'broken', failure: 'no output' },
];

test('every benchmark is a well-typed program', () => {
  const programs = [
    ...bench.programsIn(benchPath('programs'), '.scm'),
    ...bench.programsIn(benchPath('kernels'), '.splisp'),
    ...bench.programsIn(benchPath('scripts'), '.splisp'),
    ...bench.programsIn(benchPath('special'), '.splisp'),
  ];
  const files = programs.map(({ name, text }) => bench.write(`${name}.splisp`, text));
  expect(() => bench.once(splisp('check', ...files))).not.toThrow();
});

test('a run gives its output and its peak memory', () => {
  const run = bench.once([process.execPath, '-p', 'Buffer.alloc(200 << 20, 1).length >> 20']);
  expect(run.output).toBe('200\n');
  expect(run.megabytes).toBeGreaterThan(200);
});

test('a failing program, or outputs that differ, fail one line only', async () => {
  const failureOf = (action: () => unknown): Promise<Line> =>
    attempt({ name: 'trial', measure: () => ({ figures: [], score: Number(action()) }) });
  expect(await failureOf(() => bench.once(['sh', '-c', 'echo sorry >&2; exit 3']))).toEqual({
    name: 'trial',
    failure: 'sh ended with status 3: sorry',
  });
  expect(await failureOf(() => expectOutput('1\n2\n', '1\n3\n'))).toEqual({
    name: 'trial',
    failure: 'line 2 is "2", not "3"',
  });
});

test('targets are judged by the geometric mean or the worst score', () => {
  const targets = [
    { of: 'geometric mean', atMost: 1 },
    { of: 'worst', atMost: 1 },
  ] as const;
  expect(judge(targets, LINES).map((verdict) => verdict.score)).toEqual([1, 4]);
});

test('the chart shows wins, losses and failures', () => {
  const row: Row = { name: 'row', title: 'Title', charted: true, targets: [], trials: () => [] };
  const chart = drawChart([{ row, lines: LINES, verdicts: [] }]);
  for (const text of ['0.25', '4.00', 'a&#60;b', 'failed']) expect(chart).toContain(`>${text}<`);
});
