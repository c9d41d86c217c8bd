/** An object that crosses a call in parts must be the same object, whichever side is deoptimised. */
import { SETTINGS, evaluate, runProgram } from '../support/evaluate';
import { bytesPerTurn } from './allocation';

const POINTS = `
  (define-record-type point (point x y) point? (x px set-px!) (y py))
  (define-record-type line (line from to) line? (from from) (to to))
  (define (total n step) (do ((i 0 (+ i 1)) (sum 0 (+ sum (step i)))) ((= i n) sum)))`;

const SPLIT = `(define (split n depth)
  (if (= depth 0) (values n 1) (let-values (((a b) (split n (- depth 1)))) (values (+ a b) a))))`;
const WALK = `(define (walk x depth)
  (if (= depth 0) (point x 0.5) (let ((p (walk x (- depth 1)))) (point (py p) (+ (px p) (py p))))))`;
const SPAN = `(define (span l depth)
  (if (= depth 0) (- (px (to l)) (py (from l)))
      (+ 1 (span (line (point (px (to l)) 1.0) (point (py (from l)) 2.0)) (- depth 1)))))`;

const PROGRAMS: Readonly<Record<string, readonly [definitions: string, step: string]>> = {
  'several values': [SPLIT, '(let-values (((a b) (split i 5))) (- a b))'],
  'values that turn into bignums and floats': [
    SPLIT,
    '(let-values (((a b) (split (case (modulo i 700) ((698) (expt 2 70)) ((699) 0.5) (else i)) 5))) (modulo (exact (floor (- a b))) 1000))',
  ],
  'a record of floats, which then gets an integer': [WALK, '(px (walk (if (< i 1500) 1.5 i) 4))'],
  'a float that needs a box': [WALK, '(if (> (px (walk (if (odd? i) 1e300 1.0) 4)) 1e9) 1 0)'],
  'a result that one caller keeps': [
    `${WALK} (define (pass x) (walk x 2)) (define kept #f) (define (keep x) (if (< x 0) #f (walk x 1)))`,
    '(begin (set! kept (keep 2.5)) (+ (px kept) (py (pass 1.5)) (px (walk 0.5 3))))',
  ],
  'a result that the callee has stored too': [
    `(define last #f)
     (define (make x depth)
       (let ((p (point x (if (= depth 0) 0 (py (make x (- depth 1))))))) (when (> x 1200) (set! last p)) p))`,
    '(let ((p (make i 3))) (set-px! p 7) (if (eq? p last) (px last) (py p)))',
  ],
  'a result of another sort, late in the run': [
    '(define (make x depth) (cond ((= x 1900) (line 1 2)) ((= depth 0) (point x 1)) (else (point (py (make x (- depth 1))) x))))',
    '(let ((p (make i 3))) (if (point? p) (px p) (to p)))',
  ],
  'nested records as an argument': [
    SPAN,
    '(span (line (point 1.0 2.0) (point (if (< i 1500) 0.25 i) 4.0)) 3)',
  ],
  'an argument that the callee changes and the caller reads': [
    '(define (bump p depth) (set-px! p (+ (px p) 1)) (if (= depth 0) 0 (+ 1 (bump p (- depth 1)))))',
    '(let* ((p (point i 0)) (depth (bump p 3))) (+ depth (px p) (bump (point 0 0) 2)))',
  ],
  'one record as two arguments': [
    `(define (same a b depth)
       (set-px! a depth)
       (if (= depth 0) (+ (px b) (if (eq? a b) 100 0)) (+ 1 (same a b (- depth 1)))))`,
    '(+ (let ((p (point i 0))) (same p p 2)) (same (point 5 0) (point 6 0) 2))',
  ],
  'a part that the caller still holds': [
    `(define (move l depth)
       (set-px! (from l) (+ (px (from l)) 1))
       (if (= depth 0) 0 (+ (py (to l)) (move (line (from l) (point 1 2)) (- depth 1)))))`,
    '(let* ((p (point i 0)) (moved (move (line p (point 3 4)) 3))) (+ moved (px p)))',
  ],
  'an argument that is returned': [
    `(define (ping p n) (if (= n 0) p (pong (point (py p) (+ (px p) 1)) (- n 1) (ping p 0))))
     (define (pong p n old) (ping (point (+ (px p) (py old)) (py p)) n))`,
    '(px (ping (point i 1) 4))',
  ],
  'an error in the callee': [
    SPAN,
    "(guard (e (#t 3)) (span (line (point 1.0 2.0) (point (if (= (modulo i 500) 499) 'x 1.0) 4.0)) 2))",
  ],
  'a continuation that returns twice': [
    `(define again #f)
     (define (make x depth)
       (if (= depth 0) (point (call/cc (lambda (k) (set! again k) x)) 0)
           (let ((p (make x (- depth 1)))) (point (+ (px p) 1) (py p)))))`,
    '(let* ((first (list #f)) (p (make i 2))) (cond ((car first) (+ (px p) (px (car first)))) (else (set-car! first p) (again 1))))',
  ],
};

describe.each(Object.entries(PROGRAMS))('%s', (_, [definitions, step]) => {
  const dialect = 'scheme';
  const program = `${POINTS} ${definitions} (define (step i) ${step}) (display (total 2000 step))`;

  test('gives what baseline code does', () => {
    const { output, failed } = runProgram(program, { dialect, tier: 'baseline' });
    expect([failed, output]).toEqual([false, expect.stringMatching(/^-?\d/)]);
    for (const [, options] of SETTINGS)
      expect(runProgram(program, { ...options, dialect }).output).toBe(output);
    expect(evaluate(program, { dialect, tier: 'restless' }).output).toBe(output);
  });
});

test.each([
  ['several values', SPLIT, '(let-values (((a b) (split i 20))) (- a b))'],
  ['a record', WALK, '(px (walk 1.5 20))'],
  ['an argument', SPAN, '(span (line (point 1.0 2.0) (point 0.25 4.0)) 20)'],
])(
  'a recursion allocates %s once at most, for a caller in another module',
  (_, definitions, step) => {
    const run = `(define (run n) (do ((i 0 (+ i 1)) (sum 0 (+ sum ${step}))) ((= i n) sum)))`;
    expect(bytesPerTurn(`${POINTS} ${definitions} ${run}`)).toBeLessThan(73);
  },
);
