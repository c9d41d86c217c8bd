/** Between the code points in a textual port's buffer and the UTF-8 outside. */
import { isAscii } from 'node:buffer';

const LONGEST_SEQUENCE = 4;
const BYTE_ORDER_MARK = 0xfeff;

/** The result lies in `room` if it is ASCII and fits. */
export function encodeUtf8(codePoints: Uint32Array, room?: Uint8Array): Uint8Array {
  const { length } = codePoints;
  const bytes = room && length <= room.length ? room.subarray(0, length) : new Uint8Array(length);
  let bits = 0;
  // An indexed loop, because every character of every port passes through it.
  for (let index = 0; index < length; index++) bits |= bytes[index] = codePoints[index] ?? 0;
  return bits < 0x80 ? bytes : Buffer.from(String.fromCodePoint(...codePoints));
}

/** Decodes a stream that arrives in chunks, which may end in the middle of a character. */
export class TextInput {
  private pending: Uint8Array = new Uint8Array();
  private atStart = true;

  /**
   * `nextChunk` gives nothing at the end of the stream. If it gives no more bytes than it is asked
   * for, it may use their memory again.
   */
  constructor(private readonly nextChunk: (most: number) => Uint8Array | undefined) {}

  get hasPending(): boolean {
    return wholeLength(this.pending) > 0;
  }

  /** Fills some of `target`, waiting for no more chunks than it must. Gives 0 only at the end. */
  read(target: Uint32Array): number {
    const count = decode(this.takeBytes(target.length), target);
    const hasMark = this.atStart && count > 0 && target[0] === BYTE_ORDER_MARK;
    this.atStart = false;
    if (!hasMark) return count;
    target.copyWithin(0, 1, count);
    return count > 1 ? count - 1 : this.read(target);
  }

  /** Puts text back, to be read before anything else. */
  unread(text: string): void {
    this.pending = Buffer.concat([Buffer.from(text), this.pending]);
  }

  private takeBytes(limit: number): Uint8Array {
    while (!this.hasPending) {
      const chunk = this.nextChunk(limit - this.pending.length);
      if (chunk === undefined) return this.split(this.pending.length);
      this.pending = this.pending.length === 0 ? chunk : Buffer.concat([this.pending, chunk]);
    }
    return this.split(wholeLength(this.pending.subarray(0, limit)));
  }

  private split(length: number): Uint8Array {
    const taken = this.pending.subarray(0, length);
    const rest = this.pending.subarray(length);
    this.pending = rest.length < LONGEST_SEQUENCE ? Uint8Array.from(rest) : rest;
    return taken;
  }
}

/** The length of `bytes` without a last character that is still incomplete. */
function wholeLength(bytes: Uint8Array): number {
  for (let present = 1; present < LONGEST_SEQUENCE && present <= bytes.length; present++) {
    const byte = bytes[bytes.length - present] ?? 0;
    // The first byte of a sequence starts with as many ones as the sequence has bytes.
    const leadingOnes = Math.clz32(~(byte << 24));
    if (leadingOnes !== 1) return leadingOnes > present ? bytes.length - present : bytes.length;
  }
  return bytes.length;
}

/** Bytes that are not UTF-8 become U+FFFD. Gives the number of code points. */
function decode(bytes: Uint8Array, target: Uint32Array): number {
  if (isAscii(bytes)) {
    target.set(bytes);
    return bytes.length;
  }
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
  let count = 0;
  for (const character of text) target[count++] = character.codePointAt(0) ?? 0;
  return count;
}
