/**
 * The primitives on vectors, which hold either tagged words or raw floats: see
 * `native/runtime/vectors.cpp`. Where no guard has said which, the code has a path for each.
 */
import { KINDS } from '../../core/kinds';
import { HEADER, TAG, WORD_BYTES, payloadWord } from '../../core/layout';
import type { Storage } from '../../specialise/version';
import type { LLVM } from '../bridge';
import { newObject, storeWithBarrier, type Content } from '../heap';
import { NATIVE, STUB, callHelper } from '../runtime';
import { LOW_BYTE, branchOnKinds, loadHeader } from '../tests';
import { Join, toFloat, type Held, type Value } from '../values';
import { MEMORY, type Target, type Writer } from '../writer';
import { indexed, lengthOf } from './sequences';
import { unit, type Emitters, type Operands } from './words';

export const ON_VECTORS = {
  '%vector': newVector,
  '%vector-length': (out, { word }) => ({ word: lengthOf(out, word(0), TAG.vector) }),
  '%vector-ref': (out, operands, name) => load(out, operands, name || 'element'),
  '%vector-set!': store,
} satisfies Emitters;

export function hasStorage(out: Writer, vector: LLVM.Value, storage: Storage): LLVM.Value {
  const header = loadHeader(out, vector, TAG.vector);
  const holdsWords = out.hasBits(header, LOW_BYTE, HEADER.vector, 'holds.words');
  return storage === 'words' ? holdsWords : out.builder.CreateNot(holdsWords, 'holds.floats');
}

function newVector(out: Writer, operands: Operands, name: string): Held {
  const { all, storage } = operands;
  const kinds = all.map((_, index) => operands.value(index).kinds);
  const areFloats = all.length > 0 && kinds.every((it) => it === KINDS.float);
  const elements = all.map((_, index): Content =>
    areFloats
      ? [operands.float(index), MEMORY.floatElement]
      : [operands.word(index), MEMORY.element],
  );
  const header = payloadWord(areFloats ? HEADER.floatVector : HEADER.vector, all.length);
  const word = newObject(out, header, elements, TAG.vector, name);
  if (all.length > 0 && !areFloats && !storage && kinds.every((it) => it & KINDS.float)) {
    if (out.style === 'baseline') callHelper(out, NATIVE.tryFloats, [word]);
    else tryFloatsIfFloat(out, word, operands.value(0), out.block('made'));
  }
  return { word };
}

/** Goes on at `next`. */
function tryFloatsIfFloat(out: Writer, vector: LLVM.Value, element: Value, next: Target): void {
  const slow = out.aside(out.block('floats.slow', true), () => {
    callHelper(out, STUB.tryFloats, [vector]);
    out.jump(next);
  });
  branchOnKinds(out, element, KINDS.float, slow, next);
  out.enter(next);
}

function load(out: Writer, operands: Operands, name: string): Held {
  const address = indexed(out, operands, TAG.vector, WORD_BYTES);
  const loadAs = (storage: Storage): Held =>
    storage === 'floats'
      ? { float: out.load(out.pointer(address, out.float), MEMORY.floatElement, name, out.float) }
      : { word: out.load(out.pointer(address), MEMORY.element, name) };
  if (operands.storage) return loadAs(operands.storage);
  const [words, floats] = [out.block('words'), out.block('floats', true)];
  const join = new Join(out, 'word');
  out.branch(hasStorage(out, operands.word(0), 'words'), words, floats);
  out.enter(words);
  join.add(loadAs('words'));
  out.enter(floats);
  join.add(loadAs('floats'));
  return join.finish(name);
}

function store(out: Writer, operands: Operands): Held {
  const [vector, index, value] = [operands.word(0), operands.word(1), operands.value(2)];
  const length = lengthOf(out, vector, TAG.vector);
  const address = indexed(out, operands, TAG.vector, WORD_BYTES, length);
  const storeAs = (storage: Storage): void =>
    storage === 'floats'
      ? out.store(toFloat(out, value), out.pointer(address, out.float), MEMORY.floatElement)
      : storeWithBarrier(out, value, address, MEMORY.element);
  if (operands.storage) {
    storeAs(operands.storage);
    return unit(out);
  }
  const [words, next] = [out.block('words'), out.block('stored')];
  const mayBeFloat = (value.kinds & KINDS.float) !== 0;
  const change = out.aside(out.block('words.slow', true), () => {
    callHelper(out, STUB.holdWords, [vector]);
    out.jump(words);
  });
  const floats = out.aside(out.block('floats', true), () => {
    if (!mayBeFloat) return out.jump(change);
    const fits = out.block('float');
    branchOnKinds(out, value, KINDS.float, fits, change);
    out.enter(fits);
    storeAs('floats');
    out.jump(next);
  });
  out.branch(hasStorage(out, vector, 'words'), words, floats);
  out.enter(words);
  storeAs('words');
  if (mayBeFloat) {
    out.leaveIf(out.builder.CreateICmpNE(out.offset(index, WORD_BYTES), length, 'not.last'), next);
    tryFloatsIfFloat(out, vector, value, next);
  } else {
    out.jump(next);
    out.enter(next);
  }
  return unit(out);
}
