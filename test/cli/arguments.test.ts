import { parseArguments } from '../../src/cli/arguments';

const parse = (line: string): ReturnType<typeof parseArguments> =>
  parseArguments(line.split(' ').filter((word) => word !== ''));

test.each([
  ['', { kind: 'repl', paths: [] }],
  ['repl a b --bare', { kind: 'repl', paths: ['a', 'b'] }],
  ['a.scm --help x', { kind: 'run', path: 'a.scm', arguments: ['--help', 'x'] }],
  ['run --debug - x', { kind: 'run', path: '-', arguments: ['x'] }],
  ['run check', { kind: 'run', path: 'check', arguments: [] }],
  ['run -- -odd', { kind: 'run', path: '-odd', arguments: [] }],
  ['-e -1 -e 2', { kind: 'evaluate', texts: ['-1', '2'] }],
  ['explain f --stage=ir', { kind: 'explain', subject: { path: 'f' }, stage: 'ir' }],
  ['check --help', { kind: 'help' }],
])('splisp %s', (line, command) => {
  expect(parse(line).command).toEqual(command);
});

test('options take their values apart or attached', () => {
  expect(parse('--lang=scheme -Ia -I b --max-heap 256M --max-stack 1.5g').settings).toEqual({
    dialect: 'scheme',
    libraryPaths: ['a', 'b'],
    maxHeap: 256 * 2 ** 20,
    maxStack: 1.5 * 2 ** 30,
  });
});

test.each([
  ['--frobnicate', 'there is no option --frobnicate'],
  ['--lang', '--lang needs a value'],
  ['--lang perl', 'there is no language called perl'],
  ['--bare=1', '--bare takes no value'],
  ['--max-heap lots', '--max-heap needs a size'],
  ['--max-heap 256', '--max-heap needs a size'],
  ['run', 'run needs a FILE'],
  ['explain a b', 'explain needs one FILE'],
  ['explain a --follow f', '--follow is an option of explain --html'],
  ['--html x', '--html is an option of explain'],
  ['-e 1 file', '-e cannot be combined with file'],
])('splisp %s is a wrong call', (line, message) => {
  expect(() => parse(line)).toThrow(message);
});
