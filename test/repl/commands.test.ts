import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { allCommands } from '../../src/repl/commands';
import { type CommandResult, type Files, inFolder, splisp } from '../support/command';

function repl(lines: readonly string[], files: Files = {}): CommandResult {
  return splisp(['repl'], { input: `${lines.join('\n')}\n`, files });
}

test(':help lists every command', () => {
  const { stdout } = repl([':help']);
  for (const { name } of allCommands()) expect(stdout).toContain(`:${name} `);
});

test(':type runs nothing, and takes several lines', () => {
  const { stdout } = repl([':type (begin (display (* 111 9))', '  "s")', ':t car']);
  expect(stdout).toMatch(/"s"\) : String\ncar : /);
  expect(stdout).not.toContain('999');
});

test(':doc describes built-ins and definitions', () => {
  const { stdout, stderr } = repl([
    '(define (twice x) "Doubles a number." (* 2 x))',
    ':doc twice',
    ':doc vector-ref',
    ':doc twise',
  ]);
  expect(stdout).toContain('  Doubles a number.\n  Defined at <stdin>:1:1.');
  expect(stdout).toMatch(/vector-ref : \(-> \(Vector a\) Int a\)\n.*\n {2}\(vector-ref .*⇒/);
  expect(stderr).toContain('Did you mean twice?');
});

test(':env lists the definitions that stand, until :reset', () => {
  const { stdout } = splisp(['--bare'], {
    input: '(define a 1)\n(define a "s")\n(define b (car 1))\n:env\n:reset\n:env\n',
  });
  expect(stdout).toBe('a : String\n');
});

test(':time gives the result and then the costs', () => {
  expect(repl([':time (length (iota 100000))']).stdout).toMatch(
    /^100000 : Int\ncompile [\d.]+ m?s, run [\d.]+ m?s, 1\.6 MB allocated, \d+ collections?\n$/,
  );
});

test(':lang changes the dialect and keeps the globals', () => {
  const lines = ['(define n 2)', ':lang curly', '[n, 3]', ':lang scheme', '(if n 1 2)', ':lang'];
  expect(repl(lines).stdout).toBe('n : Int\n[2, 3] : [Int]\n1 : Int\nscheme\n');
});

test.each([
  [':tpye 1', 'Did you mean :type?'],
  [':zzz', ':help lists the commands'],
  [':type', 'Write :type EXPR'],
  [':reset now', 'takes nothing'],
  [':lang perl', 'splisp, scheme, curly'],
  [':load nowhere.scm', 'cannot read nowhere.scm'],
  [':reload', 'no file has been loaded'],
  [':save no/where.splisp', 'cannot write no/where.splisp'],
])('%s is an error, and the session goes on', (line, message) => {
  const { stdout, stderr, status } = repl([line, '1']);
  expect([stdout, status]).toEqual(['1 : Int\n', 1]);
  expect(stderr).toContain(message);
});

describe(':load', () => {
  test('a file that fails defines nothing', () => {
    const files = { 'a b.splisp': '(define x 2) (define y 3) (error "late")' };
    const { stdout, stderr } = repl(['(define x 1)', ':load a b.splisp', 'x', 'y'], files);
    expect(stdout).toBe('x : Int\n1 : Int\n');
    expect(stderr).toContain('a b.splisp:1:27');
  });

  test(':reload reads the file again', () => {
    const rewrite = '(with-output-to-file "f.scm" (lambda () (write \'(define v 2))))';
    const { stdout } = repl([':load f.scm', 'v', rewrite, ':reload', 'v'], {
      'f.scm': '(define v 1)',
    });
    expect(stdout).toBe('1 : Int\nReloaded f.scm.\n2 : Int\n');
  });
});

describe(':save', () => {
  test('writes what is still needed, as a program', () => {
    inFolder({}, (cwd) => {
      const input = `(define (f) 1)
(define x 1)
(define y (+ x 1))
(display "noise")
(define x 5)
(define (f) (list x y))
(define broken (car 1))
(set! y (* y 10))
:save s.splisp
`;
      splisp(['repl'], { input, cwd });
      expect(readFileSync(join(cwd, 's.splisp'), 'utf8')).toMatchSnapshot();
      expect(splisp(['repl', 's.splisp'], { input: '(f)', cwd }).stdout).toBe(
        '(5 20) : (List Int)\n',
      );
    });
  });

  test('keeps types, macros, loaded files and other dialects', () => {
    const { stdout, stderr } = repl(
      [
        '(define-type Color Red Green)',
        '(define-syntax twice (syntax-rules () ((_ e) (+ e e))))',
        ':load lib.scm',
        ':lang curly',
        'k = base + 1',
        ':lang splisp',
        ':save s.splisp',
        ':reset',
        ':load s.splisp',
        '(cons Red (twice k))',
      ],
      { 'lib.scm': '(define base (if 0 20 1)) (display "once")' },
    );
    expect(stderr).toBe('');
    expect(stdout).toMatch(/\nonce\nk : Int\n\(Red \. 42\) : \(Pair Color Int\)\n$/);
  });

  test('replaces a file only when told to', () => {
    inFolder({ precious: 'mine' }, (cwd) => {
      expect(splisp(['repl'], { input: ':save precious\ny\n', cwd }).stderr).toContain('exists');
      expect(readFileSync(join(cwd, 'precious'), 'utf8')).toBe('mine');
      expect(splisp(['repl'], { input: '(define a 1)\n:save! precious\n', cwd }).status).toBe(0);
      expect(readFileSync(join(cwd, 'precious'), 'utf8')).toContain('(define a 1)');
    });
  });

  test('a file from a later version is refused', () => {
    const files = { s: ';; splisp session, format 2, language splisp\n(define a 1)\n' };
    expect(repl([':load s'], files).stderr).toContain('newer version');
  });
});
