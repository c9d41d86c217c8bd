/**
 * What a call passes through memory: arguments beyond the registers, and a result in parts. The C
 * convention returns too few registers for those. Nothing is collected between the stores and the loads.
 */
import { KINDS, type Kinds } from '../core/kinds';
import { CONSTANT, STATE } from '../core/layout';
import { isUnboxed } from '../specialise/speculation';
import { read, type Operand, type ResultInParts, type Start } from '../specialise/version';
import type { LLVM } from './bridge';
import { emitOperation } from './operations';
import { Registers } from './registers';
import { Join, toWord, type Held } from './values';
import { MEMORY, type Writer } from './writer';

export function argumentAddress(out: Writer, index: number): LLVM.Value {
  return out.element(out.variable(STATE.arguments, 0), index);
}

export function giveParts(
  out: Writer,
  start: Start,
  operands: readonly Operand[] | undefined,
  registers: Registers,
): void {
  if (start.kind !== 'direct' || !operands) return;
  // Boxing a float may collect, so all are ready before any is stored.
  const words = operands.map((operand, index) =>
    isUnboxed(start.result?.parts[index])
      ? out.builder.CreateBitCast(registers.as('float', operand), out.word)
      : registers.word(operand),
  );
  words.forEach((word, index) => out.store(word, argumentAddress(out, index), MEMORY.state));
}

export function cameInParts(out: Writer, result: LLVM.Value): LLVM.Value {
  return out.equals(result, CONSTANT.undefined, 'in.parts');
}

export function takePart(out: Writer, index: number, kinds: Kinds): Held {
  const word = out.load(argumentAddress(out, index), MEMORY.state, 'part');
  return kinds === KINDS.float ? { float: out.builder.CreateBitCast(word, out.float) } : { word };
}

/** For a caller that needs the object itself. A callee that was deoptimised has made it already. */
export function wholeResult(
  out: Writer,
  word: LLVM.Value,
  { allocation, parts }: ResultInParts,
): LLVM.Value {
  const [inParts, whole] = [out.block('parts'), out.block('whole.slow', true)];
  const join = new Join(out, 'word');
  out.branch(cameInParts(out, word), inParts, whole);
  out.enter(inParts);
  const registers = new Registers(out);
  const operands = parts.map((promised, index) => {
    const part = read({ name: '' }, promised?.kinds);
    registers.set(part.register, takePart(out, index, part.kinds));
    return part;
  });
  join.add(emitOperation(out, allocation.operation, registers.operands(operands), 'result'));
  out.enter(whole);
  join.add({ word });
  return toWord(out, join.finish(''));
}
