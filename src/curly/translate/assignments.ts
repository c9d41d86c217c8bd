/** Assignments to variables that exist, and `with`, which makes new ones. */
import { Builder } from '../../core/builder';
import type { Binding, Expression } from '../../core/expression';
import type { Inferred } from '../../core/oracle';
import type { Name, Term, TermOf } from '../syntax/tree';
import { findStep } from './attributes';
import {
  ascribe,
  bind,
  callLibrary,
  fail,
  faulty,
  findLocal,
  Preamble,
  typeOfUse,
  typingFor,
  type Context,
  type Entry,
  type Scope,
} from './context';
import {
  groupClauses,
  signatureOf,
  translateFunction,
  typeOfSignature,
  type Clauses,
} from './functions';
import type { Declaration } from './globals';
import { translateName } from './names';

export function findTarget(context: Context, scope: Scope, name: Name): Entry | undefined {
  return (
    findLocal(scope, name.text) ?? context.globals.findOwn(name.text, scope.inFunction ?? false)
  );
}

/** The value of `name: annotation = value`, where the variable already has a type or not. */
export function translateAssigned(
  context: Context,
  scope: Scope,
  { annotation, value }: Pick<TermOf<'assign'>, 'annotation' | 'value'>,
  expected?: Inferred,
): Expression {
  if (!annotation) return context.translate(value, scope, expected);
  const stated = context.table.resolve(annotation);
  return ascribe(stated, context.translate(value, scope, context.oracle.instantiate(stated)));
}

export function translateAssign(
  context: Context,
  scope: Scope,
  term: TermOf<'assign'>,
): Expression {
  const entry = findTarget(context, scope, term.name);
  const value = translateAssigned(context, scope, term, entry && typeOfUse(context, entry));
  const held = entry?.variable && new Builder(term.span).reference(entry.variable);
  const kept = held ? context.numberKinds.keepingTo(held, value) : value;
  return store(context, scope, term, term.name, kept);
}

/** Assigns, and gives the value assigned. */
export function store(
  context: Context,
  scope: Scope,
  { span }: Term,
  name: Name,
  value: Expression,
): Expression {
  const entry = findTarget(context, scope, name);
  if (name.text === '_') return value;
  context.names?.used(name, entry?.variable, scope);
  if (!entry?.variable) {
    if (entry) return fail(context, { kind: 'no-value-yet', name });
    context.report({
      kind: scope.inFunction || scope.inLoop ? 'unknown-target' : 'lost-assignment',
      name,
    });
    return value;
  }
  const { variable } = entry;
  const { oracle } = context;
  const build = new Builder(span);
  const assign: Expression = { kind: 'assign', variable, value, span };
  return oracle.assume(build.sequence([assign], build.reference(variable)), oracle.typeOf(value));
}

export function headAndTail(context: Context, sequence: Expression): [Expression, Expression] {
  const { oracle, types } = context;
  const type = oracle.typeOf(sequence);
  types.elementOf(type);
  types.noteSplit(type);
  const take = (name: string): Expression => callLibrary(context, sequence.span, name, sequence);
  return [take('%curly-head'), oracle.assume(take('%curly-tail'), type)];
}

export function translateSplit(context: Context, scope: Scope, term: TermOf<'split'>): Expression {
  const preamble = new Preamble(context);
  const sequence = preamble.hold('sequence', context.translate(term.value, scope));
  const [head, tail] = headAndTail(context, sequence);
  const effects = [
    store(context, scope, term, term.name, head),
    store(context, scope, term, term.tail, tail),
  ];
  return preamble.before(new Builder(term.span).sequence(effects, sequence));
}

/** Values never change: `p.x = 1` gives `p` a copy of its value that differs in `x`. */
export function translateUpdate(
  context: Context,
  scope: Scope,
  term: TermOf<'update'>,
): Expression {
  const preamble = new Preamble(context);
  const rebuilds: ((part: Expression) => Expression)[] = [];
  let current = translateName(context, scope, term.name);
  if (current.kind !== 'reference') return current;
  let wanted: Inferred | undefined;
  for (const key of term.path) {
    const whole = preamble.hold('whole', current);
    const span = { ...term.span, end: key.span.end };
    const step = findStep(context, { scope, key, span, preamble }, context.oracle.typeOf(whole));
    if (!step) return faulty(span);
    const { write } = step;
    if (!write) return fail(context, { kind: 'assigned-slice', span: key.span });
    rebuilds.push((part) => write(whole, part));
    current = step.read(whole);
    wanted = step.type;
  }
  const value = preamble.hold('value', context.translate(term.value, scope, wanted));
  const updated = rebuilds.reduceRight((part, rebuild) => rebuild(part), value);
  const stored = store(context, scope, term, term.name, updated);
  return preamble.before(new Builder(term.span).sequence([stored], value));
}

export function translateWith(
  context: Context,
  outer: Scope,
  term: TermOf<'with'>,
  expected?: Inferred,
): Expression {
  const block = new Block(context, outer);
  let functions: Clauses[] = [];
  for (const binding of groupClauses(term.bindings)) {
    if (binding.kind === 'clauses') functions.push(binding);
    else {
      block.addFunctions(functions);
      functions = [];
      block.add(binding);
    }
  }
  block.addFunctions(functions);
  const scope = outer.element === term ? { ...block.scope, element: term.body } : block.scope;
  return block.preamble.before(context.translate(term.body, scope, expected), term.span);
}

/** The bindings of one `with`. A name's first assignment in it makes a variable. */
class Block {
  readonly preamble: Preamble;
  private readonly own = new Set<string>();
  private readonly declarations = new Map<string, Declaration>();

  constructor(
    private readonly context: Context,
    public scope: Scope,
  ) {
    this.preamble = new Preamble(context);
  }

  add(term: TermOf<'assign' | 'declare' | 'split' | 'update'>): void {
    const { context } = this;
    const { name } = term;
    if (term.kind === 'declare') {
      const type = context.table.resolve(term.annotation);
      this.declarations.set(name.text, { type, span: term.span });
      this.own.delete(name.text);
      this.scope = bind(this.scope, name.text, { scheme: type });
    } else if (term.kind === 'split') {
      const sequence = this.preamble.hold('sequence', context.translate(term.value, this.scope));
      const [head, tail] = headAndTail(context, sequence);
      this.define(name, head);
      this.define(term.tail, tail);
    } else if (term.kind === 'update' || (this.own.has(name.text) && name.text !== '_')) {
      this.preamble.hold('_', context.translate(term, this.scope));
    } else {
      const declared = this.declarations.get(name.text)?.type;
      const expected = declared && context.oracle.instantiate(declared);
      this.define(name, translateAssigned(context, this.scope, term, expected));
    }
  }

  /** Functions that follow one another may call each other. */
  addFunctions(functions: readonly Clauses[]): void {
    if (functions.length === 0) return;
    const { context } = this;
    const heads = functions.map((clauses) => {
      const { text, span } = clauses.first.name;
      const declared = this.takeDeclaration(text);
      const signature = signatureOf(context, clauses, declared?.type);
      const type = typeOfSignature(context, signature);
      const variable = new Builder(span).local(text);
      for (const { name } of clauses.all) context.names?.defined(name, variable, declared);
      this.scope = bind(this.scope, text, { variable, type });
      return { clauses, declared, signature, type, variable };
    });
    const bindings = heads.map(({ clauses, declared, signature, type, variable }): Binding => {
      const value = translateFunction(context, this.scope, clauses, signature);
      const generic = { variable, ...typingFor(context, type) };
      this.scope = bind(this.scope, variable.name, generic);
      return { variable, value, declared };
    });
    this.preamble.add((body) => ({ kind: 'letrec', bindings, body, span: body.span }));
  }

  private define(name: Name, value: Expression): void {
    const { text, span } = name;
    const variable = new Builder(span).local(text);
    const declared = this.takeDeclaration(text);
    this.context.names?.defined(name, variable, declared);
    const bindings = [{ variable, value, declared }];
    this.preamble.add((body) => ({ kind: 'let', bindings, body, span: body.span }));
    const { oracle, numberKinds } = this.context;
    numberKinds.define(variable, value);
    this.scope = bind(this.scope, text, {
      variable,
      ...typingFor(this.context, oracle.typeOf(value)),
    });
  }

  private takeDeclaration(name: string): Declaration | undefined {
    const declaration = this.declarations.get(name);
    this.declarations.delete(name);
    this.own.add(name);
    return declaration;
  }
}
