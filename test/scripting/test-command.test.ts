import { splisp } from '../support/command';

const PASSING = '(test-begin "fine")\n(test-equal 2 (+ 1 1))\n(test-end "fine")\n';
const FAILING = `(test-begin "sums")
(define (check n)
  (test-equal "doubling" (* 2 n) (+ n 2)))
(check 2)
(check 3)
(test-group "inner"
  (test-assert (car (list)))
  (test-error (+ 1 2))
  (test-approximate 1.0 1.5 0.1)
  (test-skip 1)
  (test-assert #f))
(test-end)
`;

test.each(['splisp', 'scm'])('each failure has its place and its values, in a .%s file', (kind) => {
  const name = `sums-test.${kind}`;
  const { stdout, status } = splisp(['test'], { files: { [name]: FAILING } });
  expect(stdout).toBe(`${name}:3:3: FAIL sums > doubling
  expected: 6
  actual:   5
${name}:7:3: FAIL sums > inner > (car (list))
  raised:   car: expected a pair, found ()
${name}:8:3: FAIL sums > inner > (+ 1 2)
  expected: an error
  actual:   3
${name}:9:3: FAIL sums > inner > 1.5
  expected: 1.0
  within:   0.1
  actual:   1.5
sums: 1 passed, 4 failed, 1 skipped
1 passed, 4 failed, 1 skipped, in 1 file
`);
  expect(status).toBe(1);
});

test('files are found by their names, or in a folder of tests by their contents', () => {
  const files = {
    'test-a.scm': `(import (scheme base) (srfi 64))\n${PASSING}`,
    'lib/b_test.splisp': PASSING,
    'tests/c.splisp': '(test-assert #t)',
    'tests/helper.splisp': '(exit 3)',
    'contest.splisp': '(exit 3)',
    '.hidden/d-test.scm': '(exit 3)',
  };
  const { stdout, status } = splisp(['test'], { files });
  expect(stdout).toMatch(/\n3 passed, 0 failed, in 3 files\n$/);
  expect(status).toBe(0);
  expect(splisp(['test', 'lib', 'tests/c.splisp'], { files }).stdout).toContain('in 2 files');
});

test('a file that breaks fails the run, and leaves nothing behind for the next', () => {
  const files = {
    'a-test.splisp': '(test-begin "open") (test-skip 9) (current-directory "/") (error "oops")',
    'b-test.splisp': '(test-assert (+ 1 "a"))',
    'c-test.splisp': PASSING,
  };
  const { stdout, stderr, status } = splisp(['test'], { files });
  expect(stderr).toMatch(/a-test.splisp:1:\d+: error: oops[^]*b-test.splisp:1:\d+: error/);
  expect(stdout).toContain('fine: 1 passed, 0 failed\n');
  expect(stdout).toContain('1 passed, 0 failed, in 3 files, of which 2 did not finish');
  expect(status).toBe(1);
});

test('no tests, or a missing path, is a wrong call', () => {
  const none = splisp(['test']);
  expect([none.status, none.stderr.includes('there are no test files')]).toEqual([2, true]);
  const { status, stderr } = splisp(['test', 'absent']);
  expect([status, stderr.includes('absent')]).toEqual([2, true]);
});
