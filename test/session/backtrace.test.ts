import type { Frame } from '../../src/jit/engine';
import { describeBacktrace } from '../../src/session/backtrace';

const source = { name: 'f', text: 'abcdefghijklmnopqrstuvwxyz', firstLine: 1 };

/** Each letter is a call of the function of that name, from its own place. */
function lines(calls: string, truncated = false): string[] {
  const frames = Array.from(calls, (procedure): Frame => {
    const start = source.text.indexOf(procedure);
    return { procedure, span: { source, start, end: start + 1 } };
  });
  return describeBacktrace({ frames, truncated });
}

test('a recursion is one line', () => {
  expect(lines('abbbbc')).toEqual(['in a at f:1:1', 'in b at f:1:2 (4 times)', 'in c at f:1:3']);
});

test('functions that call each other are folded together', () => {
  expect(lines('ababab')).toEqual(['in a at f:1:1', 'in b at f:1:2', '(these 2 calls, 3 times)']);
});

test('a long chain keeps its two ends', () => {
  const chain = lines(source.text);
  expect(chain).toHaveLength(12);
  expect(chain.slice(7, 10)).toEqual(['in h at f:1:8', '… 15 more calls', 'in x at f:1:24']);
});

test('a count that the stack goes on beyond says so', () => {
  expect(lines('aaaa', true)).toEqual(['in a at f:1:1 (at least 4 times)']);
});
