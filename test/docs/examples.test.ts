import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT, shell, splisp } from '../support/command';
import { runProgram, SETTINGS } from '../support/evaluate';

const FOLDER = join(PROJECT_ROOT, 'examples');
const PROGRAMS = readdirSync(FOLDER).filter((name) => name.endsWith('.splisp'));

describe.each(SETTINGS)('%s', (_, options) => {
  test.each(PROGRAMS)('%s has no annotation, passes the checker and prints its output', (name) => {
    const text = readFileSync(join(FOLDER, name), 'utf8');
    const expected = readFileSync(join(FOLDER, name.replace(/splisp$/, 'output')), 'utf8');
    const { output, rendered } = runProgram(text, { ...options, name });
    expect(text).not.toMatch(/\((:|the) /);
    expect(rendered).toBe('');
    expect(output).toBe(expected);
  });
});

test.each(['baseline', 'optimised'])('the spreadsheet passes --strict, and runs %s', (tier) => {
  const main = join(FOLDER, 'spreadsheet', 'main.splisp');
  const stdout = readFileSync(main.replace(/splisp$/, 'output'), 'utf8');
  expect(splisp(['--strict', '--tier', tier, main])).toEqual({ status: 0, stdout, stderr: '' });
});

test.each(['gzip', 'minify'])('foreign/%s passes --strict, and prints its output', (name) => {
  const stdout = readFileSync(join(FOLDER, 'foreign', `${name}.output`), 'utf8');
  const result = splisp(['--strict', join(FOLDER, 'foreign', `${name}.splisp`)]);
  expect(result).toEqual({ status: 0, stdout, stderr: '' });
});

test('foreign/heat gets the same answer in both languages', () => {
  const { stdout } = shell(`node ${JSON.stringify(join(FOLDER, 'foreign', 'heat.mjs'))}`);
  expect(stdout).toMatch(/^JavaScript: (\d+\.\d+) degrees.*\nsplisp: \1 degrees/);
});
