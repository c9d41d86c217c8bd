import { layOutValue } from '../../src/repl/value-layout';

const numbers = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
const lay = (text: string, columns: number, lines = 10): string[] =>
  layOutValue(text, { columns, lines }).split('\n');

test('a value that fits is left alone', () => {
  expect(lay('(1 (2 3))', 9)).toEqual(['(1 (2 3))']);
});

test('a long list is filled', () => {
  expect(lay(`(${numbers(12).join(' ')})`, 12)).toEqual(['(0 1 2 3 4 5', ' 6 7 8 9 10', ' 11)']);
});

test('inner lists stay whole where they can', () => {
  expect(lay('#((a b c) (d e f) (g h i))', 18)).toEqual(['#((a b c) (d e f)', '  (g h i))']);
});

test('what exceeds the room is cut, and its brackets are closed', () => {
  expect(lay(`((${numbers(100).join(' ')}))`, 14, 2)).toEqual(['((0 1 2 3 4 5', '  6 7 8 9 …))']);
});

test('brackets in strings and characters are not brackets', () => {
  expect(lay('("a ( b" #\\( #\\) |x y|)', 12)).toEqual(['("a ( b" #\\(', ' #\\) |x y|)']);
});

test('a long string is cut inside its quotes', () => {
  expect(lay(`"${'x'.repeat(100)}"`, 10, 1)).toEqual(['"xxxxxxx…"']);
});

test("Curly's lists keep their commas", () => {
  expect(lay('[[1, 2], [3, 4], [5, 6]]', 17)).toEqual(['[[1, 2], [3, 4],', ' [5, 6]]']);
});
