import { withSession } from '../support/evaluate';
import { printedText } from '../support/listing';

function specialised(text: string): string {
  return withSession({}, (test) => printedText(test.backEnd(text).versions()));
}

test('a check that is proved is dropped, and no other', () => {
  expect(specialised('(define (f p) (cons (car p) (cdr p)))').match(/is pair/g)).toHaveLength(1);
  expect(specialised('(define (f p) (if (pair? p) (car p) 0))')).not.toContain('check');
  expect(specialised('(define (f p) (if (null? p) 0 (car p)))')).toContain('check %p is pair');
});

test('a type is a guess, behind a guard', () => {
  const code = specialised('(: f (-> (List Float) Float)) (define (f l) (* (car l) 2.0))');
  expect(code).toMatch(/guard (%\w+) is float\n.* = multiply\(\1, 2\.0\) : float/);
});

test('a sum that may overflow has a side exit', () => {
  expect(specialised('(: f (-> Int Int)) (define (f n) (+ n 1))')).toContain(
    'add(%n, 1) : fixnum, or side exit',
  );
});
