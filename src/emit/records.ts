/** Making, reading and changing records, whose fields may be raw floats: see `core/float-fields.ts`. */
import { hasField } from '../core/float-fields';
import { KINDS } from '../core/kinds';
import { RAW_FIELDS, SHAPE_STATE, TAG, WORD_BYTES, recordHeader } from '../core/layout';
import type { Shape } from '../core/types';
import type { LLVM } from './bridge';
import { newObject, storeWithBarrier, type Content } from './heap';
import { unit, type Operands } from './primitives/words';
import { NATIVE, STUB, callHelper } from './runtime';
import { branchOnKinds, loadHeader } from './tests';
import { Join, toFloat, toWord, type Held } from './values';
import { MEMORY, type Writer } from './writer';

const FIELD_SORTS = 16;

/** Without a shape, the object is one that has no raw floats. */
interface FieldAccess {
  readonly index: number;
  readonly shape?: Shape;
}

export function fieldMemory(index: number): number {
  return MEMORY.field + (index % FIELD_SORTS);
}

function inHeader(fields: number): bigint {
  return BigInt(fields) << BigInt(RAW_FIELDS.shift);
}

export function holdsRaw(out: Writer, record: LLVM.Value, fields: number): LLVM.Value {
  const mask = inHeader(fields);
  const bits = out.builder.CreateAnd(loadHeader(out, record, TAG.object), out.int(mask));
  return out.equals(bits, mask, 'holds.floats');
}

export function construct(out: Writer, shape: Shape, operands: Operands, name: string): Held {
  const { possible, usual } = out.floatFields(shape);
  const indices = operands.all.map((_, index) => index);
  const isAsUsual =
    usual !== undefined &&
    indices.every(
      (index) => !hasField(usual, index) || operands.value(index).kinds === KINDS.float,
    );
  const raw = isAsUsual ? usual : 0;
  const fields = indices.map((index): Content => [
    operands[hasField(raw, index) ? 'float' : 'word'](index),
    fieldMemory(index),
  ]);
  const header = recordHeader(out.shapeNumber(shape), fields.length) | inHeader(raw);
  const word = newObject(out, header, fields, TAG.object, name);
  if (possible !== 0 && !isAsUsual)
    callHelper(out, NATIVE.untagFields, [word, out.shapeState(shape)]);
  return { word };
}

function mayBeRaw(out: Writer, access: FieldAccess): access is Required<FieldAccess> {
  return !!access.shape && hasField(out.floatFields(access.shape).possible, access.index);
}

function addressOf(out: Writer, record: LLVM.Value, index: number): LLVM.Value {
  return out.offset(record, (index + 1) * WORD_BYTES - TAG.object);
}

export function loadField(
  out: Writer,
  access: FieldAccess,
  operands: Operands,
  name: string,
): Held {
  const [record, { index }] = [operands.word(0), access];
  const [address, memory] = [addressOf(out, record, index), fieldMemory(index)];
  if (operands.storage === 'floats')
    return { float: out.load(out.pointer(address, out.float), memory, name, out.float) };
  if (!mayBeRaw(out, access)) return { word: out.load(out.pointer(address), memory, name) };
  if (out.style === 'baseline')
    return { word: callHelper(out, STUB.field, [record, out.int(index)], name) };
  return loadEither(out, holdsRaw(out, record, 1 << index), address, memory, name);
}

/** Whether the header marks the field at an index as raw. The index is not tagged, and may be any. */
export function marksRaw(out: Writer, header: LLVM.Value, index: LLVM.Value): LLVM.Value {
  const { builder } = out;
  const place = out.intrinsic('umin.i64', out.word, [index, out.int(RAW_FIELDS.count)]);
  const fields = builder.CreateLShr(header, out.int(RAW_FIELDS.shift));
  return out.hasBits(builder.CreateLShr(fields, place), 1, 1, 'is.raw');
}

export function loadEither(
  out: Writer,
  isRaw: LLVM.Value,
  address: LLVM.Value,
  memory: number,
  name: string,
): Held {
  const [raw, tagged] = [out.block('raw', true), out.block('tagged')];
  const join = new Join(out, 'word');
  out.branch(isRaw, raw, tagged);
  out.enter(tagged);
  join.add({ word: out.load(out.pointer(address), memory) });
  out.enter(raw);
  join.add({ float: out.load(out.pointer(address, out.float), memory, '', out.float) });
  return join.finish(name);
}

export function storeField(out: Writer, access: FieldAccess, operands: Operands): Held {
  const [record, value, { index }] = [operands.word(0), operands.value(1), access];
  const [address, memory] = [addressOf(out, record, index), fieldMemory(index)];
  const callStub = (shape: Shape): unknown =>
    callHelper(out, STUB.setField, [
      record,
      out.int(index),
      toWord(out, value),
      out.shapeState(shape),
    ]);
  if (operands.storage === 'floats') {
    out.store(operands.float(1), out.pointer(address, out.float), memory);
  } else if (!mayBeRaw(out, access)) {
    storeWithBarrier(out, value, address, memory);
  } else if (out.style === 'baseline') {
    callStub(access.shape);
  } else {
    const next = out.block('stored');
    const slow = out.aside(out.block('raw.slow', true), () => {
      callStub(access.shape);
      out.jump(next);
    });
    out.leaveIf(holdsRaw(out, record, 1 << index), slow);
    storeWithBarrier(out, value, address, memory);
    out.jump(next);
    out.enter(next);
  }
  return unit(out);
}

function addressAt(out: Writer, record: LLVM.Value, index: LLVM.Value): LLVM.Value {
  const bytes = out.builder.CreateMul(index, out.int(WORD_BYTES));
  return out.builder.CreateAdd(addressOf(out, record, 0), bytes);
}

/** The body of `STUB.field`. */
export function loadAnyField(out: Writer, record: LLVM.Value, index: LLVM.Value): LLVM.Value {
  const isRaw = marksRaw(out, loadHeader(out, record, TAG.object), index);
  return toWord(out, loadEither(out, isRaw, addressAt(out, record, index), MEMORY.any, ''));
}

/** The body of `STUB.setField`. */
export function storeAnyField(
  out: Writer,
  record: LLVM.Value,
  index: LLVM.Value,
  word: LLVM.Value,
  state: LLVM.Value,
): void {
  const { builder } = out;
  const [address, header] = [addressAt(out, record, index), loadHeader(out, record, TAG.object)];
  const value = { word, kinds: KINDS.any };
  const [tagged, mixed, float] = [out.block('tagged'), out.block('mixed'), out.block('float')];
  out.leaveIf(builder.CreateNot(marksRaw(out, header, index)), tagged);
  branchOnKinds(out, value, KINDS.float, float, mixed);
  out.enter(float);
  out.store(toFloat(out, value), out.pointer(address, out.float), MEMORY.any);
  builder.CreateRetVoid();

  out.enter(mixed);
  const bit = builder.CreateShl(out.int(1), index);
  const usual = builder.CreateGEP(out.word, state, out.int(SHAPE_STATE.usual));
  out.store(
    builder.CreateAnd(out.load(usual, MEMORY.state), builder.CreateNot(bit)),
    usual,
    MEMORY.state,
  );
  out.store(
    builder.CreateXor(header, builder.CreateShl(bit, out.int(RAW_FIELDS.shift))),
    out.pointer(out.offset(record, -TAG.object)),
    MEMORY.header,
  );
  out.jump(tagged);
  out.enter(tagged);
  storeWithBarrier(out, value, address, MEMORY.any);
}
