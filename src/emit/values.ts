/** The forms that a value takes in registers, the conversions between them, and literals. */
import { KINDS, isSubset, type Kinds } from '../core/kinds';
import {
  CONSTANT,
  FLOAT,
  IMMEDIATE,
  TAG,
  TAG_BITS,
  WORD_BYTES,
  floatWord,
  payloadWord,
} from '../core/layout';
import type { LLVM } from './bridge';
import type { Literal } from '../simplify/literal';
import { ROUTINE_WORDS, libraryClosureName } from './declarations';
import { SLOW_RESULT, STUB, callHelper } from './runtime';
import { MEMORY, type Target, type Writer } from './writer';

/** A tagged word, an unboxed float, or a one-bit boolean. */
export type Form = 'word' | 'float' | 'flag';

/** A value in one or more of its forms. */
export type Held = Readonly<Partial<Record<Form, LLVM.Value>>>;

export interface Value extends Held {
  readonly kinds: Kinds;
  readonly literal?: Literal;
}

/** The form in which a value of these kinds goes from block to block. */
export function formOf(out: Writer, kinds: Kinds): Form {
  if (out.style === 'baseline') return 'word';
  if (kinds === KINDS.float) return 'float';
  return isSubset(kinds, KINDS.boolean) ? 'flag' : 'word';
}

export function convert(out: Writer, value: Held, form: Form): LLVM.Value {
  if (form === 'word') return toWord(out, value);
  return form === 'float' ? toFloat(out, value) : toFlag(out, value);
}

export function toWord(out: Writer, { word, float, flag }: Held): LLVM.Value {
  if (word) return word;
  if (flag) return out.builder.CreateSelect(flag, out.int(CONSTANT.true), out.int(CONSTANT.false));
  if (!float) throw new Error('a value is held in no form');
  if (out.style === 'baseline') return callHelper(out, STUB.box, [float]);
  const tagged = tagFloat(out, float);
  const [fast, slow, next] = [out.here, out.block('box.slow', true), out.block('boxed')];
  out.branch(isTaggedFloat(out, tagged), next, slow);
  out.enter(slow);
  callHelper(out, STUB.boxFloat, [float]);
  const boxed = slowResult(out);
  out.jump(next);
  out.enter(next);
  return out.phi(out.word, [
    [tagged, fast],
    [boxed, slow],
  ]);
}

export function slowResult(out: Writer): LLVM.Value {
  return out.load(out.variable(SLOW_RESULT), MEMORY.state);
}

/** Of a value that is known to be a float. */
export function toFloat(out: Writer, value: Held): LLVM.Value {
  if (value.float) return value.float;
  const word = toWord(out, value);
  if (out.style === 'baseline') return callHelper(out, STUB.unbox, [word]);
  const untagged = untagFloat(out, word);
  const [fast, slow, next] = [out.here, out.block('unbox.slow', true), out.block('unboxed')];
  out.branch(isTaggedFloat(out, word), next, slow);
  out.enter(slow);
  const loaded = out.load(
    out.pointer(out.offset(word, WORD_BYTES - TAG.object), out.float),
    MEMORY.raw,
    '',
    out.float,
  );
  out.jump(next);
  out.enter(next);
  return out.phi(out.float, [
    [untagged, fast],
    [loaded, slow],
  ]);
}

/** Whether the value is anything but `#f`. */
export function toFlag(out: Writer, value: Held): LLVM.Value {
  return value.flag ?? out.builder.CreateICmpNE(toWord(out, value), out.int(CONSTANT.false));
}

/** The word is the float's only if `isTaggedFloat` says so. */
export function tagFloat(out: Writer, float: LLVM.Value): LLVM.Value {
  const biased = out.builder.CreateAdd(
    out.builder.CreateBitCast(float, out.word),
    out.int(FLOAT.bias),
  );
  return out.intrinsic('fshl.i64', out.word, [biased, biased, out.int(FLOAT.rotation)]);
}

export function untagFloat(out: Writer, word: LLVM.Value, name = ''): LLVM.Value {
  const biased = out.intrinsic('fshr.i64', out.word, [word, word, out.int(FLOAT.rotation)]);
  return out.builder.CreateBitCast(
    out.builder.CreateSub(biased, out.int(FLOAT.bias)),
    out.float,
    name,
  );
}

export function isTaggedFloat(out: Writer, word: LLVM.Value): LLVM.Value {
  return out.hasBits(word, FLOAT.mask, FLOAT.tag, 'is.float');
}

export function tagFixnum(out: Writer, integer: LLVM.Value, name = ''): LLVM.Value {
  return out.builder.CreateShl(integer, out.int(TAG_BITS), name);
}

export function untagFixnum(out: Writer, word: LLVM.Value): LLVM.Value {
  return out.builder.CreateAShr(word, out.int(TAG_BITS));
}

export function closureWord(out: Writer, closure: LLVM.GlobalVariable): LLVM.Value {
  return out.offset(out.builder.CreatePtrToInt(closure, out.word), TAG.procedure);
}

export function hold(out: Writer, literal: Literal): Held {
  switch (literal.kind) {
    case 'word':
      return { word: out.int(literal.word) };
    case 'float': {
      const word = floatWord(literal.value);
      const float = out.llvm.ConstantFP.get(out.float, literal.value);
      return { float, word: word === undefined ? undefined : out.int(word) };
    }
    case 'symbol':
      return { word: out.symbol(literal.name) };
    case 'enum':
      return { word: out.int(payloadWord(IMMEDIATE.enum, out.shapeNumber(literal.shape))) };
    case 'datum':
      return {
        word: out.load(
          out.literal(literal.datum, literal.owner ?? out.owner),
          MEMORY.slot,
          literal.datum.kind,
        ),
      };
    case 'procedure':
      return { word: closureWord(out, out.routine(literal.routine)) };
    case 'library-procedure':
      return {
        word: closureWord(
          out,
          out.variable(libraryClosureName(literal.global.name), ROUTINE_WORDS),
        ),
      };
  }
}

/** Gathers the value that several paths each compute. */
export class Join {
  private readonly incoming: [LLVM.Value, Target][] = [];
  private readonly next: Target;

  constructor(
    private readonly out: Writer,
    private readonly form: Form,
  ) {
    this.next = out.block('done');
  }

  /** Ends the current path. */
  add(value: Held): void {
    this.incoming.push([convert(this.out, value, this.form), this.out.here]);
    this.out.jump(this.next);
  }

  finish(name: string): Held {
    this.out.enter(this.next);
    const [first, second] = this.incoming;
    return {
      [this.form]:
        first && !second ? first[0] : this.out.phi(this.out[this.form], this.incoming, name),
    };
  }
}
