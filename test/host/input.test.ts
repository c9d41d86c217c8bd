import { Input } from '../../src/host/input';
import { encodeUtf8 } from '../../src/host/utf8';

function inputOf(...chunks: readonly (readonly number[] | Uint8Array)[]): Input {
  const remaining = chunks.map((chunk) => Uint8Array.from(chunk));
  return new Input(() => remaining.shift());
}

function readOnce(input: Input, room = 8): string {
  const buffer = new Uint32Array(room);
  return String.fromCodePoint(...buffer.subarray(0, input.read(buffer)));
}

function readAll(input: Input): string {
  const text = readOnce(input);
  return text === '' ? '' : text + readAll(input);
}

const TEXT = 'aλ€😀 and then more than one buffer holds: 😀😀😀';

test('a character may be split between chunks at any byte', () => {
  const bytes = Buffer.from(TEXT);
  for (let cut = 0; cut <= bytes.length; cut++) {
    expect(readAll(inputOf(bytes.subarray(0, cut), bytes.subarray(cut)))).toBe(TEXT);
  }
});

test('bytes that are not UTF-8 become replacement characters', () => {
  expect(readAll(inputOf([0x61, 0xe9, 0x62, 0xf0, 0x9f]))).toBe('a\ufffdb\ufffd');
});

test('a byte-order mark is dropped at the start only', () => {
  const mark = [0xef, 0xbb, 0xbf];
  expect(readAll(inputOf(mark, [0x61], mark))).toBe('a\ufeff');
});

test('one read takes one chunk, and text that is put back comes first', () => {
  const input = inputOf(Buffer.from('one\n'), Buffer.from('two\n'));
  expect(readOnce(input)).toBe('one\n');
  expect(input.hasPending).toBe(false);
  input.unread(2);
  expect(readAll(input)).toBe('e\ntwo\n');
});

test.each(['plain', TEXT])('%s is encoded as UTF-8', (text) => {
  const codePoints = Uint32Array.from(text, (character) => character.codePointAt(0) ?? 0);
  expect(Buffer.from(encodeUtf8(codePoints))).toEqual(Buffer.from(text));
});

test('text that is put back is again the bytes that it came from, UTF-8 or not', () => {
  const characters = [[0x61], [0xce, 0xbb], [0xff], [0xe2, 0x82], [0x62], [0x80], [0x0a]];
  for (let used = 0; used <= characters.length; used++) {
    const input = inputOf(characters.flat());
    input.unread(input.read(new Uint32Array(16)) - used);
    const bytes = new Uint8Array(16);
    expect([...bytes.subarray(0, input.read(bytes))]).toEqual(characters.slice(used).flat());
  }
});
