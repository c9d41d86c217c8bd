/** A continuation that cannot outlive its `call/cc` copies no frames, and behaves as any other. */
import { theMachine } from '../../src/jit/machine';
import { SETTINGS, runProgram } from '../support/evaluate';

const HELPERS = `
  (define (last l k) (if (null? (cdr l)) (k (car l)) (last (cdr l) k)))
  (define (dive n k) (if (= n 0) (k 'out) (cons n (dive (- n 1) k))))
  (define (each f l) (unless (null? l) (f (car l)) (each f (cdr l))))
  (define saved #f)
  (define (save! value) (set! saved value) (when (null? value) (save! 0)))
  (define (twice thunk) (let* ((count 0) (value (thunk))) (set! count (+ count 1)) (if (= count 1) (saved 'again) value)))`;

const COPYING_NOTHING = [
  ["(call/cc (lambda (k) (last '(1 2) k)))", '2'],
  ["(call/cc (lambda (k) (+ 1 (last '(1 2) k))))", '2'],
  ['(call/cc (lambda (k) (dive 300000 k)))', 'out'],
  ["(call/cc (lambda (k) (each (lambda (x) (when (> x 1) (k x))) '(1 2 3)) 'none))", '2'],
  ["(call/cc (lambda (k) (each (lambda (x) (when (> x 5) (k x))) '(1 2 3)) 'none))", 'none'],
  [
    "(call-with-values (lambda () (call/cc (lambda (k) (last '(1) (lambda (x) (k x 2)))))) list)",
    '(1 2)',
  ],
  [
    "(call-with-values (lambda () (call/cc (lambda (k) (each (lambda (x) (k x 2)) '(1))))) list)",
    '(1 2)',
  ],
  ['(call/cc (lambda (k) (dive 3 k) (call/cc (lambda (j) (dive 3 j)))))', 'out'],
  [
    '(let loop ((n 3000000)) (call/cc (lambda (k) (when (= n 0) (dive 2 k)) (loop (- n 1)))))',
    'out',
  ],
] as const;

const COPYING = [
  ['(twice (lambda () (call/cc (lambda (k) (save! k) 1))))', 'again'],
  ['(twice (lambda () (call/cc (lambda (k) (last (list k) save!) 1))))', 'again'],
  [
    "(twice (lambda () (call/cc (lambda (k) (last '(1) (lambda (x) (save! (lambda (v) (k v)))))))))",
    'again',
  ],
  [
    '(twice (lambda () (let ((got (call/cc (lambda (k) (if saved 1 k))))) (when (procedure? got) (save! got)) got)))',
    'again',
  ],
  [
    '(twice (lambda () (call/cc (lambda (k) (guard (e (#t (save! (car (error-object-irritants e))))) (error "held" k))))))',
    'again',
  ],
  // The exit is taken from frames that another continuation has put back.
  [
    '(twice (lambda () (call/cc (lambda (k) (let ((v (call/cc save!))) (dive 500 (lambda (x) (k v))))))))',
    'again',
  ],
  [
    '(let loop ((n 1000000)) (call/cc (lambda (k) (when (= n 0) (dive 2 k)) (call/cc (lambda (j) (save! j) (loop (- n 1)))))))',
    'out',
  ],
] as const;

describe.each(SETTINGS.slice(0, 3))('%s', (_, options) => {
  const run = (expression: string): { output: string; copies: number } => {
    const before = theMachine().statistics().capturedStacks;
    const program = `${HELPERS} (write ${expression})`;
    const { output, rendered } = runProgram(program, {
      ...options,
      dialect: 'scheme',
      maxStack: 2 ** 25,
    });
    return {
      output: output || rendered,
      copies: theMachine().statistics().capturedStacks - before,
    };
  };

  test.each(COPYING_NOTHING)('%s copies nothing', (expression, output) => {
    expect(run(expression)).toEqual({ output, copies: 0 });
  });

  test.each(COPYING)('%s', (expression, output) => {
    expect(run(expression).output).toBe(output);
  });
});
