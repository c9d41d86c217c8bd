import { theMachine } from '../../src/jit/machine';
import { SETTINGS, type TestSession } from '../support/evaluate';
import { liveBytes, MIB, withDefinitions } from './support';

const DEFINITIONS = `
  (define (endless n) (+ 1 (endless n)))
  (define (hoard kept) (hoard (cons 0 kept)))
  (define (message-of thunk) (guard (error (#t (error-object-message error))) (thunk)))`;

function expectFailure(session: TestSession, text: string, message: RegExp): void {
  const { failed, rendered } = session.evaluate(text);
  expect(failed).toBe(true);
  expect(rendered).toMatch(message);
  expect(session.valueOf('(length (iota 100000))')).toBe('100000');
}

describe.each(SETTINGS)('the stack, %s', (_, setting) => {
  const options = { ...setting, maxStack: 8 * MIB };

  test('overflow can be caught, any number of times', () => {
    withDefinitions(DEFINITIONS, options, (session) => {
      const thrice = '(map (lambda (n) (message-of (lambda () (endless n)))) (iota 3))';
      expect(session.valueOf(thrice).match(/stack/g)).toHaveLength(3);
    });
  });

  test('a continuation out of the handler closes the reserve too', () => {
    withDefinitions(DEFINITIONS, options, (session) => {
      const leave = '(call/cc (lambda (k) (with-exception-handler (lambda (e) (k n)) run)))';
      const text = `(let ((run (lambda () (endless 0)))) (map (lambda (n) ${leave}) (iota 3)))`;
      expect(session.valueOf(text)).toBe('(0 1 2)');
    });
  });

  test('a handler that overflows as well ends the run', () => {
    withDefinitions(DEFINITIONS, options, (session) => {
      const text = '(with-exception-handler endless (lambda () (endless 0)))';
      expectFailure(session, text, /no stack is left/);
      expectFailure(session, '(endless 0)', /stack/);
    });
  });
});

describe('the heap', () => {
  const options = { maxHeap: 32 * MIB };

  test.each([
    '(make-vector 5000000 0)',
    '(make-vector (expt 2 59) 0)',
    '(make-string 9000000 #\\a)',
    '(make-bytevector (expt 2 40))',
    '(expt 7 (expt 10 12))',
    "(hoard '())",
    "(let loop ((kept '())) (loop (cons (make-vector 100000 0) kept)))",
  ])('%s is a catchable error', (text) => {
    withDefinitions(DEFINITIONS, options, (session) => {
      expect(session.valueOf(`(message-of (lambda () ${text}))`)).toMatch(/memory/);
      expectFailure(session, text, /memory/);
    });
  });

  test('what fits is granted, again and again', () => {
    withDefinitions(DEFINITIONS, options, (session) => {
      for (let round = 0; round < 4; round++) {
        expect(session.valueOf('(vector-length (make-vector 3500000 0))')).toBe('3500000');
      }
    });
  });

  test('a program that ignores the error is stopped, and its data can then be dropped', () => {
    const program = `${DEFINITIONS}
      (define kept '())
      (define (grow) (set! kept (cons 0 kept)) (grow))
      (define (insist) (message-of grow) (insist))`;
    withDefinitions(program, options, (session) => {
      expect(session.evaluate('(insist)').rendered).toMatch(/no memory is left/);
      expect(session.evaluate("(set! kept '())").failed).toBe(false);
      // Between runs there is no stack, and so no stale word that could hold on to the list.
      expect(liveBytes()).toBeLessThan(8 * MIB);
      expect(session.valueOf('(length (iota 1000000))')).toBe('1000000');
    });
  });
});

test('limits that are left out go back to their defaults', () => {
  const machine = theMachine();
  machine.configure({});
  const defaults = machine.limits;
  machine.configure({ maxHeap: 32 * MIB, maxStack: MIB, collectEvery: 5 });
  expect(machine.limits).toEqual({ maxHeap: 32 * MIB, maxStack: MIB, collectEvery: 5 });
  machine.configure({ maxStack: MIB });
  expect(machine.limits).toEqual({ ...defaults, maxStack: MIB });
  machine.configure({});
});
