/** `splisp check` goes on past text that it cannot read, and one slip draws one error. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Dialect } from '../../src/core/dialect';
import { positionOf } from '../../src/diagnostics/position';
import { MemoryStreams } from '../../src/host/streams';
import { tokenize } from '../../src/read';
import { Session } from '../../src/session/session';
import { PROJECT_ROOT, splisp } from '../support/command';

const streams = new MemoryStreams();
const { library } = new Session({ streams });

function found(text: string, dialect: Dialect): string[] {
  const session = new Session({ streams, library, dialect });
  const { findings } = session.examine({ name: 'a', text, firstLine: 1 });
  return findings.map(({ span, code }) => `${span && positionOf(span).line} ${code}`);
}

test.each([
  ['(define (f x)\n  (+ x 1)', '1 unclosed-list'],
  ['(define (f x)\n  (+ x 1)))', '2 stray-close'],
  ['(define (f x)\n  (let ([y x)) y))', '2 mismatched-close'],
  ['(define (f x)\n  (display "open))', '2 unclosed-text'],
  ['(define (f x)\n  (list #\\spcae x))', '2 bad-character'],
  ['(define (f x)\n  (if))', '2 missing-part'],
])('after %j, the next forms are checked', (text, fault) => {
  expect(found(`${text}\n(f 1)\n(string-length 1)\n`, 'splisp')).toEqual([
    fault,
    '4 type-mismatch',
  ]);
  expect(found(`${text}\n(f 1)\n(car 1 2)\n`, 'scheme')).toEqual([
    fault,
    '4 certain-argument-count',
  ]);
});

test.each([
  ['f x =\n    (x + 1', '2 curly-unexpected'],
  ['f x =\n    "open', '2 curly-unclosed-string'],
  ['g x =\nf x = 1', '2 curly-stray-definition'],
  ['f x = with a = 1,\na + * / x', '2 curly-unexpected'],
])('after %j, the next statements of Curly are checked', (text, fault) => {
  expect(found(`${text}\ny = f 1\nz = string_length 1\n`, 'curly')).toEqual([
    fault,
    '4 type-mismatch',
  ]);
});

test('the users of a damaged type draw no errors', () => {
  const lisp = '(define-type T\n  (A Int (B Int))\n(define (f t) (match t ((A n) n) ((B n) n)))';
  expect(found(lisp, 'splisp')).toEqual(['1 unclosed-list']);
  const curly = 'P = type x: Int & (y: Int *\nf p: P = p.z';
  expect(found(curly, 'curly')).toEqual(['1 curly-unexpected']);
});

test('whichever closing bracket a program loses, that is its only error', () => {
  const text = readFileSync(join(PROJECT_ROOT, 'examples', 'huffman.splisp'), 'utf8');
  const closers = tokenize(text).filter(({ kind }) => kind === 'close');
  expect(closers.length).toBeGreaterThan(100);
  const cascades = closers
    .map(({ start, end }) => found(text.slice(0, start) + text.slice(end), 'splisp'))
    .filter((all) => all.length !== 1 || !all[0]?.endsWith('unclosed-list'));
  expect(cascades).toEqual([]);
});

test('the command reports both errors, and running reports the first and runs nothing', () => {
  const files = { 'a.splisp': '(display "ran")\n(define (f x)\n  (+ x 1)\n(string-length 1)\n' };
  const { status, stderr } = splisp(['check', 'a.splisp'], { files });
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/never closed[^]*expects String/);
  expect(splisp(['a.splisp'], { files })).toMatchObject({ status, stdout: '' });
});
