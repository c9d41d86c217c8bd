/** Runs the files of facts in this folder under every compiler setting. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SETTINGS, withSession } from '../support/evaluate';

const CHECKS = readFileSync(join(__dirname, '..', 'support', 'checks.scm'), 'utf8');
const FILES = readdirSync(__dirname).filter((name) => /\.(scm|splisp)$/.test(name));

describe.each(SETTINGS)('%s', (_setting, options) => {
  test.each(FILES)('%s', (name) => {
    const dialect = name.endsWith('.scm') ? 'scheme' : 'splisp';
    withSession({ ...options, dialect, name }, (session) => {
      expect(session.evaluate(CHECKS).rendered).toBe('');
      const run = session.runProgram(readFileSync(join(__dirname, name), 'utf8'));
      expect(run.failed ? run.rendered : '').toBe('');
      expect(run.errorOutput).toBe('');
      expect(Number(session.valueOf('facts-that-held'))).toBeGreaterThan(0);
    });
  });
});
