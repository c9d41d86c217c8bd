/** Defines the stubs that `runtime.ts` declares. They are compiled once, with the library. */
import { KINDS, isKindName } from '../core/kinds';
import { CODE_RECORD, CONSTANT, STATIC_CLOSURE_WORDS, TAG, WORD_BYTES } from '../core/layout';
import { PRIMITIVES, type PrimitiveName } from '../core/primitives';
import { CALL, type LLVM } from './bridge';
import { ARITHMETIC, genericName } from '../specialise/arithmetic';
import { HALF_WORD, WORD_BITS } from '../specialise/ranges';
import { SEEN, WORD_REGISTERS } from '../specialise/speculation';
import { STORED } from '../specialise/storage';
import { read } from '../specialise/version';
import { slowArithmetic } from './arithmetic';
import { checkProcedure } from './calls';
import { callLibrary, check, checkStack, fault } from './faults';
import { isOneLimb } from './integers';
import { bump, storeWithBarrier } from './heap';
import { emitPrimitive } from './primitives';
import { codeRecordOf } from './primitives/objects';
import { hasStorage } from './primitives/vectors';
import { loadAnyField, storeAnyField } from './records';
import { Registers } from './registers';
import {
  MANY_CALLEES,
  NATIVE,
  SLOW_RESULT,
  STUB,
  STUBBED_PRIMITIVES,
  UNCOMPILED_ENTRY,
  primitiveStub,
  callHelper,
  checkStub,
  declareHelper,
  type Helper,
} from './runtime';
import { branchOnKinds, hasTag } from './tests';
import { isTaggedFloat, tagFixnum, toFloat, toWord, untagFixnum } from './values';
import { MEMORY, type Writer } from './writer';

export function defineStubs(out: Writer): void {
  defineSlowPaths(out);
  defineBaselineOperations(out);
  defineProfiling(out);
  defineUncompiledEntry(out);
}

function define(out: Writer, stub: Helper, body: (...parameters: LLVM.Value[]) => unknown): void {
  const target = declareHelper(out, stub);
  out.begin(target);
  const result = body(...stub.parameters.map((_, index) => target.getArg(index)));
  if (stub.result === 'nothing') out.builder.CreateRetVoid();
  else out.builder.CreateRet(result as LLVM.Value);
}

function defineSlowPaths(out: Writer): void {
  const result = out.variable(SLOW_RESULT);
  result.setInitializer(out.int(0));
  const give = (word: LLVM.Value): void => out.store(word, result, MEMORY.state);
  define(out, STUB.refill, (bytes) => callHelper(out, NATIVE.refill, [bytes]));
  define(out, STUB.remember, (address) => callHelper(out, NATIVE.remember, [address]));
  define(out, STUB.boxFloat, (float) => give(callHelper(out, NATIVE.boxFloat, [float])));
  define(out, STUB.storeFloat, (address, float) => {
    const word = callHelper(out, NATIVE.boxFloat, [float]);
    storeWithBarrier(out, { word, kinds: KINDS.float }, address, MEMORY.any);
  });
  define(out, STUB.holdWords, (vector) => callHelper(out, NATIVE.holdWords, [vector]));
  define(out, STUB.tryFloats, (vector) => callHelper(out, NATIVE.tryFloats, [vector]));
  for (const name of ARITHMETIC) {
    define(out, slowArithmetic(name), (a, b) =>
      give(callLibrary(out, genericName(name), [a, b], CALL.noInline)),
    );
  }
  define(out, slowArithmetic('%eqv?'), (a, b) =>
    give(callLibrary(out, '%generic-eqv?', [a, b], CALL.noInline)),
  );
}

function defineBaselineOperations(out: Writer): void {
  define(out, STUB.allocate, (bytes) => bump(out, bytes));
  define(out, STUB.store, (address, word) =>
    storeWithBarrier(out, { word, kinds: KINDS.any }, address, MEMORY.any),
  );
  define(out, STUB.box, (float) => toWord(out, { float }));
  define(out, STUB.unbox, (word) => toFloat(out, { word }));
  define(out, STUB.field, (record, index) => loadAnyField(out, record, index));
  define(out, STUB.setField, (record, index, word, state) =>
    storeAnyField(out, record, index, word, state),
  );
  define(out, STUB.entryOf, (closure) => {
    checkProcedure(out, closure);
    return out.load(out.pointer(codeRecordOf(out, closure)), MEMORY.state);
  });
  for (const expected of Object.keys(KINDS).filter(isKindName)) {
    if (expected === 'any' || expected === 'never') continue;
    define(out, checkStub(expected), (word, culprit) => {
      out.culprit = culprit;
      check(out, { word, kinds: KINDS.any }, { kind: 'kinds', expected });
    });
  }
  for (const name of STUBBED_PRIMITIVES)
    define(out, primitiveStub(name), (...words) => checkedPrimitive(out, name, words));
}

function checkedPrimitive(
  out: Writer,
  name: PrimitiveName,
  words: readonly LLVM.Value[],
): LLVM.Value {
  const { parameters } = PRIMITIVES[name];
  const registers = new Registers(out);
  out.culprit = words[parameters.length];
  const operands = parameters.map((expected, index) => {
    const [register, word] = [{ name: '' }, words[index]];
    if (expected !== 'any') check(out, { word, kinds: KINDS.any }, { kind: 'kinds', expected });
    registers.set(register, { word });
    return read(register, KINDS[expected]);
  });
  return toWord(out, emitPrimitive(out, name, registers.operands(operands), ''));
}

/** As `Observations.classify` has it. */
function seenOfFixnum(out: Writer, integer: LLVM.Value): LLVM.Value {
  const { builder } = out;
  const magnitude = builder.CreateSelect(
    builder.CreateICmpSLT(integer, out.int(0)),
    builder.CreateNeg(integer),
    integer,
  );
  const signs = [
    [builder.CreateICmpSLT(integer, out.int(0)), SEEN.negative],
    [builder.CreateICmpSGT(integer, out.int(0)), SEEN.positive],
    [builder.CreateICmpSGT(magnitude, out.int(WORD_BITS)), SEEN.overShift],
    [builder.CreateICmpSGT(integer, out.int(HALF_WORD.high)), SEEN.overHalfWord],
  ] as const;
  return signs.reduce<LLVM.Value>(
    (bits, [holds, bit]) =>
      builder.CreateOr(bits, builder.CreateSelect(holds, out.int(bit), out.int(0))),
    out.int(SEEN.fixnum),
  );
}

function defineProfiling(out: Writer): void {
  const { builder } = out;
  const noteIn = (address: LLVM.Value, bits: LLVM.Value): void => {
    const probe = out.pointer(address);
    out.store(builder.CreateOr(out.load(probe, MEMORY.state), bits), probe, MEMORY.state);
  };
  define(out, STUB.observe, (word, probe) => {
    const note = (bit: number): void => noteIn(probe, out.int(bit));
    const noteIf = (condition: LLVM.Value, bits: () => LLVM.Value): void => {
      const found = out.aside(out.block('found'), () => {
        noteIn(probe, bits());
        builder.CreateRetVoid();
      });
      out.leaveIf(condition, found);
    };
    noteIf(hasTag(out, word, 'fixnum'), () => seenOfFixnum(out, untagFixnum(out, word)));
    noteIf(isTaggedFloat(out, word), () => out.int(SEEN.float));
    const [boxed, other] = [out.block('boxed'), out.block('other')];
    branchOnKinds(out, { word, kinds: KINDS.any }, KINDS.float, boxed, other);
    out.enter(boxed);
    note(SEEN.boxedFloat);
    builder.CreateRetVoid();
    out.enter(other);
    noteIf(isOneLimb(out, word), () => out.int(SEEN.word));
    note(SEEN.other);
  });

  define(out, STUB.observeStorage, (vector, stored, probe) => {
    const [float, other, done] = [out.block('float'), out.block('other'), out.block('done')];
    out.leaveIf(builder.CreateNot(hasTag(out, vector, 'vector')), done);
    const [words, floats] = [out.int(STORED.words), out.int(STORED.floats)];
    noteIn(probe, builder.CreateSelect(hasStorage(out, vector, 'words'), words, floats));
    out.leaveIf(out.equals(stored, CONSTANT.undefined), done);
    branchOnKinds(out, { word: stored, kinds: KINDS.any }, KINDS.float, float, other);
    for (const [block, bit] of [
      [float, floats],
      [other, words],
    ] as const) {
      out.enter(block);
      noteIn(probe, bit);
      out.jump(done);
    }
    out.enter(done);
  });

  define(out, STUB.observeCallee, (closure, address) => {
    const probe = out.pointer(address);
    checkProcedure(out, closure);
    const record = codeRecordOf(out, closure);
    const before = out.load(probe, MEMORY.state);
    const isSame = builder.CreateOr(out.equals(before, 0), builder.CreateICmpEQ(before, record));
    out.store(builder.CreateSelect(isSame, record, out.int(MANY_CALLEES)), probe, MEMORY.state);
    return out.load(out.pointer(record), MEMORY.state);
  });

  const runsOut = (record: LLVM.Value, counter: number): LLVM.Value => {
    checkStack(out);
    const pointer = out.pointer(out.offset(record, counter * WORD_BYTES));
    const left = builder.CreateSub(out.load(pointer, MEMORY.state), out.int(1));
    out.store(left, pointer, MEMORY.state);
    return builder.CreateICmpSLT(left, out.int(0));
  };
  define(out, STUB.enter, (record, count, wanted) => {
    const wrongCount = fault(out, '%wrong-argument-count', () => {
      const closure = out.offset(record, TAG.procedure - STATIC_CLOSURE_WORDS * WORD_BYTES);
      return [closure, tagFixnum(out, count), tagFixnum(out, wanted), tagFixnum(out, wanted)];
    });
    out.leaveIf(builder.CreateICmpNE(count, wanted), wrongCount);
    out.rarely(runsOut(record, CODE_RECORD.callsLeft), 'hot', () => {
      callHelper(out, NATIVE.compile, [record]);
    });
  });
  define(out, STUB.iterate, (record) =>
    builder.CreateZExt(runsOut(record, CODE_RECORD.loopsLeft), out.word),
  );
}

/** Has the host compile the callee, and then calls it with the same arguments. */
function defineUncompiledEntry(out: Writer): void {
  const target = out.function(UNCOMPILED_ENTRY, () => out.entryType);
  out.begin(target);
  const record = codeRecordOf(out, target.getArg(0));
  callHelper(out, NATIVE.compile, [record]);
  const entry = out.load(
    out.pointer(out.offset(record, CODE_RECORD.entry * WORD_BYTES)),
    MEMORY.state,
  );
  const passed = Array.from({ length: WORD_REGISTERS }, (_, index) => target.getArg(index));
  out.builder.CreateRet(out.callAs(out.entryType, entry, passed, CALL.mustTail));
}
