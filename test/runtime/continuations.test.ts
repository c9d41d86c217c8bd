import { SETTINGS } from '../support/evaluate';
import { MIB, bytesAllocatedBy, withDefinitions } from './support';

const DEFINITIONS = `
  (define (under depth thunk) (if (= depth 0) (thunk) (+ 1 (under (- depth 1) thunk))))

  (define (make-generator walk)
    (define return #f)
    (define (resume ignored)
      (walk (lambda (value) (call/cc (lambda (k) (set! resume k) (return value)))))
      (return 'done))
    (lambda () (call/cc (lambda (k) (set! return k) (resume #f)))))

  (define (sum-generated count depth)
    (let ((next (make-generator
                 (lambda (yield)
                   (under depth (lambda () (do ((i 0 (+ i 1))) ((= i count) 0) (yield i))))))))
      (let loop ((sum 0))
        (let ((value (next)))
          (if (eq? value 'done) sum (loop (+ sum value)))))))

  (define (capture-at-each depth)
    (if (= depth 0) 0 (+ 1 (call/cc (lambda (k) (list k) (capture-at-each (- depth 1)))))))`;

describe.each(SETTINGS)('%s', (_, options) => {
  test('a deep continuation can be resumed again and again, from later inputs', () => {
    withDefinitions(`${DEFINITIONS} (define saved #f)`, options, (session) => {
      const first = '(under 5000 (lambda () (call/cc (lambda (k) (set! saved k) 0))))';
      expect(session.valueOf(first)).toBe('5000');
      expect(session.valueOf('(under 77 (lambda () (saved 1)))')).toBe('5001');
      expect(session.valueOf('(saved 2)')).toBe('5002');
    });
  });

  test('a raise finds a guard whose frame was captured and resumed', () => {
    withDefinitions(DEFINITIONS, options, (session) => {
      const program = `
        (let ((again #f) (seen '()))
          (let ((value (guard (caught (#t caught))
                         (under 300 (lambda () (raise (call/cc (lambda (k) (set! again k) 0))))))))
            (set! seen (cons value seen))
            (if (< value 3) (under 900 (lambda () (again (+ value 1)))) seen)))`;
      expect(session.valueOf(program)).toBe('(3 2 1 0)');
    });
  });

  test('segments of every size are returned through, escaped to and entered again', () => {
    const program = `
      (define nested #f)
      (define (thrice depth between)
        (let* ((again #f)
               (seen '())
               (receiver (lambda (k)
                           (set! again k)
                           (under between (lambda () (call/cc (lambda (inner) (set! nested inner) 0))))))
               (value (under depth (lambda () (call/cc receiver)))))
          (set! seen (cons value seen))
          (case (length seen)
            ((1) (under between (lambda () (again 100))))
            ((2) (again 200))
            (else seen))))
      (define (is-right? depth between)
        (equal? (thrice depth between) (list (+ depth 200) (+ depth 100) (+ depth between))))`;
    withDefinitions(DEFINITIONS + program, options, (session) => {
      const all = '(every (lambda (n) (is-right? (quotient n 16) (remainder n 16))) (iota 256))';
      expect(session.valueOf(all)).toBe('#t');
    });
  });

  test('a loop through call/cc in tail position takes no room', () => {
    const program = `
      (define saved #f)
      (define (spin n) (if (= n 0) 'done (call/cc (lambda (k) (set! saved k) (spin (- n 1))))))`;
    withDefinitions(program, { ...options, maxStack: MIB / 8, maxHeap: 4 * MIB }, (session) => {
      expect(session.valueOf('(spin 100000)')).toBe('done');
    });
  });

  test('a continuation leads out of a full stack, time after time', () => {
    const program = `
      (define (overflow)
        (call/cc (lambda (k)
          (with-exception-handler (lambda (e) (k 'caught)) (lambda () (under 100000000 list))))))`;
    withDefinitions(DEFINITIONS + program, { ...options, maxStack: MIB / 8 }, (session) => {
      const thrice = '(map (lambda (n) (call/cc (lambda (k) (k (overflow))))) (iota 3))';
      expect(session.valueOf(thrice)).toBe('(caught caught caught)');
    });
  });

  test('floats are returned through captured frames', () => {
    const program = `
      (define (halves n)
        (if (= n 0) (begin (call/cc (lambda (k) k)) 0.25) (+ 0.5 (halves (- n 1)))))`;
    withDefinitions(program, options, (session) => {
      expect(session.valueOf('(halves 3000)')).toBe('1500.25');
    });
  });

  test('a generator keeps none of its past alive', () => {
    withDefinitions(DEFINITIONS, { ...options, maxHeap: 8 * MIB }, (session) => {
      expect(session.valueOf('(sum-generated 100000 20)')).toBe('4999950000');
    });
  });
});

describe('frames that are captured already are not copied again', () => {
  test('by a capture in tail position of another', () => {
    const program = `
      (define saved #f)
      (define left 100000)
      (define (spin k) (set! saved k) (set! left (- left 1)) (if (= left 0) 0 (call/cc spin)))`;
    withDefinitions(program, {}, (session) => {
      const allocated = bytesAllocatedBy(() => {
        expect(session.valueOf('(call/cc (lambda (k) (set! saved k) (+ 1 (call/cc spin))))')).toBe(
          '1',
        );
      });
      // The procedure that stands for the continuation has five words.
      expect(allocated / 100000).toBeLessThan(48);
    });
  });

  test('on the way down', () => {
    withDefinitions(DEFINITIONS, {}, (session) => {
      const allocated = bytesAllocatedBy(() => {
        expect(session.valueOf('(capture-at-each 100000)')).toBe('100000');
      });
      expect(allocated / 100000).toBeLessThan(300);
    });
  });

  test('between a deep generator and its consumer', () => {
    withDefinitions(DEFINITIONS, {}, (session) => {
      const allocated = bytesAllocatedBy(() => {
        expect(session.valueOf('(sum-generated 100000 100000)')).toBe('4999950000');
      });
      expect(allocated / 100000).toBeLessThan(2000);
    });
  });
});
