/** Cuts a program into routines: one for each procedure that it defines, and some for the rest. */
import type { TypedProgram } from '../check/typed-program';
import type { Expression, Global, Lambda, TopLevelForm } from '../core/expression';
import { mayLoop } from '../core/traverse';
import { NOWHERE } from '../diagnostics/span';
import { globalUsage } from './constants';
import { desugar, isAccessor } from './desugar';
import type { GlobalInfo } from './global-info';
import { datumLiteral, procedureLiteral, type Literal } from './literal';
import type { Input, Routine } from './routine';
import { publicName, type Site } from './site';
import {
  block,
  constantTerm,
  literalTerm,
  newVariable,
  use,
  type LambdaTerm,
  type Step,
  type Term,
} from './term';

/** Whether later inputs may redefine the program's globals (`open`), and whether it is the library. */
export type Openness = 'open' | 'sealed' | 'library';

export interface DividedProgram {
  /** Runs the forms in order, and gives the value of the last. */
  readonly main: Routine;
  /** The code of its procedure definitions, in order. */
  readonly procedures: readonly Routine[];
  /** Definitions that `main` leaves out, since they can take effect before it starts. */
  readonly bindings: ReadonlyMap<Global, Literal>;
  /** Whether there is anything else for `main` to do. */
  readonly runsCode: boolean;
  /** Globals that keep the first value that they are given. */
  readonly fixed: ReadonlySet<Global>;
}

export function divide(
  program: TypedProgram,
  globalInfo: GlobalInfo,
  openness: Openness,
): DividedProgram {
  return new Divider(program, globalInfo, openness).result();
}

type Runnable = Exclude<TopLevelForm, { kind: 'declare' }>;

/** How many forms of a file one function runs, so that none grows with the file. */
const FORMS_PER_FUNCTION = 64;

function once<Value>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => (made ??= make());
}

function store(global: Global, value: Term, site: Site): Term {
  return { kind: 'operate', operation: { kind: 'store-global', global }, operands: [value], site };
}

/** The term's value, with an effect after it. So it makes no tail call, and a backtrace shows it. */
function afterwards(value: Term, effect: (value: Term) => Term): Term {
  const variable = newVariable('result');
  const steps: Step[] = [
    { kind: 'bind', variable, value },
    { kind: 'bind', value: effect(use(variable)) },
  ];
  return block(steps, use(variable));
}

class Divider {
  private readonly forms: readonly Runnable[];
  private readonly constants = new Map<Global, Literal>();
  private readonly fixed = new Set<Global>();
  private readonly routines = new Map<Expression, Routine>();
  private readonly input: Input;

  constructor(
    private readonly program: TypedProgram,
    private readonly globalInfo: GlobalInfo,
    private readonly openness: Openness,
  ) {
    this.forms = program.forms.filter((form) => form.kind !== 'declare');
    const usage = openness === 'open' ? undefined : globalUsage(this.forms);
    const capturesStack = (it: Global): boolean =>
      globalInfo.library.traitsOf(it.shadows ?? it)['captures-stack'] ?? false;
    this.input = {
      globals: globalInfo.globals(this.constants, openness === 'library'),
      mayCaptureStack: openness !== 'sealed' || [...(usage?.mentioned ?? [])].some(capturesStack),
    };
    for (const form of this.forms) {
      if (form.kind === 'define' && form.value.kind === 'lambda')
        this.procedure(form.variable, form.value);
    }
    for (const [global, value] of usage?.fixed ?? []) {
      if (usage?.early.has(global) && openness === 'sealed') continue;
      // A continuation can run a definition again.
      if (!this.input.mayCaptureStack) this.fixed.add(global);
      const literal = this.literalOf(value);
      if (literal && literal.kind !== 'datum') this.constants.set(global, literal);
    }
  }

  result(): DividedProgram {
    const { library } = this.globalInfo;
    const bindings = new Map(
      [...this.constants].filter(
        ([global]) => global.origin === 'user' || library.isProcedure(global),
      ),
    );
    const [only, other] = this.forms;
    const routine = only && this.routines.get(only.value);
    if (only?.kind === 'define' && routine && !other)
      bindings.set(only.variable, procedureLiteral(routine));

    const remaining = this.forms.filter(
      (form) => form.kind !== 'define' || !bindings.has(form.variable),
    );
    const site = { span: (remaining[0] ?? only)?.span ?? NOWHERE };
    const lastSite = { span: this.forms.at(-1)?.span ?? NOWHERE };
    const main = this.thunk(site, () => {
      const terms = remaining.map((form) => this.form(form));
      if (this.forms.at(-1) !== remaining.at(-1)) terms.push(constantTerm('unit'));
      const result = this.sequence(terms, site);
      if (this.openness === 'library') return result;
      return afterwards(result, (value) => store(this.globalInfo.last, value, lastSite));
    });
    const procedures = [...this.routines.values()];
    return { main, procedures, bindings, runsCode: remaining.length > 0, fixed: this.fixed };
  }

  private procedure(global: Global, lambda: Lambda): void {
    const routine: Routine = {
      name: lambda.name ?? global.name,
      global,
      input: this.input,
      textLength: lambda.span.end - lambda.span.start,
      source: once(() => this.desugar(lambda, global) as LambdaTerm),
    };
    this.routines.set(lambda, routine);
    this.globalInfo.noteProcedure(global, isAccessor(lambda) ? routine : undefined);
  }

  private thunk(site: Site, body: () => Term): Routine {
    const source = (): LambdaTerm => {
      return { kind: 'lambda', name: undefined, clauses: [{ parameters: [], body: body() }], site };
    };
    return { name: undefined, input: this.input, isTopLevel: true, source };
  }

  private apart(site: Site, body: () => Term): Term {
    const routine = this.thunk(site, () => afterwards(body(), () => constantTerm('unit')));
    const callee = literalTerm(procedureLiteral(routine));
    return { kind: 'call', callee, operands: [], site: { span: NOWHERE } };
  }

  private desugar(expression: Expression, defined?: Global): Term {
    const blame = defined?.origin === 'library' ? publicName(defined.name) : undefined;
    const typeOf: TypedProgram['typeOf'] = (subject) => this.program.typeOf(subject);
    return desugar(expression, { library: this.globalInfo.library, typeOf, blame });
  }

  private literalOf(value: Expression): Literal | undefined {
    const routine = this.routines.get(value);
    if (routine) return procedureLiteral(routine);
    return value.kind === 'constant' ? datumLiteral(value.datum) : undefined;
  }

  /** A form that may loop gets a function of its own, so that optimising it leaves the rest alone. */
  private form(form: Runnable): Term {
    const site = { span: form.span };
    const literal = this.literalOf(form.value);
    const convert = (): Term => this.desugar(form.value);
    const isApart = !literal && this.forms.length > 1 && mayLoop(form.value);
    const value = literal ? literalTerm(literal) : isApart ? this.apart(site, convert) : convert();
    return form.kind === 'evaluate' ? value : store(form.variable, value, site);
  }

  private sequence(terms: readonly Term[], site: Site): Term {
    if (terms.length <= FORMS_PER_FUNCTION) {
      const steps = terms.slice(0, -1).map((value): Step => ({ kind: 'bind', value }));
      return block(steps, terms.at(-1) ?? constantTerm('unit'));
    }
    const parts: Term[] = [];
    for (let start = 0; start < terms.length; start += FORMS_PER_FUNCTION) {
      const part = terms.slice(start, start + FORMS_PER_FUNCTION);
      parts.push(this.apart(site, () => this.sequence(part, site)));
    }
    return this.sequence(parts, site);
  }
}
