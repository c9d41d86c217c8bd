import { components } from '../../src/core/components';

describe('components', () => {
  test('come after those that they need', () => {
    const edges: Record<string, string[]> = {
      a: ['b'],
      b: ['c', 'd'],
      c: ['b'],
      d: [],
      e: ['a', 'd'],
    };
    expect(components(Object.keys(edges), (node) => edges[node] ?? [])).toEqual([
      ['d'],
      ['b', 'c'],
      ['a'],
      ['e'],
    ]);
  });

  test('of a long chain need no deep recursion', () => {
    const nodes = Array.from({ length: 200_000 }, (_, index) => index);
    expect(components(nodes, (node) => [(node + 1) % nodes.length])).toHaveLength(1);
  });
});
