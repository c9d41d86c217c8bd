/** What SRFI 64's tests tell the host. */
import { request, type Requests } from './request';

/** Hears `pass`, `fail`, `xpass`, `xfail` or `skip`. */
export type TestListener = (kind: string) => void;

export function testServices(onTestResult: TestListener | undefined): Requests {
  let questions = 0;
  return {
    'first-test?': request([], () => questions++ === 0),
    'test-result': request(['symbol'], (kind) => onTestResult?.(kind)),
  };
}
