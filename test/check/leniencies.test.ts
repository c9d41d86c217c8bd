/** Each leniency does what the manual's example of it says. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LENIENCIES } from '../../src/check/leniencies/rules';
import type { Finding } from '../../src/diagnostics/finding';
import { PROJECT_ROOT, splisp } from '../support/command';
import { evaluate, withSession } from '../support/evaluate';

const rows = [
  ...readFileSync(join(PROJECT_ROOT, 'docs/types.md'), 'utf8')
    .replace(/^[^]*### Silent/, '')
    .matchAll(/^\| `([\w-]+)` \|.*\| `(.*)` \|$/gm),
].map(([, rule = '', example = '']) => [rule, example] as const);

const verdicts = new Map(Object.entries(LENIENCIES).map(([name, rule]) => [name, rule.verdict]));

function findingsOf(
  text: string,
  { strict = false, wholeProgram = true } = {},
): readonly Finding[] {
  return withSession({ strict }, (test) =>
    test.session.analyse(test.source(text), { wholeProgram }),
  ).findings;
}

function severitiesOf(text: string, strict = false): string[] {
  return findingsOf(text, { strict }).map(({ severity }) => severity);
}

test('the manual has every rule, in order', () => {
  expect(rows.map(([rule]) => rule)).toEqual([...verdicts.keys()]);
});

test.each(rows.filter(([rule]) => verdicts.get(rule) !== 'warning'))('%s is silent', (_, text) => {
  expect(findingsOf(text)).toEqual([]);
});

test.each(rows.filter(([rule]) => verdicts.get(rule) === 'warning'))('%s warns', (rule, text) => {
  const [finding, ...others] = findingsOf(text, { wholeProgram: rule !== 'recent-name' });
  expect(others).toEqual([]);
  expect(finding?.severity).toBe('warning');
  const named = /`([\w-]+)`, this is left/.exec(finding?.details?.at(-1) ?? '')?.[1];
  expect(named ?? finding?.code.replace('may-be-empty', 'partial-match')).toBe(rule);
});

test.each([
  ["(vector-set! (make-vector 3 0) 0 '(1))", "(vector-set! (make-vector 3 1) 0 '(1))"],
  ["(lambda (m) (if (eq? m 'a) (lambda (x) x) 5))", '(lambda (m) (if (= m 1) (lambda (x) x) 5))'],
  ['(cond ((odd? 1) #t) ((odd? 2) #f) (else 5))', '(cond ((odd? 1) 5) ((odd? 2) #f) (else #t))'],
])('%s has the verdict of %s', (one, other) => {
  expect([severitiesOf(one), severitiesOf(other)]).toEqual([['warning'], ['warning']]);
  expect([severitiesOf(one, true), severitiesOf(other, true)]).toEqual([['error'], ['error']]);
});

test.each([
  "(define (scale t) (cond ((null? t) '()) ((pair? t) (cons (scale (car t)) (scale (cdr t)))) (else (* t 2))))",
  '(define (depth t) (if (null? t) 0 (+ 1 (max (depth (cadr t)) (depth (caddr t))))))',
  "(define (d e) (cond ((number? e) 0) ((symbol? e) 1) (else (list '+ (d (cadr e)) (d (caddr e))))))",
  "(define (negate e on?) (if on? `(not ,e) e)) (negate 'x #t)",
  '(define (size x) (if (list? x) (length x) 1)) (size 5)',
  '(define-type Color Red Green) (define (parse s) (case s ((Red) Red) (else Green)))',
  "(define g (for ((x '(1))) x)) (display (gen->list g))",
  '(: same (-> numeral numeral)) (define (same x) x) (same "a")',
])('%s draws no finding', (text) => {
  expect(findingsOf(text)).toEqual([]);
});

test.each([
  `(define (make-table) (list '*table*))
   (define (insert! key table) (set-cdr! table (cons (cons key 1) (cdr table))))
   ((lambda (table) (insert! 1 table)) (make-table))`,
  `(define all (make-hash-table))
   (define (put! op key)
     (if (hash-table/get all op #f)
         (hash-table/put! (hash-table/get all op #f) key 1)
         (begin (hash-table/put! all op (make-hash-table)) (hash-table/put! (hash-table/get all op #f) key 1))))
   (put! 'add '(a b)) (put! 'make 'a)`,
])('a table in the manner of SICP draws only warnings: %s', (text) => {
  expect(new Set(severitiesOf(text))).toEqual(new Set(['warning']));
});

test('a warning lets the program run, and --strict stops every command before it does', () => {
  const files = { 'a.splisp': '(display "ran") (list 1 (list 2))' };
  expect(splisp(['a.splisp'], { files })).toMatchObject({ stdout: 'ran', status: 0 });
  for (const command of ['run', 'check', 'explain']) {
    const { stdout, stderr, status } = splisp([command, '--strict', 'a.splisp'], { files });
    expect([stdout.includes('\nran'), stdout.startsWith('ran'), status]).toEqual([false, false, 1]);
    expect(stderr).toContain('error: a list holds one type');
  }
  expect(splisp(['--strict', '-e', '(list 1 (list 2))'])).toMatchObject({ stdout: '', status: 1 });
});

test('under --strict, a definition that its users do not fit is refused', () => {
  const text = '(define (f x) x) (define (g) (f 1)) (define (f) 2) (g)';
  expect(evaluate(text, { strict: true })).toMatchObject({ failed: true, values: ['1'] });
});
