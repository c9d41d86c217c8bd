import { withSession } from '../support/evaluate';
import { divide, simplify } from '../../src/simplify';
import { sizeOf } from '../../src/simplify/term';

/** The nodes of all the routines of a file, once they are simplified. */
function simplifiedSize(text: string): number {
  return withSession({ dialect: 'scheme' }, (test) => {
    const { typed } = test.session.analyse(test.source(text));
    if (!typed) throw new Error('the checker refuses the program');
    const { procedures } = divide(typed, test.session.engine.globalInfo.scratch(), 'sealed');
    return procedures.reduce((size, routine) => size + sizeOf(simplify(routine, true)), 0);
  });
}

function chain(length: number, link: (name: string, body: string) => string): string {
  return Array.from({ length }, (_, index) =>
    link(`f${index + 1}`, `(if x (f${index} x) (f${index} y))`),
  ).join(' ');
}

test.each([
  [
    'global',
    (links: number) =>
      `(define y 1) (define (f0 x) x) ${chain(links, (name, body) => `(define (${name} x) ${body})`)}`,
  ],
  [
    'local',
    (links: number) =>
      `(define (g y) (let* ((f0 (lambda (x) x)) ${chain(links, (name, body) => `(${name} (lambda (x) ${body}))`)}) (f${links} y)))`,
  ],
])(
  'inlining a chain of %s functions, each of which calls the last twice, has a budget',
  (_, program) => {
    for (const links of [24, 96]) expect(simplifiedSize(program(links)) / links).toBeLessThan(150);
  },
);

test('a small procedure of a file is inlined, with the one that it calls', () => {
  const helpers = '(define (double x) (+ x x)) (define (quadruple x) (double (double x)))';
  expect(simplifiedSize(`${helpers} (define (f x) (quadruple x))`)).toBe(
    simplifiedSize(`${helpers} (define (f x) (let ((x (+ x x))) (+ x x)))`),
  );
});
