import { printProgram } from '../../src/core/print-core';
import { report } from '../read/support';
import { codes, expansionOf } from './support';

const macro = (rules: string): string => `(define-syntax m (syntax-rules () ${rules}))`;

test.each([
  ['missing-part', '(if (> x 0))'],
  ['missing-part', '(define (f x))'],
  ['extra-part', '(if ok (display 1) (newline) 0)'],
  ['extra-part', '(if ok 1 else 2)'],
  ['wrong-part', '(cond (> x 0) 1)'],
  ['wrong-part', '(define (f 1) 1)'],
  ['wrong-part', '(case x (1 2))'],
  ['wrong-part', '(define-syntax m 5)'],
  ['bare-binding', '(let (x 1) x)'],
  ['bare-binding', '(for (x (range 0 3)) x)'],
  ['binding-length', '(let ((x + 1 2)) x)'],
  ['duplicate-name', '(lambda (x y x) x)'],
  ['duplicate-name', '(match p ((cons a a) 1))'],
  ['name-outside-parameters', '(define square (x) (* x x))'],
  ['body-without-result', '(define (f)\n  (define x 1))'],
  ['declaration-alone', '(lambda (x) (: x Int) x)'],
  ['misplaced-definition', '(if ok (define x 1))'],
  ['misplaced-definition', '(lambda () (import (scheme base)))'],
  ['misplaced-keyword', '(else 1)'],
  ['misplaced-keyword', '(list 1 ,2)'],
  ['not-a-value', '(fold-left and #t flags)'],
  ['not-a-value', '(map guard items)'],
  ['not-assignable', '(set! if 1)'],
  ['not-assignable', '(define-library (a) (begin (set! car 1)))'],
  ['empty-combination', '(cons 1 ())'],
  ['dotted-call', '(1 . 2)'],
  ['dotted-form', '(if a . b)'],
  ['clause-after-else', '(cond (else 1) (ok 2))'],
  ['outside-comprehension', '(for ((x (stop))) x)'],
  ['misplaced-splice', '`(1 . ,@rest)'],
  ['foreign-label', "(list '#0=(a) '#0#)"],

  ['no-matching-rule', `${macro('((_ a) 1) ((_ a b c ...) 2)')}\n(m)`],
  ['syntax-error', `${macro('((_ a) (syntax-error "not a pair:" a))')}\n(m (1 2))`],
  ['endless-expansion', `${macro('((_ a) (m (a)))')}\n(display (m 1))`],
  ['misplaced-ellipsis', macro('((_ a ... b ...) 1)')],
  ['missing-ellipsis', macro('((_ a ...) (list a))')],
  ['nothing-to-repeat', macro('((_ a) (list a ...))')],
  ['unequal-repetitions', `${macro('((_ (a ...) (b ...)) (list (+ a b) ...))')}\n(m (1) (2 3))`],

  ['not-a-pattern', '(match p ((1 2) 3))'],
  ['unknown-constructor', '(define-type Color Red Green)\n(match c (Red 1) (Gren 2))'],
  ['unknown-constructor', '(match p ((a b) a))'],
  ['pattern-arity', '(define-type T (Two Int Int))\n(match t ((Two a) a))'],
  ['repeated-pattern', '(match p ((list a ...) a))'],

  ['not-a-type', '(the 1 x)'],
  ['infix-arrow', '(: f (Int -> Int))'],
  ['bad-function-type', '(: f (->))'],
  ['type-arity', '(: names List)'],
  ['unknown-type', '(: n Integer)'],
  ['unknown-type', '(: s Strnig)'],
  ['unbound-type-variable', '(define-type Shape (Circle radius))'],
  ['unknown-field', '(define-record-type P (make-p x) p?)'],
  ['unfilled-field', '(define-record-type P (make-p) p? ((x : Int) p-x))'],
  ['wrong-part', '(define-record-type P (make-p x) p? (x : Int p-x))'],
  ['duplicate-name', '(define-type P (P (x : Int) (x : Int)))'],
  ['circular-alias', '(define-type-alias Tree (List Tree))'],
  ['uneven-alternatives', '(match x ((or (Some n) None) 1))'],
  ['missing-part', '(match x ((?) 1))'],
  ['misplaced-marker', '(lambda (#:key (a 1) #:optional b) a)'],
  ['misplaced-marker', '(case-lambda ((#:optional b) b))'],

  ['bad-constraint', '(define-class (Convert a b))'],
  ['bad-constraint', '(: f (=> (Ord b) (-> a a)))'],
  ['bad-constraint', '(the (=> (Ord a) a) 1)'],
  ['not-a-type', '(: f (-> Ord Int))'],
  ['not-a-type', '(define-class (Functor f) (fmap (-> (-> a b) (f a) (f b))))'],
  ['unknown-class', '(define-instance (Shw Int))'],
  ['circular-class', '(define-class (=> (B a) (A a))) (define-class (=> (A a) (B a)))'],
  ['bad-method-type', '(define-class (Sized a) (unit Float))'],
  ['bad-method-type', '(define-class (Sized a) (size (=> (Ord a) (-> a Int))))'],
  ['unknown-method', '(define-instance (Show Int) (define (shw n) ""))'],
  ['missing-method', '(define-instance (Ord Int))'],
  ['bad-instance', '(define-instance (Show (Pair a a)) (define (show p) ""))'],
  ['misplaced-definition', '(let () (define-class (Small a)) 1)'],

  ['unknown-library', '(import (scheme bsae))'],
  ['not-exported', '(import (only (scheme base) lenght))'],
  ['undefined-export', '(define-library (a) (export aera) (begin (define area 1)))'],
])('%s in %j', (code, text) => {
  const { findings } = expansionOf(text);
  expect(findings.map((finding) => finding.code)).toEqual([code]);
  expect(report(text, findings)).toMatchSnapshot();
});

test('every error is reported, in the order of the text', () => {
  expect(codes('(list (if) (let (x 1) x)) (define-syntax) (lambda (1) 2)')).toEqual([
    'missing-part',
    'bare-binding',
    'missing-part',
    'wrong-part',
  ]);
});

test.each([
  `${macro('(oops)')} (m (if))`,
  `${macro('((_ e) (list e e))')} (m (if))`,
  '(define-type T (A Int) 5) (: x T) (match (A 1) ((A n) n))',
])('nothing follows from the one error in %s', (text) => {
  expect(codes(text)).toHaveLength(1);
});

test('the names that a faulty form might have defined are not left for the checker to report', () => {
  const { program } = expansionOf('(import (absent)) (helper 1)');
  expect(printProgram(program)).not.toContain('helper');
});
