/** A value in the heap → the datum that stands for it. */
import { CONSTANT, HEADER, IMMEDIATE, TAG, WORD_BYTES, type Word } from '../core/layout';
import { NOWHERE } from '../diagnostics/span';
import type { Atom, Datum, RealNumber } from '../read/datum';
import {
  addressOfObject,
  fixnumValue,
  floatFromBits,
  lowByteOf,
  payloadOf,
  selfTaggedFloat,
  tagOf,
} from './words';

export interface Memory {
  read(address: number): Word;
  write(address: number, word: Word): void;
  view(address: number, bytes: number): Uint8Array;
  text(string: Word): string;
  bytes(bytevector: Word): Uint8Array;
  symbolName(symbol: number): string;
  allocateSlots(count: number): number;
  freeSlots(address: number, count: number): void;
}

/** A list or a vector whose parts are being converted. A list's last part is its tail. */
interface Frame {
  readonly word: Word;
  readonly parts: readonly Word[];
  readonly data: Datum[];
}

export function inspect(memory: Memory, word: Word): Datum {
  return isCompound(word) ? inspectCompound(memory, word) : inspectLeaf(memory, word);
}

export function isCompound(word: Word): boolean {
  return tagOf(word) === TAG.pair || tagOf(word) === TAG.vector;
}

function wordOf(memory: Memory, pointer: Word, index: number): Word {
  return memory.read(addressOfObject(pointer) + index * WORD_BYTES);
}

export function lengthOf(memory: Memory, vector: Word): number {
  return payloadOf(wordOf(memory, vector, 0));
}

function holdsFloats(memory: Memory, compound: Word): boolean {
  return (
    tagOf(compound) === TAG.vector && lowByteOf(wordOf(memory, compound, 0)) === HEADER.floatVector
  );
}

/** The elements that a vector holds as raw floats: all of them, or none. */
export function floatsOf(memory: Memory, compound: Word): Datum[] {
  const length = holdsFloats(memory, compound) ? lengthOf(memory, compound) : 0;
  return Array.from({ length }, (_, index) => {
    const value = floatFromBits(wordOf(memory, compound, index + 1));
    return { kind: 'float', value, span: NOWHERE };
  });
}

/** The parts that are held as tagged words. */
export function fieldsOf(memory: Memory, compound: Word): Word[] {
  if (tagOf(compound) === TAG.pair) return [0, 1].map((index) => wordOf(memory, compound, index));
  const length = holdsFloats(memory, compound) ? 0 : lengthOf(memory, compound);
  return Array.from({ length }, (_, index) => wordOf(memory, compound, index + 1));
}

/** The pairs and vectors that a depth-first walk meets again while it is inside them. */
function findCycles(memory: Memory, root: Word): ReadonlySet<Word> {
  const cycles = new Set<Word>();
  const isOpen = new Map([[root, true]]);
  const path = [{ word: root, unvisited: fieldsOf(memory, root).reverse() }];
  for (let step = path.at(-1); step !== undefined; step = path.at(-1)) {
    const word = step.unvisited.pop();
    if (word === undefined) {
      isOpen.set(step.word, false);
      path.pop();
    } else if (isOpen.get(word) === true) {
      cycles.add(word);
    } else if (isCompound(word) && !isOpen.has(word)) {
      isOpen.set(word, true);
      path.push({ word, unvisited: fieldsOf(memory, word).reverse() });
    }
  }
  return cycles;
}

/** Keeps its own stack, as a value may be nested to any depth. */
function inspectCompound(memory: Memory, root: Word): Datum {
  const cycles = findCycles(memory, root);
  const labels = new Map<Word, number>();
  const open = (word: Word): Frame => {
    if (cycles.has(word)) labels.set(word, labels.size);
    const parts = tagOf(word) === TAG.pair ? spineOf(memory, word, cycles) : fieldsOf(memory, word);
    return { word, parts, data: floatsOf(memory, word) };
  };

  const outer: Frame[] = [];
  for (let frame = open(root); ;) {
    const part = frame.parts[frame.data.length];
    if (part === undefined) {
      const datum = close(frame, labels.get(frame.word));
      const parent = outer.pop();
      if (parent === undefined) return datum;
      parent.data.push(datum);
      frame = parent;
    } else if (isCompound(part)) {
      const label = labels.get(part);
      if (label === undefined) {
        outer.push(frame);
        frame = open(part);
      } else {
        frame.data.push({ kind: 'label-reference', label, span: NOWHERE });
      }
    } else {
      frame.data.push(inspectLeaf(memory, part));
    }
  }
}

/** A list's elements and then its tail, which is the first thing that is no pair or has a label. */
function spineOf(memory: Memory, pair: Word, cycles: ReadonlySet<Word>): Word[] {
  const parts: Word[] = [];
  let rest = pair;
  do {
    parts.push(wordOf(memory, rest, 0));
    rest = wordOf(memory, rest, 1);
  } while (tagOf(rest) === TAG.pair && !cycles.has(rest));
  parts.push(rest);
  return parts;
}

function close({ word, data }: Frame, label: number | undefined): Datum {
  const span = NOWHERE;
  let datum: Datum = { kind: 'vector', items: data, span };
  if (tagOf(word) === TAG.pair) {
    const tail = data.pop();
    const isProper = tail === undefined || tail.kind === 'list';
    datum = { kind: 'list', items: data, span, ...(isProper ? {} : { tail }) };
  }
  return label === undefined ? datum : { kind: 'labelled', label, datum, span };
}

function inspectLeaf(memory: Memory, word: Word): Datum {
  if (word === BigInt(CONSTANT.null)) return { kind: 'list', items: [], span: NOWHERE };
  const atom = realOf(memory, word) ?? objectOf(memory, word) ?? immediateOf(memory, word);
  return atom === undefined ? opaque(memory, word) : { ...atom, span: NOWHERE };
}

export function opaque(memory: Memory, word: Word): Datum & { readonly kind: 'opaque' } {
  const slot = memory.allocateSlots(1);
  memory.write(slot, word);
  return { kind: 'opaque', slot, span: NOWHERE };
}

function immediateOf(memory: Memory, word: Word): Atom | undefined {
  if (lowByteOf(word) === IMMEDIATE.char) return { kind: 'char', codePoint: payloadOf(word) };
  if (lowByteOf(word) === IMMEDIATE.symbol) {
    return { kind: 'symbol', name: memory.symbolName(payloadOf(word)) };
  }
  if (word === BigInt(CONSTANT.true)) return { kind: 'boolean', value: true };
  if (word === BigInt(CONSTANT.false)) return { kind: 'boolean', value: false };
  if (word === BigInt(CONSTANT.unit)) return { kind: 'unit' };
  return word === BigInt(CONSTANT.eof) ? { kind: 'eof' } : undefined;
}

function hasHeader(memory: Memory, word: Word, lowByte: number): boolean {
  return tagOf(word) === TAG.object && lowByteOf(wordOf(memory, word, 0)) === lowByte;
}

function objectOf(memory: Memory, word: Word): Atom | undefined {
  if (hasHeader(memory, word, HEADER.string)) return { kind: 'string', value: memory.text(word) };
  if (hasHeader(memory, word, HEADER.bytevector)) {
    return { kind: 'bytevector', bytes: memory.bytes(word).slice() };
  }
  if (!hasHeader(memory, word, HEADER.complex)) return undefined;
  const [real, imaginary] = [1, 2].map((index) => realOf(memory, wordOf(memory, word, index)));
  return real && imaginary && { kind: 'complex', real, imaginary };
}

function realOf(memory: Memory, word: Word): RealNumber | undefined {
  if (tagOf(word) === TAG.fixnum || hasHeader(memory, word, HEADER.bignum)) {
    return { kind: 'integer', value: integerOf(memory, word) };
  }
  if (hasHeader(memory, word, HEADER.ratio)) {
    const numerator = integerOf(memory, wordOf(memory, word, 1));
    return { kind: 'ratio', numerator, denominator: integerOf(memory, wordOf(memory, word, 2)) };
  }
  const value = hasHeader(memory, word, HEADER.float)
    ? floatFromBits(wordOf(memory, word, 1))
    : selfTaggedFloat(word);
  return value === undefined ? undefined : { kind: 'float', value };
}

function integerOf(memory: Memory, word: Word): bigint {
  if (tagOf(word) === TAG.fixnum) return fixnumValue(word);
  const payload = payloadOf(wordOf(memory, word, 0));
  const limbs = memory.view(addressOfObject(word) + WORD_BYTES, (payload >> 1) * WORD_BYTES);
  const magnitude = BigInt(`0x${Buffer.from(limbs).reverse().toString('hex')}`);
  return payload % 2 === 0 ? magnitude : -magnitude;
}
