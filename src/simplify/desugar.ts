/** Typed core → terms. Removes the forms that only the checker needed, and counts variables' uses. */
import type { TypedProgram } from '../check/typed-program';
import type * as Core from '../core/expression';
import { KINDS, isKindName, type KindName, type Kinds } from '../core/kinds';
import type { Library } from '../core/library';
import { BUILT_IN_TYPES, type Type } from '../core/types';
import type { Span } from '../diagnostics/span';
import { lowerCast } from './casts';
import { compileComprehension, fuseConsumer } from './generators';
import { RecursiveGroup } from './letrec';
import { datumLiteral } from './literal';
import type { Operation } from './operations';
import { compileMatch } from './match';
import { removeDefaults } from './parameters';
import type { Site } from './site';
import {
  block,
  constantTerm,
  literalTerm,
  newVariable,
  use,
  type Hint,
  type LambdaTerm,
  type Step,
  type Term,
  type Variable,
} from './term';

export interface DesugarContext {
  readonly library: Library;
  readonly typeOf: TypedProgram['typeOf'];
  /** The library procedure that this is the code of. */
  readonly blame?: string;
}

export function desugar(expression: Core.Expression, context: DesugarContext): Term {
  return new Desugarer(context).term(expression);
}

function hintedKinds(type: Type | undefined): Kinds | undefined {
  if (type?.kind !== 'named') return undefined;
  if (type.name === BUILT_IN_TYPES.Int) return KINDS.fixnum;
  return type.name === BUILT_IN_TYPES.Float ? KINDS.float : undefined;
}

function quotedKindName(operand: Core.Expression | undefined): KindName {
  const datum = operand?.kind === 'constant' ? operand.datum : undefined;
  if (datum?.kind === 'symbol' && isKindName(datum.name)) return datum.name;
  throw new Error('%is? and %expect need the quoted name of a set of kinds');
}

/** Whether the lambda does nothing but one record operation on its own parameters. */
export function isAccessor({ clauses }: Core.Lambda): boolean {
  const body = clauses.length === 1 ? clauses[0]?.body : undefined;
  switch (body?.kind) {
    case 'construct':
      return body.fields.every(({ kind }) => kind === 'reference' || kind === 'constant');
    case 'has-shape':
    case 'field':
      return body.record.kind === 'reference';
    case 'set-field':
      return body.record.kind === 'reference' && body.value.kind === 'reference';
    default:
      return false;
  }
}

class Desugarer {
  private readonly variables = new Map<Core.Local, Variable>();
  private readonly groups = new Map<Variable, RecursiveGroup>();

  constructor(private readonly context: DesugarContext) {}

  term(expression: Core.Expression): Term {
    switch (expression.kind) {
      case 'constant':
        return literalTerm(datumLiteral(expression.datum));
      case 'reference':
        return this.reference(expression);
      case 'assign':
        return this.assignment(expression);
      case 'if':
        return {
          kind: 'if',
          test: this.term(expression.test),
          consequent: this.term(expression.consequent),
          alternative: expression.alternative
            ? this.term(expression.alternative)
            : constantTerm('unit'),
        };
      case 'and':
        return this.terms(expression.operands).reduceRight((consequent, test) => {
          return { kind: 'if', test, consequent, alternative: constantTerm('false') };
        });
      case 'or':
        return this.terms(expression.operands).reduceRight((second, first) => {
          return { kind: 'or', first, second };
        });
      case 'fall-through':
        return constantTerm('unit');
      case 'lambda':
        return this.lambda(expression);
      case 'call':
        return this.call(expression);
      case 'primitive':
        return this.primitive(expression);
      case 'sequence': {
        const steps = this.terms(expression.effects).map((value): Step => ({
          kind: 'bind',
          value,
        }));
        return block(steps, this.term(expression.result));
      }
      case 'let':
        return this.let(expression);
      case 'letrec':
        return this.letrec(expression);
      case 'the':
        return this.term(expression.value);
      case 'cast':
        return this.term(lowerCast(expression, this.context.library));
      case 'construct':
      case 'has-shape':
      case 'field':
      case 'set-field':
        return this.recordOperation(expression);
      case 'match':
        return this.term(compileMatch(expression, this.context.library));
      case 'for':
      case 'for-all':
      case 'for-some':
      case 'for-fold':
        return this.term(compileComprehension(expression, this.context));
      case 'pass':
      case 'stop':
        throw new Error(`(${expression.kind}) is outside any comprehension`);
    }
  }

  private terms(expressions: readonly Core.Expression[]): Term[] {
    return expressions.map((expression) => this.term(expression));
  }

  private site({ span }: { readonly span: Span }): Site {
    return { span, blame: this.context.blame };
  }

  private hint(subject: Core.Expression | Core.Local): Hint {
    const { typeOf } = this.context;
    return () => hintedKinds(typeOf(subject));
  }

  private declare(local: Core.Local): Variable {
    const variable = newVariable(local.name, this.hint(local));
    this.variables.set(local, variable);
    return variable;
  }

  private resolve(local: Core.Local): Variable {
    const variable = this.variables.get(local);
    if (!variable) throw new Error(`${local.name} is used outside its scope`);
    this.groups.get(variable)?.noteUse(variable);
    return variable;
  }

  private reference(reference: Core.Reference): Term {
    const { variable } = reference;
    if (variable.kind === 'local') return use(this.resolve(variable));
    const hint = this.hint(reference);
    return { kind: 'global', global: variable, site: this.site(reference), hint };
  }

  private assignment(assignment: Core.Assignment): Term {
    const value = this.term(assignment.value);
    if (assignment.variable.kind === 'local') {
      const variable = this.resolve(assignment.variable);
      variable.assigned = true;
      return { kind: 'assign', variable, value };
    }
    const global = assignment.variable;
    const site = this.site(assignment);
    const store = this.operate({ kind: 'store-global', global }, [value], assignment);
    // Reading it first makes `set!` of an undefined name an error.
    return block([{ kind: 'bind', value: { kind: 'global', global, site } }], store);
  }

  private lambda(lambda: Core.Lambda): LambdaTerm {
    const clauses = lambda.clauses
      .map((clause) => removeDefaults(clause, lambda, this.context.library))
      .map((clause) => ({
        parameters: clause.parameters.map((parameter) => this.declare(parameter)),
        rest: clause.rest && this.declare(clause.rest),
        body: this.term(clause.body),
      }));
    const accessor = isAccessor(lambda);
    return { kind: 'lambda', name: lambda.name, clauses, site: this.site(lambda), accessor };
  }

  private call(call: Core.Call): Term {
    const fused = fuseConsumer(call, this.context);
    if (fused) return this.term(fused);
    return {
      kind: 'call',
      callee: this.term(call.callee),
      operands: this.terms(call.operands),
      site: this.site(call),
      hint: this.hint(call),
    };
  }

  private primitive(call: Core.PrimitiveCall): Term {
    const { name, operands, signature } = call;
    if (signature) return this.operate({ kind: 'foreign', signature }, this.terms(operands), call);
    if (name === '%unit') return constantTerm('unit');
    if (name === '%eof') return constantTerm('eof');
    if (name !== '%is?' && name !== '%expect') {
      return this.operate({ kind: 'primitive', name }, this.terms(operands), call);
    }
    const expected = quotedKindName(operands[0]);
    if (!operands[1]) throw new Error(`${name} needs a value`);
    const value = this.term(operands[1]);
    const site = this.site(call);
    return name === '%is?'
      ? { kind: 'test', test: { kind: 'kinds', kinds: KINDS[expected] }, value, site }
      : { kind: 'check', requirement: { kind: 'kinds', expected }, value, site };
  }

  private operate(operation: Operation, operands: Term[], origin: Core.Expression): Term {
    return {
      kind: 'operate',
      operation,
      operands,
      site: this.site(origin),
      hint: this.hint(origin),
    };
  }

  private let({ bindings, body }: Core.Let): Term {
    const steps = bindings.map((binding): Step => {
      return {
        kind: 'bind',
        value: this.term(binding.value),
        variable: this.declare(binding.variable),
      };
    });
    return block(steps, this.term(body));
  }

  private letrec({ bindings, body, simultaneous }: Core.Let): Term {
    const group = new RecursiveGroup();
    const declared = bindings.map((binding) => {
      const variable = this.declare(binding.variable);
      this.groups.set(variable, group);
      return { binding, variable };
    });
    for (const { binding, variable } of declared) {
      group.define(variable, this.site(binding.variable), () => this.term(binding.value));
    }
    // The body comes first, since a `set!` in it decides how a variable is bound.
    const result = this.term(body);
    return block(simultaneous ? group.simultaneousSteps() : group.steps(), result);
  }

  private recordOperation(operation: Core.RecordOperation): Term {
    const { shape } = operation;
    const { generation } = shape;
    const site = this.site(operation);
    if (operation.kind === 'construct') {
      if (shape.style === 'variant' && shape.fields.length === 0) {
        return literalTerm({ kind: 'enum', shape, kinds: KINDS.enum });
      }
      const slots = this.terms(operation.fields);
      if (generation) slots.push(use(this.resolve(generation)));
      return this.operate({ kind: 'construct', shape }, slots, operation);
    }
    const hasShape = (value: Term): Term => {
      return { kind: 'test', test: { kind: 'shape', shape }, value, site };
    };
    const checked = (value: Term): Term => {
      return { kind: 'check', requirement: { kind: 'shape', shape }, value, site };
    };
    const access = (record: Term): Term => {
      if (operation.kind === 'has-shape') return hasShape(record);
      const operands = [checked(record)];
      if (operation.kind === 'set-field') operands.push(this.term(operation.value));
      return this.operate(
        { kind: operation.kind, index: operation.index, shape },
        operands,
        operation,
      );
    };
    const value = this.term(operation.record);
    if (!generation) return access(value);

    const record = newVariable('record');
    const stored: Term = {
      kind: 'operate',
      operation: { kind: 'field', index: shape.fields.length },
      operands: [checked(use(record))],
      site,
    };
    const isOfThisRun: Term = {
      kind: 'operate',
      operation: { kind: 'primitive', name: '%eq?' },
      operands: [stored, use(this.resolve(generation))],
      site,
    };
    const fault = (): Term => ({
      kind: 'call',
      callee: { kind: 'global', global: this.context.library.global('%other-generation'), site },
      operands: [use(record)],
      site,
    });
    return block(
      [{ kind: 'bind', variable: record, value }],
      operation.kind === 'has-shape'
        ? ifTerm(hasShape(use(record)), isOfThisRun, constantTerm('false'))
        : ifTerm(isOfThisRun, access(use(record)), fault()),
    );
  }
}

function ifTerm(test: Term, consequent: Term, alternative: Term): Term {
  return { kind: 'if', test, consequent, alternative };
}
