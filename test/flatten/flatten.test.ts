import { withSession } from '../support/evaluate';
import { printedText } from '../support/listing';

function flatCode(text: string): string {
  return withSession({ dialect: 'scheme' }, (test) => printedText(test.backEnd(text).flatCode()));
}

function count(code: string, pattern: string): number {
  return code.match(new RegExp(pattern, 'g'))?.length ?? 0;
}

describe('flat code', () => {
  test('of a small function', () => {
    expect(
      flatCode('(define (second-or l default) (if (pair? l) (car (cdr l)) default))'),
    ).toMatchSnapshot();
  });

  test('a loop is jumps, not a function', () => {
    const code = flatCode('(define (f n) (+ 1 (let loop ((i 0)) (if (< i n) (loop (+ i 1)) i))))');
    expect(count(code, 'function ')).toBe(1);
    expect(code).not.toContain('call');
  });

  test('a lambda given to for-each is inlined into the loop', () => {
    const code = flatCode('(define (f l v) (for-each (lambda (x) (vector-set! v 0 x)) l))');
    expect(count(code, 'function ')).toBe(1);
    expect(code).not.toContain('closure');
  });

  test('a function that is only called gets its free variables as arguments', () => {
    const code = flatCode(
      '(define (f n k) (define (down i) (if (= i 0) k (+ 1 (down (- i 1))))) (down n))',
    );
    expect(code).toContain('function down(%i, %k)');
    expect(code).not.toContain('closure');
  });

  test('a closure captures only what it uses', () => {
    expect(flatCode('(define (f a b) (lambda () b))')).toContain('closure lambda(%b)');
  });

  test('an assigned variable is boxed only if it is shared or lives across a call', () => {
    expect(flatCode('(define (f n) (set! n (+ n 1)) n)')).not.toContain('box');
    expect(flatCode('(define (f n) (lambda () (set! n 1)))')).toContain('make-box');
    expect(flatCode('(define (f n g) (g) (set! n (+ n 1)) n)')).toContain('make-box');
  });

  test('a closure is unpacked before a call that outlives one of its variables', () => {
    const code = flatCode('(define (f walk s k) (lambda () (+ (walk s) k)))');
    expect(code).toMatch(/%k = captured.*\n.* = call %walk/);
  });

  test('a continuation that is only an early exit needs no call/cc', () => {
    const search = (use: string): string =>
      flatCode(`(define (f l) (call/cc (lambda (k) (for-each (lambda (x) ${use}) l) #f)))`);
    expect(search('(if x (k x))')).not.toContain('call/cc');
    expect(search('(display k)')).toContain('call/cc');
  });

  test('inlining a procedure that passes itself on comes to an end', () => {
    expect(flatCode('(define (f) ((lambda (x) (x x)) (lambda (x) (x x))))')).toContain('tail call');
  });
});

test('code that runs once calls map, and code that may run often has a copy of its loop', () => {
  const use = "(map (lambda (x) (* x 2)) '(1 2))";
  expect(flatCode(use)).toContain('call map(');
  expect(flatCode(`(lambda () ${use})`)).not.toContain('call map(');
  expect(flatCode(`(do ((i 0 (+ i 1))) ((= i 9)) ${use})`)).not.toContain('call map(');
});
