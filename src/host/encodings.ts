/** Text that is not UTF-8: telling what it is, and turning it into UTF-8. */
import { isAscii, isUtf8 } from 'node:buffer';
import { FileError } from './failures';

/** What a spreadsheet on a Western system means by plain text. */
const LIKELIEST_LEGACY_ENCODING = 'windows-1252';

/** Gives UTF-8 in memory of its own. It keeps half a character for the next chunk, or for the end. */
export type Transcoder = (chunk: Uint8Array | undefined) => Uint8Array;

export function transcoderFrom(encoding: string): Transcoder {
  try {
    const decoder = new TextDecoder(encoding);
    return (chunk) => Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
  } catch {
    throw new FileError(
      `there is no encoding called ${JSON.stringify(encoding)}; try utf-8, utf-16le or windows-1252`,
    );
  }
}

/** Sees each run of whole characters before it is read, and names its encoding if that is not UTF-8. */
export type Detector = (bytes: Uint8Array, isFirst: boolean) => string | undefined;

/** Any text may announce UTF-16 with a byte-order mark. */
export function markedEncoding(bytes: Uint8Array, isFirst: boolean): string | undefined {
  if (!isFirst) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : undefined;
}

/** For a file of data, in which a byte that is not UTF-8 must not quietly become U+FFFD. */
export function detectorFor(name: string, warn: (message: string) => void): Detector {
  let hasSeenUtf8 = false;
  return (bytes, isFirst) => {
    const kind = isFirst && unreadableKind(bytes);
    if (kind) throw new FileError(`cannot read ${name} as text: it is ${kind}`);
    const wide = isFirst && (markedEncoding(bytes, isFirst) ?? unmarkedEncoding(bytes));
    if (wide) return wide;
    if (isUtf8(bytes)) {
      hasSeenUtf8 ||= !isAscii(bytes);
      return undefined;
    }
    if (hasSeenUtf8 || isPartlyUtf8(bytes)) {
      throw new FileError(`${name} mixes UTF-8 with other bytes; #:encoding says how to read it`);
    }
    warn(`${name} is not UTF-8, so it is read as Windows-1252; #:encoding names another encoding`);
    return LIKELIEST_LEGACY_ENCODING;
  };
}

/** Data starts with ASCII as a rule, so in UTF-16 without a mark every other byte is zero. */
function unmarkedEncoding([first, second]: Uint8Array): string | undefined {
  if (first !== 0 && second === 0) return 'utf-16le';
  return first === 0 && second !== 0 && second !== undefined ? 'utf-16be' : undefined;
}

const SIGNATURES = [
  ['PK\x03\x04', 'a zip archive, such as an .xlsx workbook'],
  ['\xd0\xcf\x11\xe0', 'an .xls workbook'],
  ['\x1f\x8b', 'compressed with gzip'],
  ['\xff\xfe\0\0', 'UTF-32'],
  ['\0\0\xfe\xff', 'UTF-32'],
] as const;

/** What a file is, if its start shows that it cannot be read as text. */
function unreadableKind(start: Uint8Array): string | undefined {
  const text = String.fromCharCode(...start.subarray(0, 4));
  return SIGNATURES.find(([signature]) => text.startsWith(signature))?.[1];
}

/** Whether bytes that are not all UTF-8 have characters that are, as a damaged UTF-8 file does. */
function isPartlyUtf8(bytes: Uint8Array): boolean {
  const runs =
    Buffer.from(bytes)
      .toString('latin1')
      .match(/[\x80-\xff]+/g) ?? [];
  const valid = runs.filter((run) => isUtf8(Buffer.from(run, 'latin1')));
  return valid.length * 2 >= runs.length;
}
