import { withoutPrompts } from '../../src/repl/assistant';
import { complete } from '../../src/repl/completion';
import { notationOf } from '../../src/repl/notation';
import { inFolder } from '../support/command';

const lisp = notationOf('splisp', (name) => name === 'define');

test.each([
  ['(define (f x)\n', 2],
  ['(define (f x)\n  (if (zero? x)\n', 6],
  ['(let ((a 1)\n', 6],
  ['(match-let ((a b))\n', 2],
  ['(for-each f\n', 10],
  ['(letter a\n', 8],
  ['(do ((i 0))\n', 4],
  ['(list\n', 1],
  ["'(a b\n", 2],
  ['(cond ((a) 1)\n', 6],
  ['(display "a\n', 0],
  ['(f #\\( ; (\n', 3],
  ['(f)\n', 0],
])('the line after %j starts at column %d', (before, column) => {
  expect(lisp.indentation(before)).toBe(column);
});

describe('completion', () => {
  const candidates = (before: string): readonly string[] =>
    complete(before, lisp, () => ['vector-ref', 'vector-set!', 'car']).candidates;

  test('looks inside names only when none starts so', () => {
    expect(candidates('(or-')).toEqual(['vector-ref', 'vector-set!']);
    expect(candidates('(c')).toEqual(['car']);
    expect(candidates('(zz')).toEqual([]);
  });

  test('offers names, those of the same input included', () => {
    expect(candidates('(car (vec')).toEqual(['vector-ref', 'vector-set!']);
    expect(candidates('(define (f total) (+ to')).toEqual(['total']);
    expect(candidates(':type ca')).toEqual(['car']);
    expect(candidates('; ca')).toEqual([]);
  });

  test('offers commands and dialects', () => {
    expect(candidates(':re')).toEqual([':reload', ':reset']);
    expect(candidates(':lang s')).toEqual(['scheme', 'splisp']);
  });

  test('offers paths after :load and inside a string', () => {
    inFolder({ 'my file.splisp': '', 'more/a.scm': '', '.hidden': '' }, (folder) => {
      expect(candidates(`:load ${folder}/`)).toEqual(['more/', 'my file.splisp']);
      expect(candidates(`(load "${folder}/more/`)).toEqual(['a.scm']);
      expect(candidates(`:load ${folder}/nowhere/`)).toEqual([]);
    });
  });
});

test.each(['splisp> ', '> ', 'scheme (my util)> '])(
  'a transcript loses its results and %j',
  (prompt) => {
    const margin = ' '.repeat(prompt.length);
    const pasted = `${prompt}(define (f x)\n${margin}  x)\nf : (-> a a)\n${prompt}(f 1)\n1 : Int\n`;
    expect(withoutPrompts(pasted)).toBe('(define (f x)\n  x)\n(f 1)');
  },
);

test('code in which a line starts with > is no transcript', () => {
  const code = '(sort l\n> )';
  expect(withoutPrompts(code)).toBe(code);
});
