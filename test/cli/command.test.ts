import { splisp } from '../support/command';

test('--help and --version', () => {
  expect(splisp(['--help'])).toMatchObject({
    stdout: expect.stringContaining('--max-heap') as string,
    status: 0,
  });
  expect(splisp(['--version']).stdout).toMatch(/^splisp \d+\.\d+\.\d+\n$/);
});

test.each([
  [['--bear'], 'Did you mean --bare?'],
  [['chekc'], 'Did you mean `splisp check`?'],
  [['run', 'nowhere.splisp'], 'cannot read nowhere.splisp'],
  [['run', '.'], 'it is a folder'],
  [['repl', 'nowhere.splisp'], 'cannot read nowhere.splisp'],
  [['explain', '-e', '1', '--stage', 'lex'], 'tokens, ast'],
])('%j ends with status 2', (args, message) => {
  const { stdout, stderr, status } = splisp(args);
  expect([stdout, status]).toEqual(['', 2]);
  expect(stderr).toContain(message);
});

describe('-e', () => {
  test('prints as the REPL does, each result on a fresh line', () => {
    expect(splisp(['-e', '(define x 6) (display "a") (* x 7)']).stdout).toBe(
      'x : Int\na\n42 : Int\n',
    );
  });
  test('prints values alone under --bare', () => {
    expect(splisp(['--bare', '-e', '(define x 6) "s"']).stdout).toBe('"s"\n');
  });
  test('leaves standard input to the program', () => {
    expect(splisp(['--bare', '-e', '(read-line)'], { input: 'Ada\n' }).stdout).toBe('"Ada"\n');
  });
  test('fails with status 1', () => {
    expect(splisp(['-e', '(+ 1']).status).toBe(1);
  });
});

describe('run', () => {
  test('passes on all that follows the file', () => {
    const files = { 'p.splisp': '(write (command-line))' };
    expect(splisp(['p.splisp', '--help', 'x'], { files }).stdout).toBe('("p.splisp" "--help" "x")');
  });
  test('stops at the first error, with the output so far', () => {
    const input = '(display "a") (error "stop" 1) (display "b")';
    expect(splisp(['run', '-'], { input })).toMatchObject({ stdout: 'a', status: 1 });
  });
  test("prints a Curly program's last value", () => {
    expect(splisp(['p.curly'], { files: { 'p.curly': 'x = 6\nx * 7\n' } }).stdout).toBe('42\n');
  });
  test('finds libraries through -I', () => {
    const files = {
      'lib/my/math.sld':
        '(define-library (my math) (export two) (import (scheme base)) (begin (define two 2)))',
      'p.scm': '(import (scheme write) (my math)) (display two)',
    };
    expect(splisp(['-I', 'lib', 'p.scm'], { files }).stdout).toBe('2');
  });
});

test('check goes through every file and runs none', () => {
  const files = { 'a.splisp': '(+ 1 "a")', 'b.splisp': '(display 1)', 'c.splisp': '(if 1 2 3)' };
  const { stdout, stderr, status } = splisp(['check', ...Object.keys(files)], { files });
  expect([stdout, status, stderr.match(/^\w\.splisp/gm)]).toEqual([
    '',
    1,
    ['a.splisp', 'c.splisp'],
  ]);
});

describe('the dialect', () => {
  const SCHEME_ONLY = '(display (if 0 "scheme" 1))\n';

  test.each([
    ['p.scm', '', []],
    ['p.ss', '', []],
    ['p.rkt', '#lang sicp\n', []],
    ['script', '#!/usr/bin/env splisp\n(import (scheme base) (scheme write))\n', []],
    ['p.splisp', '', ['--lang', 'scheme']],
    ['p.rkt', '#lang racket\n', ['--lang', 'scheme']],
  ])('of %s, starting %j, with %j is Scheme', (name, start, options) => {
    expect(splisp([...options, name], { files: { [name]: start + SCHEME_ONLY } }).stdout).toBe(
      'scheme',
    );
  });

  test.each(['#lang sicp\n', '; first\n(import (scheme base)\n (scheme write))\n'])(
    'of standard input that starts %j is Scheme',
    (start) => {
      for (const args of [['repl'], ['run', '-']]) {
        expect(splisp(args, { input: start + SCHEME_ONLY }).stdout).toBe('scheme');
      }
    },
  );

  test('#lang racket is told what is supported', () => {
    const { stderr, status } = splisp(['p.rkt'], {
      files: { 'p.rkt': `#lang racket\n${SCHEME_ONLY}` },
    });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/#lang sicp[^]*--lang scheme/)]);
  });
});

test.each([
  [{}, false],
  [{ FORCE_COLOR: '1' }, true],
  [{ FORCE_COLOR: '0' }, false],
  [{ FORCE_COLOR: '1', NO_COLOR: '1' }, false],
  [{ CI: 'true' }, false],
])('with %j a pipe gets colour: %s', (env, expected) => {
  const { stdout, stderr } = splisp(['-e', '1 nothing'], { env });
  expect([stdout.includes('\x1b['), stderr.includes('\x1b[')]).toEqual([expected, expected]);
});
