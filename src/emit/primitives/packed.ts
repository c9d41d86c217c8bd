/** The primitives on SRFI 4's vectors. `PACKED` in `core/layout.ts` says how they lie in memory. */
import { KINDS } from '../../core/kinds';
import {
  PACKED,
  PAYLOAD_SHIFT,
  RECORD_COUNT_BITS,
  TAG,
  WORD_BYTES,
  packedHeader,
} from '../../core/layout';
import {
  ELEMENTS,
  byElement,
  isInHalves,
  type Element,
  type ElementName,
} from '../../read/elements';
import type { LLVM } from '../bridge';
import { wrongType } from '../faults';
import { newObject, type Content } from '../heap';
import { hasTag, loadHeader } from '../tests';
import { tagFixnum, untagFixnum } from '../values';
import { MEMORY, type Writer } from '../writer';
import { checkIndex, elementAt } from './sequences';
import { unit, type Emitter, type Emitters, type Operands } from './words';

const ELEMENT_SHIFT = PAYLOAD_SHIFT + RECORD_COUNT_BITS;
const HALF_BYTES = 4;

export const ON_PACKED = {
  '%make-packed': (out, { word }, name) => {
    const element = out.builder.CreateShl(untagFixnum(out, word(0)), out.int(ELEMENT_SHIFT));
    const header = out.builder.CreateOr(element, out.int(packedHeader('s8')));
    const fields = Object.values(PACKED).map((at): Content => [word(1 + at), MEMORY.packed]);
    return { word: newObject(out, header, fields, TAG.object, name) };
  },
  '%packed-element': (out, { word }, name) => {
    const header = loadHeader(out, word(0), TAG.object);
    return { word: tagFixnum(out, out.builder.CreateLShr(header, out.int(ELEMENT_SHIFT)), name) };
  },
  '%packed-length': field('length'),
  '%packed-base': field('base'),
  '%packed-offset': field('offset'),
  '%packed-keeper': field('owner'),
  ...byElement((name) => `%${name}-ref` as const, load),
  ...byElement((name) => `%${name}-set!` as const, store),
} satisfies Emitters;

function loadField(out: Writer, vector: LLVM.Value, name: keyof typeof PACKED): LLVM.Value {
  const address = out.offset(vector, (1 + PACKED[name]) * WORD_BYTES - TAG.object);
  return out.load(out.pointer(address), MEMORY.packed, name);
}

function field(name: keyof typeof PACKED): Emitter {
  return (out, { word }) => ({ word: loadField(out, word(0), name) });
}

function typeOf(out: Writer, element: Element): LLVM.Type {
  if (!element.limits) return element.bytes === WORD_BYTES ? out.float : out.builder.getFloatTy();
  return out.builder.getIntNTy(8 * (isInHalves(element) ? HALF_BYTES : element.bytes));
}

/** Checks the vector and the index. */
function pointerTo(out: Writer, operands: Operands, name: ElementName): LLVM.Value {
  const { builder } = out;
  const [vector, element] = [operands.word(0), ELEMENTS[name]];
  const wrong = wrongType(out, `${name}vector`, { word: vector, kinds: KINDS.any });
  out.leaveIf(builder.CreateNot(hasTag(out, vector, 'object')), wrong);
  const header = loadHeader(out, vector, TAG.object);
  out.leaveIf(builder.CreateICmpNE(header, out.int(packedHeader(name)), `not.${name}`), wrong);
  const [base, offset] = [loadField(out, vector, 'base'), loadField(out, vector, 'offset')];
  checkIndex(out, operands, loadField(out, vector, 'length'));
  let first = builder.CreateAdd(base, untagFixnum(out, offset));
  if (isInHalves(element)) {
    const half = builder.CreateAnd(untagFixnum(out, operands.word(2)), out.int(1));
    first = builder.CreateAdd(first, builder.CreateMul(half, out.int(HALF_BYTES)));
  }
  return out.pointer(elementAt(out, first, operands.word(1), element.bytes), typeOf(out, element));
}

function load(element: Element, elementName: ElementName): Emitter {
  return (out, operands, name) => {
    const { builder } = out;
    const raw = out.load(
      pointerTo(out, operands, elementName),
      MEMORY.raw,
      '',
      typeOf(out, element),
    );
    if (!element.limits) return { float: builder.CreateFPExt(raw, out.float, name) };
    const isSigned = element.limits.low < 0n && !isInHalves(element);
    return {
      word: tagFixnum(out, builder[isSigned ? 'CreateSExt' : 'CreateZExt'](raw, out.word), name),
    };
  };
}

function store(element: Element, elementName: ElementName): Emitter {
  return (out, operands) => {
    const [type, last] = [typeOf(out, element), operands.all.length - 1];
    const raw = element.limits
      ? out.builder.CreateTrunc(untagFixnum(out, operands.word(last)), type)
      : out.builder.CreateFPTrunc(operands.float(last), type);
    out.store(raw, pointerTo(out, operands, elementName), MEMORY.raw);
    return unit(out);
  };
}
