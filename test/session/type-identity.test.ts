/** A type that is defined again. */
import { TestSession } from '../support/evaluate';

let session: TestSession;
beforeEach(() => void (session = new TestSession()));
afterEach(() => session.dispose());

const POINT = '(define-record-type point (make-point x) point? (x point-x))';
const TREE = '(define-type (Tree a) Leaf (Node (Tree a) a))';
const MUTUAL = '(define-type E (Num Int) (Block S)) (define-type S (Do E))';

test.each([
  ['a sum', '(define-type T A (B Int))', '(define-type T A ; why\n  (B   Int))', '(B 1)'],
  ['a record', POINT, POINT, '(make-point 1)'],
  ['a recursive type', TREE, TREE, '(Node Leaf 1)'],
  ['two types that name each other', MUTUAL, MUTUAL, '(Block (Do (Num 1)))'],
])('%s in the same words is the same type', (_, first, second, value) => {
  session.evaluate(`${first} (define old ${value}) ${second}`);
  const { lines, rendered } = session.evaluate(`(list old ${value})`);
  expect([rendered, lines.join().includes('#1')]).toEqual(['', false]);
  const test = first === POINT ? '(point? old)' : `(equal? old ${value})`;
  expect(session.valueOf(test)).toBe('#t');
});

test('the same words make a new type if a type in them has changed', () => {
  session.evaluate(`(define-type P (P Int)) (define-type S (S P)) (define old (S (P 1)))
    (define-type P (P String)) (define-type S (S P))`);
  expect(session.evaluate('(match old ((S (P s)) s))').rendered).toContain('S#1');
  expect(session.valueOf('(match (S (P "s")) ((S (P s)) s))')).toBe('"s"');
});

test('a type that has changed loses its old constructors, and its values stay whole', () => {
  session.evaluate(`(define-type T A (B Int)) (define old (B 1)) (define (make) (B 2))
    (define (size t) (match t (A 0) ((B n) n)))`);
  expect(session.evaluate('(define-type T A (C Int))').rendered).toContain(
    'make uses B, which is no longer defined',
  );
  for (const use of ['(B 1)', '(match old ((B n) n) (_ 0))'])
    expect(session.evaluate(use).rendered).toContain('It was retired');
  expect([session.valueOf('old'), session.valueOf('(size old)')]).toEqual(['(B 1)', '1']);
});

test('a type whose name a macro hides is the same if the macro’s use is', () => {
  session.session.dialect = 'scheme';
  session.evaluate(`(define-syntax hidden (syntax-rules () ((_ make is?)
      (begin (define-record-type t (new) t?) (define make new) (define is? t?)))))
    (define-syntax through (syntax-rules () ((_ a b) (hidden a b))))
    (through make-a a?) (define old (make-a)) (through make-b b?) (through make-a a?)`);
  expect(session.valueOf('(list (a? old) (b? old) (a? (make-b)))')).toBe('(#t #f #f)');
});

test('an input that fails retires nothing', () => {
  session.evaluate('(define-type T (B Int))');
  expect(session.evaluate('(begin (define-type T C) (error "no"))').failed).toBe(true);
  expect(session.valueOf('(B 1)')).toBe('(B 1)');
});

test('one input that defines a record twice makes two types, as R7RS asks', () => {
  session.session.dialect = 'scheme';
  const twice = `(begin ${POINT} (define old (make-point 1)) ${POINT} (point? old))`;
  expect(session.valueOf(twice)).toBe('#f');
});
