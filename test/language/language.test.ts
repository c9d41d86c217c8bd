/** Runs the files of facts in this folder under every compiler setting. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Bodies } from '../../src/jit/bodies';
import { read } from '../../src/read';
import { SETTINGS, type TestOptions, type TestSession, withSession } from '../support/evaluate';

const CHECKS = readFileSync(join(__dirname, '..', 'support', 'checks.scm'), 'utf8');
const FILES = readdirSync(__dirname).filter((name) => /\.(scm|splisp)$/.test(name));

function withFile<T>(
  name: string,
  options: TestOptions,
  use: (session: TestSession, text: string) => T,
): T {
  const dialect = name.endsWith('.scm') ? 'scheme' : 'splisp';
  const text = readFileSync(join(__dirname, name), 'utf8');
  return withSession({ ...options, dialect, name }, (session) => use(session, text));
}

/** What went wrong with a file of facts: nothing, if it ran to its end and every one held. */
function troubleWith(session: TestSession, text: string): string {
  expect(session.evaluate(CHECKS).rendered).toBe('');
  const run = session.runProgram(`${text}\n(note-end-of-facts)`);
  if (run.failed) return run.rendered;
  if (run.errorOutput !== '') return run.errorOutput;
  if (session.valueOf('facts-ended?') !== '#t') return 'the file ended early';
  const stated = read(session.source(text)).data.filter((datum) => {
    const head = datum.kind === 'list' ? datum.items[0] : undefined;
    return head?.kind === 'symbol' && ['check', 'check-error'].includes(head.name);
  }).length;
  const held = Number(session.valueOf('(length facts-that-held)'));
  return held > 0 && held >= stated ? '' : `only ${held} of ${stated} facts were tried`;
}

describe.each([...SETTINGS, ['by default', {}] as const])('%s', (_setting, options) => {
  test.each(FILES)('%s', (name) => {
    expect(withFile(name, options, troubleWith)).toBe('');
  });
});

/** Their facts leave nothing changed, so they may be tried any number of times. */
const REPEATABLE = ['bits.scm', 'expressions.scm', 'vectors.scm'];

test.each(REPEATABLE)('%s holds while optimised code arrives from the second thread', (name) => {
  const asked = jest.spyOn(Bodies.prototype, 'isCompiled');
  const arrivals = (): number => asked.mock.results.filter(({ value }) => value === true).length;
  try {
    withFile(name, {}, (session, text) => {
      expect(troubleWith(session, text)).toBe('');
      // A call is hot after 20,000. One more round runs whatever arrived in the last.
      for (let round = 0, isLast = false; !isLast; round++) {
        isLast = round >= 5 && arrivals() >= 2;
        expect(round).toBeLessThan(500);
        expect(session.valueOf('(facts-that-stop-holding 5000)')).toBe('()');
      }
    });
  } finally {
    asked.mockRestore();
  }
});

test.each([
  ['(check 1 1) (check 1 2)', 'expected 2'],
  ['(check-error 1 "x")', 'expected "x"'],
  ['(check 1 1) (exit 0) (check 2 2)', 'ended early'],
  [
    '(check 1 1) (define-syntax check (syntax-rules () ((_ a b) 0))) (check 2 3)',
    'facts were tried',
  ],
  ['', 'only 0 of 0'],
])('the harness refuses %j', (text, trouble) => {
  expect(withSession({ dialect: 'scheme' }, (session) => troubleWith(session, text))).toContain(
    trouble,
  );
});
