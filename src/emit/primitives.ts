/** The instructions of each primitive. Its operands have been checked by now, but not its indices. */
import { KINDS, type KindName } from '../core/kinds';
import {
  CODE_RECORD,
  CONSTANT,
  HEADER,
  IMMEDIATE,
  PAYLOAD_SHIFT,
  RECORD_COUNT_BITS,
  TAG,
  TAG_BITS,
  WORD_BYTES,
  payloadWord,
} from '../core/layout';
import { PRIMITIVES, nativeName, type PrimitiveName } from '../core/primitives';
import { FUNCTION, type LLVM } from './bridge';
import { shiftLeft, shiftRight, slowArithmetic } from './arithmetic';
import { blamed, fault } from './faults';
import { allocate, fill, newObject, storeWithBarrier, type Content } from './heap';
import { STUBBED_PRIMITIVES, callHelper, helper, primitiveStub } from './runtime';
import { LOW_BYTE, hasTag, loadHeader } from './tests';
import { Join, slowResult, tagFixnum, untagFixnum, type Held, type Value } from './values';
import { MEMORY, type Writer } from './writer';

/** The operands of an operation, in whichever form it wants them. */
export interface Operands {
  readonly all: readonly unknown[];
  value(index: number): Value;
  word(index: number): LLVM.Value;
  float(index: number): LLVM.Value;
}

const ON_FIXNUMS = {
  '%fixnum+': ['word', 'CreateAdd'],
  '%fixnum-': ['word', 'CreateSub'],
  '%fixnum-and': ['word', 'CreateAnd'],
  '%fixnum-or': ['word', 'CreateOr'],
  '%fixnum-xor': ['word', 'CreateXor'],
  '%fixnum=': ['flag', 'CreateICmpEQ'],
  '%fixnum<': ['flag', 'CreateICmpSLT'],
  '%fixnum<=': ['flag', 'CreateICmpSLE'],
} as const;

const ON_FLOATS = {
  '%float+': ['float', 'CreateFAdd'],
  '%float-': ['float', 'CreateFSub'],
  '%float*': ['float', 'CreateFMul'],
  '%float/': ['float', 'CreateFDiv'],
  '%float=': ['flag', 'CreateFCmpOEQ'],
  '%float<': ['flag', 'CreateFCmpOLT'],
  '%float<=': ['flag', 'CreateFCmpOLE'],
} as const;

const FLOAT_INTRINSICS = {
  '%float-abs': 'fabs',
  '%float-sqrt': 'sqrt',
  '%float-floor': 'floor',
  '%float-ceiling': 'ceil',
  '%float-truncate': 'trunc',
  '%float-round': 'rint',
} as const;

const FIELD_SORTS = 16;

/** The numbers that may be `eqv?` without being the same word. */
const BOXED_NUMBER = KINDS.number & ~KINDS.fixnum;

function isIn<Table extends object>(table: Table, name: string): name is keyof Table & string {
  return Object.hasOwn(table, name);
}

export function unit(out: Writer): Held {
  return { word: out.int(CONSTANT.unit) };
}

export function fieldMemory(index: number): number {
  return MEMORY.field + (index % FIELD_SORTS);
}

export function fieldContents(operands: Operands): Content[] {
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

export function callsStub(out: Writer, primitive: PrimitiveName | undefined): boolean {
  return out.style === 'baseline' && STUBBED_PRIMITIVES.some((stubbed) => stubbed === primitive);
}

export function emitPrimitive(
  out: Writer,
  primitive: PrimitiveName,
  operands: Operands,
  name: string,
): Held {
  if (PRIMITIVES[primitive].native) return callNative(out, primitive, operands, name);
  if (callsStub(out, primitive)) {
    const stub = primitiveStub(primitive);
    const words = stub.parameters.map((_, index) =>
      index < operands.all.length ? operands.word(index) : blamed(out),
    );
    return { word: callHelper(out, stub, words, name || primitive.slice(1)) };
  }
  if (isIn(ON_FIXNUMS, primitive)) {
    const [form, method] = ON_FIXNUMS[primitive];
    return { [form]: out.builder[method](operands.word(0), operands.word(1), name) };
  }
  if (isIn(ON_FLOATS, primitive)) {
    const [form, method] = ON_FLOATS[primitive];
    return { [form]: out.builder[method](operands.float(0), operands.float(1), name) };
  }
  if (isIn(FLOAT_INTRINSICS, primitive)) {
    return {
      float: out.intrinsic(`${FLOAT_INTRINSICS[primitive]}.f64`, out.float, [operands.float(0)]),
    };
  }
  const result =
    onImmediates(out, primitive, operands, name) ??
    onObjects(out, primitive, operands, name) ??
    onSequences(out, primitive, operands, name);
  if (!result) throw new Error(`${primitive} has no instructions`);
  return result;
}

function callNative(out: Writer, primitive: PrimitiveName, operands: Operands, name: string): Held {
  const { parameters, result, pure } = PRIMITIVES[primitive];
  const forms = parameters.map((it): 'float' | 'word' => (it === 'float' ? 'float' : 'word'));
  const resultForms: Partial<Record<KindName, 'float' | 'flag' | 'nothing'>> = {
    float: 'float',
    boolean: 'flag',
    unit: 'nothing',
    never: 'nothing',
  };
  const form = resultForms[result] ?? 'word';
  const readsHeap = parameters.some((it) => it !== 'float' && it !== 'fixnum');
  const flags =
    (pure ? (readsHeap ? FUNCTION.readOnly : FUNCTION.readNone) : 0) |
    (form === 'flag' ? FUNCTION.zeroExtendResult : 0) |
    (result === 'never' ? FUNCTION.noReturn : 0);
  const values = forms.map((it, index) => operands[it](index));
  const call = callHelper(out, helper(nativeName(primitive), form, forms, flags), values, name);
  return form === 'nothing' ? unit(out) : { [form]: call };
}

function payloadAsFixnum(out: Writer, word: LLVM.Value, name = ''): LLVM.Value {
  return tagFixnum(out, out.builder.CreateLShr(word, out.int(PAYLOAD_SHIFT)), name);
}

function withPayload(out: Writer, lowByte: number, payload: LLVM.Value, name: string): LLVM.Value {
  return out.builder.CreateOr(
    out.builder.CreateShl(payload, out.int(PAYLOAD_SHIFT)),
    out.int(lowByte),
    name,
  );
}

function onImmediates(
  out: Writer,
  primitive: PrimitiveName,
  operands: Operands,
  name: string,
): Held | undefined {
  const { builder } = out;
  switch (primitive) {
    case '%eq?':
      return { flag: builder.CreateICmpEQ(operands.word(0), operands.word(1), name) };
    case '%eqv?':
      return isEquivalent(out, operands, name);
    case '%char->fixnum':
    case '%symbol->fixnum':
      return { word: payloadAsFixnum(out, operands.word(0), name) };
    case '%fixnum->char':
      return { word: withPayload(out, IMMEDIATE.char, untagFixnum(out, operands.word(0)), name) };
    case '%fixnum*':
      return {
        word: builder.CreateMul(untagFixnum(out, operands.word(0)), operands.word(1), name),
      };
    case '%fixnum-shift-left':
      return { word: shiftLeft(out, operands.word(0), untagFixnum(out, operands.word(1))) };
    case '%fixnum-shift-right':
      return { word: shiftRight(out, operands.word(0), untagFixnum(out, operands.word(1))) };
    case '%float-negate':
      return { float: builder.CreateFNeg(operands.float(0), name) };
    case '%fixnum->float':
      return { float: builder.CreateSIToFP(untagFixnum(out, operands.word(0)), out.float, name) };
    case '%float->fixnum':
      return { word: tagFixnum(out, builder.CreateFPToSI(operands.float(0), out.word), name) };
    default:
      return undefined;
  }
}

function isEquivalent(out: Writer, operands: Operands, name: string): Held {
  const [a, b] = [operands.word(0), operands.word(1)];
  const isSame = out.builder.CreateICmpEQ(a, b, name);
  if ((operands.value(0).kinds & operands.value(1).kinds & BOXED_NUMBER) === 0)
    return { flag: isSame };
  const [fast, slow] = [out.block('same'), out.block('eqv.slow', true)];
  const join = new Join(out, 'flag');
  const areObjects = out.builder.CreateAnd(hasTag(out, a, 'object'), hasTag(out, b, 'object'));
  out.branch(out.builder.CreateAnd(areObjects, out.builder.CreateNot(isSame)), slow, fast);
  out.enter(fast);
  join.add({ flag: isSame });
  out.enter(slow);
  callHelper(out, slowArithmetic('%eqv?'), [a, b]);
  join.add({ word: slowResult(out) });
  return join.finish(name);
}

function onObjects(
  out: Writer,
  primitive: PrimitiveName,
  operands: Operands,
  name: string,
): Held | undefined {
  const compound = (lowByte: number): Held => {
    const header = payloadWord(lowByte, operands.all.length);
    return { word: newObject(out, header, fieldContents(operands), TAG.object, name) };
  };
  const part = (index: number): LLVM.Value =>
    out.offset(operands.word(0), index * WORD_BYTES - TAG.pair);
  switch (primitive) {
    case '%cons':
      return newPairs(out, [operands.word(0)], operands.word(1), name || 'pair');
    case '%car':
      return { word: out.load(out.pointer(part(0)), MEMORY.car, name || 'car') };
    case '%cdr':
      return { word: out.load(out.pointer(part(1)), MEMORY.cdr, name || 'cdr') };
    case '%set-car!':
      storeWithBarrier(out, operands.value(1), part(0), MEMORY.car);
      return unit(out);
    case '%set-cdr!':
      storeWithBarrier(out, operands.value(1), part(1), MEMORY.cdr);
      return unit(out);
    case '%make-ratio':
      return compound(HEADER.ratio);
    case '%make-complex':
      return compound(HEADER.complex);
    case '%values':
      return compound(HEADER.values);
    case '%field-count':
      return { word: fieldCount(out, operands.word(0)) };
    case '%field-ref': {
      const address = indexed(
        out,
        operands,
        TAG.object,
        WORD_BYTES,
        fieldCount(out, operands.word(0)),
      );
      return { word: out.load(out.pointer(address), MEMORY.any, name) };
    }
    case '%shape':
      return shapeSymbol(out, operands.word(0), name);
    case '%procedure-name': {
      const address = out.offset(
        codeRecordOf(out, operands.word(0)),
        CODE_RECORD.name * WORD_BYTES,
      );
      return { word: out.load(out.pointer(address), MEMORY.state, name) };
    }
    default:
      return undefined;
  }
}

export function codeRecordOf(out: Writer, closure: LLVM.Value): LLVM.Value {
  return out.load(
    out.pointer(out.offset(closure, WORD_BYTES - TAG.procedure)),
    MEMORY.closure,
    'code',
  );
}

function fieldCount(out: Writer, object: LLVM.Value): LLVM.Value {
  const header = loadHeader(out, object, TAG.object);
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
  join.add(symbolAbove(loadHeader(out, value, TAG.object), PAYLOAD_SHIFT + RECORD_COUNT_BITS));
  out.enter(constant);
  join.add(symbolAbove(value, PAYLOAD_SHIFT));
  return join.finish(name);
}

function lengthOf(out: Writer, object: LLVM.Value, tag: number): LLVM.Value {
  return payloadAsFixnum(out, loadHeader(out, object, tag), 'length');
}

/** The address of the element of the first operand at the second, once that is found in range. */
function indexed(
  out: Writer,
  operands: Operands,
  tag: number,
  elementBytes: number,
  length = lengthOf(out, operands.word(0), tag),
): LLVM.Value {
  const [object, index] = [operands.word(0), operands.word(1)];
  const outside = fault(out, '%bad-index', () => [blamed(out), object, index]);
  out.leaveIf(out.builder.CreateICmpUGE(index, length, 'out.of.range'), outside);
  const shift = TAG_BITS - Math.log2(elementBytes);
  const bytes = shift === 0 ? index : out.builder.CreateLShr(index, out.int(shift));
  return out.offset(out.builder.CreateAdd(object, bytes), WORD_BYTES - tag);
}

function onSequences(
  out: Writer,
  primitive: PrimitiveName,
  operands: Operands,
  name: string,
): Held | undefined {
  const { builder } = out;
  const rawAt = (bytes: number): [LLVM.Value, LLVM.Type] => {
    const type = builder.getIntNTy(8 * bytes);
    return [out.pointer(indexed(out, operands, TAG.object, bytes), type), type];
  };
  const loadRaw = (bytes: number): LLVM.Value => {
    const [pointer, type] = rawAt(bytes);
    return builder.CreateZExt(out.load(pointer, MEMORY.raw, '', type), out.word);
  };
  const storeRaw = (bytes: number, shift: number): Held => {
    const [pointer, type] = rawAt(bytes);
    out.store(
      builder.CreateTrunc(builder.CreateLShr(operands.word(2), out.int(shift)), type),
      pointer,
      MEMORY.raw,
    );
    return unit(out);
  };
  switch (primitive) {
    case '%vector': {
      const elements = operands.all.map((_, index): Content => [
        operands.word(index),
        MEMORY.element,
      ]);
      return {
        word: newObject(
          out,
          payloadWord(HEADER.vector, elements.length),
          elements,
          TAG.vector,
          name,
        ),
      };
    }
    case '%vector-length':
      return { word: lengthOf(out, operands.word(0), TAG.vector) };
    case '%vector-ref':
      return {
        word: out.load(
          out.pointer(indexed(out, operands, TAG.vector, WORD_BYTES)),
          MEMORY.element,
          name || 'element',
        ),
      };
    case '%vector-set!':
      storeWithBarrier(
        out,
        operands.value(2),
        indexed(out, operands, TAG.vector, WORD_BYTES),
        MEMORY.element,
      );
      return unit(out);
    case '%string-length':
    case '%bytevector-length':
      return { word: lengthOf(out, operands.word(0), TAG.object) };
    case '%string-ref':
      return { word: withPayload(out, IMMEDIATE.char, loadRaw(4), name) };
    case '%string-set!':
      return storeRaw(4, PAYLOAD_SHIFT);
    case '%bytevector-ref':
      return { word: tagFixnum(out, loadRaw(1), name) };
    case '%bytevector-set!':
      return storeRaw(1, TAG_BITS);
    default:
      return undefined;
  }
}
