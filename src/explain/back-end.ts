/** Takes a checked program through the later stages, only to look at it. Nothing is linked or run. */
import type { TypedProgram } from '../check/typed-program';
import { declaredFloatFields } from '../core/float-fields';
import { DEFINED } from '../core/kinds';
import type { PrintedLine } from '../diagnostics/span';
import type { Naming } from '../emit/declarations';
import type { Listing } from '../emit/listing';
import type { Writer } from '../emit/writer';
import type { FlatFunction } from '../flatten/flat';
import { printFlat } from '../flatten/print';
import { lowerAll } from '../flatten/whole-program';
import type { Engine } from '../jit/engine';
import { generate, lower } from '../pipeline';
import { divide, simplify } from '../simplify';
import { printTerms } from '../simplify/print';
import { specialise, Specialiser, type Request, type Strategy } from '../specialise';
import { printVersion } from '../specialise/print';
import type { ProbedFunction } from '../specialise/probes';
import { withoutBoilerplate, type Format } from './boilerplate';
import { likelyProbes } from './likely-profile';

export class BackEndView {
  private readonly functions: readonly FlatFunction[];
  private readonly baseline: Strategy;
  private readonly optimised: Strategy;

  constructor(
    private readonly engine: Engine,
    program: TypedProgram,
  ) {
    const { procedures, main, runsCode } = divide(program, engine.globalInfo.scratch(), 'open');
    this.functions = lowerAll(runsCode ? [...procedures, main] : procedures, lower);
    const global: Strategy['global'] = (it) =>
      procedures.some((routine) => routine.global === it)
        ? DEFINED
        : engine.observations.global(it);
    this.baseline = { style: 'baseline', global };
    // Nothing has run, so the guesses come from the types and from how numbers are used.
    const likely = new Map<ProbedFunction, ReadonlyMap<number, number>>();
    const profile: Strategy['profile'] = {
      seen: (code, probe) => {
        const probes = likely.get(code) ?? likelyProbes(code);
        likely.set(code, probes);
        return probes.get(probe) ?? 0;
      },
      floatFields: declaredFloatFields,
      neverReached: () => false,
      trustsHunches: () => true,
      isFixed: (it) => engine.observations.isFixed(it),
      integerIn: (code, it) => engine.observations.integerIn(code, it),
      callee: (_code, _probe, called) => procedures.findLast((it) => it.global === called),
    };
    this.optimised = { style: 'optimised', global, profile };
  }

  terms(width: number): PrintedLine[][] {
    const outermost = this.functions.filter(({ routine }) => routine.source);
    return outermost.map(({ routine }) => printTerms(routine, simplify(routine), width));
  }

  flatCode(): PrintedLine[][] {
    return this.functions.map(printFlat);
  }

  versions(): PrintedLine[][] {
    return specialise(this.requests(), this.optimised).map(printVersion);
  }

  listing(style: Strategy['style'], format: Format): { listing: Listing; out: Writer } {
    const { globals } = this.engine;
    const naming: Naming = {
      shape: (shape) => globals.shape(shape),
      floatFields: declaredFloatFields,
      symbol: (name) => globals.symbol(name),
      slotName: (global) => globals.slotName(global),
    };
    const options = { name: 'body', naming, located: true, forShow: true };
    const { out } = generate(this.requests(), { ...this[style], ...options });
    const optimise = style === 'optimised';
    return { listing: out.bridge.render(out.module, out.context, { optimise, format }), out };
  }

  llvm(style: Strategy['style'], format: Format): PrintedLine[][] {
    const { listing, out } = this.listing(style, format);
    return withoutBoilerplate(listing, format, out);
  }

  private requests(): Request[] {
    return this.functions.map((code) => ({ specialiser: new Specialiser(code) }));
  }
}
