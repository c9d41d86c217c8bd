/** Assignments to variables that exist, and `with`, which makes new ones. */
import { Builder } from '../../core/builder';
import type { Binding, Expression } from '../../core/expression';
import type { Type } from '../../core/types';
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
  type Context,
  type Entry,
  type Scope,
  type Translated,
} from './context';
import { keepingTo } from './convert';
import { groupClauses, signatureOf, translateFunction, type Clauses } from './functions';
import type { Declaration } from './globals';
import { translateName, typeOfUse } from './names';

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
  expected?: Type,
): Translated {
  if (!annotation) return context.translate(value, scope, expected);
  const stated = context.types.resolve(annotation);
  const type = context.guesser.instantiate(stated);
  return { code: ascribe(stated, context.translate(value, scope, type).code), type };
}

export function translateAssign(
  context: Context,
  scope: Scope,
  term: TermOf<'assign'>,
): Translated {
  const entry = findTarget(context, scope, term.name);
  const held = entry && context.guesser.resolve(typeOfUse(context, entry));
  const value = translateAssigned(context, scope, term, held);
  const code = held ? keepingTo(context, held, value) : value.code;
  return store(context, scope, term, term.name, { ...value, code });
}

/** Assigns, and gives the value assigned. */
export function store(
  context: Context,
  scope: Scope,
  { span }: Term,
  name: Name,
  value: Translated,
): Translated {
  const entry = findTarget(context, scope, name);
  if (name.text === '_') return value;
  if (!entry?.variable) {
    if (entry) return fail(context, { kind: 'no-value-yet', name });
    context.report({
      kind: scope.inFunction || scope.inLoop ? 'unknown-target' : 'lost-assignment',
      name,
    });
    return value;
  }
  const { variable } = entry;
  const build = new Builder(span);
  const assign: Expression = { kind: 'assign', variable, value: value.code, span };
  return { code: build.sequence([assign], build.reference(variable)), type: value.type };
}

export function headAndTail(context: Context, sequence: Translated): [Translated, Translated] {
  const { code, type } = sequence;
  const head = callLibrary(context, code.span, '%curly-head', code);
  const element = context.guesser.elementOf(type);
  context.guesser.noteSplit(type);
  return [
    { code: head, type: element },
    { code: callLibrary(context, code.span, '%curly-tail', code), type },
  ];
}

export function translateSplit(context: Context, scope: Scope, term: TermOf<'split'>): Translated {
  const preamble = new Preamble();
  const sequence = preamble.hold('sequence', context.translate(term.value, scope));
  const [head, tail] = headAndTail(context, sequence);
  const effects = [
    store(context, scope, term, term.name, head).code,
    store(context, scope, term, term.tail, tail).code,
  ];
  const code = new Builder(term.span).sequence(effects, sequence.code);
  return preamble.before({ code, type: sequence.type });
}

/** Values never change: `p.x = 1` gives `p` a copy of its value that differs in `x`. */
export function translateUpdate(
  context: Context,
  scope: Scope,
  term: TermOf<'update'>,
): Translated {
  const preamble = new Preamble();
  const rebuilds: ((part: Expression) => Expression)[] = [];
  let current = translateName(context, scope, term.name);
  if (current.code.kind !== 'reference') return current;
  const { type } = current;
  for (const key of term.path) {
    const whole = preamble.hold('whole', current);
    const span = { ...term.span, end: key.span.end };
    const step = findStep(context, { scope, key, span, preamble }, whole.type);
    if (!step) return faulty(span);
    const { write } = step;
    if (!write) return fail(context, { kind: 'assigned-slice', span: key.span });
    rebuilds.push((part) => write(whole.code, part));
    current = { code: step.read(whole.code), type: step.type };
  }
  const value = preamble.hold('value', context.translate(term.value, scope, current.type));
  const updated = rebuilds.reduceRight((part, rebuild) => rebuild(part), value.code);
  const stored = store(context, scope, term, term.name, { code: updated, type });
  const code = new Builder(term.span).sequence([stored.code], value.code);
  return preamble.before({ code, type: value.type });
}

export function translateWith(
  context: Context,
  outer: Scope,
  term: TermOf<'with'>,
  expected: Type,
): Translated {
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
  const { code, type } = block.preamble.before(context.translate(term.body, scope, expected));
  return { code: { ...code, span: term.span }, type };
}

/** The bindings of one `with`. A name's first assignment in it makes a variable. */
class Block {
  readonly preamble = new Preamble();
  private readonly own = new Set<string>();
  private readonly declarations = new Map<string, Declaration>();

  constructor(
    private readonly context: Context,
    public scope: Scope,
  ) {}

  add(term: TermOf<'assign' | 'declare' | 'split' | 'update'>): void {
    const { context } = this;
    const { name } = term;
    if (term.kind === 'declare') {
      const type = context.types.resolve(term.annotation);
      this.declarations.set(name.text, { type, span: term.span });
      this.own.delete(name.text);
      this.scope = bind(this.scope, name.text, { type, isGeneric: true });
    } else if (term.kind === 'split') {
      const sequence = this.preamble.hold('sequence', context.translate(term.value, this.scope));
      const [head, tail] = headAndTail(context, sequence);
      this.define(name, head);
      this.define(term.tail, tail);
    } else if (term.kind === 'update' || (this.own.has(name.text) && name.text !== '_')) {
      this.preamble.hold('_', context.translate(term, this.scope));
    } else {
      const declared = this.declarations.get(name.text)?.type;
      const expected = declared && context.guesser.instantiate(declared);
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
      const type = signatureOf(context, clauses, declared?.type);
      const variable = new Builder(span).local(text);
      this.scope = bind(this.scope, text, { variable, type });
      return { clauses, declared, type, variable };
    });
    const bindings = heads.map(({ clauses, declared, type, variable }): Binding => {
      const value = translateFunction(context, this.scope, clauses, type);
      const generic = { variable, type: context.guesser.generalise(type), isGeneric: true };
      this.scope = bind(this.scope, variable.name, generic);
      return { variable, value, declared };
    });
    this.preamble.add((body) => ({ kind: 'letrec', bindings, body, span: body.span }));
  }

  private define({ text, span }: Name, value: Translated): void {
    const variable = new Builder(span).local(text);
    const bindings = [{ variable, value: value.code, declared: this.takeDeclaration(text) }];
    this.preamble.add((body) => ({ kind: 'let', bindings, body, span: body.span }));
    this.scope = bind(this.scope, text, { variable, ...guessFor(this.context, value) });
  }

  private takeDeclaration(name: string): Declaration | undefined {
    const declaration = this.declarations.get(name);
    this.declarations.delete(name);
    this.own.add(name);
    return declaration;
  }
}

/** The guess for a new variable. A function may be used at several types. */
export function guessFor({ guesser }: Context, { type }: Translated): Omit<Entry, 'variable'> {
  const isFunction = guesser.resolve(type).kind === 'function';
  return isFunction ? { type: guesser.generalise(type), isGeneric: true } : { type };
}
