/** An object in the heap → its fields, one level deep, as a diagram shows them. */
import {
  HEADER,
  IMMEDIATE,
  PAYLOAD_SHIFT,
  RAW_FIELDS,
  RECORD_COUNT_BITS,
  TAG,
  WORD_BYTES,
  type Word,
} from '../core/layout';
import { read } from '../read';
import type { Memory } from './inspect';
import { addressOfObject, floatFromBits, lowByteOf, payloadOf, tagOf } from './words';

export interface Field {
  readonly label?: string | undefined;
  /** A number is a raw float. */
  readonly value: Word | number;
}

export interface Parts {
  /** Of its type or variant. A pair has none. */
  readonly name?: string;
  readonly fields: readonly Field[];
  /** How many fields it has in all. */
  readonly count: number;
}

/**
 * Nothing for an atom. The library's records are atoms, except for a box and a forced promise, which
 * link a user's values as pairs do. A pair gives both fields whatever `most` is.
 */
export function partsOf(memory: Memory, word: Word, most: number): Parts | undefined {
  const tag = tagOf(word);
  if (tag !== TAG.pair && tag !== TAG.vector && tag !== TAG.object) return undefined;
  const at = (index: number): Word => memory.read(addressOfObject(word) + index * WORD_BYTES);
  if (tag === TAG.pair) return { fields: [{ value: at(0) }, { value: at(1) }], count: 2 };

  const header = at(0);
  const parts = (
    name: string,
    count: number,
    isRaw: (index: number) => boolean,
    labels: readonly (string | undefined)[] = [],
  ): Parts => {
    const fields = Array.from({ length: Math.min(count, most) }, (_, index) => ({
      label: labels[index],
      value: isRaw(index) ? floatFromBits(at(index + 1)) : at(index + 1),
    }));
    return { name, fields, count };
  };
  const kind = lowByteOf(header);
  if (tag === TAG.vector) {
    return parts('vector', payloadOf(header), () => kind === HEADER.floatVector);
  }
  if (kind === HEADER.values) return parts('values', payloadOf(header), () => false);
  if (kind !== HEADER.record) return undefined;
  const rawFields = header >> BigInt(RAW_FIELDS.shift);
  const isRaw = (index: number): boolean => ((rawFields >> BigInt(index)) & 1n) === 1n;
  const shapeName = shapeNameOf(memory, header);
  if (shapeName === 'Box') return parts('box', 1, isRaw);
  if (shapeName === 'promise' && isSymbol(memory, at(1), 'ready')) {
    return { name: 'forced', fields: parts('', 2, isRaw).fields.slice(1), count: 1 };
  }
  const shape = describeShape(shapeName);
  return shape && parts(shape.name, shape.labels.length, isRaw, shape.labels);
}

function isSymbol(memory: Memory, word: Word, name: string): boolean {
  return lowByteOf(word) === IMMEDIATE.symbol && memory.symbolName(payloadOf(word)) === name;
}

function shapeNameOf(memory: Memory, header: Word): string {
  const symbol =
    BigInt.asUintN(RAW_FIELDS.shift, header) >> BigInt(PAYLOAD_SHIFT + RECORD_COUNT_BITS);
  return memory.symbolName(Number(symbol));
}

/** The inverse of `shapeSymbolName`. As in print, only a record's named fields are labelled. */
function describeShape(text: string): { name: string; labels: (string | undefined)[] } | undefined {
  if (!text.startsWith('(')) return undefined;
  const [description] = read({ name: '<shape>', text, firstLine: 1 }).data;
  const items = description?.kind === 'list' ? description.items : [];
  const [name = '', ...fields] = items.flatMap((item) =>
    item.kind === 'string' ? [item.value] : [],
  );
  const isRecord = text.startsWith('(record ');
  const labels = fields.map((field) => (isRecord && !/^\d+$/.test(field) ? field : undefined));
  return { name: name.replace(/^<(.+)>$/, '$1'), labels };
}
