/** What the simplifier knows of globals: which are constants, and whose code may be inlined. */
import type { Global } from '../core/expression';
import type { Library } from '../core/library';
import type { Traits } from '../core/traits';
import { desugar } from './desugar';
import type { Globals } from './inline';
import { datumLiteral, libraryLiteral, type Literal } from './literal';
import type { Routine } from './routine';
import { publicName } from './site';
import { isSmall, subterms, type CallTerm, type LambdaTerm, type Term } from './term';

/** The most nodes of a user's procedure that is inlined: as written, and with its own callees inlined. */
const SMALL_PROCEDURE = 28;
const SMALL_EXPANSION = 160;

/** What lasts from one input to the next. */
export class GlobalInfo {
  private readonly libraryLambdas = new Map<Global, LambdaTerm | undefined>();
  /** How many nodes each would add where it is inlined; 0 if it is not to be. */
  private readonly expansions = new WeakMap<Routine, number>();
  private readonly accessors = new WeakMap<Global, Routine>();

  constructor(
    readonly library: Library,
    /** Where each input leaves its value. */
    readonly last: Global = { kind: 'global', name: 'repl.last', origin: 'user' },
  ) {}

  /** For a program that is only to be looked at, and must leave no trace. */
  scratch(): GlobalInfo {
    return new GlobalInfo(this.library, this.last);
  }

  noteProcedure(global: Global, asAccessor: Routine | undefined): void {
    if (asAccessor) this.accessors.set(global, asAccessor);
    else this.accessors.delete(global);
  }

  /** `constants` are the globals that the program at hand has fixed for good. */
  globals(constants: ReadonlyMap<Global, Literal>, inLibrary: boolean): Globals {
    return {
      library: this.library,
      constant: (global) => constants.get(global) ?? this.libraryConstant(global),
      inlinable: (procedure) => this.inlinable(procedure, constants),
      accessor: (global) => this.accessors.get(global),
      notTail: (callee, blame) =>
        whyNotTail(callee, this.library.traitsOf(callee), blame, inLibrary),
    };
  }

  private libraryConstant(global: Global): Literal | undefined {
    if (global.origin !== 'library') return undefined;
    if (this.library.isProcedure(global)) return libraryLiteral(global);
    const value = this.library.inlineValue(global);
    const literal = value?.kind === 'constant' ? datumLiteral(value.datum) : undefined;
    return literal?.kind === 'datum' ? undefined : literal;
  }

  private inlinable(
    procedure: Literal,
    constants: ReadonlyMap<Global, Literal>,
  ): LambdaTerm | undefined {
    if (procedure.kind === 'library-procedure') return this.libraryLambda(procedure.global);
    if (procedure.kind !== 'procedure') return undefined;
    const { global } = procedure.routine;
    if (global?.origin === 'library') return this.libraryLambda(global);
    const lambda = procedure.routine.source?.();
    if (!lambda || lambda.accessor) return lambda;
    return this.expansion(procedure.routine, constants) > 0 ? lambda : undefined;
  }

  /** One that holds a lambda, or that leads back to itself, is never inlined. */
  private expansion(routine: Routine, constants: ReadonlyMap<Global, Literal>): number {
    const known = this.expansions.get(routine);
    if (known !== undefined) return known;
    this.expansions.set(routine, Infinity);
    const expanded = (term: Term): number => {
      if (term.kind === 'lambda') return Infinity;
      const callee = term.kind === 'global' ? constants.get(term.global) : undefined;
      const own =
        1 + (callee?.kind === 'procedure' ? this.expansion(callee.routine, constants) : 0);
      return subterms(term).reduce((size, subterm) => size + expanded(subterm), own);
    };
    const lambda = routine.source?.();
    const size =
      lambda && isSmall(lambda, SMALL_PROCEDURE)
        ? subterms(lambda).reduce((sum, body) => sum + expanded(body), 0)
        : Infinity;
    const expansion = size <= SMALL_EXPANSION ? size : 0;
    this.expansions.set(routine, expansion);
    return expansion;
  }

  private libraryLambda(global: Global): LambdaTerm | undefined {
    if (!this.libraryLambdas.has(global)) {
      const { library } = this;
      const value = library.inlineValue(global);
      const term = value && desugar(value, { library, typeOf: () => undefined });
      this.libraryLambdas.set(global, term?.kind === 'lambda' ? term : undefined);
    }
    return this.libraryLambdas.get(global);
  }
}

function whyNotTail(
  callee: Global,
  traits: Traits,
  blame: string | undefined,
  inLibrary: boolean,
): CallTerm['notTail'] {
  if (traits['never-returns']) return 'never-returns';
  const builtIn = blame ?? publicName(callee.name);
  return inLibrary || builtIn === undefined || traits['tail-calls'] ? undefined : 'keeps-frame';
}
