/**
 * Terms → terms. Inlines the library's thin procedures, small procedures of the user's, and lambdas
 * that are called once; substitutes constants and copies; and drops lambdas that are then unused.
 * Every variable of the output is fresh, so one lambda can be copied any number of times.
 *
 * A lambda that is bound to a name is not converted there. It waits, with its scope, for its calls;
 * only if some use could not be inlined does the end of its block convert it.
 */
import { checkInterrupt } from '../diagnostics/interrupt';
import type { Global } from '../core/expression';
import { KINDS, isSubset } from '../core/kinds';
import type { Library } from '../core/library';
import { ContinuationFlow } from './continuations';
import { procedureLiteral, type Literal } from './literal';
import { openCode } from './open-coding';
import type { Routine } from './routine';
import { publicName, type Site } from './site';
import {
  accepts,
  block,
  constantTerm,
  isSmall,
  literalTerm,
  newVariable,
  sizeOf,
  use,
  type BlockTerm,
  type CallTerm,
  type Clause,
  type Hint,
  type IfTerm,
  type LambdaTerm,
  type LocalFunction,
  type Step,
  type Term,
  type Variable,
} from './term';

/** What is known of the globals that a term names. */
export interface Globals {
  readonly library: Library;
  /** The value of one that can never change. */
  constant(global: Global): Literal | undefined;
  /** The lambda to put in place of a call of this procedure, if that is worth doing. */
  inlinable(procedure: Literal): LambdaTerm | undefined;
  /** The code that the global holds at present, if it is a record's accessor. */
  accessor(global: Global): Routine | undefined;
  /** Why a library procedure must not be tail-called from code that blames `blame`, if so. */
  notTail(callee: Global, blame: string | undefined): CallTerm['notTail'];
}

export function inline(lambda: LambdaTerm, globals: Globals, runsOnce: boolean): LambdaTerm {
  const budget = SPARE_COPIES + sizeOf(lambda);
  return new Inliner(globals, new ContinuationFlow(lambda, globals), budget).lambda(
    lambda,
    { scope: { meanings: new Map() }, depth: 0 },
    runsOnce,
  );
}

const SMALL_LAMBDA = 16;
/** Ends the inlining of procedures that pass themselves on. */
const DEEPEST_COPY = 12;
/** A lambda's budget is one copy for each of its nodes and so many more, so it grows in proportion. */
const SPARE_COPIES = 64;

interface Scope {
  readonly meanings: Map<Variable, Meaning>;
  readonly parent?: Scope;
}

interface Context {
  readonly scope: Scope;
  /** How many copied lambdas this code lies in. */
  readonly depth: number;
  /** Whether it is top-level code outside any lambda or loop. */
  readonly runsOnce?: boolean;
  /** The call that stands for all sites in the code of a built-in. */
  readonly standIn?: Site;
  readonly inlined?: Site['inlined'];
}

type Meaning =
  | { readonly kind: 'atom'; readonly term: Term }
  /** `sole` says that this name is the only way to the lambda, and is used once. */
  | {
      readonly kind: 'waiting';
      readonly waiting: Waiting;
      readonly variable: Variable;
      readonly sole: boolean;
    };

interface Waiting {
  readonly kind: 'waiting';
  /** Each has its output variable and its input lambda. */
  readonly functions: readonly LocalFunction[];
  readonly recursive: boolean;
  readonly context: Context;
  needed: boolean;
  moved: boolean;
}

type Pending = (Step | Waiting)[];

function inner(context: Context): Context {
  return { ...context, scope: { meanings: new Map(), parent: context.scope } };
}

function meaningOf(variable: Variable, context: Context): Meaning {
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.parent) {
    const meaning = scope.meanings.get(variable);
    if (meaning) return meaning;
  }
  throw new Error(`${variable.name} is used outside its scope`);
}

function siteIn(site: Site, { standIn, inlined }: Context): Site {
  return standIn ?? (inlined ? { ...site, inlined } : site);
}

function isAtom(term: Term): boolean {
  return term.kind === 'literal' || (term.kind === 'variable' && !term.variable.assigned);
}

function hintOf(term: Term): Hint {
  return term.kind === 'block' ? hintOf(term.result) : 'hint' in term ? term.hint : undefined;
}

/** Gives the type of an inlined call to the operation that makes its result. */
function withHint(term: Term, hint: Hint): Term {
  if (term.kind === 'block') return { ...term, result: withHint(term.result, hint) };
  return hint && (term.kind === 'operate' || term.kind === 'call') ? { ...term, hint } : term;
}

class Inliner {
  constructor(
    private readonly globals: Globals,
    private readonly continuations: ContinuationFlow,
    private copiesLeft: number,
  ) {}

  private term(term: Term, context: Context): Term {
    switch (term.kind) {
      case 'literal':
        return term;
      case 'variable':
        return this.reference(term.variable, context);
      case 'global': {
        const literal = this.globals.constant(term.global);
        return literal ? literalTerm(literal) : { ...term, site: siteIn(term.site, context) };
      }
      case 'assign': {
        const meaning = meaningOf(term.variable, context);
        if (meaning.kind !== 'atom' || meaning.term.kind !== 'variable') {
          throw new Error(`${term.variable.name} is assigned, but was substituted`);
        }
        return { ...term, variable: meaning.term.variable, value: this.term(term.value, context) };
      }
      case 'if':
        return this.conditional(term, context);
      case 'or':
        return {
          ...term,
          first: this.term(term.first, context),
          second: this.term(term.second, context),
        };
      case 'test':
      case 'check':
        return { ...term, value: this.term(term.value, context), site: siteIn(term.site, context) };
      case 'lambda':
        return this.lambda(term, context);
      case 'call':
        return this.call(term, context);
      case 'operate':
        return {
          ...term,
          operands: this.terms(term.operands, context),
          site: siteIn(term.site, context),
        };
      case 'block':
        return this.block(term, context);
    }
  }

  private terms(terms: readonly Term[], context: Context): Term[] {
    return terms.map((term) => this.term(term, context));
  }

  private reference(variable: Variable, context: Context): Term {
    const meaning = meaningOf(variable, context);
    if (meaning.kind === 'waiting') {
      meaning.waiting.needed = true;
      return use(meaning.variable);
    }
    if (!variable.uncertainAt) return meaning.term;
    return {
      kind: 'check',
      requirement: { kind: 'defined', name: variable.name },
      value: meaning.term,
      site: siteIn(variable.uncertainAt, context),
    };
  }

  private conditional(term: IfTerm, context: Context): Term {
    const test = this.term(term.test, context);
    if (test.kind === 'literal' && test.literal.kinds !== KINDS.any) {
      const isFalse = isSubset(test.literal.kinds, KINDS.false);
      return this.term(isFalse ? term.alternative : term.consequent, context);
    }
    const consequent = this.term(term.consequent, context);
    return { kind: 'if', test, consequent, alternative: this.term(term.alternative, context) };
  }

  lambda(lambda: LambdaTerm, outer: Context, runsOnce = false): LambdaTerm {
    const clauses = lambda.clauses.map((clause): Clause => {
      const context = { ...inner(outer), inlined: undefined, runsOnce };
      const pending: Pending = [];
      const receive = (parameter: Variable): Variable => {
        const received = newVariable(parameter.name, parameter.hint);
        this.bindConverted(parameter, use(received), context, pending);
        return received;
      };
      const parameters = clause.parameters.map(receive);
      const rest = clause.rest && receive(clause.rest);
      return { parameters, rest, body: this.finish(pending, this.term(clause.body, context)) };
    });
    const name = outer.standIn ? undefined : lambda.name;
    return { ...lambda, name, clauses, site: siteIn(lambda.site, outer) };
  }

  private block({ steps, result }: BlockTerm, context: Context): Term {
    const pending: Pending = [];
    for (const step of steps) {
      if (step.kind === 'functions') {
        pending.push(this.wait(step.functions, true, context, context));
      } else if (step.variable) {
        this.bind(step.variable, step.value, context, context, pending);
      } else {
        const value = this.term(step.value, context);
        if (!isAtom(value)) pending.push({ kind: 'bind', value });
      }
    }
    return this.finish(pending, this.term(result, context));
  }

  /** Converts the lambdas that turned out to be needed, last first, since they need earlier ones. */
  private finish(pending: Pending, result: Term): Term {
    const steps: Step[] = [];
    for (const item of pending.toReversed()) {
      if (item.kind !== 'waiting') {
        steps.push(item);
      } else if (item.needed) {
        const functions = item.functions.map(({ variable, lambda }) => {
          return { variable, lambda: this.lambda(lambda, item.context) };
        });
        steps.push({ kind: 'functions', functions });
      }
    }
    return block(steps.reverse(), result);
  }

  private wait(
    inputs: readonly LocalFunction[],
    recursive: boolean,
    from: Context,
    into: Context,
  ): Waiting {
    const functions: LocalFunction[] = [];
    const waiting: Waiting = {
      kind: 'waiting',
      functions,
      recursive,
      context: from,
      needed: false,
      moved: false,
    };
    for (const input of inputs) {
      const variable = newVariable(input.variable.name);
      functions.push({ variable, lambda: input.lambda });
      const sole = input.variable.uses === 1;
      into.scope.meanings.set(input.variable, { kind: 'waiting', waiting, variable, sole });
    }
    return waiting;
  }

  /** Binds a variable of the scope `into` to a term of the scope `from`. */
  private bind(
    variable: Variable,
    value: Term,
    from: Context,
    into: Context,
    pending: Pending,
  ): void {
    const meaning = value.kind === 'variable' ? meaningOf(value.variable, from) : undefined;
    if (value.kind === 'lambda' && !variable.assigned) {
      pending.push(this.wait([{ variable, lambda: value }], false, from, into));
    } else if (meaning?.kind === 'waiting' && !variable.assigned) {
      into.scope.meanings.set(variable, { ...meaning, sole: meaning.sole && variable.uses === 1 });
    } else {
      this.bindConverted(variable, this.term(value, from), into, pending);
    }
  }

  private bindConverted(input: Variable, value: Term, into: Context, pending: Pending): void {
    let term = value;
    if (input.assigned || !isAtom(value)) {
      // A built-in's parameters have no types, and their names would mean nothing in the user's code.
      const name = into.standIn ? '' : input.name;
      const hint = (into.standIn && hintOf(value)) || input.hint;
      const variable = { ...newVariable(name, hint), assigned: input.assigned };
      pending.push({ kind: 'bind', variable, value });
      term = use(variable);
    }
    into.scope.meanings.set(input, { kind: 'atom', term });
  }

  private call(call: CallTerm, context: Context): Term {
    checkInterrupt();
    const site = siteIn(call.site, context);
    const local = this.inlineLocal(call, site, context);
    if (local) return local;

    const callee = this.term(call.callee, context);
    const inlined =
      callee.kind === 'literal'
        ? this.inlineProcedure(callee.literal, call, site, context)
        : callee.kind === 'global' && this.inlineAccessor(callee.global, call, context);
    if (inlined) return inlined;

    const global = callee.kind === 'literal' ? libraryGlobal(callee.literal) : undefined;
    const notTail = global && this.globals.notTail(global, site.blame);
    return { ...call, callee, operands: this.terms(call.operands, context), site, notTail };
  }

  private inlineLocal(call: CallTerm, site: Site, context: Context): Term | undefined {
    const { callee } = call;
    if (callee.kind === 'lambda') return this.expand(callee, inner(context), call, context);
    const meaning = callee.kind === 'variable' ? meaningOf(callee.variable, context) : undefined;
    if (meaning?.kind !== 'waiting' || meaning.waiting.recursive) return undefined;

    const { waiting } = meaning;
    const lambda = waiting.functions[0]?.lambda;
    if (!lambda) return undefined;
    const home = this.entering(lambda, site, inner(waiting.context));
    if (meaning.sole && !waiting.moved) {
      waiting.moved = true;
      return this.expand(lambda, { ...home, depth: context.depth }, call, context);
    }
    return isSmall(lambda, SMALL_LAMBDA) ? this.copy(lambda, home, call, context) : undefined;
  }

  private inlineProcedure(
    procedure: Literal,
    call: CallTerm,
    site: Site,
    context: Context,
  ): Term | undefined {
    const global = libraryGlobal(procedure);
    const opened = global && openCode(global, call, this.globals.library, this.continuations);
    if (opened) return this.term(opened, context);

    // Compiling a copy of `map` takes longer than a great many calls of it.
    if (context.runsOnce && global && this.globals.library.loops(global, call.operands.length))
      return undefined;
    const lambda = this.globals.inlinable(procedure);
    if (!lambda?.clauses.some((it) => accepts(it, call.operands.length))) return undefined;
    const home: Context = { scope: { meanings: new Map() }, depth: context.depth };
    if (!global) return this.copy(lambda, this.entering(lambda, site, home), call, context);
    const standIn = { ...site, blame: site.blame ?? publicName(global.name) };
    if (context.depth >= DEEPEST_COPY * 2) return undefined;
    return this.expand(lambda, { ...home, standIn, depth: context.depth + 1 }, call, context);
  }

  /** At the prompt any global may be redefined, so an accessor is inlined only while it is there. */
  private inlineAccessor(global: Global, call: CallTerm, context: Context): Term | undefined {
    const routine = this.globals.accessor(global);
    if (!routine) return undefined;
    const steps: Step[] = [];
    const bind = (value: Term): Term => {
      const variable = newVariable('operand');
      steps.push({ kind: 'bind', variable, value });
      return { kind: 'variable', variable };
    };
    const callee = bind(call.callee);
    const operands = call.operands.map(bind);
    const expected = literalTerm(procedureLiteral(routine));
    const operation = { kind: 'primitive', name: '%eq?' } as const;
    const choice: Term = {
      kind: 'if',
      test: { kind: 'operate', operation, operands: [callee, expected], site: call.site },
      consequent: { ...call, callee: expected, operands },
      alternative: { ...call, callee, operands },
    };
    return this.term(block(steps, choice), context);
  }

  /** The context for a user's lambda that is inlined at `site`, so that backtraces still show it. */
  private entering({ name, accessor }: LambdaTerm, site: Site, home: Context): Context {
    if (name === undefined) return home;
    if (accessor) return { ...home, standIn: { ...site, blame: site.blame ?? publicName(name) } };
    return { ...home, inlined: { procedure: name, caller: site } };
  }

  private copy(
    lambda: LambdaTerm,
    home: Context,
    call: CallTerm,
    caller: Context,
  ): Term | undefined {
    if (!lambda.accessor && (caller.depth >= DEEPEST_COPY || --this.copiesLeft < 0)) {
      return undefined;
    }
    return this.expand(lambda, { ...home, depth: caller.depth + 1 }, call, caller);
  }

  /** The lambda's body in place of the call, or nothing if no clause takes so many operands. */
  private expand(
    lambda: LambdaTerm,
    home: Context,
    call: CallTerm,
    caller: Context,
  ): Term | undefined {
    const clause = lambda.clauses.find((candidate) => accepts(candidate, call.operands.length));
    const surplus = call.operands.slice(clause?.parameters.length);
    if (!clause || surplus.length > SMALL_LAMBDA) return undefined;
    const pending: Pending = [];
    call.operands.forEach((operand, index) => {
      const parameter = clause.parameters[index];
      if (parameter) this.bind(parameter, operand, caller, home, pending);
    });
    if (clause.rest) {
      const list: Term =
        surplus.length === 0
          ? constantTerm('null')
          : { kind: 'operate', operation: { kind: 'list' }, operands: surplus, site: call.site };
      this.bind(clause.rest, list, caller, home, pending);
    }
    return this.finish(
      pending,
      withHint(this.term(clause.body, { ...home, runsOnce: caller.runsOnce }), call.hint),
    );
  }
}

function libraryGlobal(procedure: Literal): Global | undefined {
  if (procedure.kind === 'library-procedure') return procedure.global;
  const global = procedure.kind === 'procedure' ? procedure.routine.global : undefined;
  return global?.origin === 'library' ? global : undefined;
}
