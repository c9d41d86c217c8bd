import type { Finding } from './finding';
import type { Source } from './span';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Text as the readers want it: no byte-order mark, and every line ending a line feed. */
export function normaliseText(text: string): string {
  return unixLines(text.startsWith('\ufeff') ? text.slice(1) : text);
}

/** A whole file as text, or the reason why it is not text that can be read. */
export function decodeSource(
  bytes: Uint8Array,
  name: string,
): { readonly source: Source } | { readonly finding: Finding } {
  const decoder = new SourceDecoder();
  const source = { name, text: decoder.push(bytes) + decoder.end(), firstLine: 1 };
  const finding = decoder.takeProblem(name);
  if (!finding) return { source };
  const start = source.text.indexOf('\ufffd');
  if (finding.code === 'binary-input' || start === -1) return { finding };
  return {
    finding: { ...finding, span: { source, start, end: start + 1 }, label: 'this is not UTF-8' },
  };
}

/** A text as a file with the encoding, the byte-order mark and the line ends of another. */
export function encodeLike(model: Buffer, text: string): Buffer {
  const encoding = encodingOf(model) ?? 'utf-8';
  const old = new TextDecoder(encoding, { ignoreBOM: true }).decode(model);
  const mark = old.startsWith('\ufeff') ? '\ufeff' : '';
  const whole = mark + text.replaceAll('\n', /\r\n?|\n/.exec(old)?.[0] ?? '\n');
  if (encoding === 'utf-8') return Buffer.from(whole);
  const units = Buffer.from(whole, 'utf16le');
  return encoding === 'utf-16be' ? units.swap16() : units;
}

/** Decodes UTF-8 or UTF-16 that arrives in pieces, which may end in the middle of a character. */
export class SourceDecoder {
  private encoding: Encoding | undefined;
  /** Bytes that do not yet make a whole character, or do not yet show the encoding. */
  private held: Buffer = Buffer.alloc(0);
  private isAtStart = true;
  private isAfterReturn = false;
  private problem: 'binary' | 'not-unicode' | undefined;

  /** The text that these bytes complete. What cannot be decoded becomes U+FFFD. */
  push(chunk: Uint8Array): string {
    const bytes = Buffer.concat([this.held, chunk]);
    this.encoding ??= encodingOf(bytes);
    const length = this.encoding ? wholeLength(bytes, this.encoding) : 0;
    this.held = bytes.subarray(length);
    return this.decode(bytes.subarray(0, length));
  }

  end(): string {
    const rest = this.held;
    this.held = Buffer.alloc(0);
    return this.decode(rest);
  }

  /** What was wrong with the bytes since the last call, if anything. */
  takeProblem(name: string): Finding | undefined {
    const { problem } = this;
    this.problem = undefined;
    if (problem === undefined) return undefined;
    return problem === 'binary'
      ? {
          code: 'binary-input',
          severity: 'error',
          message: `${name} is a binary file, not the text of a program`,
          hint: 'Save the program as plain text, in UTF-8.',
        }
      : {
          code: 'not-utf-8',
          severity: 'error',
          message: `${name} is not UTF-8: its encoding looks like Latin-1 or Windows-1252`,
          hint: 'Save it as UTF-8, or convert it: iconv -f windows-1252 -t utf-8',
        };
  }

  private decode(bytes: Buffer): string {
    if (bytes.length === 0) return '';
    let text = this.characters(bytes);
    if (text.includes('\0')) this.problem = 'binary';
    if (this.isAtStart ? text.startsWith('\ufeff') : this.isAfterReturn && text.startsWith('\n')) {
      text = text.slice(1);
    }
    this.isAtStart = false;
    this.isAfterReturn = text.endsWith('\r');
    return unixLines(text);
  }

  private characters(bytes: Buffer): string {
    if (this.encoding === 'utf-16le' || this.encoding === 'utf-16be') {
      const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
      return (this.encoding === 'utf-16be' ? units.swap16() : units).toString('utf16le');
    }
    const text = bytes.toString('utf8');
    if (text.includes('\ufffd') && !Buffer.from(text).equals(bytes)) {
      const hasControlBytes = bytes.some((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1a));
      this.problem ??= hasControlBytes ? 'binary' : 'not-unicode';
    }
    return text;
  }
}

function unixLines(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** Without a byte-order mark, UTF-16 shows by the zero half of a program's first character. */
function encodingOf([first, second]: Buffer): Encoding | undefined {
  if (first === undefined || second === undefined) return undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** The length of the bytes without a last character that is still incomplete. */
function wholeLength(bytes: Buffer, encoding: Encoding): number {
  if (encoding !== 'utf-8') {
    const even = bytes.length & ~1;
    const highByte = bytes[encoding === 'utf-16le' ? even - 1 : even - 2] ?? 0;
    return (highByte & 0xfc) === 0xd8 ? even - 2 : even;
  }
  for (let present = 1; present <= 3; present++) {
    const byte = bytes[bytes.length - present] ?? 0;
    if (byte < 0x80) break;
    if (byte < 0xc0) continue;
    const needed = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
    return present < needed ? bytes.length - present : bytes.length;
  }
  return bytes.length;
}
