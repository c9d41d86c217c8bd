/** A stream of bytes that arrives in chunks, and is taken as bytes or as UTF-8 text, in any mix. */
import { type Detector, markedEncoding, type Transcoder, transcoderFrom } from './encodings';
import { bytesOfCharacters, decodeUtf8, LONGEST_SEQUENCE, wholeLength } from './utf8';

const BYTE_ORDER_MARK = 0xfeff;

/** A textual port's code points, or a binary port's bytes. */
export type PortBuffer = Uint32Array | Uint8Array;

export function isTextual(buffer: PortBuffer): buffer is Uint32Array {
  return buffer.BYTES_PER_ELEMENT === Uint32Array.BYTES_PER_ELEMENT;
}

export class Input {
  /** Says when the text turns out not to be UTF-8. */
  detector: Detector = markedEncoding;
  private transcode: Transcoder | undefined;
  private pending: Uint8Array = new Uint8Array();
  private last = { bytes: this.pending, isText: false, count: 0 };
  private atStart = true;

  /**
   * `nextChunk` gives nothing at the end of the stream. If it gives no more bytes than it is asked
   * for, and `unread` is not used, it may use their memory again.
   */
  constructor(private readonly nextChunk: (most: number) => Uint8Array | undefined) {}

  get hasPending(): boolean {
    return wholeLength(this.pending) > 0;
  }

  /** Turns all that has not yet been read from this encoding into UTF-8. */
  readAs(encoding: string): void {
    if (this.transcode) return;
    this.transcode = transcoderFrom(encoding);
    this.pending = this.transcode(this.pending);
  }

  /** Fills some of `target`, waiting for no more chunks than it must. Gives 0 only at the end. */
  read(target: PortBuffer): number {
    const isText = isTextual(target);
    const bytes = this.take(target.length, isText ? wholeLength : ({ length }) => length);
    const encoding = isText && !this.transcode && this.detector(bytes, this.atStart);
    if (encoding) {
      this.pending = Buffer.concat([bytes, this.pending]);
      this.readAs(encoding);
      return this.read(target);
    }
    if (!isText) target.set(bytes);
    const count = isText ? decodeUtf8(bytes, target) : bytes.length;
    const hasMark = this.atStart && count > 0 && target[0] === BYTE_ORDER_MARK;
    this.last = { bytes, isText, count };
    this.atStart = false;
    if (!hasMark) return count;
    target.copyWithin(0, 1, count);
    return count > 1 ? count - 1 : this.read(target);
  }

  /** Takes back the last so many characters or bytes that `read` gave, as the bytes that they were. */
  unread(unused: number): void {
    const { bytes, isText, count } = this.last;
    const start = isText ? bytesOfCharacters(bytes, count - unused) : count - unused;
    this.pending = Buffer.concat([bytes.subarray(start), this.pending]);
  }

  private take(limit: number, usableLength: (bytes: Uint8Array) => number): Uint8Array {
    while (usableLength(this.pending) === 0) {
      const chunk = this.nextUtf8(limit - this.pending.length);
      if (chunk === undefined) return this.split(this.pending.length);
      this.pending = this.pending.length === 0 ? chunk : Buffer.concat([this.pending, chunk]);
    }
    return this.split(usableLength(this.pending.subarray(0, limit)));
  }

  private nextUtf8(most: number): Uint8Array | undefined {
    const chunk = this.nextChunk(most);
    if (!this.transcode) return chunk;
    const transcoded = this.transcode(chunk);
    return chunk || transcoded.length > 0 ? transcoded : undefined;
  }

  private split(length: number): Uint8Array {
    const taken = this.pending.subarray(0, length);
    const rest = this.pending.subarray(length);
    this.pending = rest.length < LONGEST_SEQUENCE ? Uint8Array.from(rest) : rest;
    return taken;
  }
}
