import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inFolder, splisp } from '../support/command';
import { RunningCommand } from '../support/running-command';

const PROGRAM = `(define-type Cell (Cell Int Int))
(define (spin n)
  (if (< n 2) n (+ (spin (- n 1)) (spin (- n 2)))))
(define (cells n l)
  (if (= n 0) (length l) (cells (- n 1) (cons (Cell n n) l))))
(define (zeros n) (vector-length (make-vector n 0)))
(define (main n) (+ (spin n) (cells 10000 '()) (zeros 150000)))
`;

/** The percentages at the start of the row that names something. */
function sharesOf(table: string, name: string): number[] {
  const row = table.split('\n').find((line) => line.includes(`%  ${name} `));
  return [...(row ?? '').matchAll(/([\d.]+)%/g)].map(([, share]) => Number(share));
}

test.each([
  ['hot', 38],
  ['baseline', 33],
])('time and memory go to their functions and lines, in the %s tier', (tier, size) => {
  const input = `:profile (main ${size})\n`;
  const { stdout, stderr } = splisp(['repl', '--tier', tier, 'p.splisp'], {
    input,
    files: { 'p.splisp': PROGRAM },
  });
  expect(stderr).toBe('');
  const [, own = 0, memory] = sharesOf(stdout, 'spin');
  expect([own > 40, memory]).toEqual([true, 0]);
  expect(sharesOf(stdout, 'main')[0]).toBeGreaterThanOrEqual(own);
  expect(sharesOf(stdout, 'p.splisp:3')[0]).toBeGreaterThan(20);
  // 10,000 pairs and cells take 40 bytes each, and the vector three times as much.
  expect(Math.abs((sharesOf(stdout, 'cells')[2] ?? 0) - 25)).toBeLessThan(5);
  expect(Math.abs((sharesOf(stdout, 'p.splisp:6')[1] ?? 0) - 75)).toBeLessThan(5);
});

interface CpuProfile {
  nodes: { id: number; children: number[]; callFrame: Record<string, unknown> }[];
  startTime: number;
  samples: number[];
  timeDeltas: number[];
}

test('a .cpuprofile is a tree of calls, whose samples are its nodes', () =>
  inFolder({ 'p.splisp': PROGRAM }, (cwd) => {
    splisp(['repl', 'p.splisp'], { input: ':profile out.cpuprofile (main 34)\n', cwd });
    const text = readFileSync(join(cwd, 'out.cpuprofile'), 'utf8');
    const { nodes, startTime, samples, timeDeltas } = JSON.parse(text) as CpuProfile;
    expect(startTime).toBeGreaterThan(0);
    const ids = nodes.map(({ id }) => id);
    expect(nodes.flatMap(({ children }) => children).sort((a, b) => a - b)).toEqual(ids.slice(1));
    expect(samples.filter((id) => ids.includes(id))).toHaveLength(timeDeltas.length);
    const main = nodes.find(({ callFrame }) => callFrame.functionName === 'main');
    const callees = nodes.filter(({ id }) => main?.children.includes(id));
    expect(callees.map(({ callFrame }) => callFrame)).toContainEqual(
      expect.objectContaining({
        functionName: 'spin',
        lineNumber: 1,
        url: expect.stringMatching(/^file:.*\/p\.splisp$/) as string,
      }),
    );
  }));

test('a file that cannot be written is reported, and the profile can go to another', () => {
  const { stdout, stderr } = splisp(['repl'], {
    input: ':profile a.cpuprofile\n:profile no/a.cpuprofile 1\n:profile b.cpuprofile\n',
  });
  expect(stderr).toMatch(/nothing has been profiled[^]*cannot write no\/a.cpuprofile/);
  expect(stdout).toContain('Wrote b.cpuprofile.');
});

test('Ctrl-C says where an endless run was, and it still has its profile', async () => {
  const command = new RunningCommand(['repl']);
  command.send(`(define (stuck n)
    (when (= n 50000000) (display "going") (flush-output-port))
    (stuck (+ n 1)))
    (define (main) (+ 1 (stuck 0)))
    :profile (main)\n`);
  await command.waitFor('going');
  command.interrupt();
  await command.waitFor('interrupted', 'stderr');
  await command.endInput();
  expect(command.errors).toMatch(
    /^interrupted\n {2}in stuck at <stdin>:[123]:\d+\n {2}in main at <stdin>:4:25\n/,
  );
  expect(sharesOf(command.output, 'stuck')[1]).toBeGreaterThan(0);
});
