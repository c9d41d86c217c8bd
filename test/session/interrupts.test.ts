/** Ctrl-C may come at any poll of any stage, and must leave the session as fit for use as it was. */
import { setInterruptSource } from '../../src/diagnostics/interrupt';
import { theMachine } from '../../src/jit/machine';
import { type TestOptions, type TestSession, withSession } from '../support/evaluate';

const EARLIER = `
  (define-type Shape (Circle Float) (Square Float))
  (define (area shape) (match shape ((Circle r) (* 3.0 r r)) ((Square s) (* s s))))
  (define (total shapes) (for-fold ((sum 0.0)) ((shape shapes)) (+ sum (area shape))))`;

const INPUT = `(begin
  (define-syntax twice (syntax-rules () ((_ e) (+ e e))))
  (define (area-of sides) (total (map Square sides)))
  (list (twice (area-of '(1.0 2.0))) (total (list (Circle 1.0))) (eval '(+ 1.0 2.0))))`;

/** Gives how the input ended, and how many polls it made. */
function interruptAt(poll: number, session: TestSession): { ending?: string; polls: number } {
  let polls = 0;
  const pending = Object.defineProperty({}, 0, { get: () => Number(++polls === poll) });
  setInterruptSource({ pending: pending as Int32Array, clear: () => undefined });
  try {
    const [evaluation] = session.session.evaluate(session.source(INPUT));
    return { ending: evaluation?.ending.kind, polls };
  } finally {
    theMachine();
  }
}

function prepared<Result>(options: TestOptions, use: (session: TestSession) => Result): Result {
  return withSession(options, (session) => {
    expect(session.evaluate(EARLIER).rendered).toBe('');
    return use(session);
  });
}

const TRIALS = 30;

test.each(['baseline', 'optimised'] as const)('in the %s tier', (tier) => {
  const countPolls = (): number => prepared({ tier }, (session) => interruptAt(0, session).polls);
  // The first session also loads parts of the library, which later ones may share.
  const polls = Math.min(countPolls(), countPolls());
  expect(polls).toBeGreaterThan(10 * TRIALS);
  for (let trial = 0; trial < TRIALS; trial++) {
    // The front stages make few of the polls, so the trials crowd at the start.
    const poll = 1 + Math.floor((trial / TRIALS) ** 2 * polls);
    prepared({ tier }, (session) => {
      expect([poll, interruptAt(poll, session).ending]).toEqual([poll, 'interrupted']);
      expect(session.session.definition('area-of')).toBeUndefined();
      expect(session.valueOf(INPUT)).toBe('(10.0 3.0 3.0)');
    });
  }
});
