/** Floats that would need boxes show, by what is allocated, whether they are held raw. */
import { theMachine } from '../../src/jit/machine';
import { SETTINGS } from '../support/evaluate';
import { bytesAllocatedBy, liveBytes, withDefinitions } from './support';

const COUNT = 20_000;
const BOX_BYTES = 16;

const DEFINITIONS = `
  (define (huge i) (* 1e200 (+ i 1)))
  (define (fill! v) (do ((i 0 (+ i 1))) ((= i (vector-length v)) v) (vector-set! v i (huge i))))
  (define-record-type point (make-point x y z) point? (x x set-x!) (y y) (z z))
  (define (point i) (make-point (huge i) (huge (+ i 1)) (huge (+ i 2))))
  (define kept #f)`;

describe.each(SETTINGS.slice(0, 3))('%s', (_setting, options) => {
  test.each([
    [`(fill! (make-vector ${COUNT} 0.0))`, 8],
    [`(fill! (make-vector ${COUNT} 0))`, 8],
    [`(vector-tabulate ${COUNT} huge)`, 8],
    [`(list->vector (map huge (iota ${COUNT})))`, 8],
    [`(vector-append (vector-tabulate ${COUNT} huge) #(1.5))`, 8],
    [`(let ((v (fill! (make-vector ${COUNT} 0.0)))) (vector-set! v 0 'x) v)`, 8 + BOX_BYTES],
    [`(vector-tabulate ${COUNT} (lambda (i) (vector (huge i) (huge (+ i 1)))))`, 8 + 24],
    [`(vector-tabulate ${COUNT} point)`, 8 + 32],
  ])('%s keeps %i bytes for each element', (expression, bytes) => {
    withDefinitions(DEFINITIONS, options, (session) => {
      const before = liveBytes();
      session.valueOf(`(set! kept ${expression}) 'done`);
      expect(Math.round((liveBytes() - before) / COUNT / 4) * 4).toBe(bytes);
    });
  });
});

test('a long vector that keeps changing its storage is not converted each time', () => {
  withDefinitions(DEFINITIONS, {}, (session) => {
    session.valueOf(`(set! kept (fill! (make-vector ${COUNT} 0.0))) 'done`);
    const { allocatedBytes } = theMachine().statistics();
    const bytes = bytesAllocatedBy(() =>
      session.valueOf(`(do ((i 0 (+ i 1))) ((= i 100000) 'done)
                         (vector-set! kept ${COUNT - 1} #f)
                         (vector-set! kept ${COUNT - 1} 1.5))`),
    );
    expect(bytes).toBeLessThan(4 * allocatedBytes);
  });
});
