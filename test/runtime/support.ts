import { theMachine } from '../../src/jit/machine';
import { type TestOptions, type TestSession, withSession } from '../support/evaluate';

export const MIB = 2 ** 20;

/** Runs the definitions in a Scheme session, and then hands it over. */
export function withDefinitions<T>(
  definitions: string,
  options: TestOptions,
  use: (session: TestSession) => T,
): T {
  return withSession({ dialect: 'scheme', ...options }, (session) => {
    session.valueOf(`${definitions} 'defined`);
    return use(session);
  });
}

export function liveBytes(): number {
  const machine = theMachine();
  machine.collect();
  return machine.statistics().liveBytes;
}

export function bytesAllocatedBy(action: () => void): number {
  const before = theMachine().statistics().allocatedBytes;
  action();
  return theMachine().statistics().allocatedBytes - before;
}
