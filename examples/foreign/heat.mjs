// Heat spreads along a rod. The inner loop is in splisp, and works on JavaScript's own arrays.
import { createSession } from 'splisp';

const session = createSession();
session.lisp`
  (define (spread! from to rate)
    (for-do ((i (range 1 (- (f64vector-length from) 1))))
      (let ((here (f64vector-ref from i))
            (beside (+ (f64vector-ref from (- i 1)) (f64vector-ref from (+ i 1)))))
        (f64vector-set! to i (+ here (* rate (- beside (* 2.0 here))))))))`;

function spread(from, to, rate) {
  for (let i = 1; i < from.length - 1; i++) {
    const here = from[i];
    to[i] = here + rate * (from[i - 1] + from[i + 1] - 2 * here);
  }
}

function simulate(name, step) {
  let [from, to] = [new Float64Array(50_000).fill(20), new Float64Array(50_000).fill(20)];
  from[25_000] = 1e6;
  const started = Date.now();
  for (let turn = 0; turn < 10_000; turn++) {
    step(from, to, 0.25);
    [from, to] = [to, from];
  }
  console.log(`${name}: ${from[25_000]} degrees in the middle, after ${Date.now() - started} ms`);
}

simulate('JavaScript', spread);
simulate('splisp', session.get('spread!'));
