/**
 * How running code asks something of the host. `(%host 'name operands)` switches to Node's stack,
 * where the request of that name gets its operands as JavaScript values, and its reply goes back.
 */
import { CONSTANT, fixnumWord, HEADER, WORD_BYTES, type Word } from '../core/layout';
import { NOWHERE } from '../diagnostics/span';
import type { Machine } from '../jit/machine';
import { addressOfObject, fixnumValue, lowByteOf, payloadOf } from '../marshal/words';
import type { Datum } from '../read/datum';
import { FileError } from './failures';
import type { PortBuffer } from './input';

export type Request = (operands: readonly Word[], machine: Machine) => Word;

export type Requests = Readonly<Partial<Record<string, Request>>>;

/** How each kind of operand arrives. The library has checked that it is of that kind. */
const OPERAND_KINDS = {
  integer: (word: Word): number => Number(fixnumValue(word)),
  boolean: (word: Word): boolean => word !== BigInt(CONSTANT.false),
  text: (word: Word, machine: Machine): string => machine.text(word),
  symbol: (word: Word, machine: Machine): string => machine.symbolName(payloadOf(word)),
  /** The code points of a string or the bytes of a bytevector, in place. */
  buffer: (word: Word, machine: Machine): PortBuffer => {
    const address = addressOfObject(word);
    const header = machine.read(address);
    if (lowByteOf(header) === HEADER.bytevector) return machine.bytes(word);
    const length = payloadOf(header);
    const bytes = machine.view(address + WORD_BYTES, length * Uint32Array.BYTES_PER_ELEMENT);
    return new Uint32Array(bytes.buffer, bytes.byteOffset, length);
  },
  /** Any value, as it is. */
  word: (word: Word): Word => word,
} as const;

type OperandKind = keyof typeof OPERAND_KINDS;

type Operands<Kinds extends readonly OperandKind[]> = {
  [Index in keyof Kinds]: ReturnType<(typeof OPERAND_KINDS)[Kinds[Index]]>;
};

/** A number is an exact integer, and an array is a list. */
type Data =
  | boolean
  | number
  | string
  | readonly Data[]
  | { readonly float: number }
  | { readonly car: Data; readonly cdr: string };

/** A word is a value as it is, and nothing is the unit value. */
export type Reply = Data | Word | void;

/** A `FileError` is answered with its message as a string, which `%file-request` raises. */
export function request<const Kinds extends readonly OperandKind[]>(
  kinds: Kinds,
  serve: (...operands: Operands<Kinds>) => Reply,
): Request {
  return (words, machine) => {
    const operands = kinds.map((kind, index) => {
      const word = words[index];
      if (word === undefined) throw new Error(`a request to the host lacks operand ${index}`);
      return OPERAND_KINDS[kind](word, machine);
    });
    try {
      return replyWord(serve(...(operands as Operands<Kinds>)), machine);
    } catch (error) {
      if (error instanceof FileError) return replyWord(error.message, machine);
      throw error;
    }
  };
}

function replyWord(reply: Reply, machine: Machine): Word {
  if (reply === undefined) return BigInt(CONSTANT.unit);
  if (typeof reply === 'bigint') return reply;
  if (typeof reply === 'boolean') return BigInt(reply ? CONSTANT.true : CONSTANT.false);
  if (typeof reply === 'number') return fixnumWord(reply);
  return machine.build(datumOf(reply));
}

function datumOf(data: Data): Datum {
  const span = NOWHERE;
  if (typeof data === 'boolean') return { kind: 'boolean', value: data, span };
  if (typeof data === 'number') return { kind: 'integer', value: BigInt(data), span };
  if (typeof data === 'string') return { kind: 'string', value: data, span };
  if ('float' in data) return { kind: 'float', value: data.float, span };
  if ('car' in data) {
    return { kind: 'list', items: [datumOf(data.car)], tail: datumOf(data.cdr), span };
  }
  return { kind: 'list', items: data.map(datumOf), span };
}
