/** What the primitives' instructions have in common. */
import { CONSTANT, PAYLOAD_SHIFT } from '../../core/layout';
import type { Storage } from '../../specialise/version';
import type { LLVM } from '../bridge';
import { tagFixnum, type Held, type Value } from '../values';
import type { Writer } from '../writer';

/** The operands of an operation, in whichever form it wants them. */
export interface Operands {
  readonly all: readonly unknown[];
  readonly value: (index: number) => Value;
  readonly word: (index: number) => LLVM.Value;
  readonly float: (index: number) => LLVM.Value;
  /** How the operation's vector or field is stored, if that is known. */
  readonly storage?: Storage;
}

/** Writes one primitive's instructions. `name` is for the value that they give. */
export type Emitter = (out: Writer, operands: Operands, name: string) => Held;

export type Emitters = Readonly<Record<string, Emitter>>;

export function unit(out: Writer): Held {
  return { word: out.int(CONSTANT.unit) };
}

export function payloadAsFixnum(out: Writer, word: LLVM.Value, name = ''): LLVM.Value {
  return tagFixnum(out, out.builder.CreateLShr(word, out.int(PAYLOAD_SHIFT)), name);
}

export function withPayload(
  out: Writer,
  lowByte: number,
  payload: LLVM.Value,
  name: string,
): LLVM.Value {
  return out.builder.CreateOr(
    out.builder.CreateShl(payload, out.int(PAYLOAD_SHIFT)),
    out.int(lowByte),
    name,
  );
}
