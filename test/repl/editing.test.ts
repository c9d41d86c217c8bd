import { Editing } from '../../src/repl/editor/editing';
import { Search } from '../../src/repl/editor/recall';
import { layOut } from '../../src/repl/editor/screen';

/** `|` marks the cursor. */
function after(marked: string, keys: string, history: string[] = []): string {
  const editing = new Editing(() => history);
  editing.change({ text: marked.replace('|', ''), cursor: marked.indexOf('|') });
  for (const key of keys.split(' ')) editing.press(key);
  const { text, cursor } = editing.draft;
  return `${text.slice(0, cursor)}|${text.slice(cursor)}`;
}

test.each([
  ['ab|c', 'left', 'a|bc'],
  ['|abc', 'left backspace', '|abc'],
  ['a😀|', 'backspace', 'a|'],
  ['e\u0301|', 'left', '|e\u0301'],
  ['one\ntw|o', 'ctrl-a', 'one\n|two'],
  ['o|ne\ntwo', 'ctrl-e', 'one|\ntwo'],
  ['(vector-ref v)|', 'alt-b alt-b', '(vector-|ref v)'],
  ['(vector-ref|', 'ctrl-w', '(|'],
  ['a |b c', 'ctrl-k ctrl-a ctrl-y', 'b c|a '],
  ['a b c|', 'ctrl-w ctrl-w ctrl-y', 'a b c|'],
  ['a|\nb', 'ctrl-k', 'a|b'],
  ['ab|', 'ctrl-t', 'ba|'],
  ['abc|', 'ctrl-u ctrl-_', 'abc|'],
  ['long line\nab|', 'up', 'lo|ng line\nab'],
  ['long li|ne\nab', 'down', 'long line\nab|'],
])('%j after %s is %j', (before, keys, expected) => {
  expect(after(before, keys)).toBe(expected);
});

test('Up recalls the inputs that start with what is typed, and Down comes back to it', () => {
  const history = ['(car a)', '(cdr b)', '(cons\n 1 2)', '(cdr b)'];
  expect(after('|', 'up pageup', history)).toBe('(cons\n 1 2)|');
  expect(after('(ca|', 'up', history)).toBe('(car a)|');
  expect(after('(ca|', 'up up down', history)).toBe('(ca|');
});

test('a search finds older matches in turn, and keeps its last when there are no more', () => {
  const search = new Search(['(fib 1)', '(fact 2)', '(Fib 3)'], { text: '', cursor: 0 });
  search.extend('fib');
  expect(search.found).toEqual({ text: '(Fib 3)', cursor: 1 });
  search.again(-1);
  search.again(-1);
  expect([search.found.text, search.isFailing]).toEqual(['(fib 1)', true]);
});

describe('the layout of a draft', () => {
  const lay = (text: string, columns: number): unknown => {
    const draft = { text, cursor: text.length };
    const view = { prompt: '> ', paintPrompt: String, draft, highlights: [] };
    const { rows, cursor } = layOut(view, columns);
    return [rows.map((row) => row.text), cursor.row, cursor.column];
  };

  test('puts later lines under the first', () => {
    expect(lay('(a\n b)', 20)).toEqual([['> (a', '   b)'], 1, 5]);
  });
  test('moves a wide character that does not fit to the next row', () => {
    expect(lay('a日本', 6)).toEqual([['> a日 ', '本'], 1, 2]);
  });
  test('gives the cursor a row after a full one', () => {
    expect(lay('abcd', 6)).toEqual([['> abcd', ''], 1, 0]);
  });
  test('never sends a control character to the terminal', () => {
    expect(lay('\x1b[2J', 20)).toEqual([['> ^[[2J'], 0, 7]);
  });
});
