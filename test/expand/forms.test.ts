import { printExpression, printProgram } from '../../src/core/print-core';
import { childrenOf, mapChildren, walk } from '../../src/core/traverse';
import { codes, core, expansionOf } from './support';

describe('special forms', () => {
  test.each([
    ['(define (f a . rest) a)', '(define f (lambda (a . rest) a))'],
    ['(define ((f a) b) a)', '(define f (lambda (a) (lambda (b) a)))'],
    ['(lambda all 1 2)', '(lambda all (begin 1 2))'],
    ['(case-lambda ((a) a) (r r))', '(case-lambda ((a) a) (r r))'],
    ['(let ((x 1)) (let ((x x)) x))', '(let ((x 1)) (let ((x.1 x)) x.1))'],
    ['(let* ((x 1) (x x)) x)', '(let ((x 1)) (let ((x.1 x)) x.1))'],
    ['(let () 1)', '1'],
    ['(letrec ((a b) (b a)) a)', '(letrec ((a b) (b a)) a)'],
    ['(let f ((i f)) (f i))', '(letrec ((f.1 (lambda (i) (f.1 i)))) (f.1 f))'],
    [
      '(do ((i 0 (+ i 1)) (k 5)) ((= i k) i) (display i))',
      '(letrec ((do-loop (lambda (i k) (if (= i k) i (begin (display i) (do-loop (+ i 1) k)))))) (do-loop 0 5))',
    ],
    ['(lambda () (define a 1) (f) (define b a) b)', '(lambda () (letrec ((a 1) (_ (f)) (b a)) b))'],
    ['(lambda () (: a Int) (begin (define a 1)) a)', '(lambda () (letrec ((a : Int 1)) a))'],
    ['(when a (define b 1) b)', '(if a (letrec ((b 1)) b))'],
    ['(unless a b)', '(if (not a) b)'],
    ['(and) (or) (and a) (or a b)', '#t #f a (or a b)'],
    ['(cond (a 1) (b))', '(if a 1 (or b (fall-through)))'],
    ['(cond (a => f) (else 2))', '(let ((value a)) (if value (f value) 2))'],
    ['(let ((=> #f)) (cond (#t => 1)))', '(let ((=> #f)) (if #t (begin => 1) (fall-through)))'],
    [
      '(case a ((1 b) 2) (else => f))',
      "(let ((key a)) (if (or (eqv? key 1) (eqv? key 'b)) 2 (f key)))",
    ],
    ['(let ((if list)) (if 1 2))', '(let ((if list)) (if 1 2))'],
    [
      '(: f (-> a #:optional Int #:rest num (List a)))',
      '(: f (-> a #:optional Int #:rest num (List a)))',
    ],
    ['(debug 1)', '1'],
    ['(where ((x s)) (f x))', '(for ((x s)) (if (f x) x (pass)))'],
    ['(for-fold ((a 0)) ((x a) (y x)) (stop))', '(for-fold ((a.1 0)) ((x a) (y x)) (stop))'],
    ['(cond-expand ((and r7rs (not chibi) (library (srfi 1))) 1) (else 2))', '1'],
  ])('%s', (text, expected) => {
    expect(core(text)).toBe(expected);
  });

  test('a function has its name and its documentation', () => {
    expect(expansionOf('(define (f) "Says one." 1) (define (g) "text")').program).toMatchObject([
      { value: { name: 'f', documentation: 'Says one.' } },
      { value: { name: 'g', clauses: [{ body: { datum: { value: 'text' } } }] } },
    ]);
  });

  test('--debug reports the text and its place', () => {
    expect(core(' (debug (+ 1 2))', { debug: true })).toBe(
      '(%debug (+ 1 2) "(+ 1 2)" "test.splisp:1:2")',
    );
  });

  test('Scheme allows what its common implementations do', () => {
    const text = '(define x) () (lambda () (define a 1) (define a 2) a)';
    expect(core(text, { dialect: 'scheme' })).toBe(
      "(define x #<unit>) '() (lambda () (letrec ((a 1)) (begin (set! a 2) a)))",
    );
  });

  test('in Scheme a word of ours that is not used as syntax may be a variable', () => {
    const { program, findings } = expansionOf('(f stop ...) (match a b)', { dialect: 'scheme' });
    expect(printProgram(program)).toBe('(f stop ...)\n(match a b)');
    expect(findings.map(({ severity }) => severity)).toEqual(['warning']);
  });

  test('thousands of clauses and definitions', () => {
    const many = (count: number, each: (index: number) => string): string =>
      Array.from({ length: count }, (_, index) => each(index)).join(' ');
    expect(codes(`(cond ${many(3000, (index) => `((= x ${index}) ${index})`)})`)).toEqual([]);
    expect(expansionOf(many(20_000, (index) => `(define (f${index}) 1)`)).program).toHaveLength(
      20_000,
    );
  });
});

describe('quasiquote', () => {
  test.each([
    ['`(a b)', "'(a b)"],
    ['`,a', 'a'],
    ['`(a ,b (c))', "(%quasi-list 'a b '(c))"],
    ['`(a ,@b c)', "(%quasi-cons 'a (%quasi-append b (%quasi-list 'c)))"],
    ['`(,@a)', "(%quasi-append a '())"],
    ['`(a . ,b)', "(%quasi-cons 'a b)"],
    ['`(,a . b)', "(%quasi-cons a 'b)"],
    ['`#(1 ,a)', '(%quasi-vector (%quasi-list 1 a))'],
    ['``(,a)', "'`(,a)"],
    ['``,,a', "(%quasi-list 'quasiquote (%quasi-list 'unquote a))"],
    ['(let ((unquote 1)) `(,a))', "(let ((unquote 1)) '(,a))"],
  ])('%s', (text, expected) => {
    expect(core(text)).toBe(expected);
  });
});

describe('types and patterns', () => {
  const TYPES = `(define-type (Tree a) Empty (Node (Forest a) a))
    (define-type (Forest a) (Trees (List (Tree a))))
    (define-record-type <point> (point y) point? (x x-of set-x!) (y y-of))`;

  test('constructors, predicates and accessors wrap record operations', () => {
    expect(core(TYPES).split(/ (?=\(define )/)).toEqual([
      '(define Empty (construct Empty))',
      '(define Node (lambda (field0 field1) (construct Node field0 field1)))',
      '(define Trees (lambda (field0) (construct Trees field0)))',
      '(define point (lambda (y) (construct point #<unit> y)))',
      '(define point? (lambda (point) (has-shape point point)))',
      '(define x-of (lambda (point) (field point.x point)))',
      '(define set-x! (lambda (point value) (set-field point.x point value)))',
      '(define y-of (lambda (point) (field point.y point)))',
    ]);
  });

  test('a type may name one that is defined further on', () => {
    const [tree, forest] = expansionOf(TYPES).definitions.flatMap((defined) =>
      defined.kind === 'type' ? [defined.type] : [],
    );
    const field = tree?.shapes[1]?.fields[0]?.type;
    expect(field?.kind === 'named' && field.name).toBe(forest);
  });

  test.each([
    ['Empty', 'Empty'],
    ['(Empty)', 'Empty'],
    ['(Node (Trees _) n)', '(Node (Trees _) n)'],
    ['(point b)', '(point _ b)'],
    ['(<point> a b)', '(point a b)'],
    ['(list 1 a . r)', '(cons 1 (cons a r))'],
    ["'(a)", "(cons 'a '())"],
    ['`(+ ,a . ,r)', "(cons '+ (cons a r))"],
    ['#("s" true else)', '(vector "s" #t _)'],
  ])('the pattern %s', (pattern, expected) => {
    expect(core(`(match v (${pattern} #:when t 1)) ${TYPES}`)).toContain(
      `(match v (${expected} #:when t 1))`,
    );
  });
});

test('childrenOf and mapChildren agree on every kind of expression', () => {
  const { program } = expansionOf(`(define-record-type R (r a) r? (a a-of set-a!))
    (lambda (x) (set! x (the Int (if (and x x) (or x x) (cond (x 1)))))
      (let ((y (match x (z #:when z z)))) (for-fold ((a 0)) ((i x)) (for-all ((j x)) (pass)))))`);
  for (const form of program) {
    if (form.kind === 'declare') continue;
    walk(form.value, (expression) => {
      const seen: unknown[] = [];
      const copy = mapChildren(expression, (child) => (seen.push(child), child));
      expect(seen).toEqual(childrenOf(expression));
      expect(printExpression(copy)).toBe(printExpression(expression));
    });
  }
});
