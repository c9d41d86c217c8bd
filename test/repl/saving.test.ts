import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type CommandResult, type Files, inFolder, splisp } from '../support/command';

interface RoundTrip {
  readonly saved: string;
  /** What `:save` said. */
  readonly warnings: string;
  readonly before: string;
  readonly after: CommandResult;
}

const MARK = '"mark" : String\n';

/** Asks a question at the end of a session, and again in a new one that loads what it saved. */
function roundTrip(inputs: string, question: string, files: Files = {}): RoundTrip {
  return inFolder({ ...files, 'saved/.keep': '' }, (cwd) => {
    const asking = `(write "mark") (display " : String\\n")\n${question}\n`;
    const answer = ({ stdout }: CommandResult): string => stdout.split(MARK)[1] ?? '';
    const first = splisp(['repl'], { input: `${inputs}\n:save saved/s.splisp\n${asking}`, cwd });
    const second = splisp(['repl'], { input: `:load saved/s.splisp\n${asking}`, cwd });
    return {
      saved: readFileSync(join(cwd, 'saved/s.splisp'), 'utf8'),
      warnings: first.stderr.match(/warning: saved\/s.splisp .*/g)?.join('\n') ?? '',
      before: answer(first),
      after: { ...second, stdout: answer(second) },
    };
  });
}

const COUNTER = '(define (counter) (let ((n 0)) (lambda () (set! n (+ n 1)) n)))';

const FILES = {
  'lib/main.splisp': `(import (util))
(define (early) (double (later)))
(display "noise")
(define table (make-vector 1 0))
(vector-set! table 0 (early))
(define-syntax later (syntax-rules () ((_) 21)))`,
  'lib/util.sld': `(define-library (util) (export double) (import (scheme base))
                     (begin (define (double n) (* 2 n))))`,
  'seven.scm': '(define seven 7)',
};

test.each([
  ['it', '(+ 1 1) (+ 40 2) (define c it) (+ 5 5)', 'c', '42'],
  ['a chain of it', '6 (* it 7) (display "") (define c (list it))', 'c', '(42)'],
  ['it, read by a function', '1 (define (f) it) 2 3', '(f)', '3'],
  ['a mutated vector', '(define v (vector 0)) (vector-set! v 0 1)', 'v', '#(1)'],
  ['an alias', '(define a (vector 0)) (define b a) (vector-set! a 0 1) (define a 0)', 'b', '#(1)'],
  ['a call that assigns', '(define n 0) (define (up!) (set! n (+ n 1))) (up!) (up!)', 'n', '2'],
  [
    'a replaced definition that assigned',
    '(define n 0) (define (up!) (set! n (+ n 1)) n) (define a (up!)) (define a (up!))',
    'a',
    '2',
  ],
  ["a closure's state", `${COUNTER} (define next (counter)) (next) (next)`, '(next)', '3'],
  [
    'a record',
    '(define-record-type box (box v) box? (v v set-v!)) (define b (box 1)) (set-v! b 2)',
    '(v b)',
    '2',
  ],
  ['a parameter', '(define p (make-parameter 1)) (p 2)', '(p)', '2'],
  ['a string port', '(define p (open-input-string "a b")) (read p)', '(read p)', 'b'],
  ['eval', "(define x 1) (eval '(define y x)) (define x 2) (define z y)", '(list x z)', '(2 1)'],
  [
    'a C library',
    '(load-shared-object "libm.so.6") (define root (foreign-procedure "cbrt" (double) double))',
    '(root 8.0)',
    '2.0',
  ],
  ['load', '(load "seven.scm") (define z (+ seven 1))', 'z', '8'],
  [
    'a hidden built-in',
    '(define (length a b) a) (define (f) (length 1 2)) (define (length a b) b)',
    '(f)',
    '2',
  ],
  [
    'a name at two types',
    '(define x 1) (define y x) (define x "a") (define (f) (string-length x)) (define x "bc")',
    '(f)',
    '2',
  ],
  ['folded case', '#!fold-case\n(define ABC 1)\n#!no-fold-case\n(define D abc)', 'D', '1'],
  [
    'a heading in a string',
    '(define s "\n;; splisp session, format 1, language curly\n")',
    '(string-length s)',
    '45',
  ],
  ['a file, in any order and with its library', ':load lib/main.splisp', 'table', '#(42)'],
])('%s comes back', (_, inputs, question, value) => {
  const { warnings, before, after } = roundTrip(inputs, question, FILES);
  expect([warnings, before.split(' : ')[0]]).toEqual(['', value]);
  expect([after.stdout, after.status]).toEqual([before, 0]);
});

test('what only looks or prints is left out', () => {
  const inputs = `(define table (make-hash-table))
(define (squares n) (let ((v (make-vector n 0))) (vector-fill! v 1) v))
(hash-table-set! table 1 2)
(hash-table-ref table 1)
(display table)
(squares 3)
:load noisy.scm`;
  const { saved } = roundTrip(inputs, '1', {
    'noisy.scm': '(define a 1)\n(display a)\n(define b 2)\n',
  });
  expect(saved).toBe(`;; splisp session, format 1, language splisp
${inputs.split('\n').slice(0, 3).join('\n')}
;; splisp session, format 1, language scheme
;; loaded from ../noisy.scm
(define a 1)
(define b 2)
`);
});

test.each([
  [
    '(define n 0) (begin (set! n 1) (error "late"))',
    'leaves out an input that may have changed `n`',
  ],
  [
    '(define n 0) (with-output-to-file "out" (lambda () (set! n 1)))',
    'leaves out an input that may have changed `n`',
  ],
  ['(define n (random 1))', 'may differ when it is loaded'],
  ['(file-exists? "x") (define n (if it 1 0))', 'may differ when it is loaded'],
])('after %s it says what may not come back', (inputs, message) => {
  const { warnings, after } = roundTrip(inputs, 'n');
  expect(warnings).toContain(message);
  expect([after.stdout, after.status]).toEqual(['0 : Int\n', 0]);
});

test('saving what was loaded from a saved session gives the same file', () => {
  inFolder(FILES, (cwd) => {
    const input =
      '(define a 1)\n:load lib/main.splisp\n(+ a 1)\n(define b it)\n:save one\n:reset\n:load one\n:save two\n';
    expect(splisp(['repl'], { input, cwd }).stderr).toBe('');
    expect(readFileSync(join(cwd, 'two'), 'utf8')).toBe(readFileSync(join(cwd, 'one'), 'utf8'));
  });
});

test('a session that an earlier release saved in format 1 loads', () => {
  const sample = join(__dirname, 'samples', 'session-format-1.splisp');
  const input = `:load ${sample}\n(cons Red (list (twice k) (scale y) (string-length x)))\n`;
  expect(splisp(['repl'], { input })).toEqual({
    stdout: '(Red 42 60 4) : (Pair Color (List Int))\n',
    stderr: '',
    status: 0,
  });
});
