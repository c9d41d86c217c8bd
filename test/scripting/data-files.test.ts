/** CSV and JSON files, however they were saved, and across the fillings of a port's buffer. */
import { splisp } from '../support/command';

const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');

const ENCODINGS: readonly (readonly [string, (text: string) => Uint8Array])[] = [
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', (text) => utf16(`\ufeff${text}`)],
  ['UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
  ['UTF-16LE without a mark', utf16],
];

const ROWS = Array.from({ length: 3000 }, (_, index) => [
  `é😀${index}`,
  `a\n"${'x'.repeat(index % 7)}`,
]);
const CSV = ROWS.map(([name, note]) => `${name};"${note?.replace('"', '""')}"\r\n`).join('');
const JSON_TEXT = JSON.stringify(
  ROWS.map(([name = '', note], index) => ({ [name]: note, n: index / 8 })),
);

function run(program: string, data: string | Uint8Array): ReturnType<typeof splisp> {
  return splisp(['run', 'main.splisp'], { files: { 'main.splisp': program, data }, input: data });
}

describe.each(ENCODINGS)('%s', (_, encode) => {
  test('CSV, from a path and from standard input', () => {
    const program = '(write-json (->json (list (read-csv "data") (read-csv))))';
    expect(run(program, encode(CSV))).toEqual({
      stdout: JSON.stringify([ROWS, ROWS]),
      stderr: '',
      status: 0,
    });
  });

  test('JSON', () => {
    const result = run('(write-json (read-json "data"))', encode(JSON_TEXT));
    expect(result).toEqual({ stdout: JSON_TEXT, stderr: '', status: 0 });
  });
});

test('what is not UTF-8 is read as Windows-1252 with a warning, unless an encoding is named', () => {
  const data = Buffer.from(`${'a,b\n'.repeat(5000)}\x80,caf\xe9`, 'latin1');
  const guessed = run('(write (last (read-csv "data")))', data);
  expect(guessed.stdout).toBe('("€" "café")');
  expect(guessed.stderr).toContain('"data" is not UTF-8');
  const named = run('(write (last (read-csv "data" #:encoding "windows-1251")))', data);
  expect(named).toEqual({ stdout: '("Ђ" "cafй")', stderr: '', status: 0 });
});

test.each(
  [
    ['(read-csv "data")', 'PK\x03\x04rest', 'it is a zip archive'],
    ['(read-csv "data")', '\xc3\xa9,\xe9\n', 'mixes UTF-8 with other bytes'],
    ['(read-csv "data" #:encoding "ebcdic")', 'a', 'no encoding called "ebcdic"'],
    [
      '(gen->list (read-csv "data"))',
      `a\n"${'x'.repeat(11e6)}`,
      'line 2 of "data": a cell has more',
    ],
    ['(read-json "data")', `[\n${'1,'.repeat(9000)}?]`, 'line 2, column 18001 of "data"'],
  ].map(([program = '', data = '', message = '']) => ({ program, data, message })),
)('$program says: $message', ({ program, data, message }) => {
  const { stderr, status } = run(program, Buffer.from(data, 'latin1'));
  expect(stderr).toContain(message);
  expect(status).toBe(1);
});

test('rows that have been used are let go', () => {
  const files = {
    'main.splisp': '(display (for-fold ((n 0)) ((row (read-csv))) (+ n (length row))))',
  };
  const input = 'some,cells,of,text\n'.repeat(1e6);
  expect(splisp(['--max-heap', '32M', 'main.splisp'], { files, input }).stdout).toBe('4000000');
});
