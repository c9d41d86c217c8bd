/** Calls and tail calls: direct ones, those through a code record, and those of unknown closures. */
import { KINDS } from '../core/kinds';
import { CONSTANT, REGISTER_ARGUMENTS } from '../core/layout';
import { CALL, type LLVM } from './bridge';
import type { ProbedFunction } from '../specialise/probes';
import { isUnboxed } from '../specialise/speculation';
import { resultAt, type Invocation, type TailCall } from '../specialise/version';
import { checkInterrupt, checkStack, fault, libraryEntry, wrongType } from './faults';
import type { Plan, Planned } from './plan';
import { argumentAddress, wholeResult } from './parts';
import { codeRecordOf } from './primitives/objects';
import type { Registers } from './registers';
import { NATIVE, STUB, callHelper } from './runtime';
import { hasTag } from './tests';
import { Join, toWord, type Held } from './values';
import { MEMORY, type Writer } from './writer';

/** What a direct version that returns a float gives: see `Planned`. */
export interface FloatResult {
  readonly isFloat: LLVM.Value;
  readonly float: LLVM.Value;
  readonly otherwise: LLVM.Value;
}

export interface CallContext {
  readonly out: Writer;
  readonly plan: Plan;
  readonly code: ProbedFunction;
  /** Whether probes are filled. */
  readonly observing: boolean;
}

export function emitCall(
  context: CallContext,
  call: Invocation,
  registers: Registers,
  name: string,
  flags = 0,
): Held | FloatResult {
  const { out, plan } = context;
  // A library procedure tests the stack itself before it goes deeper, and so does baseline code.
  if (
    out.style === 'optimised' &&
    !registers.stackChecked &&
    call.callee.kind !== 'library-procedure'
  ) {
    checkStack(out);
    registers.stackChecked = true;
  }
  if (!call.direct) {
    const [entry, words] = genericCall(context, call, registers);
    const isByName = entry instanceof out.llvm.Function;
    return {
      word: isByName
        ? out.call(entry, words, flags, name)
        : out.callAs(out.entryType, entry, words, flags, name),
    };
  }
  const callee = plan.directVersion(call.worker ?? call.routine);
  const result = out.call(
    callee.target,
    directArguments(plan, callee, call, registers),
    flags,
    name,
  );
  if (!callee.returnsFloat) return { word: result };
  const otherwise = out.builder.CreateExtractValue(result, [0]);
  return {
    isFloat: out.equals(otherwise, CONSTANT.undefined),
    float: out.builder.CreateExtractValue(result, [1], name),
    otherwise,
  };
}

/** A call's result as one word. */
export function settle(out: Writer, result: Held | FloatResult): Held {
  if (!('isFloat' in result)) return result;
  const [float, other] = [out.block('float'), out.block('other.slow', true)];
  const join = new Join(out, 'word');
  out.branch(result.isFloat, float, other);
  out.enter(float);
  join.add({ float: result.float });
  out.enter(other);
  join.add({ word: result.otherwise });
  return join.finish('');
}

export function emitTailCall(
  context: CallContext,
  call: Omit<TailCall, 'kind'>,
  registers: Registers,
  flags = 0,
): void {
  const { out, plan } = context;
  const callee = call.direct ? plan.directVersion(call.worker ?? call.routine) : undefined;
  const parts = callee && !call.passesPartsOn ? resultAt(callee.version.start) : undefined;
  // Code that returns parts tail-calls only its like, so this frame is never one of a chain.
  if (callee && (parts || !callee.hasCommonType)) {
    const word = toWord(out, settle(out, emitCall(context, call, registers, '', flags)));
    out.builder.CreateRet(parts ? wholeResult(out, word, parts) : word);
    return;
  }
  if (out.style === 'optimised' && !registers.stackChecked) checkInterrupt(out);
  if (callee) {
    out.builder.CreateRet(
      out.call(
        callee.target,
        directArguments(plan, callee, call, registers),
        flags | CALL.mustTail,
      ),
    );
  } else {
    const [entry, words] = genericCall(context, call, registers);
    jumpToEntry(out, plan, entry, words);
  }
}

export function jumpToEntry(
  out: Writer,
  plan: Plan,
  entry: LLVM.Value,
  words: readonly LLVM.Value[],
): void {
  out.builder.CreateRet(out.callAs(plan.commonType, entry, plan.padded(words), CALL.mustTail));
}

function directArguments(
  plan: Plan,
  callee: Planned,
  call: Invocation,
  registers: Registers,
): LLVM.Value[] {
  const { start, code } = callee.version;
  const words = code.self ? [registers.word(call.callee)] : [];
  const floats: LLVM.Value[] = [];
  call.operands.forEach((operand, index) => {
    if (start.kind === 'direct' && isUnboxed(start.signature[index]))
      floats.push(registers.as('float', operand));
    else words.push(registers.word(operand));
  });
  return callee.hasCommonType ? plan.padded(words, floats) : [...words, ...floats];
}

/** The entry to call and its six arguments. Further ones are put in memory last of all. */
function genericCall(
  context: CallContext,
  call: Invocation,
  registers: Registers,
): [LLVM.Value, LLVM.Value[]] {
  const { out } = context;
  const operands = call.operands.map((operand) => registers.word(operand));
  const closure =
    call.callee.kind === 'library-procedure' ? out.unused : registers.word(call.callee);
  const entry = entryOf(context, call, closure);
  const inRegisters = (argument: (index: number) => LLVM.Value): LLVM.Value[] =>
    Array.from({ length: REGISTER_ARGUMENTS }, (_, index) => argument(index));
  if (call.spread) {
    const count = callHelper(out, NATIVE.spread, operands, 'count');
    const improper = wrongType(out, 'list', { word: operands[0], kinds: KINDS.any });
    out.leaveIf(out.builder.CreateICmpSLT(count, out.int(0)), improper);
    return [
      entry,
      [
        closure,
        count,
        ...inRegisters((index) => out.load(argumentAddress(out, index), MEMORY.state)),
      ],
    ];
  }
  operands.forEach((operand, index) => {
    if (index >= REGISTER_ARGUMENTS) out.store(operand, argumentAddress(out, index), MEMORY.state);
  });
  return [
    entry,
    [closure, out.int(operands.length), ...inRegisters((index) => operands[index] ?? out.unused)],
  ];
}

function entryOf(
  { out, code, observing }: CallContext,
  { callee, routine, probe }: Invocation,
  closure: LLVM.Value,
): LLVM.Value {
  if (callee.kind === 'library-procedure') return libraryEntry(out, callee.global.name);
  if (routine?.global?.origin === 'library') return libraryEntry(out, routine.global.name);
  if (routine) return out.load(out.record(routine), MEMORY.state, 'entry');
  if (observing && probe !== undefined)
    return callHelper(out, STUB.observeCallee, [closure, out.probe(code, probe)], 'entry');
  if (out.style === 'baseline') return callHelper(out, STUB.entryOf, [closure], 'entry');
  if (callee.kinds !== KINDS.procedure) checkProcedure(out, closure);
  return out.load(out.pointer(codeRecordOf(out, closure)), MEMORY.state, 'entry');
}

export function checkProcedure(out: Writer, word: LLVM.Value): void {
  const next = out.block('ok');
  out.branch(
    hasTag(out, word, 'procedure'),
    next,
    fault(out, '%not-a-procedure', () => [word]),
  );
  out.enter(next);
}
