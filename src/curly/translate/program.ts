/** Statements → top-level forms. */
import { Builder } from '../../core/builder';
import type { Expression, TopLevelForm } from '../../core/expression';
import type { Inferred } from '../../core/oracle';
import type { TypeName } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import type { Defined } from '../../expand';
import { isAssignment } from '../syntax/terms';
import type { Clause, Name, Statement, Term, TermOf, TypeDefinition } from '../syntax/tree';
import { headAndTail, store } from './assignments';
import {
  ascribe,
  referTo,
  typeOfUse,
  typingFor,
  type Context,
  type Entry,
  type Typing,
} from './context';
import {
  groupClauses,
  signatureOf,
  translateFunction,
  typeOfSignature,
  type Clauses,
} from './functions';
import type { Declaration } from './globals';

function isTypeDefinition(statement: { kind: string }): statement is TypeDefinition {
  return statement.kind === 'type' || statement.kind === 'enum';
}

export interface DefinedFunction {
  readonly name: string;
  readonly clauses: readonly Clause[];
  readonly declaration?: Declaration;
}

export class ProgramTranslator {
  readonly definedFunctions: DefinedFunction[] = [];
  readonly forms: TopLevelForm[] = [];
  readonly definitions: Defined[] = [];
  /** A function is translated where it stands or where it is first called, whichever comes first. */
  private readonly functions = new Map<Clauses, { entry: Entry; value?: Expression }>();
  private readonly declarationOf = new Map<Clauses, Declaration>();
  private readonly firstDefinitions = new Map<string, Span>();

  constructor(private readonly context: Context) {}

  translate(statements: readonly Statement[]): void {
    for (const [definition, type] of this.context.table.define(
      statements.filter(isTypeDefinition),
    )) {
      this.defineType(definition, type);
    }
    const groups = groupClauses(statements.filter(isTerm));
    const items = groups.map((each) => (each.kind === 'if' ? (asAssignment(each) ?? each) : each));
    this.foresee(items);
    for (const item of items) {
      if (item.kind === 'clauses') this.defineFunction(item);
      else this.statement(item);
    }
  }

  private defineType(definition: TypeDefinition, type: TypeName): void {
    const { span } = definition;
    const members = definition.kind === 'enum' ? definition.members : [];
    this.definitions.push({ kind: 'type', type });
    for (const shape of type.shapes.filter((each) => each.fields.length === 0)) {
      const entry = { type: this.context.types.instanceOf(type) };
      const variable = this.context.globals.define(shape.name, entry, shape);
      const member = members.find(({ text }) => text === shape.name);
      if (member) this.context.names?.defined(member, variable);
      const value: Expression = { kind: 'construct', shape, fields: [], span };
      this.forms.push({ kind: 'define', variable, value, span });
    }
  }

  /** Lets a function's body use what is defined below it. */
  private foresee(items: readonly (Term | Clauses)[]): void {
    const { globals, oracle, types, table } = this.context;
    const declared = new Map<string, Declaration>();
    const expect = ({ text, span }: Name, entry: () => Entry): void => {
      if (globals.isWholeProgram && !globals.upcoming.has(text)) {
        globals.upcoming.set(text, { span, entry });
      }
    };
    const expectVariable = (name: Name, typeOfValue: () => Inferred): void => {
      let entry: Entry | undefined;
      expect(name, () => {
        if (entry) return entry;
        const type = oracle.unknown();
        entry = { variable: globals.reserve(name.text), type };
        types.expect(typeOfValue(), type);
        return entry;
      });
    };
    for (const item of items) {
      if (item.kind === 'declare') {
        declared.set(item.name.text, { type: table.resolve(item.annotation), span: item.span });
      } else if (item.kind === 'clauses') {
        const { name } = item.first;
        const declaration = declared.get(name.text) ?? globals.declarations.get(name.text);
        if (declaration) this.declarationOf.set(item, declaration);
        expect(name, () => this.functionOf(item).entry);
      } else if (item.kind === 'assign') {
        const { name, annotation, value } = item;
        const declaration = declared.get(name.text);
        expectVariable(name, () => {
          const stated = annotation ? table.resolve(annotation) : declaration?.type;
          if (stated) return oracle.instantiate(stated);
          return oracle.typeOf(this.context.translate(value, { inFunction: true }));
        });
      } else if (item.kind === 'split') {
        for (const name of [item.name, item.tail]) expectVariable(name, () => oracle.unknown());
      }
    }
  }

  private functionOf(clauses: Clauses): { entry: Entry; value?: Expression } {
    const known = this.functions.get(clauses);
    if (known) return known;
    const { globals, oracle } = this.context;
    const { text, span } = clauses.first.name;
    const declared = this.declarationOf.get(clauses)?.type;
    const signature = signatureOf(this.context, clauses, declared);
    const variable = globals.reserve(text);
    const type = typeOfSignature(this.context, signature);
    const inside = declared ? { scheme: declared } : { type };
    this.functions.set(clauses, { entry: { variable, ...inside } });
    globals.upcoming.set(text, { span, entry: () => this.functionOf(clauses).entry });
    const value = translateFunction(this.context, {}, clauses, signature);
    const entry = { variable, scheme: oracle.generalise(type) };
    this.functions.set(clauses, { entry, value });
    return { entry, value };
  }

  private defineFunction(clauses: Clauses): void {
    const { name } = clauses.first;
    const other = this.firstDefinitions.get(name.text);
    if (other) {
      this.context.report({ kind: 'scattered-clauses', name, other });
      return;
    }
    const held = this.isNew(name) ? undefined : this.context.globals.findOwn(name.text, false);
    const type = held && this.context.oracle.generalise(typeOfUse(this.context, held));
    if (type?.kind === 'named') {
      this.context.report({ kind: 'not-a-function-name', span: name.span, type });
      return;
    }
    const { entry, value } = this.functionOf(clauses);
    const declaration = this.declarationOf.get(clauses);
    if (value) this.define(name, entry, value, value.span, declaration);
    for (const clause of clauses.all.slice(1)) this.context.names?.usedGlobal(clause.name);
    this.definedFunctions.push({ name: name.text, clauses: clauses.all, declaration });
  }

  private statement(term: Term): void {
    const { context } = this;
    const { span } = term;
    if (term.kind === 'declare') {
      const type = context.table.resolve(term.annotation);
      context.globals.declarations.set(term.name.text, { type, span });
    } else if (term.kind === 'assign' && this.isNew(term.name)) this.defineVariable(term);
    else if (term.kind === 'split') this.split(term);
    else this.evaluate(context.translate(term, {}), term);
  }

  /** A declaration begins a name afresh, so that it can take another type. */
  private isNew({ text }: Name): boolean {
    const { globals } = this.context;
    return text !== '_' && (!globals.findOwn(text, false) || !!globals.declarations.get(text));
  }

  private defineVariable({ name, annotation, value, span }: TermOf<'assign'>): void {
    const { context } = this;
    const earlier = context.globals.declarations.get(name.text);
    const own = annotation && { type: context.table.resolve(annotation), span: annotation.span };
    const declaration = earlier ?? own;
    const expected = declaration && context.oracle.instantiate(declaration.type);
    const code = context.translate(value, {}, expected);
    const typing = typingFor(context, expected ?? context.oracle.typeOf(code));
    this.define(name, typing, earlier && own ? ascribe(own.type, code) : code, span, declaration);
  }

  private split(term: TermOf<'split'>): void {
    const { context } = this;
    const { span } = term;
    const value = context.translate(term.value, {});
    // The two definitions share the sequence through a global that no program can name.
    const variable = context.globals.reserve(`${term.name.text}..${term.tail.text}`);
    this.forms.push({ kind: 'define', variable, value, span });
    const sequence = referTo(context, variable, context.oracle.typeOf(value), value.span);
    const [head, tail] = headAndTail(context, sequence);
    const give = (name: Name, part: Expression): void => {
      if (!this.isNew(name)) this.evaluate(store(context, {}, term, name, part), term);
      else
        this.define(
          name,
          { type: context.oracle.typeOf(part) },
          part,
          span,
          context.globals.declarations.get(name.text),
        );
    };
    give(term.name, head);
    give(term.tail, tail);
  }

  private define(
    name: Name,
    typing: Typing,
    value: Expression,
    span: Span,
    declaration?: Declaration,
  ): void {
    const { globals, numberKinds } = this.context;
    const variable = globals.define(name.text, typing);
    this.context.names?.defined(name, variable, declaration);
    if (declaration) numberKinds.declare(variable, declaration.type);
    else numberKinds.define(variable, value);
    globals.declarations.set(name.text, undefined);
    this.firstDefinitions.set(name.text, name.span);
    if (declaration) this.forms.push({ kind: 'declare', variable, ...declaration });
    this.forms.push({ kind: 'define', variable, value, span });
    this.definitions.push({ kind: 'variable', variable });
  }

  /** A file that ends in an assignment has no value to print. */
  private evaluate(code: Expression, term: Term): void {
    const { span } = term;
    const build = new Builder(span);
    const isSilent = this.context.globals.isWholeProgram && isAssignment(term);
    const value = isSilent ? build.sequence([code], build.unit()) : code;
    this.forms.push({ kind: 'evaluate', value, span });
  }
}

/** `Maybe: Type -> Type` says nothing that the type's definition will not. */
function isTerm(statement: Statement): statement is Term {
  if (statement.kind !== 'declare') return !isTypeDefinition(statement);
  let result = statement.annotation;
  while (result.kind === 'arrow') result = result.result;
  return result.kind !== 'named' || !['Type', 'Enum'].includes(result.name.text);
}

/** `if c then x = 1 else x = 2` is `x = if c then 1 else 2`, and so it can define `x`. */
function asAssignment(term: Term): TermOf<'assign'> | undefined {
  if (term.kind === 'assign') return term.annotation ? undefined : term;
  if (term.kind !== 'if' || !term.alternative) return undefined;
  const [one, other] = [asAssignment(term.consequent), asAssignment(term.alternative)];
  if (!one || one.name.text !== other?.name.text) return undefined;
  const value = { ...term, consequent: one.value, alternative: other.value };
  return { kind: 'assign', name: one.name, value, span: term.span };
}
