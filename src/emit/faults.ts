/** Run-time checks, and the calls into the library that raise their errors. */
import { CONSTANT, REGISTER_ARGUMENTS, STATE } from '../core/layout';
import { loadBridge, CALL, type LLVM } from './bridge';
import { testOf, type Requirement } from '../simplify/operations';
import { libraryEntryName } from './declarations';
import { NATIVE, callHelper, checkStub } from './runtime';
import { branchOn } from './tests';
import { toWord, type Value } from './values';
import type { Target, Writer } from './writer';

export function libraryEntry(out: Writer, name: string): LLVM.Function {
  return out.function(libraryEntryName(name), () => out.entryType);
}

/** Calls a library procedure with arguments that fit in registers. */
export function callLibrary(
  out: Writer,
  procedure: string,
  operands: readonly LLVM.Value[],
  flags = 0,
  name = '',
): LLVM.Value {
  const padding = new Array<LLVM.Value>(REGISTER_ARGUMENTS - operands.length).fill(out.unused);
  return out.call(
    libraryEntry(out, procedure),
    [out.unused, out.int(operands.length), ...operands, ...padding],
    flags,
    name,
  );
}

/** A block that calls one of the library's hooks, none of which returns. */
export function fault(out: Writer, hook: string, operands: () => LLVM.Value[]): Target {
  return out.aside(out.block(`${hook.slice(1)}.fail`, true), () => {
    out.payOwed?.();
    // Calls that were merged would lose their sites.
    callLibrary(out, hook, operands(), CALL.cold | CALL.noMerge | CALL.noInline);
    out.builder.CreateUnreachable();
  });
}

/** The symbol of the procedure that the code being written is part of, or `#f`. */
export function blamed(out: Writer): LLVM.Value {
  const blame = out.site?.blame;
  return out.culprit ?? (blame === undefined ? out.int(CONSTANT.false) : out.symbol(blame));
}

export function wrongType(out: Writer, expected: string, value: Value): Target {
  return fault(out, '%wrong-type', () => [blamed(out), out.symbol(expected), toWord(out, value)]);
}

export function check(out: Writer, value: Value, requirement: Requirement): void {
  if (
    requirement.kind === 'kinds' &&
    requirement.expected !== 'never' &&
    out.style === 'baseline'
  ) {
    callHelper(out, checkStub(requirement.expected), [toWord(out, value), blamed(out)]);
    return;
  }
  const next = out.block('ok');
  branchOn(out, value, testOf(requirement), next, failure(out, value, requirement));
  out.enter(next);
}

function failure(out: Writer, value: Value, requirement: Requirement): Target {
  switch (requirement.kind) {
    case 'kinds':
      return wrongType(out, requirement.expected, value);
    case 'shape':
      return wrongType(out, requirement.shape.name, value);
    case 'defined':
      return fault(out, '%undefined', () => [out.symbol(requirement.name)]);
  }
}

function pollIf(out: Writer, due: (limit: LLVM.Value) => LLVM.Value): void {
  const condition = due(out.loadVolatile(out.variable(STATE.stackLimit), 'limit'));
  const stop = out.aside(out.block('poll.fail', true), () => {
    out.payOwed?.();
    callHelper(out, NATIVE.poll, []);
    out.builder.CreateUnreachable();
  });
  out.leaveIf(condition, stop);
}

/** One test serves for both stack overflow and Ctrl-C, which raises the limit above every frame. */
export function checkStack(out: Writer): void {
  const frame = out.intrinsic(
    `frameaddress.${loadBridge().pointerName}`,
    out.builder.getInt8PtrTy(),
    [out.builder.getInt32(0)],
  );
  pollIf(out, (limit) =>
    out.builder.CreateICmpULT(out.builder.CreatePtrToInt(frame, out.word), limit, 'too.deep'),
  );
}

export function checkInterrupt(out: Writer): void {
  pollIf(out, (limit) => out.builder.CreateICmpSLT(limit, out.int(0), 'interrupted'));
}
