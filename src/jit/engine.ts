/** The back end as a session sees it: typed programs go in, and procedures to run come out. */
import type { TypedProgram } from '../check/typed-program';
import type { Global } from '../core/expression';
import { CONSTANT, IMMEDIATE, payloadWord, WORD_BYTES, type Word } from '../core/layout';
import type { Library } from '../core/library';
import { artefactPath } from '../core/artefacts';
import { NOWHERE } from '../diagnostics/span';
import { divide, GlobalInfo } from '../simplify';
import { BACKTRACE_FRAMES } from '../core/native-constants';
import type { Literal } from '../simplify/literal';
import type { BackEnd } from './back-end';
import { backtraceOf, type Backtrace, type Frame } from './backtrace';
import { Bodies } from './bodies';
import { loadBridge, type Jit } from '../emit/bridge';
import type { Place } from '../emit/writer';
import { Header } from './header';
import { theMachine, type Outcome } from './machine';
import { Observations } from './observations';
import { Tiers, type Tier } from './tiers';

export type { Backtrace, Frame } from './backtrace';
export type { Tier } from './tiers';

export interface EngineOptions {
  /** `restless` has tiny thresholds, so that a short test goes through every change of tier. */
  readonly tier?: Tier;
  /** Whether every pass's output is verified, and every module by LLVM. */
  readonly verify?: boolean;
}

/** One input, ready to run. */
export interface Body {
  /** Takes no arguments, and gives the input's value. */
  readonly procedure: Word;
  /** Once it has run, frees its code unless that may be needed again. */
  release(): void;
}

export type RunOutcome = Exclude<Outcome, { kind: 'compile' }>;

export class Engine {
  compileMilliseconds = 0;
  private readonly machine = theMachine();
  readonly globalInfo: GlobalInfo;
  readonly globals: Header;
  private readonly bodies: Bodies;
  readonly observations: Observations;
  private readonly tiers: Tiers;
  private started: Jit | undefined;

  constructor(
    private readonly library: Library,
    backEnd: BackEnd,
    { tier = 'hot', verify = false }: EngineOptions = {},
  ) {
    const { machine } = this;
    const jit = (): Jit => this.jit;
    this.globalInfo = new GlobalInfo(library);
    this.globals = new Header(machine, library, jit, this.globalInfo.last);
    this.bodies = new Bodies(machine, this.globals, jit, backEnd, verify);
    this.observations = new Observations(machine, this.globals, this.bodies.routines);
    this.tiers = new Tiers(tier, machine, this.bodies, this.observations);
  }

  private get jit(): Jit {
    return (this.started ??= new (loadBridge().Jit)(
      this.machine.codeArena,
      artefactPath('runtime.node'),
    ));
  }

  /**
   * A sealed program is a whole one, whose globals nothing else can redefine. Definitions of
   * procedures may take effect here, before the body runs; machine code is made as it is called for.
   */
  compile(program: TypedProgram, { sealed }: { readonly sealed: boolean }): Body {
    return this.timed(() => {
      const { main, procedures, bindings, runsCode, fixed } = divide(
        program,
        this.globalInfo,
        sealed ? 'sealed' : 'open',
      );
      for (const form of program.forms) if (form.kind === 'define') this.slotOf(form.variable);
      for (const [global, literal] of bindings)
        this.machine.write(this.slotOf(global), this.wordOf(literal));
      this.observations.noteFixed(fixed);
      if (!runsCode)
        return { procedure: this.libraryProcedure('%nothing'), release: () => undefined };

      const { capturedStacks } = this.machine;
      const release = (): void => {
        const mayReturn = this.machine.capturedStacks !== capturedStacks;
        if (procedures.length === 0) this.tiers.forget(this.bodies.release(main, mayReturn));
      };
      return { procedure: this.bodies.routines.of(main).closure, release };
    });
  }

  private wordOf(literal: Literal): Word {
    switch (literal.kind) {
      case 'word':
        return literal.word;
      case 'float':
        return this.machine.build({ kind: 'float', value: literal.value, span: NOWHERE });
      case 'symbol':
        return payloadWord(IMMEDIATE.symbol, this.machine.intern(literal.name));
      case 'enum':
        return payloadWord(IMMEDIATE.enum, this.globals.shape(literal.shape));
      case 'datum':
        return this.machine.build(literal.datum);
      case 'procedure':
        return this.bodies.routines.of(literal.routine).closure;
      case 'library-procedure':
        return this.libraryProcedure(literal.global.name);
    }
  }

  call(procedure: Word, operands: readonly Word[]): RunOutcome {
    return this.serve(this.machine.call(procedure, operands));
  }

  resume(answer: Word): RunOutcome {
    return this.serve(this.machine.resume(answer));
  }

  /** Compiles what the run asks for, until it has another reason to come back. */
  serve(first: Outcome): RunOutcome {
    let outcome = first;
    while (outcome.kind === 'compile') {
      const { token } = outcome;
      try {
        this.timed(() => this.tiers.serve(token));
      } catch (fault) {
        this.machine.abandon();
        throw fault;
      }
      outcome = this.machine.resume(0n);
    }
    return outcome;
  }

  private timed<Result>(work: () => Result): Result {
    const started = process.hrtime.bigint();
    try {
      return work();
    } finally {
      this.compileMilliseconds += Number(process.hrtime.bigint() - started) / 1e6;
    }
  }

  /** A built-in has no routine, but its name leads to its type. Its optional parameters are left out. */
  arityOf(procedure: Word, name: string): { least: number; most: number } {
    const entries = this.bodies.routines.behind(procedure)?.code.entries;
    const { library } = this;
    const type = !entries && library.has(name) ? library.typeOf(library.global(name)) : undefined;
    const counts =
      type?.kind === 'function'
        ? [{ least: type.required.length, rest: type.rest }]
        : entries?.map(({ parameters, rest }) => ({ least: parameters.length, rest }));
    if (!counts) return { least: 0, most: Infinity };
    return {
      least: Math.min(...counts.map(({ least }) => least)),
      most: Math.max(...counts.map(({ least, rest }) => (rest ? Infinity : least))),
    };
  }

  libraryProcedure(name: string): Word {
    return this.globals.libraryProcedure(name);
  }

  slotOf(global: Global): number {
    return this.globals.slotOf(global);
  }

  /** The slot `repl.last`. */
  get lastSlot(): number {
    return this.slotOf(this.globalInfo.last);
  }

  /** Of the run that is waiting. */
  backtrace(): Backtrace {
    return backtraceOf(this.machine.frames(BACKTRACE_FRAMES), (it) => this.bodies.placesAt(it));
  }

  /** Of the run that Ctrl-C has just ended. */
  interruptedBacktrace(): Backtrace {
    const { bodies } = this;
    const addresses = this.machine.interruptedFrames();
    // Only the innermost frame may have stopped where no expression is, as in a prologue.
    const innermost = addresses.find((it) => bodies.placesNear(it).length > 0);
    return backtraceOf(addresses, (it) =>
      it === innermost ? bodies.placesNear(it) : bodies.placesAt(it),
    );
  }

  /** Those that are still known, of a frame of the run that is waiting. */
  argumentsOf({ copies }: Frame): { name: string; value: Word }[] {
    const { routine, copiedArguments = [], depth = 0, bytesBelow = 0 } = copies ?? {};
    // A built-in that was inlined may have brought functions of its own.
    if (!routine || this.bodies.routines.find(routine)?.code.site.blame !== undefined) return [];
    return copiedArguments.flatMap((name, index) => {
      const value = this.machine.frameWord(depth, bytesBelow - index * WORD_BYTES);
      return value === BigInt(CONSTANT.undefined) || name.startsWith('%') ? [] : { name, value };
    });
  }

  /** Of any address in this session's code. */
  placesNear(address: number): Place[] {
    return this.bodies.placesNear(address);
  }

  /** The header modules, as IR. */
  header(): string {
    return this.globals.text();
  }

  dispose(): void {
    this.bodies.dispose();
    this.globals.dispose();
    this.started?.dispose();
    this.started = undefined;
  }
}
