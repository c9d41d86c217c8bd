import { Interrupted, setInterruptSource } from '../../src/diagnostics/interrupt';
import { textOf } from '../../src/diagnostics/span';
import { Environment, expandMacros } from '../../src/expand';
import { type Datum, printDatum, read } from '../../src/read';
import { sourceOf } from '../read/support';
import { codes, core, expansionOf, LIBRARY } from './support';

const SWAP =
  '(define-syntax swap! (syntax-rules () ((_ a b) (let ((tmp a)) (set! a b) (set! b tmp)))))';
const MY_OR = `(define-syntax my-or
  (syntax-rules () ((_) #f) ((_ e r ...) (let ((t e)) (if t t (my-or r ...))))))`;

describe('patterns and templates', () => {
  test.each([
    ['(_ a ... b c)', '(c b a ...)', '(m 1 2 3 4)', '(4 3 1 2)'],
    ['(_ (a b ...) ...)', '((b ... a) ...)', '(m (1 2 3) (4))', '((2 3 1) (4))'],
    ['(_ (a b ...) ...)', '(b ... ...)', '(m (1 2 3) (4 5))', '(2 3 5)'],
    ['(_ (a b ...) ...)', '((a b) ... ...)', '(m (1 2 3) (4 5))', '((1 2) (1 3) (4 5))'],
    ['(_ (a ...) (b ...))', '((a b ...) ...)', '(m (1 2) (3 4 5))', '((1 3 4 5) (2 3 4 5))'],
    ['(_ k a ...)', '((k . a) ...)', '(m 0 1 (2))', '((0 . 1) (0 2))'],
    ['(_ a . r)', '(r a)', '(m 1 2 3)', '((2 3) 1)'],
    ['(_ (a ... . r))', '(r a ...)', '(m (1 2 . 3))', '(3 1 2)'],
    ['(_ (a ... . r))', '(a ... . r)', '(m x)', 'x'],
    ['(_ #(a b ...))', '(#(b ... a))', '(m #(1 2 3))', '(#(2 3 1))'],
    ['(_ _ "s" 1 a)', '(a _)', '(m x "s" 1 2)', '(2 _)'],
    ['(_ a)', '((... ...) (... (a ...)))', '(m 1)', '(... (1 ...))'],
  ])('%s → %s', (pattern, template, use, expected) => {
    expect(core(`(define-syntax m (syntax-rules () (${pattern} '${template}))) ${use}`)).toBe(
      `'${expected}`,
    );
  });

  test('a custom ellipsis, and ... or _ as a literal', () => {
    expect(
      core("(define-syntax m (syntax-rules ::: () ((_ ... a :::) '(a ::: ...)))) (m 1 2)"),
    ).toBe("'(2 1)");
    expect(
      core('(define-syntax m (syntax-rules (... _) ((m _ ...) 1) ((m a b) 2))) (m _ ...) (m 1 2)'),
    ).toBe('1 2');
  });

  test('a literal matches by binding', () => {
    const macro = '(define-syntax m (syntax-rules (to else) ((_ to) 1) ((_ else) 2) ((_ x) 3)))';
    expect(core(`${macro} (m to) (m else) (let ((to 0)) (m to))`)).toBe('1 2 (let ((to 0)) 3)');
  });
});

describe('hygiene', () => {
  test("a macro's bindings do not capture the user's names", () => {
    expect(core(`${SWAP} (lambda (tmp let) (swap! tmp let))`)).toBe(
      '(lambda (tmp let) (let ((tmp.1 tmp)) (begin (set! tmp let) (set! let tmp.1))))',
    );
  });

  test("the user's bindings do not capture a macro's names", () => {
    const text = '(lambda (x) (let-syntax ((m (syntax-rules () ((_) x)))) (lambda (x) (m))))';
    expect(core(text)).toBe('(lambda (x) (lambda (x.1) x))');
  });

  test('a macro may define macros, and top-level names of its own', () => {
    const text = `(define-syntax counter (syntax-rules ()
        ((_ name) (begin (define-syntax name (syntax-rules () ((_ x (... ...)) (list n x (... ...)))))
                         (define n 0)))))
      (counter next) (next n)`;
    expect(core(text)).toBe('(define n 0) (list n n.1)');
  });

  test('let-syntax is not recursive, and letrec-syntax is', () => {
    const bindings = '((f (syntax-rules () ((_) 1) ((_ x) (f)))))';
    expect(core(`(let-syntax ${bindings} (f 0)) (letrec-syntax ${bindings} (f 0))`)).toBe('(f) 1');
  });

  test('what a macro introduces has the span of its use', () => {
    const [form] = expansionOf(`${MY_OR} (my-or (f) 2)`).program;
    const value = form?.kind === 'evaluate' && form.value.kind === 'let' ? form.value : undefined;
    const parts = value ? [value.body, ...value.bindings.map((binding) => binding.value)] : [];
    expect(parts.map(({ span }) => textOf(span))).toEqual(['(my-or (f) 2)', '(f)']);
  });
});

describe('limits', () => {
  test.each([
    '((_ x) (m x))',
    '((_ x) (+ 1 (m x)))',
    '((_ x) (begin (m x) (m x)))',
    '((_ x) (m (x x)))',
    '((_ x ...) (m x ... x ...))',
    '((_ x ...) (m 1 x ...))',
    '((_ x) (lambda () (define y (m x)) y))',
  ])('%s is refused, and what follows is still expanded', (rule) => {
    expect(codes(`(define-syntax m (syntax-rules () ${rule})) (m 1) (if)`)).toEqual([
      'endless-expansion',
      'missing-part',
    ]);
  });

  test.each(["'x", 'x'])('an expansion of 2^60 parts as %s is refused', (template) => {
    const rules = `((_ () x) ${template}) ((_ (n . r) x) (m r (x x)))`;
    expect(
      codes(`(define-syntax m (syntax-rules () ${rules})) (m (${'n '.repeat(60)}) f)`),
    ).toEqual(['endless-expansion']);
  });

  test('a long recursion that ends is not', () => {
    expect(codes(`${MY_OR} (my-or ${'#f '.repeat(3000)})`)).toEqual([]);
  });

  test('a long expansion can be interrupted', () => {
    const pending = Int32Array.of(1);
    setInterruptSource({ pending, clear: () => pending.fill(0) });
    const text = '(define-syntax m (syntax-rules () ((_) (m)))) (m)';
    expect(() => codes(text)).toThrow(Interrupted);
  });
});

describe('showing an expansion', () => {
  function shown(text: string, inSteps = false): string[] {
    const environment = new Environment(LIBRARY);
    expansionOf(MY_OR + SWAP, { environment }).commit();
    return read(sourceOf(text))
      .data.map((datum) => expandMacros(datum, environment, 'splisp'))
      .flatMap((expanded): { datum: Datum }[] => (inSteps ? [...expanded.steps()] : [expanded]))
      .map(({ datum }) => printDatum(datum));
  }

  test('goes to the end, or a step at a time', () => {
    expect(shown('(f (my-or a))')).toEqual(['(f (let ((t a)) (if t t #f)))']);
    expect(shown('(f (my-or a) (my-or))', true)).toEqual([
      '(f (let ((t a)) (if t t (my-or))) (my-or))',
      '(f (let ((t a)) (if t t #f)) (my-or))',
      '(f (let ((t a)) (if t t #f)) #f)',
    ]);
  });

  test('tells clashing names apart', () => {
    expect(shown('(swap! tmp x)')).toEqual(['(let ((tmp.1 tmp)) (set! tmp x) (set! x tmp.1))']);
  });

  test('leaves quotations and shadowed macros alone', () => {
    const texts = ["'(my-or a)", '(lambda (my-or) (my-or a))'];
    expect(shown(texts.join(' '))).toEqual(texts);
  });
});
