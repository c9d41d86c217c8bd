/**
 * Runs every transcript in the README and docs/. In a block marked `splisp-repl`, `scheme-repl` or
 * `curly-repl`, an input follows `> ` and goes on over the lines indented by two spaces. The other
 * lines are what the REPL prints on both streams. A line `...` stands for any lines,
 * but not for a whole answer.
 *
 * A page is one session, so that a block may use what an earlier one defined.
 */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withoutPrompts } from '../../src/repl/assistant';
import { commandPath, inFolder, plainEnvironment, PROJECT_ROOT } from '../support/command';
import { inEitherLlvm } from '../support/llvm';

interface Exchange {
  readonly dialect: string;
  readonly input: string[];
  readonly output: string[];
}

const BLOCK = /^```(\w+)-repl\n([^]*?)^```/gm;
const SEPARATOR = ':help quit';
/** The lid of a diagram's first box is indented too. */
const CONTINUATION = /^ {2}(?! *┌)/;

function exchangesOf(page: string): Exchange[] {
  const exchanges: Exchange[] = [];
  for (const [, dialect = '', block = ''] of page.matchAll(BLOCK)) {
    for (const line of block.trimEnd().split('\n')) {
      const last = exchanges.at(-1);
      if (line.startsWith('> ')) exchanges.push({ dialect, input: [line.slice(2)], output: [] });
      else if (CONTINUATION.test(line) && last?.output.length === 0) last.input.push(line.slice(2));
      else last?.output.push(line);
    }
  }
  return exchanges;
}

function printedBy(lines: readonly string[]): string {
  const words = ['-c', '"$0" "$1" repl 2>&1', process.execPath, commandPath()];
  const options = { input: `${lines.join('\n')}\n`, env: plainEnvironment(), timeout: 100_000 };
  return inFolder({}, (cwd) => spawnSync('sh', words, { ...options, cwd }).stdout.toString());
}

/** On a pipe the lines are numbered through the whole page, and at a prompt from each input. */
function withoutLineNumbers(text: string): string {
  return inEitherLlvm(text)
    .replace(/<(?:stdin|repl)>:\d+/g, '<repl>')
    .replace(/^ +\d* \|/gm, ' |')
    .replace(/ +$/gm, '')
    .trim();
}

function matches(expected: string, actual: string): boolean {
  const escaped = expected.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`^${escaped.replace(/\n?^ *(?:\\\.){3}$\n?/gm, '[^]*')}$`).test(actual);
}

const pages = [
  'README.md',
  ...readdirSync(join(PROJECT_ROOT, 'docs')).map((name) => `docs/${name}`),
]
  .filter((path) => path.endsWith('.md'))
  .map((path) => [path, exchangesOf(readFileSync(join(PROJECT_ROOT, path), 'utf8'))] as const)
  .filter(([, exchanges]) => exchanges.length > 0);

test.each(pages)('a block that is pasted from %s gives its inputs alone', (path, exchanges) => {
  const page = readFileSync(join(PROJECT_ROOT, path), 'utf8');
  const pasted = [...page.matchAll(BLOCK)].map(([, , block = '']) => withoutPrompts(block));
  expect(pasted.join('\n')).toBe(exchanges.flatMap(({ input }) => input).join('\n'));
});

test.each(pages)('the transcripts of %s', (_, exchanges) => {
  const lines = exchanges.flatMap(({ dialect, input }, index) => [
    ...(dialect === exchanges[index - 1]?.dialect ? [] : [`:lang ${dialect}`]),
    ...input,
    SEPARATOR,
  ]);
  const answers = printedBy(lines).split(/ {2}:quit +leave\n/);
  const wrong = exchanges.flatMap(({ input, output }, index) => {
    const expected = withoutLineNumbers(output.join('\n'));
    const actual = withoutLineNumbers(answers[index] ?? '(nothing: the REPL had ended)');
    // An answer that is nothing but `...` could not be wrong.
    const isRight = expected !== '...' && matches(expected, actual);
    return isRight ? [] : [{ input: input.join('\n'), expected, actual }];
  });
  expect(wrong).toEqual([]);
});
