/** `define-class`: a variable for each method, and a hidden one for each default. */
import { Builder } from '../../core/builder';
import {
  agree,
  joinSignature,
  type Method,
  splitSignature,
  type TypeClass,
  variablesOfType,
} from '../../core/classes';
import type { Expression, TopLevelForm } from '../../core/expression';
import { printType } from '../../core/print-type';
import type { Type } from '../../core/types';
import type { Datum } from '../../read/datum';
import type { Place } from '../definitions';
import type { Expander } from '../expander';
import { expectClause, expectDistinct, expectName, operandAt } from '../shapes';
import { Fault, type Form, type Identifier } from '../syntax';
import { areAlike } from '../type-identity';
import { ANY } from '../type-syntax';
import * as say from '../wording/classes';
import { wrongPart } from '../wording/forms';
import { expandLater, hiddenVariable, type MemberDefinition, memberDefinition } from './members';
import { classAndOperand, divideContext, parseContext, parseSignature } from './signatures';

const MEMBER = 'a method and its type, such as (size (-> a Float)), or a default in a define';

interface MethodSyntax {
  readonly name: Identifier;
  readonly type: Datum;
}

export function defineClass(form: Form, place: Place, expander: Expander): void {
  if (place.scope.kind === 'local') throw new Fault(say.notAtTopLevel(form));
  const defaults: MemberDefinition[] = [];
  const written: MethodSyntax[] = [];
  for (const datum of form.operands.slice(1)) {
    const definition = memberDefinition(datum, form.scope, expander);
    if (definition) defaults.push(definition);
    else written.push(methodSyntax(form, datum));
  }
  expectDistinct(
    written.map(({ name }) => name),
    'method',
  );
  expectDistinct(
    defaults.map(({ name }) => name),
    'default',
  );
  const stray = defaults.find((each) => !written.some(({ name }) => name.name === each.name.name));
  const { name, declared } = declareClass(form, written, defaults, place, expander);
  if (stray) throw new Fault(say.unknownMethod(stray.name, declared));

  const typeClass = identify(declared, form, expander);
  place.defineType(name, typeClass, form);
  place.items.push({ kind: 'action', run: () => void typeClass.superclasses });
  for (const [index, method] of typeClass.methods.entries()) {
    const { variable } = method;
    const value = (): Expression => selector(method, index, new Builder(form.span));
    const role = { kind: 'method', method } as const;
    place.items.push({
      kind: 'define',
      form,
      name: written[index]?.name ?? name,
      variable,
      value,
      role,
    });
  }
  expandLater(form, place, expander, () =>
    typeClass.methods.flatMap(
      ({ variable: { name }, signature, defaultVariable: variable }): TopLevelForm[] => {
        const definition = defaults.find((each) => each.name.name === name);
        if (!definition || !variable) return [];
        const { span } = definition;
        return [
          { kind: 'declare', variable, type: signature, span },
          { kind: 'define', variable, value: definition.value(), memberOf: typeClass, span },
        ];
      },
    ),
  );
}

function methodSyntax(form: Form, datum: Datum): MethodSyntax {
  const [first, rest] = expectClause(form, datum, MEMBER);
  const isColon = (part: Datum): boolean => part.kind === 'symbol' && part.name === ':';
  const [name, type, extra] = [first, ...rest].filter((part) => !isColon(part));
  if (!name || !type || extra) throw new Fault(wrongPart(form, datum, MEMBER));
  return { name: expectName(form, name, MEMBER), type };
}

/** Its types and superclasses are read when first wanted, since they may be defined further on. */
function declareClass(
  form: Form,
  written: readonly MethodSyntax[],
  defaults: readonly MemberDefinition[],
  place: Place,
  expander: Expander,
): { name: Identifier; declared: TypeClass } {
  const { scope } = form;
  const head = divideContext(operandAt(form, 0, "the class's name and its type variable"));
  const [name, operand] = classAndOperand(head.subject);
  const parameter = expectName(form, operand, 'a type variable').name;
  if (!/^\p{Ll}/u.test(parameter) || parameter.startsWith('num')) {
    throw new Fault(wrongPart(form, operand, 'a type variable, such as a'));
  }

  const signatureOf = (method: MethodSyntax): Type => {
    const { context, type } = splitSignature(parseSignature(method.type, scope, expander));
    if (!variablesOfType(type).includes(parameter)) {
      throw new Fault(say.methodWithoutParameter(method.name, parameter, method.type.span));
    }
    if (context.some(({ variable }) => variable === parameter)) {
      throw new Fault(say.constraintOnParameter(method.name, parameter, method.type.span));
    }
    return joinSignature([{ class: declared, variable: parameter }, ...context], type);
  };
  const methods = written.map((method): Method => {
    const variable = place.defineVariable(method.name);
    if (variable.kind !== 'global') throw new Error('A method is not at the top level');
    const signature = once(() => signatureOf(method), ANY, method.name, expander);
    const hasDefault = defaults.some((each) => each.name.name === method.name.name);
    return {
      variable,
      get signature() {
        return signature();
      },
      ...(hasDefault && { defaultVariable: hiddenVariable(`${variable.name}.default`) }),
    };
  });
  const readSuperclasses = (): TypeClass[] => {
    const direct = parseContext(head.written, [parameter], scope, expander).map((it) => it.class);
    // Reading theirs comes back here if the classes make a circle.
    for (const superclass of direct) void superclass.superclasses;
    return direct;
  };
  const superclasses = once(readSuperclasses, [], name, expander);
  const declared: TypeClass = {
    text: name.name,
    parameters: [parameter],
    shapes: [],
    span: name.span,
    methods,
    get superclasses() {
      return superclasses();
    },
    isDerived: scope.kind === 'namespace' && scope.role === 'standard',
    instances: hiddenVariable(name.name),
  };
  return { name, declared };
}

/** Does the work when first asked. If it is faulty, or needs its own result, `standIn` serves. */
function once<Result>(
  work: () => Result,
  standIn: Result,
  name: Identifier,
  expander: Expander,
): () => Result {
  let result: Result | undefined;
  let hasBegun = false;
  return () => {
    if (result) return result;
    try {
      if (hasBegun) throw new Fault(say.circularClass(name));
      hasBegun = true;
      const found = work();
      return (result ??= found);
    } catch (error) {
      expander.recover(error, name.span);
      return (result = standIn);
    }
  };
}

/** A class that is entered again with the same methods is the same class, and keeps its instances. */
function identify(fresh: TypeClass, { scope, span }: Form, { draft }: Expander): TypeClass {
  if (scope.kind === 'local' || scope.role === 'standard') return fresh;
  const isSameMethod = (one: Method, other: Method): boolean =>
    one.variable === other.variable &&
    !one.defaultVariable === !other.defaultVariable &&
    printType(one.signature) === printType(other.signature) &&
    agree(splitSignature(one.signature).type, splitSignature(other.signature).type);
  const isLike = (old: TypeClass): boolean =>
    areAlike(old.methods, fresh.methods, isSameMethod) &&
    areAlike(old.superclasses, fresh.superclasses, Object.is);
  const words = `class ${fresh.methods.map(({ variable }) => variable.name).join(' ')}`;
  return draft.identify(fresh, { namespace: scope, words, span, isLike });
}

/** A method's own value takes it from a dictionary. The checker writes this out at each use. */
function selector({ variable, signature }: Method, index: number, build: Builder): Expression {
  const { context, type } = splitSignature(signature);
  const [dictionary, rest] = [build.local('dictionary'), build.local('arguments')];
  const member = build.call(dictionary, build.integer(index));
  const clause =
    type.kind === 'function' || context.length > 1
      ? {
          parameters: [dictionary],
          rest,
          body: build.primitive('%apply', member, build.reference(rest)),
        }
      : { parameters: [dictionary], body: member };
  return { kind: 'lambda', name: variable.name, clauses: [clause], span: build.span };
}
