/** Compiles the standard library to object code, when the project is built. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { untyped } from '../check/typed-program';
import type { Global } from '../core/expression';
import { DEFINED } from '../core/kinds';
import { CONSTANT, HEADER, payloadWord, shapeSymbolName } from '../core/layout';
import { writtenName } from '../core/library';
import { hasErrors } from '../diagnostics/finding';
import { renderFindings } from '../diagnostics/render';
import type { Source } from '../diagnostics/span';
import { ROUTINE_WORDS, librarySlotName, type Naming } from '../emit/declarations';
import { defineStubs } from '../emit/stubs';
import type { Writer } from '../emit/writer';
import { expandLibrary, writeManifest } from '../expand';
import { lowerAll } from '../flatten/whole-program';
import { generate, lower } from '../pipeline';
import { divide, GlobalInfo } from '../simplify';
import { Specialiser } from '../specialise';
import type { Version } from '../specialise/version';
import type { Routine } from '../simplify/routine';
import { invocationsOf, routinesAsValues } from '../flatten/graph';
import type { Datum } from '../read/datum';
import { CALL, type LLVM } from '../emit/bridge';
import { encodeImage } from '../marshal/image';

export function compileLibrary(sources: readonly Source[], folder: string): void {
  const { program, library, manifest, findings } = expandLibrary(sources);
  if (hasErrors(findings)) throw new Error(`the library has errors\n${renderFindings(findings)}`);
  const { procedures, main, bindings } = divide(
    untyped(program),
    new GlobalInfo(library),
    'library',
  );
  const roots = [...procedures, main];
  const functions = lowerAll(roots, (routine) => lower(routine, true));

  const symbols = new Map<string, number>();
  const naming: Naming = {
    symbol: (name) => symbols.get(name) ?? symbols.set(name, symbols.size).size - 1,
    shape: (shape) => naming.symbol(shapeSymbolName(shape)),
    floatFields: () => ({ possible: 0 }),
    slotName: ({ name }) => librarySlotName(name),
  };
  // There is no profile, and so no guess, since there is no baseline code to fall back on.
  const requests = functions.map((code) => ({
    specialiser: new Specialiser(code, { hasProbes: false }),
  }));
  const { out, entries: names } = generate(requests, {
    name: 'library',
    naming,
    style: 'optimised',
    global: () => DEFINED,
    exports: (versions) => needingEntries(versions, roots),
    located: false,
    verify: true,
  });
  defineStubs(out);
  const entries = new Map(
    [...names].map(([{ code }, name]) => [code.routine, out.function(name, () => out.entryType)]),
  );
  for (const routine of procedures) out.routine(routine);
  defineRoutines(out, entries);
  const variables = program.flatMap((form) =>
    form.kind === 'define' && !bindings.has(form.variable) ? form.variable : [],
  );
  const literals = defineRoots(out, variables);
  defineInitialiser(out, entries.get(main));

  out.bridge.writeObject(out.module, out.context, join(folder, 'library.o'));
  writeFileSync(join(folder, 'library.image'), encodeImage([...symbols.keys()], literals));
  writeManifest(manifest, library.allDocumentation(), folder);
}

/** All but the local functions that are only ever called directly. */
function needingEntries(versions: readonly Version[], roots: readonly Routine[]): Version[] {
  const blocks = versions.flatMap((version) => version.blocks);
  const calledByRecord = invocationsOf(blocks).flatMap(({ routine, direct }) =>
    routine && !direct ? routine : [],
  );
  const needed = new Set([...roots, ...routinesAsValues(blocks), ...calledByRecord]);
  return versions.filter(({ start, code }) => start.kind === 'call' || needed.has(code.routine));
}

function addressOf(out: Writer, pointer: LLVM.Value): LLVM.Constant {
  return out.builder.CreatePtrToInt(pointer, out.word) as LLVM.Constant;
}

function defineArray(out: Writer, variable: LLVM.GlobalVariable, words: LLVM.Constant[]): void {
  variable.setInitializer(
    out.llvm.ConstantArray.get(out.llvm.ArrayType.get(out.word, words.length), words),
  );
}

function defineRoutines(out: Writer, entries: ReadonlyMap<Routine, LLVM.Function>): void {
  for (const { need, variable } of out.imports) {
    if (need.kind !== 'routine') continue;
    const { routine } = need;
    const entry = entries.get(routine);
    const name = routine.name && writtenName(routine.name);
    const words = [
      out.int(payloadWord(HEADER.procedure, 1)),
      addressOf(out, out.record(routine)),
      entry ? addressOf(out, entry) : out.int(0),
      name === undefined ? out.int(CONSTANT.false) : out.symbol(name),
    ];
    defineArray(
      out,
      variable,
      Array.from({ length: ROUTINE_WORDS }, (_, index) => words[index] ?? out.int(0)),
    );
  }
}

/** Defines the slots and lists them for the collector. Gives the data that the first ones are for. */
function defineRoots(out: Writer, variables: readonly Global[]): Datum[] {
  const literals = out.imports.flatMap(({ need, variable }) =>
    need.kind === 'literal' ? { datum: need.datum, variable } : [],
  );
  const slots = [
    ...literals.map(({ variable }) => variable),
    ...new Set(variables.map((global) => out.slot(global))),
  ];
  for (const slot of slots) slot.setInitializer(out.int(CONSTANT.undefined));
  defineArray(
    out,
    out.variable('splisp_library_roots', slots.length),
    slots.map((slot) => addressOf(out, slot)),
  );
  out.variable('splisp_library_root_count').setInitializer(out.int(slots.length));
  return literals.map(({ datum }) => datum);
}

function defineInitialiser(out: Writer, main: LLVM.Function | undefined): void {
  if (!main) throw new Error('the library has no entry');
  out.begin(out.function('splisp_library_initialise', () => out.entryType));
  const { unused } = out;
  out.builder.CreateRet(
    out.call(main, [unused, out.int(0), unused, unused, unused, unused], CALL.noInline),
  );
}
