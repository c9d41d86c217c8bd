import fc from 'fast-check';
import { walk } from '../../src/core/traverse';
import { Environment, expand, loadLibrary } from '../../src/expand';
import { compileMatch } from '../../src/simplify/match';
import { read } from '../../src/read';
import { fuzzSettings } from '../read/support';
import { withSession } from '../support/evaluate';

function compiledSize(clauses: readonly string[]): number {
  const library = loadLibrary();
  const { data } = read({ name: '', text: `(match 0 ${clauses.join(' ')})`, firstLine: 1 });
  const [form] = expand(data, new Environment(library), { dialect: 'scheme' }).program;
  if (form?.kind !== 'evaluate' || form.value.kind !== 'match') throw new Error('not a match');
  let size = 0;
  walk(compileMatch(form.value, library), () => size++);
  return size;
}

function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

describe('the size of a compiled match', () => {
  test.each<[string, (count: number) => string[]]>([
    ['literals', (count) => times(count * 50, (index) => `(${index} 0)`)],
    ['guards', (count) => times(count * 20, (index) => `((cons a _) #:when (> a ${index}) 0)`)],
  ])('is linear in the number of %s', (_, clauses) => {
    expect(compiledSize(clauses(20))).toBeLessThan(2.2 * compiledSize(clauses(10)));
  });

  test('stays near that of the patterns where a tree would double with each clause', () => {
    const count = 24;
    const clauses = times(count, (row) => {
      const slots = times(count + 1, (column) => (column === row || column === count ? row : '_'));
      return `((vector ${slots.join(' ')}) 0)`;
    });
    expect(compiledSize(clauses)).toBeLessThan(20 * count * count);
  });
});

type Tree = number | '_' | readonly [Tree, Tree];

function fits(pattern: Tree, value: Tree): boolean {
  if (typeof pattern !== 'object') return pattern === '_' || pattern === value;
  return typeof value === 'object' && fits(pattern[0], value[0]) && fits(pattern[1], value[1]);
}

function written(tree: Tree): string {
  return typeof tree === 'object' ? `(cons ${tree.map(written).join(' ')})` : String(tree);
}

function trees(leaves: readonly Tree[], depth: number): fc.Arbitrary<Tree> {
  const leaf = fc.constantFrom(...leaves);
  if (depth === 0) return leaf;
  const pair = fc.tuple(trees(leaves, depth - 1), trees(leaves, depth - 1));
  return fc.oneof(leaf, { arbitrary: pair, weight: 4 });
}

test('the first clause that fits and whose guard holds is chosen', () => {
  const clause = fc.record({ pattern: trees([0, 1, '_', '_'], 2), guard: fc.option(fc.boolean()) });
  const clauses = fc.array(clause, { maxLength: 12, size: 'max' });
  const values = fc.array(trees([0, 1], 2), { minLength: 12, maxLength: 12 });
  withSession({ dialect: 'scheme' }, (session) => {
    const property = fc.property(clauses, values, (rows, subjects) => {
      const text = rows.map(({ pattern, guard }, index) => {
        const test = guard === null ? '' : `#:when (odd? ${Number(guard)})`;
        return `(${written(pattern)} ${test} ${index})`;
      });
      const choose = `(lambda (value) (match value ${text.join(' ')} (_ -1)))`;
      const expected = subjects.map((value) =>
        rows.findIndex(({ pattern, guard }) => fits(pattern, value) && guard !== false),
      );
      expect(session.valueOf(`(map ${choose} (list ${subjects.map(written).join(' ')}))`)).toBe(
        `(${expected.join(' ')})`,
      );
    });
    fc.assert(property, fuzzSettings(40));
  });
});
