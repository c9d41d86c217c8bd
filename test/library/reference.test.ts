/** The `public` forms: their examples, and the page that is generated from them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REFERENCE_PATH, renderReference } from '../../scripts/library-reference';
import { loadLibrary, type Documentation } from '../../src/expand';
import { PROJECT_ROOT } from '../support/command';
import { evaluate } from '../support/evaluate';

const ENTRIES = loadLibrary().allDocumentation();

/** The libraries whose values another's examples need. */
const COMPANIONS: Record<string, string> = { '(srfi 125)': '(srfi 128)' };
const SEEN_EVERYWHERE = new Set(loadLibrary().publicNames());

function resultOf(
  { name, library, originalLibrary = '', example }: Documentation,
  dialect: 'splisp' | 'scheme',
): string {
  const imports = SEEN_EVERYWHERE.has(name)
    ? ''
    : `(import ${originalLibrary} ${library} ${COMPANIONS[library] ?? ''}) `;
  const { values, rendered } = evaluate(imports + example, { dialect });
  return rendered + (values.at(-1) ?? '#<unit>');
}

test.each(['splisp', 'scheme'] as const)('every example gives its result in %s', (dialect) => {
  const wrong = ENTRIES.map((entry) => ({ ...entry, found: resultOf(entry, dialect) })).filter(
    ({ found, result }) => found !== result,
  );
  expect(wrong).toEqual([]);
});

test('every public name is documented', () => {
  const documented = new Set(ENTRIES.map((entry) => entry.name));
  expect(
    loadLibrary()
      .publicNames('scheme')
      .filter((name) => !documented.has(name)),
  ).toEqual([]);
});

test('the reference is current: `npm run reference` makes it so', () => {
  expect(readFileSync(join(PROJECT_ROOT, REFERENCE_PATH), 'utf8')).toBe(renderReference(ENTRIES));
});
