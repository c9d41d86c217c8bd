/** Reading a request's operands and building its reply. */
import { CONSTANT, fixnumWord, HEADER, WORD_BYTES, type Word } from '../core/layout';
import { NOWHERE } from '../diagnostics/span';
import type { Machine } from '../jit/machine';
import { addressOfObject, fixnumValue, lowByteOf, payloadOf } from '../marshal/words';
import type { Datum } from '../read/datum';

/** The operands of one request. The library has checked their kinds. */
export class Operands {
  constructor(
    private readonly machine: Machine,
    private readonly words: readonly Word[],
  ) {}

  integer(index: number): number {
    return Number(fixnumValue(this.word(index)));
  }

  text(index: number): string {
    return this.machine.text(this.word(index));
  }

  symbol(index: number): string {
    return this.machine.symbolName(payloadOf(this.word(index)));
  }

  /** The code points of a string or the bytes of a bytevector, in place. */
  buffer(index: number): Uint32Array | Uint8Array {
    const word = this.word(index);
    const address = addressOfObject(word);
    const header = this.machine.read(address);
    if (lowByteOf(header) === HEADER.bytevector) return this.machine.bytes(word);
    const length = payloadOf(header);
    const bytes = this.machine.view(address + WORD_BYTES, length * Uint32Array.BYTES_PER_ELEMENT);
    return new Uint32Array(bytes.buffer, bytes.byteOffset, length);
  }

  private word(index: number): Word {
    const word = this.words[index];
    if (word === undefined) throw new Error(`a request to the host lacks operand ${index}`);
    return word;
  }
}

/** What a service may answer. A number is an exact integer, and an array is a list. */
export type Reply =
  | boolean
  | number
  | string
  | readonly Reply[]
  | { readonly float: number }
  | { readonly car: Reply; readonly cdr: string };

export function replyWord(machine: Machine, reply: Reply): Word {
  if (typeof reply === 'boolean') return BigInt(reply ? CONSTANT.true : CONSTANT.false);
  if (typeof reply === 'number') return fixnumWord(reply);
  return machine.build(replyDatum(reply));
}

function replyDatum(reply: Reply): Datum {
  const span = NOWHERE;
  if (typeof reply === 'boolean') return { kind: 'boolean', value: reply, span };
  if (typeof reply === 'number') return { kind: 'integer', value: BigInt(reply), span };
  if (typeof reply === 'string') return { kind: 'string', value: reply, span };
  if ('float' in reply) return { kind: 'float', value: reply.float, span };
  if ('car' in reply) {
    return { kind: 'list', items: [replyDatum(reply.car)], tail: replyDatum(reply.cdr), span };
  }
  return { kind: 'list', items: reply.map(replyDatum), span };
}
