import { type CommandResult, splisp } from '../support/command';
import { inProject } from '../support/project';

const FACTORIAL = '(define (fact n) (if (= n 0) 1 (* n (fact (- n 1)))))';
const NESTED = ['(fact 2)', '│ (fact 1)', '│ │ (fact 0)', '│ │ ⇒ 1', '│ ⇒ 1', '⇒ 2', '2'];

function repl(lines: readonly string[], ...options: string[]): CommandResult & { lines: string[] } {
  const result = splisp(['--bare', ...options], { input: `${lines.join('\n')}\n` });
  return { ...result, lines: result.stdout.trimEnd().split('\n') };
}

test.each(['baseline', 'optimised'])('calls nest, until :untrace, in the %s tier', (tier) => {
  const inputs = [FACTORIAL, '(fact 3)', ':trace fact', '(fact 2)', ':untrace', '(fact 4)'];
  expect(repl(inputs, '--tier', tier).lines).toEqual(['6', ...NESTED, '24']);
});

test('a caller that has inlined the function shows its calls too', () => {
  const { lines } = repl(
    ['(define (id x) x)', '(define (f) (+ 1 (id 1)))', '(f)', ':trace id', '(f)'],
    '--tier',
    'optimised',
  );
  expect(lines).toEqual(['2', '(id 1)', '⇒ 1', '2']);
});

test('a tail call takes its caller’s place, and an error leaves no depth behind', () => {
  const { lines, stderr } = repl([
    '(define (loop n) (cond ((= n 0) (values 1 2)) ((< n 0) (error "no")) (else (loop (- n 1)))))',
    ':trace loop',
    '(loop -1)',
    '(loop 1)',
  ]);
  expect(lines).toEqual(['(loop -1)', '(loop 1)', '(loop 0)', '⇒ 1 2', '1 2']);
  expect(stderr).toContain('in loop at <stdin>:1:');
});

test('a method shows the calls of its instances, without their dictionaries', () => {
  const { lines } = repl([
    '(define-class (Sized a) (size (-> a Int)))',
    '(define-instance (Sized Int) (define (size n) n))',
    '(define (double x) (* 2 (size x)))',
    ':trace size double',
    '(double 4)',
  ]);
  expect(lines).toEqual(['(double 4)', '│ (size 4)', '│ ⇒ 4', '⇒ 8', '8']);
});

test('Curly’s calls are written in Curly', () => {
  const inputs = ['(define (add-up a b) (+ a b))', ':lang curly', ':trace add_up', 'add_up 1 (-2)'];
  expect(repl(inputs).lines).toEqual(['add_up 1 (-2)', '⇒ -1', '-1']);
});

test('a library’s own function can be traced, and stays so after a reload', () => {
  const util = (value: number): string =>
    `(define-library (util) (export f) (import (splisp))
       (begin (define (secret) ${value}) (define (f) (+ 1 (secret)))))`;
  return inProject({ 'util.sld': util(1) }, async (project) => {
    await project.answers('(import (util))', ':trace secret');
    project.edit('util.sld', util(5));
    expect((await project.answers(':reload', '(f)')).slice(1)).toEqual([
      '(secret)',
      '⇒ 5',
      '6 : Int',
    ]);
  });
});

test('what cannot be traced is refused, and then nothing is', () => {
  const { lines, stderr } = repl([
    FACTORIAL,
    '(define one 1)',
    ...['car', 'when', 'one', 'fact fakt'].map((names) => `:trace ${names}`),
    ':untrace fact',
    ':trace',
  ]);
  expect(stderr).toMatch(
    /car is built in[^]*when is syntax[^]*one holds no procedure[^]*Did you mean fact[^]*fact is not traced/,
  );
  expect(lines).toEqual(['Nothing is traced.']);
});
