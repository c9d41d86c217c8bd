/** How functions take their arguments. */
import { CONSTANT, REGISTER_ARGUMENTS, fixnumWord } from '../core/layout';
import type { LLVM } from './bridge';
import type { Entry } from '../flatten/flat';
import type { ProbedFunction } from '../specialise/probes';
import { isUnboxed, WORD_REGISTERS } from '../specialise/speculation';
import { parametersAt, type Point, type Signature } from '../specialise/version';
import { argumentAddress } from './parts';
import { fault } from './faults';
import type { Planned } from './plan';
import { Registers } from './registers';
import { NATIVE, STUB, callHelper } from './runtime';
import { closureWord, tagFixnum } from './values';
import { MEMORY, type Target, type Writer } from './writer';

function named(target: LLVM.Function, index: number, name: string): LLVM.Value {
  const argument = target.getArg(index);
  argument.setName(name);
  return argument;
}

type Start = (entry: Entry, registers: Registers) => void;

/** Picks the clause that takes so many arguments, and calls `start` on the path to each. */
export function receiveCall(
  {
    out,
    observing,
    forShow,
  }: { readonly out: Writer; readonly observing: boolean; readonly forShow: boolean },
  target: LLVM.Function,
  code: ProbedFunction,
  start: Start,
): void {
  const count = named(target, 1, 'count');
  const [only, other] = code.entries;
  const isFixed = only && !other && !only.rest;
  if (observing) {
    callHelper(out, STUB.enter, [
      out.counters(code.routine),
      count,
      isFixed ? out.int(only.parameters.length) : count,
    ]);
  }
  if (isFixed && (observing || forShow || code.routine.isTopLevel))
    return start(only, takeArguments(out, target, code, only));

  const wrongCount = wrongArgumentCount(out, code, count);
  if (!only) out.jump(wrongCount);
  for (const entry of code.entries) {
    const fits = out.builder[entry.rest ? 'CreateICmpUGE' : 'CreateICmpEQ'](
      count,
      out.int(entry.parameters.length),
      'fits',
    );
    const clause = out.block('clause');
    const next = entry === code.entries.at(-1) ? wrongCount : out.block('next.clause');
    out.branch(fits, clause, next);
    out.enter(clause);
    start(entry, takeArguments(out, target, code, entry));
    if (next !== wrongCount) out.enter(next);
  }
}

function wrongArgumentCount(
  out: Writer,
  { entries, routine }: ProbedFunction,
  count: LLVM.Value,
): Target {
  return fault(out, '%wrong-argument-count', () => {
    const counts = entries.map(({ parameters }) => parameters.length);
    const least = fixnumWord(counts.length === 0 ? 0 : Math.min(...counts));
    const most = entries.some(({ rest }) => rest)
      ? CONSTANT.false
      : fixnumWord(Math.max(0, ...counts));
    return [
      closureWord(out, out.routine(routine)),
      tagFixnum(out, count),
      out.int(least),
      out.int(most),
    ];
  });
}

function takeArguments(
  out: Writer,
  target: LLVM.Function,
  { self }: ProbedFunction,
  { parameters, rest }: Entry,
): Registers {
  const registers = new Registers(out);
  if (self) registers.set(self, { word: named(target, 0, 'closure') });
  parameters.forEach((parameter, index) => {
    const word =
      index < REGISTER_ARGUMENTS
        ? named(target, 2 + index, parameter.name)
        : out.load(argumentAddress(out, index), MEMORY.state, parameter.name);
    registers.set(parameter, { word });
  });
  if (rest) {
    const passed = Array.from({ length: REGISTER_ARGUMENTS }, (_, index) =>
      target.getArg(2 + index),
    );
    const operands = [target.getArg(1), out.int(parameters.length), ...passed];
    registers.set(rest, { word: callHelper(out, NATIVE.restList, operands, rest.name) });
  }
  return registers;
}

export function receiveDirect(
  out: Writer,
  { target, version, hasCommonType }: Planned,
  signature: Signature,
): Registers {
  const { self } = version.code;
  const registers = new Registers(out);
  let words = 0;
  if (self) registers.set(self, { word: named(target, words++, 'closure') });
  let floats = hasCommonType
    ? WORD_REGISTERS
    : words + signature.filter((guess) => !isUnboxed(guess)).length;
  parametersAt(version.start, version.code).forEach((parameter, index) => {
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
