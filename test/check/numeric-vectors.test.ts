import { evaluate } from '../support/evaluate';

test("each of SRFI 4's vectors has a type of its own, which a test or a cast can establish", () => {
  const { lines, rendered } = evaluate(`
    (import (scheme base) (srfi 4))
    (list #f64(1.5) (make-f64vector 1))
    (u8vector 1)
    (define (first-of x) (if (s16vector? x) (s16vector-ref x 0) 0))
    (: trust (-> Any U32Vector))
    (define (trust x) x)
    (trust #u32(7))
    (trust #s32(7))
    (f32vector-ref #f64(1.5) 0)
    #s8(128)`);
  expect(lines).toEqual([
    '(#f64(1.5) #f64(0.0)) : (List F64Vector)',
    '#u8(1) : Bytevector',
    'first-of : (-> Any Int)',
    'trust : (-> Any U32Vector)',
    '#u32(7) : U32Vector',
  ]);
  expect(rendered).toContain('expected U32Vector, but found #s32(7)');
  expect(rendered).toContain('`f32vector-ref` expects F32Vector, but is given F64Vector');
  expect(rendered).toContain('#s8(…) holds only whole numbers from -128 to 127');
});

test("a program's own definitions hide SRFI 4's names", () => {
  const { lines } = evaluate(`
    (define-type F64Vector (Floats (List Float)))
    (define (f64vector x) (Floats (list x)))
    (f64vector 1.5)`);
  expect(lines.at(-1)).toBe('(Floats (1.5)) : F64Vector');
});
