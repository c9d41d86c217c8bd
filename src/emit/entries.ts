/** How functions take their arguments. */
import { CONSTANT, REGISTER_ARGUMENTS, fixnumWord } from '../core/layout';
import type { LLVM } from '../jit/bridge';
import type { Entry, FlatFunction, Point } from '../lower/flat';
import { isUnboxed, WORD_REGISTERS, type Signature } from '../lower/speculation';
import { argumentAddress } from './calls';
import { fault } from './faults';
import type { Planned } from './plan';
import { Registers } from './registers';
import { NATIVE, callHelper } from './runtime';
import { closureWord, tagFixnum } from './values';
import { MEMORY, type Writer } from './writer';

function named(target: LLVM.Function, index: number, name: string): LLVM.Value {
  const argument = target.getArg(index);
  argument.setName(name);
  return argument;
}

/** Picks the clause that takes so many arguments, and calls `start` on the path to each. */
export function receiveCall(
  out: Writer,
  target: LLVM.Function,
  code: FlatFunction,
  start: (entry: Entry, registers: Registers) => void,
): void {
  const closure = named(target, 0, 'closure');
  const count = named(target, 1, 'count');
  const wrongCount = fault(out, '%wrong-argument-count', () => {
    const counts = code.entries.map(({ parameters }) => parameters.length);
    const most = code.entries.some(({ rest }) => rest)
      ? CONSTANT.false
      : fixnumWord(Math.max(0, ...counts));
    const least = fixnumWord(counts.length === 0 ? 0 : Math.min(...counts));
    const procedure = code.self ? closure : closureWord(out, out.routine(code.routine));
    return [procedure, tagFixnum(out, count), out.int(least), out.int(most)];
  });
  if (code.entries.length === 0) out.jump(wrongCount);
  for (const entry of code.entries) {
    const wanted = out.int(entry.parameters.length);
    const clause = out.block('clause');
    const next = entry === code.entries.at(-1) ? wrongCount : out.block('next.clause');
    out.branch(
      out.builder[entry.rest ? 'CreateICmpUGE' : 'CreateICmpEQ'](count, wanted, 'fits'),
      clause,
      next,
    );
    out.enter(clause);
    const registers = new Registers(out);
    if (code.self) registers.set(code.self, { word: closure });
    entry.parameters.forEach((parameter, index) => {
      const word =
        index < REGISTER_ARGUMENTS
          ? named(target, 2 + index, parameter.name)
          : out.load(argumentAddress(out, index), MEMORY.state, parameter.name);
      registers.set(parameter, { word });
    });
    if (entry.rest) {
      const passed = Array.from({ length: REGISTER_ARGUMENTS }, (_, index) =>
        target.getArg(2 + index),
      );
      registers.set(entry.rest, {
        word: callHelper(out, NATIVE.restList, [count, wanted, ...passed], entry.rest.name),
      });
    }
    start(entry, registers);
    if (next !== wrongCount) out.enter(next);
  }
}

export function receiveDirect(
  out: Writer,
  { target, version, hasCommonType }: Planned,
  signature: Signature,
): Registers {
  const { self, entries } = version.code;
  const registers = new Registers(out);
  let words = 0;
  if (self) registers.set(self, { word: named(target, words++, 'closure') });
  let floats = hasCommonType
    ? WORD_REGISTERS
    : words + signature.filter((guess) => !isUnboxed(guess)).length;
  entries[0]?.parameters.forEach((parameter, index) => {
    const { name } = parameter;
    registers.set(
      parameter,
      isUnboxed(signature[index])
        ? { float: named(target, floats++, name) }
        : { word: named(target, words++, name) },
    );
  });
  return registers;
}

export function receiveAtPoint(out: Writer, { live }: Point): Registers {
  const registers = new Registers(out);
  live.forEach((register, index) => {
    registers.set(register, {
      word: out.load(argumentAddress(out, index), MEMORY.state, register.name),
    });
  });
  return registers;
}
