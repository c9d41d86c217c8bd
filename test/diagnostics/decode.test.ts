import { decodeSource, SourceDecoder } from '../../src/diagnostics/decode';
import { renderFinding } from '../../src/diagnostics/render';

const TEXT = '(display "héllo\nλ 😀")\n(newline)\n';
const WINDOWS = TEXT.replaceAll('\n', '\r\n');

const SAVED: readonly [string, Buffer][] = [
  ['UTF-8', Buffer.from(TEXT)],
  ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['CRLF', Buffer.from(WINDOWS)],
  ['CR alone', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['UTF-16LE', Buffer.from(`\ufeff${WINDOWS}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${WINDOWS}`, 'utf16le').swap16()],
  ['UTF-16LE without a mark', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
];

describe.each(SAVED)('%s', (_name, bytes) => {
  test('decodes as a file', () => {
    expect(decodeSource(bytes, 'f')).toEqual({ source: { name: 'f', text: TEXT, firstLine: 1 } });
  });

  test('decodes a byte at a time', () => {
    const decoder = new SourceDecoder();
    const pieces = [...bytes].map((byte) => decoder.push(Uint8Array.of(byte)));
    expect(pieces.join('') + decoder.end()).toBe(TEXT);
    expect(decoder.takeProblem('f')).toBeUndefined();
  });
});

test.each(['', '1', '"\ufffd"'])('%j is a text', (text) => {
  expect(decodeSource(Buffer.from(text), 'f')).toMatchObject({ source: { text } });
});

test.each([
  ['Latin-1', Buffer.from('(newline)\n(display "café")\n', 'latin1')],
  ['an executable', Buffer.from('7f454c46020101000000', 'hex')],
  ['a picture', Buffer.from('89504e470d0a1a0a0000000d', 'hex')],
])('%s is refused, with the cause', (_name, bytes) => {
  const decoded = decodeSource(bytes, 'p.scm');
  expect('finding' in decoded && renderFinding(decoded.finding)).toMatchSnapshot();
});
