import { shell, splisp } from '../support/command';

describe('explain --html', () => {
  const files = { 'a.splisp': '(+ 1 2)', 'b.splisp': '(+ 3 4)', 'notes.html': '(+ 5 6)' };

  test.each([
    'splisp explain a.splisp --html a.splisp',
    'splisp explain --html b.splisp a.splisp',
    'splisp explain notes.html --html ./notes.html',
    'splisp explain -e 1 --html notes.html',
    'ln -s a.splisp page.html; splisp explain a.splisp --html page.html',
    'ln a.splisp page.html; splisp explain a.splisp --html page.html',
    'splisp explain - --html a.splisp <a.splisp',
    'splisp explain a.splisp --html /dev/stdout >>a.splisp',
  ])('%s is refused', (command) => {
    const script = `${command}; echo $?; cat a.splisp b.splisp notes.html`;
    const { stdout, stderr } = shell(script, { files });
    expect(stdout).toBe('2\n(+ 1 2)(+ 3 4)(+ 5 6)');
    expect(stderr).toContain('has left it as it is');
  });

  test('an earlier page and an empty file are replaced, and standard output is added to', () => {
    const script = `touch page; splisp explain a.splisp --html page && splisp explain b.splisp --html page
      grep -c '<title>b.splisp' page
      echo old >log; splisp explain a.splisp --html /dev/stdout >>log; head -2 log`;
    expect(shell(script, { files }).stdout).toBe('1\nold\n<!doctype html>\n');
  });
});

test('a script that is a symbolic link finds the files beside the real one', () => {
  const files = {
    'real/tool.scm': `(import (scheme base) (scheme write) (scheme load) (helper))
      (include "part.scm") (load "fixed.scm") (load (string-append "late" ".scm")) (display answer)`,
    'real/helper.sld':
      '(define-library (helper) (import (scheme base)) (export answer) (begin (define answer 4)))',
    'real/part.scm': '(display 1)',
    'real/fixed.scm': '(display 2)',
    'real/late.scm': '(display 3)',
  };
  const script = 'mkdir bin; ln -s ../real/tool.scm bin/tool; splisp bin/tool';
  expect(shell(script, { files })).toMatchObject({ stdout: '1234', stderr: '' });
});

test("check reports a shared library's error once", () => {
  const files = {
    'a.splisp': '(import (shared)) (car 1)',
    'sub/b.splisp': '(import (shared))',
    'shared.sld':
      '(define-library (shared) (import (scheme base)) (export f) (begin (define (f) (if))))',
  };
  const { stderr, status } = splisp(['check', 'a.splisp', 'sub/b.splisp', './a.splisp'], { files });
  expect([stderr.match(/shared\.sld:1/g)?.length, status]).toEqual([1, 1]);
});
