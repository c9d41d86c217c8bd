/** Words the arguments of a waiting run's calls, for a backtrace. */
import { CODE_RECORD, CONSTANT, HEADER, TAG, WORD_BYTES, type Word } from '../core/layout';
import type { Backtrace, Engine, Frame } from '../jit/engine';
import type { Machine } from '../jit/machine';
import { addressOfObject, fixnumValue, lowByteOf, payloadOf, tagOf } from '../marshal/words';

const LONGEST_ARGUMENT = 40;
/** What the front ends call a parameter that is written only as patterns. */
const UNNAMED = 'argument';
/** Of a bignum. It has no limit on its text, which would take long to make. */
const LARGEST_PAYLOAD = 1000;

export interface ArgumentContext {
  readonly machine: Machine;
  readonly engine: Engine;
  readonly show: (value: Word, limit: number) => string;
}

/** Such as `n = 3, l = (1 2)`, for each of the frames that has any arguments left. */
export function describeArguments(
  frames: readonly Frame[],
  { truncated }: Backtrace,
  { machine, engine, show }: ArgumentContext,
): Map<Frame, string> {
  // To print is to run code, for which the whole stack is copied to the heap.
  const canPrint = !truncated && machine.statistics().liveBytes < machine.limits.maxHeap / 2;
  const known = frames.flatMap((frame) =>
    engine
      .argumentsOf(frame)
      .filter(({ value }) => (canPrint ? isPrintable(machine, value) : tagOf(value) === TAG.fixnum))
      .map((argument) => ({ frame, ...argument })),
  );
  const described = new Map<Frame, string>();
  if (known.length === 0) return described;

  // It may also collect, which would overwrite the other arguments.
  const slots = machine.allocateSlots(known.length);
  known.forEach(({ value }, index) => machine.write(slots + index * WORD_BYTES, value));
  try {
    known.forEach(({ frame, name }, index) => {
      const value = machine.read(slots + index * WORD_BYTES);
      const text = canPrint ? show(value, LONGEST_ARGUMENT) : String(fixnumValue(value));
      const earlier = described.has(frame) ? `${described.get(frame)}, ` : '';
      described.set(frame, `${earlier}${name === UNNAMED ? '' : `${name} = `}${shorten(text)}`);
    });
  } finally {
    machine.freeSlots(slots, known.length);
  }
  return described;
}

/**
 * A box is no value: it holds a variable that an inner function shares. A procedure without a name
 * would tell nothing, and may be a class's dictionary, which nobody wrote.
 */
function isPrintable(machine: Machine, value: Word): boolean {
  if (tagOf(value) === TAG.procedure) {
    const record = Number(machine.read(addressOfObject(value) + WORD_BYTES));
    return machine.read(record + CODE_RECORD.name * WORD_BYTES) !== BigInt(CONSTANT.false);
  }
  if (tagOf(value) !== TAG.object) return true;
  const header = machine.read(addressOfObject(value));
  if (lowByteOf(header) === HEADER.bignum) return payloadOf(header) <= LARGEST_PAYLOAD;
  return lowByteOf(header) !== HEADER.box;
}

function shorten(text: string): string {
  const characters = Array.from(text);
  if (characters.length <= LONGEST_ARGUMENT) return text;
  return `${characters.slice(0, LONGEST_ARGUMENT - 1).join('')}…`;
}
