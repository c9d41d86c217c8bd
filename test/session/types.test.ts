/** Types and classes at the prompt, where they come one at a time and may come again. */
import { printProgram } from '../../src/core/print-core';
import { evaluate, withSession } from '../support/evaluate';

function severities(text: string): string[] {
  return evaluate(text).findings.map(({ severity }) => severity);
}

describe('a type that is named before it is defined', () => {
  test.each([
    ['a sum type', '(define-type Stmt (Print Expr))', '(Print (Num 1))'],
    ['a record', '(define-record-type Stmt (make-stmt e) stmt? (e stmt-e))', '(make-stmt (Num 1))'],
    ['an alias', '(define-type-alias Stmt (Tuple Int Expr))', '(tuple 0 (Num 1))'],
  ])('may prove to be %s', (_, definition, value) => {
    const { values, findings } = evaluate(
      `(define-type Expr (Num Int) (Block (List Stmt)))
       (define (statements e) (match e ((Block all) all) (_ '())))
       ${definition}
       (equal? (statements (Block (list ${value}))) (list ${value}))`,
    );
    expect(values).toEqual(['#t']);
    expect(findings.map(({ severity }) => severity)).toEqual(['note']);
  });

  test('may have parameters, and is still awaited after a definition that fails', () => {
    const { values } = evaluate(
      `(define-type (Rose a) (Rose a (Forest a)))
       (define-type (Forest b) (Broken Strnig))
       (define-type (Forest b) Nil (More (Rose b) (Forest b)))
       (match (Rose 1 (More (Rose 2 Nil) Nil)) ((Rose _ (More (Rose n _) _)) n) ((Rose n Nil) n))`,
    );
    expect(values).toEqual(['2']);
  });

  test('draws a warning if it comes with other parameters, and an error if it contains itself', () => {
    expect(severities('(define-type A (A B)) (define-type (B x) (B x))')).toEqual([
      'note',
      'warning',
    ]);
    expect(severities('(define-type-alias A (List B)) (define-type-alias B (List A))')).toEqual([
      'note',
      'error',
    ]);
  });
});

describe('classes', () => {
  const sized = (limit: number): string =>
    `(define-class (Sized a) (size (-> a Int)) (large? (-> a Bool)) (define (large? x) (> (size x) ${limit})))`;
  const instance = (size: number): string =>
    `(define-instance (Sized Char) (define (size c) ${size}))`;

  test('a method at a known type is a call of the instance’s own definition', () => {
    withSession({}, (test) => {
      test.evaluate(`${sized(1)} ${instance(1)}`);
      const { typed } = test.session.analyse(test.source('(size #\\a)'));
      expect(printProgram(typed?.forms ?? []).trim()).toBe('(size.Char #\\a)');
    });
  });

  test.each([
    [
      '(define (f x y) (tuple (show y) (compare x x)))',
      '(=> (Ord a) (Show b) (-> a b (Tuple String Int)))',
    ],
    ['(define (f x) (size (* x x)))', '(=> (Sized num) (-> num Int))'],
    ['(define (f x) (compare (list (Some x)) (list None)))', '(=> (Ord a) (-> a Int))'],
  ])('%s has a type that can be declared', (definition, type) => {
    for (const declaration of ['', `(: f ${type})`]) {
      withSession({}, (test) => {
        expect(test.evaluate(`${sized(1)} ${declaration} ${definition}`).rendered).toBe('');
        const { type: found } = test.session.analyse(test.source('f'), { wholeProgram: false });
        expect(found).toBe(type);
      });
    }
  });

  test('a field that an instance fills, and whose type it does not state, is Any', () => {
    withSession({}, (test) => {
      test.evaluate(
        `(define-record-type box (make-box v) box? (v box-v))
         (define-class (Made a) (made a))
         (define-instance (Made box) (define made (make-box 1)))`,
      );
      expect(test.session.analyse(test.source('(box-v made)')).type).toBe('Any');
    });
  });

  test('older functions and closures see an instance that is defined again', () => {
    const { values, rendered } = evaluate(
      `${sized(1)} ${instance(1)}
       (define (double x) (* 2 (size x)))
       (define kept (list (lambda () (double #\\a)) (lambda () (size #\\a))))
       ${instance(5)}
       (map (lambda (thunk) (thunk)) kept)`,
    );
    expect([values, rendered]).toEqual([['(10 5)'], '']);
  });

  test('a class keeps its instances while its methods keep their types', () => {
    const { values } = evaluate(
      `${sized(1)} ${instance(2)} (large? #\\a) ${sized(9)} (large? #\\a)`,
    );
    expect(values).toEqual(['#t', '#f']);
  });

  test('a class that changes is a new one, and its users fit again once it has instances', () => {
    const { values, findings } = evaluate(
      `${sized(1)} ${instance(2)}
       (define (f) (size #\\a))
       (define-class (Sized a) (size (-> a String)))
       (define-instance (Sized Char) (define size string))
       (f)`,
    );
    expect(values).toEqual(['"a"']);
    expect(findings.map(({ severity }) => severity)).toEqual(['warning']);
  });

  test('an instance overrides what older functions had derived, unless its input fails', () => {
    const instance = '(define-instance (Show Coin) (define (show coin) "H"))';
    const { values } = evaluate(
      `(define-type Coin Heads)
       (define (text) (show (list Heads)))
       (begin ${instance} (error "no")) (text) (show Heads)
       ${instance} (text)`,
    );
    expect(values).toEqual(['"(Heads)"', '"Heads"', '"(H)"']);
  });
});

test.each([
  ['show', '(show 1 2)', '(define (show a b) (+ a b))'],
  ['compare', '(compare \'(1 2) "a")', '(define (compare l s) (apply + l))'],
  ['sort-by', "(car (sort-by '(3 4) identity))", '(define (sort-by l key) l)'],
  ['tuple', '(tuple 1 2)', '(define (tuple a b) (+ a b))'],
  ['Some', '(Some 1 2)', '(define (Some a b) (+ a b))'],
])("a function may use the user's own %s before it is defined", (_, use, definition) => {
  expect(evaluate(`(define (f) ${use}) ${definition} (f)`).values).toEqual(['3']);
});
