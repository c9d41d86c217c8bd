/** `tsc` holds every finding to `CODES`. This holds the manual to them too. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CODES } from '../../src/diagnostics/codes';
import { PROJECT_ROOT } from '../support/command';

const read = (path: string): string => readFileSync(join(PROJECT_ROOT, path), 'utf8');

test('the manual lists each diagnostic code once', () => {
  const listed = [...read('docs/diagnostics.md').matchAll(/^\| `([\w-]+)` /gm)];
  expect(listed.map(([, code]) => code).sort()).toEqual([...CODES].sort());
});

test('some stage reports each of them', () => {
  const source = readdirSync(join(PROJECT_ROOT, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts') && !path.endsWith('codes.ts'))
    .map((path) => read(join('src', path)))
    .join('\n');
  const isBuilt = (code: string): boolean => /^cannot-\w+-file$/.test(code);
  expect(CODES.filter((code) => !source.includes(`'${code}'`) && !isBuilt(code))).toEqual([]);
});
