import type { Dialect } from '../../src/core/dialect';
import { read } from '../../src/read';
import { charactersFor, layOutValue } from '../../src/repl/value-layout';
import type { Printed } from '../../src/session/evaluation';
import { outlineOfDatum } from '../../src/session/outline';
import { sourceOf } from '../read/support';
import { valueOf, withSession } from '../support/evaluate';

function shown(input: string, limit: number, dialect: Dialect = 'scheme'): Required<Printed> {
  return withSession({ dialect }, (prompt) => {
    prompt.session.valueLimit = limit;
    const result = prompt.session.evaluate(prompt.source(input)).at(-1)?.results.at(-1);
    if (result?.kind !== 'value' || !result.outline) throw new Error(`no value from ${input}`);
    return { text: result.text, outline: result.outline };
  });
}

function lay(input: string, columns: number, lines = 10, dialect?: Dialect): string[] {
  const room = { columns, lines };
  return layOutValue(shown(input, charactersFor(room), dialect).outline, room).split('\n');
}

test('a value that fits is left alone', () => {
  expect(lay("'(1 (2 3))", 9)).toEqual(['(1 (2 3))']);
});

test('a long list is filled', () => {
  expect(lay('(iota 12)', 12)).toEqual(['(0 1 2 3 4 5', ' 6 7 8 9 10', ' 11)']);
});

test('inner lists stay whole where they can', () => {
  expect(lay('#((a b c) (d e f) (g h i))', 18)).toEqual(['#((a b c) (d e f)', '  (g h i))']);
});

test('what exceeds the room is cut, and its brackets are closed', () => {
  expect(lay('(list (iota 100))', 14, 2)).toEqual(['((0 1 2 3 4 5', '  6 7 8 9 …))']);
});

test('brackets in strings and characters are not brackets', () => {
  expect(lay('\'("a ( b" #\\( #\\) |x y|)', 12)).toEqual(['("a ( b" #\\(', ' #\\) |x y|)']);
});

test('a deep value is laid out as far as it was printed', () => {
  expect(lay('(fold (lambda (_ x) (list x)) 0 (iota 100000))', 300, 20).join('')).toMatch(
    /^\(+…\)+$/,
  );
});

test('a long string is cut inside its quotes', () => {
  expect(lay('(make-string 100 #\\x)', 10, 1)).toEqual(['"xxxxxxx…"']);
});

test("Curly's lists keep their commas", () => {
  expect(lay('[[1, 2], [3, 4], [5, 6]]', 17, 10, 'curly')).toEqual([
    '[[1, 2], [3, 4],',
    ' [5, 6]]',
  ]);
});

test("a record's field stays with its name", () => {
  const input = '(define-record-type p (p across down) p? (across a) (down d)) (p 100 200)';
  expect(lay(input, 22)).toEqual(['#<p across: 100', '    down: 200>']);
});

test.each([
  [
    'scheme',
    '(list #() \'(1 . 2) #u8(1 2) (bytevector) "\\x2;\\x1f;" (make-hash-table) car (circular-list 1))',
  ],
  ['scheme', "(values 1 (list (values 2 3)) (alist->hash-table '((a . 1))))"],
  ['splisp', '(define-type T Leaf (Node Int T)) (list (Node 1 Leaf) Leaf)'],
  ['curly', '{a = [1, 2], b = {3, "x y"}, c = []}'],
] as const)('an outline has the same text as the value: %s %s', (dialect, input) => {
  expect(shown(input, 1000, dialect).text).toBe(valueOf(input, { dialect }));
});

test('code is laid out as a value is', () => {
  const outlines = read(sourceOf("(f '(a b) #(c d) . e)")).data.map(outlineOfDatum);
  expect(outlines.map((outline) => layOutValue(outline, { columns: 12, lines: 9 }))).toEqual([
    "(f '(a b)\n #(c d) . e)",
  ]);
});
