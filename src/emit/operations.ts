/** The instructions that make and take apart the objects which only the compiler knows of. */
import { CONSTANT, HEADER, TAG, WORD_BYTES, payloadWord } from '../core/layout';
import type { LLVM } from './bridge';
import type { FlatOperation } from '../flatten/flat';
import type { Close } from '../specialise/version';
import { emitForeignCall } from './foreign';
import { allocate, fill, newObject, storeWithBarrier, type Content } from './heap';
import { callsStub, emitPrimitive } from './primitives';
import { newPairs } from './primitives/objects';
import { unit, type Operands } from './primitives/words';
import { construct, loadField, storeField } from './records';
import type { Registers } from './registers';
import { callHelper, primitiveStub } from './runtime';
import type { Held } from './values';
import { MEMORY, type Writer } from './writer';

export function emitOperation(
  out: Writer,
  operation: FlatOperation,
  operands: Operands,
  name: string,
): Held {
  const wordOf = (index: number, tag: number = TAG.object): LLVM.Value =>
    out.offset(operands.word(0), (index + 1) * WORD_BYTES - tag);
  switch (operation.kind) {
    case 'primitive':
      return emitPrimitive(out, operation.name, operands, name);
    case 'foreign':
      return emitForeignCall(out, operation.signature, operands, name);
    case 'list': {
      const items = operands.all.map((_, index) => operands.word(index));
      const end = out.int(CONSTANT.null);
      if (!callsStub(out, '%cons')) return newPairs(out, items, end, name || 'list');
      const cons = primitiveStub('%cons');
      return {
        word: items.reduceRight((rest, item) => callHelper(out, cons, [item, rest], 'list'), end),
      };
    }
    case 'construct':
      return construct(out, operation.shape, operands, name);
    case 'field':
      return loadField(out, operation, operands, name);
    case 'set-field':
      return storeField(out, operation, operands);
    case 'make-box':
      return {
        word: newObject(
          out,
          payloadWord(HEADER.box, 1),
          [[operands.word(0), MEMORY.box]],
          TAG.object,
          `${name}.box`,
        ),
      };
    case 'unbox':
      return { word: out.load(out.pointer(wordOf(0)), MEMORY.box, name) };
    case 'set-box':
      storeWithBarrier(out, operands.value(1), wordOf(0), MEMORY.box);
      return unit(out);
    case 'captured':
      return {
        word: out.load(
          out.pointer(wordOf(operation.index + 1, TAG.procedure)),
          MEMORY.closure,
          name,
        ),
      };
    case 'load-global':
      return { word: out.load(out.slot(operation.global), MEMORY.slot, operation.global.name) };
    case 'store-global':
      out.store(operands.word(0), out.slot(operation.global), MEMORY.slot);
      return unit(out);
  }
}

export function emitClosures(out: Writer, { closures }: Close, registers: Registers): void {
  const targets = new Set(closures.map(({ target }) => target));
  // Boxing a float allocates, so it has to come before the closures' own allocation.
  for (const capture of closures.flatMap(({ captures }) => captures)) {
    if (capture.kind === 'register' && !targets.has(capture.register)) registers.word(capture);
  }
  const address = allocate(
    out,
    closures.reduce((words, { captures }) => words + 2 + captures.length, 0),
  );
  let bytes = 0;
  for (const { target, captures } of closures) {
    registers.set(target, {
      word: out.builder.CreateAdd(address, out.int(bytes + TAG.procedure), target.name),
    });
    bytes += (2 + captures.length) * WORD_BYTES;
  }
  const contents = closures.flatMap(({ routine, captures }): Content[] => [
    [out.int(payloadWord(HEADER.procedure, 1 + captures.length)), MEMORY.header],
    [out.builder.CreatePtrToInt(out.record(routine), out.word), MEMORY.closure],
    ...captures.map((capture): Content => [registers.word(capture), MEMORY.closure]),
  ]);
  fill(out, address, contents);
}
