/** A program at the prompt may define, after its use, any name that has since become syntax. */
import { loadLibrary } from '../../src/expand';
import { evaluate } from '../support/evaluate';

const library = loadLibrary();

test.each(['scheme', 'splisp'] as const)('every such name can be a function, in %s', (dialect) => {
  const names = library.publicNames(dialect).filter((name) => {
    const kind = library.publicMeaning(name, dialect)?.kind;
    return library.isRecentSyntax(name) && (kind === 'macro' || kind === 'special');
  });
  expect(names).toContain('define-macro');
  const users = names.map((name, index) => `(define (f${index} x) (${name} x 2))`);
  const definitions = names.map((name) => `(define (${name} a b) (+ a b))`);
  const calls = names.map((_, index) => `(f${index} 1)`);
  const { values } = evaluate([...users, ...definitions, ...calls].join('\n'), { dialect });
  expect(values).toEqual(names.map(() => '3'));
});

test('only the faulty use is taken for a call, and its fault is a warning', () => {
  const { values, findings } = evaluate(
    `(define (f n) (and-let* ((m n)) (rec (- m 1) m)))
     (define (rec a b) (* a b))
     (f 3)`,
    { dialect: 'scheme' },
  );
  expect(values).toEqual(['6']);
  expect(findings.map(({ severity }) => severity)).toEqual(['note', 'warning']);
});

test('a fault that a call would have too stays an error', () => {
  const { findings } = evaluate('(define (f n) (and-let* ((m n)) (if)))', { dialect: 'scheme' });
  expect(findings.map(({ severity }) => severity)).toEqual(['error']);
  expect(findings[0]?.message).toContain('`if`');
});
