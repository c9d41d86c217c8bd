/**
 * Data → an image, from which `src/native/runtime/image.cpp` builds them in the heap.
 *
 * An image is a sequence of words that gives each value before its parts. A value that is no
 * pointer stands for itself. A header starts an object and is followed by its fields or its raw
 * contents. A word with a pointer's tag is one of the instructions in `IMAGE`.
 */
import {
  CONSTANT,
  FIXNUM_MAXIMUM,
  FIXNUM_MINIMUM,
  HEADER,
  IMMEDIATE,
  TAG,
  WORD_BYTES,
  fixnumWord,
  floatWord,
  packedHeader,
  payloadWord,
  type Word,
} from '../core/layout';
import { IMAGE } from '../core/native-constants';
import { ELEMENTS } from '../read/elements';
import { checkInterrupt } from '../diagnostics/interrupt';
import type { Atom, Datum } from '../read/datum';

const LIMB_DIGITS = 2 * WORD_BYTES;

function areFloats(items: readonly Datum[]): items is readonly (Datum & { kind: 'float' })[] {
  return items.length > 0 && items.every(({ kind }) => kind === 'float');
}

class ImageWriter {
  private buffer = new Uint8Array(64);
  private view = new DataView(this.buffer.buffer);
  private length = 0;

  constructor(private readonly intern: (name: string) => number) {}

  get image(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  word(word: Word): void {
    const offset = this.extend(WORD_BYTES);
    this.view.setBigUint64(offset, word, true);
  }

  bytes(bytes: Uint8Array): void {
    const offset = this.extend(bytes.length);
    this.buffer.set(bytes, offset);
  }

  string(text: string): void {
    const codePoints = new Uint32Array(text.length);
    let count = 0;
    for (let index = 0; index < text.length; count++) {
      const codePoint = text.codePointAt(index) ?? 0;
      codePoints[count] = codePoint;
      index += codePoint > 0xffff ? 2 : 1;
    }
    this.word(payloadWord(HEADER.string, count));
    this.bytes(new Uint8Array(codePoints.buffer, 0, count * codePoints.BYTES_PER_ELEMENT));
  }

  /** Keeps its own stack, as data that a program made may be nested to any depth. */
  datum(root: Datum): void {
    const pending: (Datum | Word)[] = [root];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      checkInterrupt();
      if (typeof next === 'bigint') {
        this.word(next);
      } else if (next.kind === 'list') {
        pending.push(next.tail ?? BigInt(CONSTANT.null));
        for (const item of next.items.toReversed()) pending.push(item, BigInt(IMAGE.pair));
      } else if (next.kind === 'vector' && areFloats(next.items)) {
        this.word(payloadWord(HEADER.floatVector, next.items.length));
        this.bytes(new Uint8Array(Float64Array.from(next.items, ({ value }) => value).buffer));
      } else if (next.kind === 'vector') {
        this.word(payloadWord(HEADER.vector, next.items.length));
        for (const item of next.items.toReversed()) pending.push(item);
      } else if (next.kind === 'labelled') {
        this.word(payloadWord(IMAGE.label, next.label));
        pending.push(next.datum);
      } else if (next.kind === 'label-reference') {
        this.word(payloadWord(IMAGE.reference, next.label));
      } else {
        this.atom(next);
      }
    }
  }

  private atom(atom: Atom): void {
    switch (atom.kind) {
      case 'integer':
        return this.integer(atom.value);
      case 'ratio':
        this.word(payloadWord(HEADER.ratio, 2));
        this.integer(atom.numerator);
        return this.integer(atom.denominator);
      case 'float':
        return this.float(atom.value);
      case 'complex':
        this.word(payloadWord(HEADER.complex, 2));
        this.atom(atom.real);
        return this.atom(atom.imaginary);
      case 'boolean':
        return this.word(BigInt(atom.value ? CONSTANT.true : CONSTANT.false));
      case 'char':
        return this.word(payloadWord(IMMEDIATE.char, atom.codePoint));
      case 'string':
        return this.string(atom.value);
      case 'symbol':
        return this.word(payloadWord(IMMEDIATE.symbol, this.intern(atom.name)));
      case 'bytevector':
        this.word(payloadWord(HEADER.bytevector, atom.bytes.length));
        return this.bytes(atom.bytes);
      case 'packed':
        return this.packed(atom);
      case 'unit':
      case 'eof':
        return this.word(BigInt(CONSTANT[atom.kind]));
      case 'opaque':
        return this.word(payloadWord(IMAGE.slot, atom.slot));
    }
  }

  private packed({ element, numbers }: Atom & { kind: 'packed' }): void {
    const { bytes } = ELEMENTS[element];
    const contents = Buffer.alloc(numbers.length * bytes + WORD_BYTES);
    numbers.forEach((number, index) => {
      // The next element overwrites the bytes that this one has no need of.
      if (typeof number === 'bigint')
        contents.writeBigUInt64LE(BigInt.asUintN(64, number), index * bytes);
      else contents[bytes === WORD_BYTES ? 'writeDoubleLE' : 'writeFloatLE'](number, index * bytes);
    });
    this.word(packedHeader(element));
    this.word(fixnumWord(numbers.length));
    this.atom({ kind: 'bytevector', bytes: contents.subarray(0, -WORD_BYTES) });
    this.word(fixnumWord(WORD_BYTES - TAG.object));
    this.word(BigInt(CONSTANT.false));
  }

  private integer(value: bigint): void {
    if (value >= FIXNUM_MINIMUM && value <= FIXNUM_MAXIMUM) return this.word(fixnumWord(value));
    const digits = (value < 0n ? -value : value).toString(16);
    const limbs = Math.ceil(digits.length / LIMB_DIGITS);
    this.word(payloadWord(HEADER.bignum, 2 * limbs + (value < 0n ? 1 : 0)));
    this.bytes(Buffer.from(digits.padStart(limbs * LIMB_DIGITS, '0'), 'hex').reverse());
  }

  private float(value: number): void {
    const word = floatWord(value);
    if (word !== undefined) return this.word(word);
    this.word(payloadWord(HEADER.float, 1));
    this.bytes(new Uint8Array(Float64Array.of(value).buffer));
  }

  /** Adds zeroed, whole words, and gives their offset. */
  private extend(bytes: number): number {
    const offset = this.length;
    this.length += Math.ceil(bytes / WORD_BYTES) * WORD_BYTES;
    if (this.length > this.buffer.length) {
      const larger = new Uint8Array(Math.max(this.length, 2 * this.buffer.length));
      larger.set(this.buffer);
      this.buffer = larger;
      this.view = new DataView(larger.buffer);
    }
    return offset;
  }
}

export function encodeDatum(datum: Datum, intern: (name: string) => number): Uint8Array {
  const writer = new ImageWriter(intern);
  writer.datum(datum);
  return writer.image;
}

/**
 * The library's image: the counts of symbols and of literals, the symbols' names as strings, and
 * the literals. Each of `symbols` gets its index as its number; others in the literals come after.
 */
export function encodeImage(symbols: readonly string[], literals: readonly Datum[]): Uint8Array {
  const numbers = new Map(symbols.map((name, index) => [name, index]));
  if (numbers.size !== symbols.length) throw new Error('the library lists a symbol twice');
  const intern = (name: string): number => {
    const number = numbers.get(name) ?? numbers.size;
    numbers.set(name, number);
    return number;
  };
  const data = new ImageWriter(intern);
  for (const literal of literals) data.datum(literal);

  const whole = new ImageWriter(intern);
  whole.word(BigInt(numbers.size));
  whole.word(BigInt(literals.length));
  for (const name of numbers.keys()) whole.string(name);
  whole.bytes(data.image);
  return whole.image;
}
