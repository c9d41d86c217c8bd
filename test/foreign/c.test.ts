/** What the facts of test/language/foreign.scm cannot show, partly with a C library of its own. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { makeFolder, removeFolder, splisp } from '../support/command';
import { evaluate } from '../support/evaluate';
import { RunningCommand } from '../support/running-command';

const LIBRARY = `
#include <pthread.h>
#include <stdio.h>
extern "C" {
int sum_of(int count, int (*each)(int)) {
  int sum = 0;
  for (int index = 0; index < count; index++) sum += each(index);
  printf("C ended with %d\\n", sum);
  return sum;
}
int recurse(int depth) { volatile char room[999]; room[0] = depth; return recurse(depth + 1) + room[0]; }
int divide(int a, int b) { return a / b; }
void spin() { fputs("spinning", stderr); for (volatile int turns = 0;; turns = turns + 1) {} }
long on_thread(void* (*start)(void*)) {
  pthread_t thread;
  void* result;
  pthread_create(&thread, 0, start, 0);
  pthread_join(thread, &result);
  return (long)result;
}
}`;

const folder = makeFolder({ 'library.cpp': LIBRARY });
const PRELUDE = `
  (load-shared-object "${join(folder, 'library.so')}")
  (define (sum-of count each)
    ((foreign-procedure "sum_of" (int void*) int)
     count (foreign-callable-entry-point (foreign-callable each (int) int))))`;

beforeAll(() => {
  execFileSync('c++', ['-w', '-shared', '-fPIC', '-o', 'library.so', 'library.cpp'], {
    cwd: folder,
  });
});
afterAll(() => removeFolder(folder));

function run(program: string): ReturnType<typeof splisp> {
  return splisp(['a.scm'], { files: { 'a.scm': `${PRELUDE}\n${program}` } });
}

test.each([
  ['(foreign-procedure "ldexp" (double int) double)', '(-> Float Int Float)'],
  ['(foreign-procedure "getenv" (string) string)', '(-> String (OrFalse String))'],
  ['(foreign-procedure "bzero" (u8* size_t) void)', '(-> Bytevector Int Unit)'],
  ['(foreign-procedure "isdigit" (char) boolean)', '(-> Char Bool)'],
  ['(foreign-procedure __errno "close" (int) int)', '(-> Int (Values Int Int))'],
  ["(lambda (p) (foreign-ref 'double p 0))", '(-> Int Float)'],
  ["(lambda (p x) (foreign-set! 'char p 0 x))", '(-> Int Char Unit)'],
])('%s has the type %s', (text, type) => {
  expect(evaluate(text, { strict: true }).types).toEqual([type]);
});

test.each([
  ['(foreign-procedure "abs" (itn) int)', 'Did you mean `int`?'],
  ['(foreign-procedure "abs" (void) int)', '`void` is not a C type'],
  ['(foreign-procedure "abs" (int))', 'needs the C type of its result'],
  ['(foreign-callable + () string)', 'a result that outlives the call'],
  ['(foreign-callable string-length (int) int)', 'String'],
  ['((foreign-procedure "abs" (int) int) 1.5)', 'expects Int, but is given Float'],
])('%s is refused', (text, message) => {
  const { failed, rendered } = evaluate(text);
  expect([failed, rendered]).toEqual([true, expect.stringContaining(message)]);
});

test('the IR calls the function directly', () => {
  const input = '(define f (foreign-procedure "ldexp" (double int) double))\n:ir f\n';
  expect(splisp(['repl'], { input }).stdout).toMatch(/call double @c\.ldexp\(double %\w+, i32 /);
});

test("C's output and the program's come in the order written", () => {
  const { stdout } = run('(display "a") (sum-of 2 (lambda (i) (display i) i)) (display "b")');
  expect(stdout).toBe('a01C ended with 1\nb');
});

test.each([
  ['(display (call/cc (lambda (k) (sum-of 9 (lambda (i) (if (= i 2) (k "out") 1))))))', 'out', 0],
  ['(sum-of 9 (lambda (i) (if (= i 2) (exit 3) 1)))', '', 3],
  ['(sum-of 9 (lambda (i) (if (= i 2) (car i) 1)))', '', 1],
])('C runs to its end, and gets zeros, before %s leaves it', (program, output, status) => {
  expect(run(program)).toMatchObject({ stdout: `C ended with 2\n${output}`, status });
});

test.each([
  ['(foreign-procedure "recurse" (int) int)', 'recurse: C was stopped by a stack overflow'],
  [
    '(lambda (n) ((foreign-procedure "divide" (int int) int) 1 n))',
    'divide: C was stopped by an arithmetic fault',
  ],
])('a crash in %s is reported with the Lisp backtrace', (procedure, message) => {
  const { stderr, status } = run(`(define (outer) (+ 1 (${procedure} 0))) (display (outer))`);
  expect([status, stderr]).toEqual([1, expect.stringMatching(`${message}[^]*in outer at a.scm`)]);
});

test('a callback from another thread gets zero, and says so', () => {
  const { stdout, stderr } = run(`(display ((foreign-procedure "on_thread" (void*) long)
    (foreign-callable-entry-point (foreign-callable (lambda (p) 7) (void*) void*))))`);
  expect([stdout, stderr]).toEqual(['0', expect.stringContaining('another thread')]);
});

test('a second Ctrl-C leaves C that does not return', async () => {
  const command = new RunningCommand(['-e', `${PRELUDE} ((foreign-procedure "spin" () void))`]);
  await command.waitFor('spinning', 'stderr');
  const presses = setInterval(() => command.interrupt(), 100);
  await command.waitFor('interrupted', 'stderr').finally(() => clearInterval(presses));
  expect((await command.ended()).status).toBe('SIGINT');
});
