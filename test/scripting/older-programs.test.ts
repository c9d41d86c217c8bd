/** Programs that were written before the names for scripts were built in. */
import { splisp } from '../support/command';

test('a file named test is still run', () => {
  const files = { test: '(write (command-line))' };
  expect(splisp(['test', '-x'], { files }).stdout).toBe('("test" "-x")');
});

test('a library on the search path wins over one that has become built in, but not over an older one', () => {
  const library = (number: number, name: string): string =>
    `(define-library (srfi ${number}) (export ${name}) (import (scheme base)) (begin (define (${name} x) 'own)))`;
  const files = {
    'lib/srfi/64.sld': library(64, 'test-assert'),
    'lib/srfi/19.sld': library(19, 'date?'),
    'lib/srfi/1.sld': library(1, 'last'),
    'main.scm': `(import (srfi 64) (srfi 19) (srfi 1) (splisp))
      (write (list (test-assert 1) (date? 1) (last '(1))))`,
  };
  expect(splisp(['-I', 'lib', 'main.scm'], { files }).stdout).toBe('(own own 1)');
});

test.each(['splisp', 'scheme'])('definitions hide the new names and types, in %s', (dialect) => {
  const input = `(define (first-of q) (make-queue q 1))
    (define (make-queue a b) (cons a b))
    (define-type Set (Of Int))
    (define-record-type Date (make-date n) date? (n date-day))
    (define (set x) (Of x))
    (: compose (-> Set Set))
    (define (compose x) x)
    (set 1)
    (write (list (first-of 0)))
    (write (compose (set 1)))
    (write (make-date 2))
    (write (exact-integer? (current-time)))`;
  const stdout = '((0 . 1))(Of 1)#<Date n: 2>#t';
  expect(splisp(['--lang', dialect, '-'], { input })).toEqual({ stdout, stderr: '', status: 0 });
});

test.each(['splisp', 'scheme'])(
  'at the %s prompt, a function may use such a name first',
  (dialect) => {
    const input = `(define (sum) (test-equal 1 2))
    (define (test-equal a b) (+ a b))
    (define (later) (+ time-utc 1))
    (define time-utc 4)
    (define (all items) (map compose items))
    (define (compose x) (* x 2))
    (list (sum) (later) (car (all '(3))))`;
    const { stdout, status } = splisp(['--bare', '--lang', dialect], { input });
    expect([stdout.trim().split('\n').at(-1), status]).toEqual(['(3 5 6)', 0]);
  },
);
