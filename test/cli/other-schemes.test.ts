/** Whole files that were written for Racket's `sicp`, Guile or Chez Scheme. */
import { type Files, splisp } from '../support/command';

/** Runs the first of the files. */
function run(files: Files, ...args: string[]): ReturnType<typeof splisp> {
  return splisp(['run', Object.keys(files)[0] ?? '', ...args], { files });
}

function printed(stdout: string): ReturnType<typeof splisp> {
  return { stdout, stderr: '', status: 0 };
}

describe('#lang sicp', () => {
  test('prints the value of each expression at the top level, in a .rkt file alone', () => {
    const text = '#lang sicp\n(define x 1) (+ x 1) (set! x 5) "a" (begin 1 (list x)) (if #f #f)';
    expect(run({ 'a.rkt': text })).toEqual(printed('2\n"a"\n1\n(5)\n'));
    expect(run({ 'a.scm': text })).toEqual(printed(''));
  });

  test("Racket's streams put off their first element, and the book's do not", () => {
    const text = `#lang sicp
      (#%require (only racket/stream stream-cons stream-rest stream-empty? empty-stream))
      (stream-empty? (stream-rest (stream-cons (display "late") empty-stream)))
      (stream-cdr (cons-stream (display "early") 1))`;
    expect(run({ 'a.rkt': text })).toEqual(printed('#t\nearly1\n'));
  });

  test('requires each file once, and sees only what it provides', () => {
    const files = {
      'main.rkt': `#lang sicp
        (#%require "lib/a.rkt" (prefix b: "lib/b.rkt") (only racket/base foldl))
        (define secret 'mine)
        (list (twice 2) (b:next) (b:next) secret (foldl + 0 '(1 2)))`,
      'lib/a.rkt': `#lang racket
        (require "b.rkt")
        (provide twice)
        (define secret (next))
        (define-syntax-rule (twice n) (* 2 n secret))`,
      'lib/b.rkt': `#lang sicp
        (#%provide (all-defined))
        (display "once ")
        (define n 0)
        (define (next) (set! n (inc n)) n)`,
    };
    expect(run(files)).toEqual(printed('once (4 2 3 mine 3)\n'));
  });

  test("a definition wins over a required one, and over the book's built-in table", () => {
    const files = {
      'main.rkt': `#lang sicp
        (#%require "a.rkt")
        (define (f) 'own) (define (get a b) 'own)
        (list (f) (g) (get 1 2))`,
      'a.rkt': "#lang sicp\n(#%provide f g) (define (f) 'theirs) (define (g) (f))",
    };
    expect(run(files)).toEqual(printed('(own theirs own)\n'));
  });
});

test("Guile's header names the procedure to call, and modules are found in their files", () => {
  const files = {
    tool: `#!/bin/sh
exec guile -e main -s "$0" "$@"
!#
(add-to-load-path (string-append (dirname (current-filename)) "/lib"))
(use-modules ((my text) #:prefix t:))
(define (main args) (format #t "~a ~a~%" (t:shout (cadr args)) (basename (current-filename))))`,
    'lib/my/text.scm': `(define-module (my text) #:use-module (srfi srfi-1))
      (define-public (shout text) (string-upcase text))`,
  };
  expect(run(files, 'hi')).toEqual(printed('HI tool\n'));
});

test("#!chezscheme gives Chez Scheme's version of a name, and libraries are found in their files", () => {
  const files = {
    'main.ss': `#!chezscheme
      (import (stack))
      (write (list (remove 1 '(1 2)) (case (string #\\a) (("a") 'text)) (top (make-stack '(3)))))`,
    'stack.sls': `#!r6rs
      (library (stack) (export make-stack (rename (peek top))) (import (rnrs))
        (define-record-type stack (fields items))
        (define (peek s) (car (stack-items s))))`,
  };
  expect(run(files)).toEqual(printed('((2) text 3)'));
});

test.each([
  ['(#%require "gone.rkt")', '1:12: error: there is no file gone.rkt to require'],
  ['(#%require "a.scm")', '1:12: error: the library "a.scm" imports itself'],
  ['(#%require racket/gui)', '1:12: error: there is no library named racket/gui'],
  ['(use-modules (ice-9 x))', '1:14: error: there is no library named (ice-9 x)'],
  ['(define-record-type p (fields (mutible x)))', '1:31: error: `define-record-type` expects'],
  ['(define-structure (p (type list)) x)', '1:22: error: `define-structure` expects one of'],
  ['(module (f) (define g 1))', '1:10: error: '],
  ['(module 1)', '1:9: error: `module` expects a list of the names that it exports'],
  ['(record-type-descriptor car)', '1:25: error: `car` is not the name of a record type'],
])('%s is refused', (text, message) => {
  const { stderr, status } = run({ 'a.scm': text });
  expect([status, stderr]).toEqual([1, expect.stringContaining(`a.scm:${message}`)]);
});

test('at the prompt, functions from before the first thread race too', () => {
  const input = `(random-seed! 1)
    (define x 0)
    (define (add!) (set! x (+ x 1)))
    (parallel-execute (lambda () (raise 'undone)))
    (define (race) (set! x 0) (parallel-execute add! add!) x)
    (sort (delete-duplicates (map (lambda (i) (race)) (iota 200))) <)`;
  expect(splisp(['repl', '--lang', 'scheme'], { input }).stdout).toContain('(1 2) :');
});

test('the typed dialect sees such a name only after an import', () => {
  const use = "(display (assq-ref '((a . 1)) 'a))";
  expect(run({ 'a.splisp': use }).stderr).toContain('(import (guile))');
  expect(run({ 'a.splisp': `(import (guile)) ${use}` })).toEqual(printed('1'));
});
