/** What lowering knows of globals: which are constants, and whose code may be inlined. */
import type { Global } from '../core/expression';
import type { Library } from '../core/library';
import type { Traits } from '../core/traits';
import { desugar } from './desugar';
import type { Routine } from '../flatten/flat';
import type { Globals } from './inline';
import { datumLiteral, libraryLiteral, type Literal } from './literal';
import { publicName } from './site';
import {
  containsLambda,
  isSmall,
  subterms,
  type CallTerm,
  type LambdaTerm,
  type Term,
} from './term';

const SMALL_PROCEDURE = 28;

/** What lasts from one input to the next. */
export class Knowledge {
  private readonly sources = new WeakMap<Routine, () => LambdaTerm>();
  private readonly libraryLambdas = new Map<Global, LambdaTerm | undefined>();
  private readonly accessors = new WeakMap<Global, Routine>();

  constructor(
    readonly library: Library,
    /** Where each input leaves its value. */
    readonly last: Global = { kind: 'global', name: 'repl.last', origin: 'user' },
  ) {}

  /** For a program that is only to be looked at, and must leave no trace. */
  scratch(): Knowledge {
    return new Knowledge(this.library, this.last);
  }

  noteProcedure(routine: Routine, source: () => LambdaTerm, isAccessor: boolean): void {
    this.sources.set(routine, source);
    if (!routine.global) return;
    if (isAccessor) this.accessors.set(routine.global, routine);
    else this.accessors.delete(routine.global);
  }

  /** `constants` are the globals that the program at hand has fixed for good. */
  globals(constants: ReadonlyMap<Global, Literal>, inLibrary: boolean): Globals {
    return {
      library: this.library,
      constant: (global) => constants.get(global) ?? this.libraryConstant(global),
      inlinable: (procedure) => this.inlinable(procedure),
      accessor: (global) => this.accessors.get(global),
      manner: (callee, blame) => manner(callee, this.library.traitsOf(callee), blame, inLibrary),
    };
  }

  private libraryConstant(global: Global): Literal | undefined {
    if (global.origin !== 'library') return undefined;
    if (this.library.isProcedure(global)) return libraryLiteral(global);
    const value = this.library.inlineValue(global);
    const literal = value?.kind === 'constant' ? datumLiteral(value.datum) : undefined;
    return literal?.kind === 'datum' ? undefined : literal;
  }

  private inlinable(procedure: Literal): LambdaTerm | undefined {
    if (procedure.kind === 'library-procedure') return this.libraryLambda(procedure.global);
    if (procedure.kind !== 'procedure') return undefined;
    const { global } = procedure.routine;
    if (global?.origin === 'library') return this.libraryLambda(global);
    const lambda = this.sources.get(procedure.routine)?.();
    if (!lambda || lambda.accessor) return lambda;
    const isSimple = (body: Term): boolean => !containsLambda(body) && !mentions(body, global);
    return isSmall(lambda, SMALL_PROCEDURE) && subterms(lambda).every(isSimple)
      ? lambda
      : undefined;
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

function mentions(term: Term, global: Global | undefined): boolean {
  return term.kind === 'global'
    ? term.global === global
    : subterms(term).some((it) => mentions(it, global));
}

function manner(
  callee: Global,
  traits: Traits,
  blame: string | undefined,
  inLibrary: boolean,
): CallTerm['manner'] {
  if (traits['never-returns']) return 'never-returns';
  const builtIn = blame ?? publicName(callee.name);
  return inLibrary || builtIn === undefined || traits['tail-calls'] ? undefined : 'keeps-frame';
}
