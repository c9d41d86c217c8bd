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
    (if (= depth 0) 0 (+ 1 (call/cc (lambda (k) (capture-at-each (- depth 1)))))))`;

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
  test('on the way down', () => {
    withDefinitions(DEFINITIONS, {}, (session) => {
      const allocated = bytesAllocatedBy(() => {
        expect(session.valueOf('(capture-at-each 100000)')).toBe('100000');
      });
      expect(allocated / 100000).toBeLessThan(1000);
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
