/**
 * The compiler's stages, in order. Each is a folder, and `splisp explain --stage NAME` prints its output.
 *
 *   read/        text       → data          ast           for each input
 *   expand/      data       → core          core            (curly/ does these two for Curly)
 *   check/       core       → typed core    types
 *   simplify/    typed core → terms         simplify      for each procedure, at its first call
 *   flatten/     terms      → flat code     flat
 *   specialise/  flat code  → versions      specialise    for each tier that it runs in
 *   emit/        versions   → LLVM module   ir, opt
 *   jit/         module     → machine code  asm
 */
import type { Checker } from './check/checker';
import type { Library } from './core/library';
import { hasErrors, inTextOrder } from './diagnostics/finding';
import { emit, type Emitted } from './emit';
import { flatten } from './flatten';
import type { FlatFunction } from './flatten/flat';
import { checkOptions } from './front-end';
import type { Analysed, FrontEnd, Input, InputMode, Located, Translation } from './front-end';
import { Quarantine } from './front-end/damage';
import type { ModuleOptions } from './jit/back-end';
import { Engine, type EngineOptions } from './jit/engine';
import { simplify } from './simplify';
import type { Routine } from './simplify/routine';
import { specialise, type Request } from './specialise';

/** Text → core. The data that `eval` is given have no need to be read. */
export function translate<Data extends Located>(
  input: Input<Data>,
  frontEnd: FrontEnd<Data>,
  mode: InputMode,
): Translation {
  const { data, findings, damage } = 'data' in input ? input : frontEnd.read(input, mode);
  if (hasErrors(findings) && !damage) return { findings };
  const expanded = frontEnd.expand(data, mode);
  return { ...expanded, findings: [...findings, ...expanded.findings], data, damage };
}

/** Text → typed core. A file is checked in spite of earlier errors, so that all are reported at once. */
export function analyse<Data extends Located>(
  input: Input<Data>,
  frontEnd: FrontEnd<Data>,
  checker: Checker,
  mode: InputMode,
): Analysed {
  const translation = translate(input, frontEnd, mode);
  const { expansion, findings } = translation;
  if (!expansion || (hasErrors(findings) && !mode.wholeProgram)) return translation;
  const quarantine = new Quarantine(expansion, translation.damage);
  const options = checkOptions(expansion, frontEnd, mode);
  const checked = checker.check(quarantine.program, options);
  const warnings = mode.wholeProgram ? checker.warningsAbout(expansion.transformers, options) : [];
  const sound = quarantine.sound(findings, [...checked.findings, ...warnings]);
  return { ...translation, checked, findings: inTextOrder(sound) };
}

/** One routine of the typed core → flat code: its own function, and those of the lambdas in it. */
export function lower(routine: Routine, verify = false): FlatFunction[] {
  const terms = simplify(routine, verify);
  return flatten(routine, terms, verify);
}

/** Flat code → an LLVM module. */
export function generate(requests: readonly Request[], options: ModuleOptions): Emitted {
  const versions = specialise(requests, options, options.verify);
  return emit(versions, options);
}

/** The JIT calls `lower` and `generate` as the running program needs code, and links what they make. */
export function startJit(library: Library, options: EngineOptions): Engine {
  return new Engine(library, { lower, generate }, options);
}
