/** Allocation, and the stores that the collector must hear of. */
import { KINDS, type Kinds } from '../core/kinds';
import { MINIMUM_OBJECT_BYTES, STATE, WORD_BYTES } from '../core/layout';
import type { LLVM } from './bridge';
import { NATIVE, STUB, callHelper } from './runtime';
import { isTaggedFloat, tagFloat, toWord, type Value } from './values';
import { MEMORY, type Writer } from './writer';

/** The most that `splisp_refill` makes room for. */
const LARGEST_INLINE_BYTES = 4096;

const NEVER_IN_HEAP: Kinds =
  KINDS.fixnum |
  KINDS.boolean |
  KINDS.char |
  KINDS.symbol |
  KINDS.null |
  KINDS.unit |
  KINDS.eof |
  KINDS.enum |
  KINDS.undefined;

/** A word or raw float of a new object, and the sort of memory that it is. */
export type Content = readonly [word: LLVM.Value, memory: number];

/** The address of room for so many words, all of which must be written before the next call. */
export function allocate(out: Writer, words: number): LLVM.Value {
  const bytes = words * WORD_BYTES;
  if (bytes > LARGEST_INLINE_BYTES)
    return callHelper(out, NATIVE.allocate, [out.int(bytes)], 'new');
  return out.style === 'baseline'
    ? callHelper(out, STUB.allocate, [out.int(bytes)], 'new')
    : bump(out, out.int(bytes));
}

export function bump(out: Writer, bytes: LLVM.Value): LLVM.Value {
  const pointer = out.variable(STATE.heapNext);
  const start = out.load(pointer, MEMORY.state, 'heap.next');
  const end = out.builder.CreateAdd(start, bytes);
  const limit = out.load(out.variable(STATE.heapLimit), MEMORY.state, 'heap.limit');
  const [fast, slow, next] = [out.here, out.block('collect.slow', true), out.block('allocated')];
  out.branch(out.builder.CreateICmpUGT(end, limit, 'heap.full'), slow, next);
  out.enter(slow);
  out.payOwed?.();
  callHelper(out, STUB.refill, [bytes]);
  const refilled = out.here;
  const newStart = out.load(pointer, MEMORY.state);
  const newEnd = out.builder.CreateAdd(newStart, bytes);
  out.jump(next);
  out.enter(next);
  const address = out.phi(
    out.word,
    [
      [start, fast],
      [newStart, refilled],
    ],
    'new',
  );
  out.store(
    out.phi(out.word, [
      [end, fast],
      [newEnd, refilled],
    ]),
    pointer,
    MEMORY.state,
  );
  return address;
}

export function fill(out: Writer, address: LLVM.Value, contents: readonly Content[]): void {
  contents.forEach(([word, memory], index) => {
    out.store(word, out.pointer(out.offset(address, index * WORD_BYTES), word.getType()), memory);
  });
}

export function newObject(
  out: Writer,
  header: bigint | LLVM.Value,
  fields: readonly Content[],
  tag: number,
  name: string,
): LLVM.Value {
  const first = typeof header === 'bigint' ? out.int(header) : header;
  const contents: Content[] = [[first, MEMORY.header], ...fields];
  if (contents.length * WORD_BYTES < MINIMUM_OBJECT_BYTES) contents.push([out.int(0), MEMORY.any]);
  const address = allocate(out, contents.length);
  fill(out, address, contents);
  return out.builder.CreateAdd(address, out.int(tag), name);
}

/** Stores into an object that may be old, and so may come to point at a young one. */
export function storeWithBarrier(
  out: Writer,
  value: Value,
  address: LLVM.Value,
  memory: number,
): void {
  if ((value.kinds & ~NEVER_IN_HEAP) === 0) {
    out.store(toWord(out, value), out.pointer(address), memory);
  } else if (out.style === 'baseline') {
    callHelper(out, STUB.store, [asWord(out, address), toWord(out, value)]);
  } else if (value.float) {
    storeFloat(out, value.float, address, memory);
  } else {
    const word = toWord(out, value);
    out.store(word, out.pointer(address), memory);
    barrier(out, word, asWord(out, address));
  }
}

function asWord(out: Writer, address: LLVM.Value): LLVM.Value {
  return out.builder.CreateBitOrPointerCast(address, out.word);
}

function storeFloat(out: Writer, float: LLVM.Value, address: LLVM.Value, memory: number): void {
  const word = tagFloat(out, float);
  const [fast, next] = [out.block('store'), out.block('stored')];
  const slow = out.aside(out.block('box.slow', true), () => {
    callHelper(out, STUB.storeFloat, [asWord(out, address), float]);
    out.jump(next);
  });
  out.branch(isTaggedFloat(out, word), fast, slow);
  out.enter(fast);
  out.store(word, out.pointer(address), memory);
  out.jump(next);
  out.enter(next);
}

function barrier(out: Writer, word: LLVM.Value, address: LLVM.Value): void {
  const start = out.load(out.variable(STATE.nurseryStart), MEMORY.state, 'nursery');
  const size = out.load(out.variable(STATE.nurserySize), MEMORY.state, 'nursery.size');
  const isYoung = (it: LLVM.Value): LLVM.Value =>
    out.builder.CreateICmpULT(out.builder.CreateSub(it, start), size, 'is.young');
  const [young, next] = [out.block('young'), out.block('stored')];
  out.branch(isYoung(word), young, next);
  out.enter(young);
  out.rarely(out.builder.CreateNot(isYoung(address)), 'remember', () =>
    callHelper(out, STUB.remember, [address]),
  );
  out.jump(next);
  out.enter(next);
}
