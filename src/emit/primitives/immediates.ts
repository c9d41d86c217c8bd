/** The primitives on fixnums, floats, characters and symbols, which need no memory. */
import { KINDS } from '../../core/kinds';
import { IMMEDIATE, fixnumWord } from '../../core/layout';
import { nativeName } from '../../core/primitives';
import { shiftLeft, shiftRight, slowArithmetic } from '../arithmetic';
import type { LLVM } from '../bridge';
import { FIXNUM, WORD } from '../../specialise/ranges';
import { untagInteger } from '../integers';
import { callHelper, helper } from '../runtime';
import { hasTag } from '../tests';
import { Join, slowResult, tagFixnum, untagFixnum, type Form, type Held } from '../values';
import type { Writer } from '../writer';
import { payloadAsFixnum, withPayload, type Emitter, type Emitters, type Operands } from './words';

/** The numbers that may be `eqv?` without being the same word. */
const BOXED_NUMBER = KINDS.number & ~KINDS.fixnum;

type BinaryMethod = Extract<
  keyof LLVM.IRBuilder,
  `Create${'Add' | 'Sub' | 'And' | 'Or' | 'Xor' | `F${'Add' | 'Sub' | 'Mul' | 'Div'}` | `${'I' | 'F'}Cmp${string}`}`
>;

function binary(from: 'word' | 'float', method: BinaryMethod, to: Form = from): Emitter {
  return ({ builder }, operands, name) => ({
    [to]: builder[method](operands[from](0), operands[from](1), name),
  });
}

function intrinsic(name: string): Emitter {
  return (out, operands) => ({
    float: out.intrinsic(`${name}.f64`, out.float, [operands.float(0)]),
  });
}

const payload: Emitter = (out, { word }, name) => ({ word: payloadAsFixnum(out, word(0), name) });

export const ON_IMMEDIATES = {
  '%eq?': binary('word', 'CreateICmpEQ', 'flag'),
  '%eqv?': isEquivalent,
  '%odd?': (out, { word, value }, name) => {
    const isFixnum = value(0).kinds === KINDS.fixnum;
    // A bignum is odd if its lowest limb is, whatever its sign.
    const low = untagInteger(out, word(0), isFixnum ? FIXNUM : WORD, '');
    return { flag: out.hasBits(low, 1, 1, name) };
  },
  '%integer->float': integerToFloat,
  '%char->fixnum': payload,
  '%symbol->fixnum': payload,
  '%fixnum->char': (out, { word }, name) => ({
    word: withPayload(out, IMMEDIATE.char, untagFixnum(out, word(0)), name),
  }),

  '%fixnum+': binary('word', 'CreateAdd'),
  '%fixnum-': binary('word', 'CreateSub'),
  '%fixnum*': (out, { word }, name) => ({
    word: out.builder.CreateMul(untagFixnum(out, word(0)), word(1), name),
  }),
  '%fixnum-and': binary('word', 'CreateAnd'),
  '%fixnum-or': binary('word', 'CreateOr'),
  '%fixnum-xor': binary('word', 'CreateXor'),
  '%fixnum-shift-left': (out, { word }) => ({
    word: shiftLeft(out, word(0), untagFixnum(out, word(1))),
  }),
  '%fixnum-shift-right': (out, { word }) => ({
    word: shiftRight(out, word(0), untagFixnum(out, word(1))),
  }),
  '%fixnum=': binary('word', 'CreateICmpEQ', 'flag'),
  '%fixnum<': binary('word', 'CreateICmpSLT', 'flag'),
  '%fixnum<=': binary('word', 'CreateICmpSLE', 'flag'),

  '%float+': binary('float', 'CreateFAdd'),
  '%float-': binary('float', 'CreateFSub'),
  '%float*': binary('float', 'CreateFMul'),
  '%float/': binary('float', 'CreateFDiv'),
  '%float=': binary('float', 'CreateFCmpOEQ', 'flag'),
  '%float<': binary('float', 'CreateFCmpOLT', 'flag'),
  '%float<=': binary('float', 'CreateFCmpOLE', 'flag'),
  '%float-negate': (out, { float }, name) => ({ float: out.builder.CreateFNeg(float(0), name) }),
  '%float-abs': intrinsic('fabs'),
  '%float-sqrt': intrinsic('sqrt'),
  '%float-floor': intrinsic('floor'),
  '%float-ceiling': intrinsic('ceil'),
  '%float-truncate': intrinsic('trunc'),
  '%float-round': intrinsic('rint'),
  '%fixnum->float': (out, { word }, name) => ({
    float: out.builder.CreateSIToFP(untagFixnum(out, word(0)), out.float, name),
  }),
  '%float->fixnum': (out, { float }, name) => ({
    word: tagFixnum(out, out.builder.CreateFPToSI(float(0), out.word), name),
  }),
} satisfies Emitters;

function integerToFloat(out: Writer, operands: Operands, name: string): Held {
  const word = operands.word(0);
  const ofFixnum = (): Held => ({
    float: out.builder.CreateSIToFP(untagFixnum(out, word), out.float, name),
  });
  if (operands.value(0).kinds === KINDS.fixnum) return ofFixnum();
  const [fixnum, bignum] = [out.block('fixnum'), out.block('bignum.slow', true)];
  const join = new Join(out, 'float');
  out.branch(hasTag(out, word, 'fixnum'), fixnum, bignum);
  out.enter(fixnum);
  join.add(ofFixnum());
  out.enter(bignum);
  const divide = helper(nativeName('%fraction->float'), 'float', ['word', 'word']);
  join.add({ float: callHelper(out, divide, [word, out.int(fixnumWord(1))]) });
  return join.finish(name);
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
