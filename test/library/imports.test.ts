/** The libraries that are imported: their names, their types, and the flag for other Schemes' code. */
import { loadLibrary } from '../../src/expand';
import { splisp } from '../support/command';
import { evaluate } from '../support/evaluate';

const library = loadLibrary();

test('each built-in SRFI is a feature, and no other is', () => {
  const numbers = library
    .libraryNames()
    .flatMap((name) => /^\(srfi (\d+)\)$/.exec(name)?.[1] ?? []);
  const [features = ''] = evaluate('(features)', { dialect: 'scheme' }).values;
  expect(features.match(/(?<=srfi-)\d+/g)?.sort()).toEqual(numbers.sort());
});

test.each([
  ['(scheme box)', '(srfi 111)'],
  ['(scheme charset)', '(srfi 14)'],
  ['(scheme comparator)', '(srfi 128)'],
  ['(scheme generator)', '(srfi 158)'],
  ['(scheme hash-table)', '(srfi 125)'],
  ['(scheme sort)', '(srfi 132)'],
  ['(scheme stream)', '(srfi 41)'],
  ['(scheme vector)', '(srfi 133)'],
])('%s is %s', (large, srfi) => {
  expect(library.exportedBy(large)?.bound.length).toBeGreaterThan(0);
  expect(library.exportedBy(large)).toEqual(library.exportedBy(srfi));
});

test('a SRFI may have its title after its number, but no other word', () => {
  const has = (name: string): string => `(cond-expand ((library ${name}) #t) (else #f))`;
  const names = ['(srfi 2 and-let*)', '(srfi :13 strings)', '(srfi 14 test)', '(srfi 999 lists)'];
  expect(evaluate(names.map(has).join(' '), { dialect: 'scheme' }).values).toEqual([
    '#t',
    '#t',
    '#f',
    '#f',
  ]);
});

test("cond-expand does not count a part of another Scheme's library as that library", () => {
  const text = "(import (rnrs base)) (cond-expand ((library (rnrs base)) 'r6rs) (else 'fallback))";
  expect(evaluate(text, { dialect: 'scheme' }).values).toEqual(['fallback']);
});

test('the typed dialect sees their names only after an import', () => {
  expect(evaluate('(box 1)').rendered).toContain('(srfi 111)');
  expect(evaluate('(import (scheme box)) (box 1)').lines).toEqual(['#<box 1> : (Box Int)']);
});

test("an import gives a SRFI's version of a built-in name, in either order", () => {
  for (const dialect of ['splisp', 'scheme'] as const) {
    const trimmed = (imports: string): unknown =>
      evaluate(`${imports} (string-trim " a ")`, { dialect }).values;
    expect(trimmed('(import (srfi 13) (splisp))')).toEqual(['"a "']);
    expect(trimmed('(import (splisp) (srfi 13))')).toEqual(['"a "']);
    expect(trimmed('')).toEqual(['"a"']);
  }
});

test.each([
  ['(set-box! (box 1) "a")', 'expects Int'],
  ['(hash-table-set! (hash-table string-comparator "a" 1) "b" 2 3 4)', 'expects String'],
  ['(<? char-comparator 1 2)', 'expects Char'],
  ['(stream-cons 1 (stream "a"))', 'String'],
  ['(+ 1 (vector-index even? #(1)))', 'OrFalse'],
])('the checker refuses %s', (text, part) => {
  const imports = '(import (srfi 41) (srfi 111) (srfi 125) (srfi 128) (srfi 133))';
  const { findings, rendered } = evaluate(`${imports} (lambda () ${text})`);
  expect(findings.map(({ severity }) => severity)).toContain('error');
  expect(rendered).toContain(part);
});

test('-D gives cond-expand a feature, in libraries too', () => {
  const files = {
    'old.sld': `(define-library (old) (export who) (import (scheme base))
                  (cond-expand (gauche (begin (define who 1))) (foment (begin (define who 2)))))`,
    'main.scm': '(import (old)) (display who)',
  };
  expect(splisp(['-D', 'foment', 'main.scm'], { files })).toEqual({
    status: 0,
    stdout: '2',
    stderr: '',
  });
  expect(splisp(['main.scm'], { files }).status).toBe(1);
});

test("a rule with parts to spare is left out of a Scheme library's macro, with a warning", () => {
  const macro = '(define-syntax m (syntax-rules () ((_) 1 2) ((_ x) x)))';
  const inLibrary = `(define-library (l) (export m) (import (scheme base)) (begin ${macro})) (import (l))`;
  const { findings, values } = evaluate(`${inLibrary} (m 3) (m)`, { dialect: 'scheme' });
  expect(values).toEqual(['3']);
  expect(findings.map(({ severity }) => severity)).toEqual(['warning', 'error']);
  expect(evaluate(macro, { dialect: 'scheme' }).failed).toBe(true);
});
