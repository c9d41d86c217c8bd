import type { Problem } from '../../src/check/problem';
import { report } from '../read/support';
import { type TestOptions, withSession } from '../support/evaluate';

const doubling = (times: number): string =>
  `(let* ((a (cons 1 1))\n${'       (a (cons a a))\n'.repeat(times)}       )\n  a)`;

const SIZED = '(define-class (Sized a) (size (-> a Int)) (smallest a))\n';
const STRINGS = `(define-instance (Sized String) (define size string-length) (define smallest ""))\n`;
const GREET = '(define (greet name #:key (mark "!") (times 1)) (string-append name mark))\n';

/** The type makes this list every kind that the checker can report. */
const PROGRAMS: Record<Problem['kind'], readonly string[]> = {
  mismatch: [
    '(string-append "n = " 1)',
    '(+ "1" 2)',
    '(= "a" "b")',
    '(length "text")',
    '(define (sign n)\n  (if (< n 0) "negative" n))',
    "(if (length '(1)) 1 2)",
    '(list "a" 1)',
    '(vector 1 #\\a)',
    '(define total 0)\n(set! total "none")',
    '(: twice (-> Int Int))\n(define (twice n) (* 2 n))\n(twice 1.5)',
    '(: same (-> a a))\n(define (same x) (string-length x))',
    '(: sign (-> Int Int))\n(define (sign n) (if (< n 0) -1))',
    "(cdr (assq 'a '((a . 1))))",
    "(filter (lambda (n) (+ n 1)) '(1 2))",
    '(match 1 ("one" 1) (_ 0))',
    '(for ((x 10)) x)',
    '(the Float 1)',
    '(map car (range 0 3))',
    "(map string-length '(1 2))",
    '(define (same a b) (list a b))\n(same 1 "a")',
    '(define (sum l) (if (null? l) 0 (+ (car l) (sum (car l)))))',
    '(+ 1 (values 1 2))',
    '(define (one) 1)\n(+ one 1)',
    '(define (count n) (if (= n 0) 0 (string-length (count (- n 1)))))',
  ],
  'not-a-procedure': [
    '(1 + 2)',
    '(define (f n) n)\n(display f(1))',
    '((+ 1 2))',
    '(length (1 2 3))',
    '(define (down n) (if (= n 0) 0 (down (n - 1))))',
  ],
  'argument-count': ['(define (area width height) (* width height))\n(area 2)', '(car 1 2)'],
  'unknown-name': ["(lenght '(1))", "(foldl + 0 '(1))", '(define (f n) n-1)', '(display hello)'],
  'forward-reference': ['(define (f) (helper 1))'],
  'used-before-definition': ['(display later)\n(define later 1)', '(define n (+ n 1))'],
  'declared-only': ['(: absent Int)'],
  'too-general': [
    "(define seen '())\n(: note (-> a Unit))\n(define (note x) (set! seen (list x)))",
  ],
  'not-generic': ['(: half (-> num num))\n(define (half n) (/ n 2.0))'],
  'type-too-large': [doubling(13)],
  'missing-case': [
    '(define-type Color Red Green Blue)\n(define (warm? c) (match c (Red #t) (Green #f)))',
    "(define (f l) (match l ('() 0) ((cons 0 _) 1)))",
    '(define (f n) (match n (x #:when (> x 0) x)))',
  ],
  'may-be-empty': ['(define (head l) (match l ((cons x _) x)))\n(head (list 1 2))'],
  'infinite-type': [
    '(define (rev l acc) (if (null? l) acc (rev (cdr l) (cons acc (car l)))))',
    '(define (size l) (if (null? l) 0 (+ 1 (size (car l)))))',
  ],
  'unused-generator': [
    "(define (main) (for ((x '(1 2))) (displayln x)) 0)",
    "(define (main) (for ((x '(1 2))) (displayln x)))\n(main)",
  ],
  'unused-copy': [
    '(define (visit seen x) (when (> x 0) (set-add seen x)))',
    '(define (note ages) (hashmap-set ages "Ada" 36) ages)',
  ],
  'symbol-for-variant': [
    '(define-type Color Red Green)\n(define (code c) (case c ((Red) 1) ((Green) 2)))',
    "(define-type Color Red Green)\n(eq? Red 'Red)",
  ],
  'format-mismatch': ['(format "~a and ~a" 1)', '(format #t "~q" 1)', '(format "~d" "one")'],
  'dead-clause': ['(match 1 (n n) (1 0))'],
  'certain-wrong-type': ['(car 5)'],
  'certain-non-procedure': ['(1 + 2)'],
  'bad-keyword': ['#:mrak "?"', '#:mark', '#:times 1 #:times 2', '#:times 1 "?"'].map(
    (rest) => `${GREET}(greet "a" ${rest})`,
  ),
  'no-instance': [
    `${SIZED}${STRINGS}(size 1)`,
    `${SIZED}(size (the Any "a"))`,
    '(define-type Task (Task Int (-> Unit)))\n(sort-by identity (list (Task 1 newline)))',
    `${SIZED}(define-class (=> (Sized a) (Packed a)))\n(define-instance (Packed Char))`,
  ],
  'missing-constraint': [
    '(: before? (-> a a Bool))\n(define (before? x y) (< (compare x y) 0))',
    '(define-type (Box a) (Box (held : a)))\n(define-instance (Show (Box a)) (define (show b) (show (Box-held b))))',
  ],
  'ambiguous-type': [`${SIZED}${STRINGS}(size smallest)`],
  'overlapping-instances': [
    `(define-class (Small a))\n(define-instance (Small (List a)))\n(define-instance (Small (List Int)))`,
    SIZED + STRINGS + STRINGS,
  ],
  'redefined-method': [`${SIZED}(define (size x) 1)`],
  'constrained-assignment': [`${SIZED}(define (f) (set! size (lambda (x) 1)))`],
  'certain-argument-count': ['(define (f x) x)\n(f)'],
  'certain-unknown-name': ["(define (f) (lenght '(1)))"],
};

describe.each(Object.entries(PROGRAMS))('%s', (kind, programs) => {
  const options: TestOptions = { dialect: kind.startsWith('certain-') ? 'scheme' : 'splisp' };
  test.each(programs)('%#', (program) => {
    withSession(options, (test) => {
      const wholeProgram = kind !== 'forward-reference';
      const { findings } = test.session.analyse(test.source(program), { wholeProgram });
      const codes = new Set(findings.map(({ code }) => code));
      expect([...codes]).toEqual([kind === 'mismatch' ? 'type-mismatch' : kind]);
      expect(report(program, findings)).toMatchSnapshot();
    });
  });
});

test("all of a file's errors are reported, and none that follows from another", () => {
  const program = `
    (define (broken n) (string-length (+ n 1)))
    (define (uses-broken) (+ 1 (broken "x")))
    (define (misspelt l) (revrese l))
    (display (car (misspelt (if 0 1 2))))`;
  withSession({}, (test) => {
    const { findings } = test.session.analyse(test.source(program));
    expect(findings.map(({ code }) => code)).toEqual([
      'type-mismatch',
      'unknown-name',
      'type-mismatch',
    ]);
  });
});
