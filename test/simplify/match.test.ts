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

  test('is a few nodes for each literal of a wide table', () => {
    const random = fc.sample(fc.constantFrom('#t', '#f', '_'), { seed: 1, numRuns: 40 * 80 });
    const clauses = times(
      80,
      (row) => `((list ${random.slice(row * 40, row * 40 + 40).join(' ')}) 0)`,
    );
    expect(compiledSize(clauses)).toBeLessThan(15 * random.filter((cell) => cell !== '_').length);
  });

  test.each(['(or 0 1)', '(or (? odd?) (? zero?))', '(or (list x#) (vector x#))'])(
    'is linear in the number of patterns like %s',
    (pattern) => {
      const size = (count: number): number =>
        compiledSize([
          `((vector ${times(count, (at) => pattern.replaceAll('#', `${at}`)).join(' ')}) 0)`,
        ]);
      expect(size(40)).toBeLessThan(2.2 * size(20));
    },
  );
});

type Tree = number | '_' | '(? odd-number?)' | readonly [head: Head, Tree, Tree];
type Head = 'cons' | 'or' | 'and';

function fits(pattern: Tree, value: Tree): boolean {
  if (pattern === '(? odd-number?)') return value === 1;
  if (typeof pattern !== 'object') return pattern === '_' || pattern === value;
  const [head, left, right] = pattern;
  if (head === 'or') return fits(left, value) || fits(right, value);
  if (head === 'and') return fits(left, value) && fits(right, value);
  return typeof value === 'object' && fits(left, value[1]) && fits(right, value[2]);
}

function written(tree: Tree): string {
  return typeof tree === 'object'
    ? `(${tree[0]} ${written(tree[1])} ${written(tree[2])})`
    : String(tree);
}

function trees(heads: readonly Head[], leaves: readonly Tree[], depth: number): fc.Arbitrary<Tree> {
  const leaf = fc.constantFrom(...leaves);
  if (depth === 0) return leaf;
  const part = trees(heads, leaves, depth - 1);
  const pair = fc.tuple(fc.constantFrom(...heads), part, part);
  return fc.oneof(leaf, { arbitrary: pair, weight: 4 });
}

test('the first clause that fits and whose guard holds is chosen', () => {
  const pattern = trees(['cons', 'cons', 'or', 'and'], [0, 1, '_', '_', '(? odd-number?)'], 3);
  const clause = fc.record({ pattern, guard: fc.option(fc.boolean()) });
  const clauses = fc.array(clause, { maxLength: 40, size: 'max' });
  const values = fc.array(trees(['cons'], [0, 1], 3), { minLength: 12, maxLength: 12 });
  withSession({ dialect: 'scheme' }, (session) => {
    session.evaluate('(define (odd-number? value) (eqv? value 1))');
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
    fc.assert(property, fuzzSettings(25));
  });
});
