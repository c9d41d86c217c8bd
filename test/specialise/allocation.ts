import { theMachine } from '../../src/jit/machine';
import { withSession } from '../support/evaluate';

/** What `(run n)` allocates at the prompt, once it has been optimised. */
export function bytesPerTurn(definitions: string): number {
  const turns = 1_000_000;
  return withSession({ dialect: 'scheme', tier: 'restless' }, (session) => {
    expect(
      session.evaluate(`${definitions} (do ((i 0 (+ i 1))) ((= i 50)) (run 200))`).rendered,
    ).toBe('');
    const before = theMachine().statistics().allocatedBytes;
    expect(session.evaluate(`(run ${turns})`).rendered).toBe('');
    return (theMachine().statistics().allocatedBytes - before) / turns;
  });
}
