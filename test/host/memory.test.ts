import { shell } from '../support/command';

test("runaway recursion stays within a container's limit", () => {
  const files = {
    'container.js': `process.constrainedMemory = () => 512 * 2 ** 20;
      process.on('exit', () => console.log(process.resourceUsage().maxRSS));`,
    'p.scm': '(define (endless n) (+ 1 (endless n))) (endless 0)',
  };
  const { stdout, stderr } = shell('node -r ./container.js "$SPLISP" p.scm', { files });
  expect(stderr).toContain('stack overflow');
  expect(Number(stdout)).toBeGreaterThan(100 * 1024);
  expect(Number(stdout)).toBeLessThan(400 * 1024);
});

describe('under ulimit -v', () => {
  const limited = (kib: number | string, input: string): ReturnType<typeof shell> =>
    shell(`ulimit -v ${kib}; splisp --bare`, { input });

  /** A little more than Node itself needs. */
  const nodeKib = (): number =>
    Number(shell(`node -p 'fs.readFileSync("/proc/self/statm", "utf8")'`).stdout.split(' ')[0]) * 4;

  test('a limit that is too low is named, with one that is enough', () => {
    const { stderr, status } = limited(nodeKib() + 300_000, '1');
    const [, advised = ''] =
      /^error: .*`ulimit -v` is \d+, and splisp needs (\d+)\n$/.exec(stderr) ?? [];
    expect([status, advised]).toEqual([1, expect.stringMatching(/\d/)]);

    const input = `(define (count n) (if (= n 0) 'done (count (- n 1)))) (count 100000000)
      (define (hoard kept) (hoard (cons 0 kept))) (hoard '())
      (define (endless n) (+ 1 (endless n))) (endless 0)
      (odd? (expt 7 400000000))
      (length (iota 100000))`;
    const enough = limited(advised, input);
    expect(enough.stdout).toBe('done\n100000\n');
    expect(enough.stderr).toMatch(/out of memory[^]*stack overflow[^]*out of memory/);
  });

  test('a large number is either worked out or refused', () => {
    const input = '(modulo (expt 7 80000000) 1000) (odd? (expt 7 4000000000)) (+ 1 2)';
    const { stdout, stderr } = limited(nodeKib() + 2_800_000, input);
    expect([stdout, stderr]).toEqual(['1\n3\n', expect.stringContaining('out of memory')]);
  });
});

test('another limit that refuses the runtime its memory is no internal error', () => {
  const { stderr, status } = shell('ulimit -d 400000; splisp -e 1');
  expect([stderr, status]).toEqual([
    expect.stringMatching(/^error: the runtime cannot start: /),
    1,
  ]);
});

test('calls of GMP that are long enough to be made in a child process give the right values', () => {
  const input = `(define a (expt 7 40000000)) (define b (- (expt 3 70000001)))
    (define product (* a b))
    (list (= (quotient product a) b) (remainder (- product 5) a)
          (= (modulo product 1000003) (modulo (* (modulo a 1000003) (modulo b 1000003)) 1000003)))
    (define c (- (expt 11 2500000)))
    (= (string->number (number->string c)) c)
    (= (gcd (expt 6 1500000) (expt 10 1500000)) (expt 2 1500000))`;
  expect(shell('splisp --bare --lang scheme', { input }).stdout).toBe('(#t -5 #t)\n#t\n#t\n');
});
