import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadLibrary } from '../../src/expand';
import { splisp } from '../support/command';

// `list` is among the wrong arguments, and as a generator it has no end.
const NEVER_RETURN = /^(exit|emergency-exit|u?sleep|generator-.*)$/;

// In a process and a folder of its own: a crash must not take Jest down, and some calls make files.
test('every built-in gives a result or a catchable error, whatever its arguments', () => {
  const names = loadLibrary()
    .allDocumentation()
    .filter(
      ({ name, type, originalLibrary }) =>
        type.startsWith('(->') && !originalLibrary && !NEVER_RETURN.test(name),
    )
    .map(({ name }) => name);
  const program =
    readFileSync(join(__dirname, 'wrong-arguments.scm'), 'utf8') +
    names.map((name) => `(survey '${name} ${name})\n`).join('');

  const run = splisp(['run', '--max-heap', '32M', '--max-stack', '4M', 'survey.scm'], {
    files: { 'survey.scm': program },
    env: { TMPDIR: '.' },
  });
  expect(run.stdout).toBe(names.map((name) => `${name} survived\n`).join(''));
  expect(run.stderr).toBe('');
  expect(run.status).toBe(0);
});
