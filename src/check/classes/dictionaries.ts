/**
 * Evidence → code. A dictionary is a procedure from a number to a member: the class's methods, and
 * then its superclasses' dictionaries. A constrained function takes its dictionaries before its own
 * arguments, and any other constrained value is a function of them alone. Where the instance is
 * known, a method is the instance's own variable, and no dictionary is touched.
 */
import { Builder } from '../../core/builder';
import { type Instance, type Method, splitSignature, type TypeClass } from '../../core/classes';
import type { Expression, Local } from '../../core/expression';
import { walk } from '../../core/traverse';
import type { Type } from '../../core/types';
import { type Node, resolve } from '../graph/node';
import type { Inference } from '../infer/inference';
import type { Arity, ConstrainedReference, Evidence, Given, Goal } from './evidence';

export function arityAt(node: Node): Arity {
  const { head, parts } = resolve(node);
  if (head.kind !== 'function') return undefined;
  return parts.length - 1 === head.required ? head.required : 'any number';
}

function arityOf(type: Type): Arity {
  if (type.kind !== 'function') return undefined;
  return type.optional.length > 0 || type.keys || type.rest ? 'any number' : type.required.length;
}

/** A variable, and the dictionaries that it is still to be given. */
interface Supply {
  readonly callee: Expression;
  readonly dictionaries: readonly Expression[];
  readonly arity: Arity;
}

export class DictionaryWriter {
  constructor(private readonly inference: Inference) {}

  /** Has a definition take its dictionaries. */
  abstract(value: Expression, node: Node, givens: readonly Given[]): void {
    const build = new Builder(value.span);
    const dictionaries = givens.map(({ variable }) => variable);
    const arity = arityAt(node);
    this.inference.rewrites.add(value, (written) => {
      if (arity === undefined) return build.lambda(dictionaries, written);
      const lambda = written.kind === 'lambda' ? written : this.forward(build, written, [], arity);
      const clauses = lambda.clauses.map((clause) => ({
        ...clause,
        parameters: [...dictionaries, ...clause.parameters],
      }));
      return { ...lambda, clauses };
    });
  }

  /** Gives an instance's dictionary its value, which also takes the dictionaries of its context. */
  define(
    value: Expression,
    instance: Instance,
    givens: readonly Given[],
    superclasses: readonly Goal[],
  ): void {
    const build = new Builder(instance.span);
    this.inference.rewrites.add(value, () => {
      const context = givens.map(({ variable }) => build.reference(variable));
      const methods = instance.class.methods.map((method) => {
        const supply = this.ofInstance(build, instance, method, context);
        const isWhole = splitSignature(method.signature).context.length === 1;
        return this.supply(build, isWhole ? supply : { ...supply, arity: 'any number' });
      });
      const members = [...methods, ...superclasses.map((goal) => this.dictionary(build, goal))];
      const number = build.local('member');
      const body = choose(build, number, members);
      return {
        ...build.lambda([...givens.map(({ variable }) => variable), number], body),
        name: instance.dictionary.name,
      };
    });
  }

  /** Passes each reference its dictionaries, along with its arguments where it is called. */
  supplyAll(references: readonly ConstrainedReference[], program: readonly Expression[]): void {
    if (references.length === 0) return;
    const { rewrites } = this.inference;
    const callees = new Map<Expression, Expression>();
    for (const root of program)
      walk(root, (node) => node.kind === 'call' && callees.set(node.callee, node));
    for (const each of new Map(references.map((it) => [it.reference, it])).values()) {
      const build = new Builder(each.reference.span);
      const supply = this.ofReference(build, each);
      const call = supply.arity === undefined ? undefined : callees.get(each.reference);
      rewrites.addInnermost(each.reference, () =>
        call ? supply.callee : this.supply(build, supply),
      );
      if (!call) continue;
      rewrites.addInnermost(call, (written) =>
        written.kind === 'call'
          ? { ...written, operands: [...supply.dictionaries, ...written.operands] }
          : written,
      );
    }
  }

  private ofReference(
    build: Builder,
    { reference, goals, method, arity }: ConstrainedReference,
  ): Supply {
    const dictionaries = (some: readonly Goal[]): Expression[] =>
      some.map((goal) => this.dictionary(build, goal));
    const [own, ...others] = goals;
    if (!method || !own) return { callee: reference, dictionaries: dictionaries(goals), arity };
    const { evidence } = own;
    if (evidence?.kind === 'instance') {
      return this.ofInstance(
        build,
        evidence.instance,
        method,
        dictionaries([...evidence.context, ...others]),
      );
    }
    const callee = isStructural(own)
      ? this.helper(build, 'structural', own.class)
      : build.call(this.dictionary(build, own), build.integer(own.class.methods.indexOf(method)));
    return { callee, dictionaries: dictionaries(others), arity };
  }

  private ofInstance(
    build: Builder,
    instance: Instance,
    method: Method,
    dictionaries: readonly Expression[],
  ): Supply {
    const variable = instance.methods[instance.class.methods.indexOf(method)];
    if (!variable) throw new Error(`An instance has lost ${method.variable.name}`);
    const { type } = splitSignature(method.signature);
    const arity = arityOf(type.kind === 'variable' ? instance.head : type);
    return { callee: build.reference(variable), dictionaries, arity };
  }

  private supply(build: Builder, { callee, dictionaries, arity }: Supply): Expression {
    if (dictionaries.length === 0) return callee;
    return arity === undefined
      ? build.call(callee, ...dictionaries)
      : this.forward(build, callee, dictionaries, arity);
  }

  /** A function that passes its arguments on, after the leading ones. */
  private forward(
    build: Builder,
    callee: Expression,
    leading: readonly Expression[],
    arity: NonNullable<Arity>,
  ): Expression & { kind: 'lambda' } {
    const name = callee.kind === 'reference' ? callee.variable.name : undefined;
    if (arity !== 'any number') {
      const parameters = Array.from({ length: arity }, () => build.local('argument'));
      const operands = parameters.map((parameter) => build.reference(parameter));
      return { ...build.lambda(parameters, build.call(callee, ...leading, ...operands)), name };
    }
    const rest = build.local('arguments');
    const operands = leading.reduceRight(
      (list, first) => build.primitive('%cons', first, list),
      build.reference(rest),
    );
    const body = build.primitive('%apply', callee, operands);
    return { kind: 'lambda', name, clauses: [{ parameters: [], rest, body }], span: build.span };
  }

  /** A dictionary that is made from others is a local function, so that they can refer to each other. */
  private dictionary(build: Builder, root: Goal): Expression {
    const made = new Map<Goal, Local>();
    const bindings: { variable: Local; value: Expression }[] = [];
    const local = (goal: Goal, body: (member: Local) => Expression): Expression => {
      const known = made.get(goal);
      if (known) return build.reference(known);
      const [variable, member] = [
        build.local(goal.class.text.toLowerCase()),
        build.local('member'),
      ];
      made.set(goal, variable);
      bindings.push({ variable, value: build.lambda([member], body(member)) });
      return build.reference(variable);
    };
    const write = (goal: Goal): Expression => {
      const { evidence, class: typeClass } = goal;
      if (isStructural(goal))
        return build.lambda([build.local('member')], this.helper(build, 'structural', typeClass));
      switch (evidence?.kind) {
        case 'parameter':
          return evidence.path.reduce(
            (outer, index) => build.call(outer, build.integer(index)),
            build.reference(evidence.variable),
          );
        case 'instance': {
          const { instance, context } = evidence;
          if (context.length === 0) return build.reference(instance.dictionary);
          return local(goal, (member) =>
            build.call(instance.dictionary, ...context.map(write), build.reference(member)),
          );
        }
        case 'derived':
          return local(goal, () => this.derivedMethod(build, typeClass, evidence, write));
        default:
          return this.absent(build, typeClass, goal.use.name);
      }
    };
    const body = write(root);
    return bindings.length === 0 ? body : { kind: 'letrec', bindings, body, span: build.span };
  }

  /** Stands where the types choose no instance. Its methods can be passed around, but not called. */
  private absent(build: Builder, typeClass: TypeClass, user: string): Expression {
    const fail = (): Expression =>
      build.call(
        this.inference.library.global('%no-instance'),
        build.symbol(user),
        build.string(typeClass.text),
      );
    const methods = typeClass.methods.map(({ signature }): Expression => {
      if (splitSignature(signature).type.kind !== 'function') return fail();
      const clause = { parameters: [], rest: build.local('arguments'), body: fail() };
      return { kind: 'lambda', clauses: [clause], span: build.span };
    });
    const superclasses = typeClass.superclasses.map((each) => this.absent(build, each, user));
    const member = build.local('member');
    return build.lambda([member], choose(build, member, [...methods, ...superclasses]));
  }

  /** A derived class has one method, which the library writes in terms of that method of each part. */
  private derivedMethod(
    build: Builder,
    typeClass: TypeClass,
    { form, parts }: Evidence & { kind: 'derived' },
    write: (goal: Goal) => Expression,
  ): Expression {
    const [variant, field] = [build.local('variant'), build.local('field')];
    const methods = parts.map((goals) =>
      choose(
        build,
        field,
        goals.map((goal) => build.call(write(goal), build.integer(0))),
      ),
    );
    const methodOfPart = build.lambda([variant, field], choose(build, variant, methods));
    const { type } = splitSignature(
      typeClass.methods[0]?.signature ?? { kind: 'variable', name: '' },
    );
    const helper = this.helper(build, 'derived', typeClass);
    return this.forward(build, helper, [build.symbol(form), methodOfPart], arityOf(type) ?? 0);
  }

  /** Such as `%structural-compare`. */
  private helper(
    build: Builder,
    kind: 'structural' | 'derived',
    { methods }: TypeClass,
  ): Expression {
    return build.reference(
      this.inference.library.global(`%${kind}-${methods[0]?.variable.name ?? ''}`),
    );
  }
}

/** Whether a goal comes down to no instance and no parameter, so that the value alone can guide. */
function isStructural(root: Goal): boolean {
  const goals = new Set([root]);
  for (const { evidence, class: typeClass } of goals) {
    if (!typeClass.isDerived || evidence?.kind === 'instance' || evidence?.kind === 'parameter')
      return false;
    if (evidence?.kind === 'derived') for (const part of evidence.parts.flat()) goals.add(part);
  }
  return true;
}

function choose(build: Builder, number: Local, choices: readonly Expression[]): Expression {
  return choices
    .slice(0, -1)
    .reduceRight(
      (later, choice, index) =>
        build.if(
          build.primitive('%eq?', build.reference(number), build.integer(index)),
          choice,
          later,
        ),
      choices.at(-1) ?? build.unit(),
    );
}
