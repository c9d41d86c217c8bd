/** Whether time and memory grow in step with the size of the input. */
import { megabytes, seconds, type Measurement, type Row } from '../harness/row';
import { splisp } from '../harness/systems';
import { expectOutput, type Run, type Workbench } from '../harness/workbench';

const GROWTH = 10;

interface Workload {
  readonly name: string;
  /** The larger of the two sizes. */
  readonly size: number;
  /** A program that prints `size`. */
  readonly program: (size: number) => string;
  readonly input?: (size: number) => string;
  /** Whether the program is piped to the REPL rather than run as a file. */
  readonly piped?: boolean;
}

function lines(count: number, line: (n: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index + 1)).join('\n');
}

function chainOfDefinitions(size: number): string {
  const definitions = lines(size, (n) => `(define (f${n} x) (f${n - 1} (+ x 1)))`);
  return `(define (f0 x) x)\n${definitions}\n(display (f${size} 0))`;
}

const WORKLOADS: readonly Workload[] = [
  {
    name: 'literal',
    size: 100_000,
    program: (size) => `(display (length '(${lines(size, String)})))`,
  },
  {
    name: 'cond',
    size: 3000,
    program: (size) =>
      `(define (pick x) (cond ${lines(size, (n) => `((= x ${-n}) ${n})`)} (else 0)))
       (display (pick ${-size}))`,
  },
  { name: 'definitions', size: 20_000, program: chainOfDefinitions },
  { name: 'piped-definitions', size: 20_000, program: chainOfDefinitions, piped: true },
  {
    name: 'inputs',
    size: 100_000,
    program: (size) => `${lines(size, (n) => `(define x${n} ${n})`)}\n(display x${size})`,
    piped: true,
  },
  {
    name: 'lines',
    size: 1_000_000,
    program: () => '(display (let count ((n 0)) (if (eof-object? (read-line)) n (count (+ n 1)))))',
    input: (size) => `${'x'.repeat(99)}\n`.repeat(size),
  },
  {
    name: 'recursion',
    size: 10_000_000,
    program: (size) =>
      `(define (build n) (if (= n 0) '() (cons n (build (- n 1)))))
       (display (length (build ${size})))`,
  },
];

function runAt(bench: Workbench, workload: Workload, size: number): Run {
  const file = bench.write('scaling.splisp', workload.program(size));
  const run = workload.piped
    ? bench.best(splisp('repl', '--bare'), file)
    : bench.best(splisp('run', file), bench.write('scaling.input', workload.input?.(size) ?? ''));
  expectOutput(run.output.trim(), String(size));
  return run;
}

function measureGrowth(bench: Workbench, workload: Workload): Measurement {
  const small = runAt(bench, workload, workload.size / GROWTH);
  const large = runAt(bench, workload, workload.size);
  return {
    figures: [
      seconds('1×', small),
      seconds('10×', large),
      megabytes('1×', small.megabytes),
      megabytes('10×', large.megabytes),
    ],
    score: Math.max(large.seconds / small.seconds, large.megabytes / small.megabytes),
  };
}

export const SCALING_ROW: Row = {
  name: 'scaling',
  title: 'Growth of time or memory, whichever is greater, at ten times the size',
  charted: false,
  targets: [{ of: 'worst', atMost: 1.2 * GROWTH }],
  trials: (bench) =>
    WORKLOADS.filter((workload) => bench.wants(workload.name)).map((workload) => ({
      name: workload.name,
      measure: () => measureGrowth(bench, workload),
    })),
};
