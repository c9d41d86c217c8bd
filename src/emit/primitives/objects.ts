/** The primitives on pairs, records, procedures and other objects of fixed size. */
import {
  CODE_RECORD,
  HEADER,
  IMMEDIATE,
  PAYLOAD_SHIFT,
  RECORD_COUNT_BITS,
  TAG,
  TAG_BITS,
  WORD_BYTES,
  payloadWord,
} from '../../core/layout';
import type { LLVM } from '../bridge';
import { allocate, fill, newObject, storeWithBarrier, type Content } from '../heap';
import { fieldMemory, loadEither, marksRaw } from '../records';
import { LOW_BYTE, hasTag, loadHeader, withoutRawFields } from '../tests';
import { Join, untagFixnum, type Held } from '../values';
import { MEMORY, type Writer } from '../writer';
import { indexed } from './sequences';
import {
  payloadAsFixnum,
  unit,
  withPayload,
  type Emitter,
  type Emitters,
  type Operands,
} from './words';

const PAIR_OFFSETS = { car: -TAG.pair, cdr: WORD_BYTES - TAG.pair } as const;

export const ON_OBJECTS = {
  '%cons': (out, { word }, name) => newPairs(out, [word(0)], word(1), name || 'pair'),
  '%car': loadPart('car'),
  '%cdr': loadPart('cdr'),
  '%set-car!': storePart('car'),
  '%set-cdr!': storePart('cdr'),
  '%make-ratio': compound(HEADER.ratio),
  '%make-complex': compound(HEADER.complex),
  '%values': compound(HEADER.values),
  '%make-update': compound(HEADER.update),
  '%update-target': (out, { word }, name) => {
    const address = out.offset(word(0), WORD_BYTES - TAG.object);
    return { word: out.load(out.pointer(address), fieldMemory(0), name) };
  },
  '%field-count': (out, { word }) => ({
    word: fieldCount(out, loadHeader(out, word(0), TAG.object)),
  }),
  '%field-ref': (out, operands, name) => {
    // The volatile load keeps the object's own pointer alive: the collector allows only an array to
    // be held by a pointer past its end, as LLVM's loops may hold it.
    const header = out.loadVolatile(
      out.pointer(out.offset(operands.word(0), -TAG.object)),
      'header',
      MEMORY.header,
    );
    const address = indexed(out, operands, TAG.object, WORD_BYTES, fieldCount(out, header));
    const isRaw = marksRaw(out, header, untagFixnum(out, operands.word(1)));
    return loadEither(out, isRaw, address, MEMORY.any, name);
  },
  '%shape': (out, { word }, name) => shapeSymbol(out, word(0), name),
  '%same-code?': (out, { word }, name) => {
    const isProcedure = hasTag(out, word(0), 'procedure');
    const code = codeRecordOf(out, out.builder.CreateSelect(isProcedure, word(0), word(1)));
    const isSame = out.builder.CreateICmpEQ(code, codeRecordOf(out, word(1)));
    return { flag: out.builder.CreateAnd(isProcedure, isSame, name) };
  },
  '%procedure-name': (out, { word }, name) => {
    const address = out.offset(codeRecordOf(out, word(0)), CODE_RECORD.name * WORD_BYTES);
    return { word: out.load(out.pointer(address), MEMORY.state, name) };
  },
} satisfies Emitters;

function loadPart(part: 'car' | 'cdr'): Emitter {
  return (out, { word }, name) => ({
    word: out.load(
      out.pointer(out.offset(word(0), PAIR_OFFSETS[part])),
      MEMORY[part],
      name || part,
    ),
  });
}

function storePart(part: 'car' | 'cdr'): Emitter {
  return (out, { word, value }) => {
    storeWithBarrier(out, value(1), out.offset(word(0), PAIR_OFFSETS[part]), MEMORY[part]);
    return unit(out);
  };
}

function compound(lowByte: number): Emitter {
  return (out, operands, name) => {
    const header = payloadWord(lowByte, operands.all.length);
    return { word: newObject(out, header, fieldContents(operands), TAG.object, name) };
  };
}

function fieldContents(operands: Operands): Content[] {
  return operands.all.map((_, index) => [operands.word(index), fieldMemory(index)]);
}

/** Pairs that hold the items, made by one allocation. */
export function newPairs(
  out: Writer,
  items: readonly LLVM.Value[],
  tail: LLVM.Value,
  name: string,
): Held {
  const address = allocate(out, 2 * items.length);
  const contents = items.flatMap((item, index): Content[] => {
    const next =
      index + 1 < items.length
        ? out.offset(address, (index + 1) * 2 * WORD_BYTES + TAG.pair)
        : tail;
    return [
      [item, MEMORY.car],
      [next, MEMORY.cdr],
    ];
  });
  fill(out, address, contents);
  return { word: out.builder.CreateAdd(address, out.int(TAG.pair), name) };
}

export function codeRecordOf(out: Writer, closure: LLVM.Value): LLVM.Value {
  return out.load(
    out.pointer(out.offset(closure, WORD_BYTES - TAG.procedure)),
    MEMORY.closure,
    'code',
  );
}

function fieldCount(out: Writer, header: LLVM.Value): LLVM.Value {
  const count = payloadAsFixnum(out, header);
  const ofRecord = out.builder.CreateAnd(
    count,
    out.int(((1 << RECORD_COUNT_BITS) - 1) << TAG_BITS),
  );
  return out.builder.CreateSelect(
    out.hasBits(header, LOW_BYTE, HEADER.record),
    ofRecord,
    count,
    'count',
  );
}

function shapeSymbol(out: Writer, value: LLVM.Value, name: string): Held {
  const [record, constant] = [out.block('record'), out.block('enum')];
  const join = new Join(out, 'word');
  const symbolAbove = (word: LLVM.Value, bits: number): Held => {
    return {
      word: withPayload(out, IMMEDIATE.symbol, out.builder.CreateLShr(word, out.int(bits)), ''),
    };
  };
  out.branch(hasTag(out, value, 'object'), record, constant);
  out.enter(record);
  join.add(
    symbolAbove(
      withoutRawFields(out, loadHeader(out, value, TAG.object)),
      PAYLOAD_SHIFT + RECORD_COUNT_BITS,
    ),
  );
  out.enter(constant);
  join.add(symbolAbove(value, PAYLOAD_SHIFT));
  return join.finish(name);
}
