import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { Session } from '../../api';
import { createSession } from '../../src';
import { inFolder, PROJECT_ROOT } from '../support/command';

let session: Session;
beforeEach(() => (session = createSession({ input: 'Ada\n' })));
afterEach(() => session.dispose());

test('it gives values, types and output', () => {
  expect(session.evaluate('(define x 6) (display (read-line)) (* x 7)')).toMatchObject({
    ok: true,
    value: '42',
    type: 'Int',
    output: 'Ada',
    results: [{ kind: 'definition', name: 'x', type: 'Int' }, { kind: 'value' }],
  });
});

test('faults and exits are data', () => {
  expect(session.evaluate('\n(+ 1 "a")', 'cell')).toMatchObject({
    ok: false,
    diagnostics: [{ severity: 'error', location: { file: 'cell', line: 2, column: 6 } }],
  });
  expect(session.evaluate('(exit 4)')).toMatchObject({ ok: false, exitStatus: 4 });
  expect(session.evaluate('1').value).toBe('1');
});

test('checking and viewing run nothing', () => {
  expect(session.check('(define y (read-line)) 1.5')).toEqual({ type: 'Float', diagnostics: [] });
  expect(session.stage('ast', '(read-line)').text).toContain('Ident read-line');
  expect(session.evaluate('(read-line)').value).toBe('"Ada"');
});

test('sessions do not see each other, and one that is disposed of says so', () => {
  const other = createSession({ dialect: 'curly' });
  expect(other.evaluate('x = [1]\nx').type).toBe('[Int]');
  expect(session.evaluate('x').ok).toBe(false);
  other.dispose();
  expect(() => other.evaluate('1')).toThrow('disposed');
  expect(session.evaluate('(+ 1 2)').value).toBe('3');
});

test('the example in docs/api.md prints what its comments say, from outside the package', () => {
  const page = readFileSync(join(PROJECT_ROOT, 'docs', 'api.md'), 'utf8');
  const example = /```js\n([^]*?)```/.exec(page)?.[1] ?? '';
  const printed = inFolder({ 'example.mjs': example }, (cwd) => {
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(PROJECT_ROOT, join(cwd, 'node_modules', 'splisp'));
    return execFileSync(process.execPath, ['example.mjs'], { cwd, encoding: 'utf8' });
  });
  expect(printed.trimEnd().split('\n')).toEqual(example.match(/(?<=; \/\/ ).*/g));
});
