/**
 * `define-instance`: a hidden variable for its dictionary, and for each method one that is declared
 * at the instance's type. So a method's definition is checked as any declared definition is:
 *
 *     (define-instance (=> (Sized a) (Sized (List a))) (define (size l) …))
 *     (: size.List (=> (Sized a) (-> (List a) Float)))  (define (size.List l) …)
 */
import { Builder } from '../../core/builder';
import {
  agree,
  type Instance,
  joinSignature,
  type Method,
  splitSignature,
  variablesOfType,
} from '../../core/classes';
import type { TopLevelForm } from '../../core/expression';
import { substitute, type Type } from '../../core/types';
import type { Place } from '../definitions';
import type { Expander } from '../expander';
import { expectDistinct, operandAt } from '../shapes';
import { Fault, type Form } from '../syntax';
import { parseType } from '../type-syntax';
import * as say from '../wording/classes';
import { wrongPart } from '../wording/forms';
import { expandLater, hiddenVariable, type MemberDefinition, memberDefinition } from './members';
import { classAndOperand, divideContext, findClass, parseContext } from './signatures';

export function defineInstance(form: Form, place: Place, expander: Expander): void {
  if (place.scope.kind === 'local') throw new Fault(say.notAtTopLevel(form));
  expandLater(form, place, expander, () => {
    const instance = instanceOf(form, expander);
    const build = new Builder(instance.span);
    // The dictionary holds those of the superclasses, so it is the checker that writes its value.
    const dictionary: TopLevelForm = {
      kind: 'define',
      variable: instance.dictionary,
      value: build.lambda([], build.unit()),
      role: { kind: 'dictionary', instance },
      span: instance.span,
    };
    return [dictionary, ...methodForms(form, instance, expander)];
  });
}

function instanceOf(form: Form, expander: Expander): Instance {
  const { scope } = form;
  const datum = operandAt(form, 0, 'a class and a type, such as (Sized Circle)');
  const { written, subject } = divideContext(datum);
  const [name, operand] = classAndOperand(subject);
  const typeClass = findClass(name, scope, expander);
  const head = parseType(operand, scope, expander);
  const variables = variablesOfType(head);
  const isPlain = variables.every(
    (each, index) => variables.indexOf(each) === index && !each.startsWith('num'),
  );
  if (head.kind === 'variable' || !isPlain) throw new Fault(say.badInstanceHead(operand));
  const context = parseContext(written, variables, scope, expander);

  // An instance that is entered again keeps its variables, so every caller sees the new methods.
  const { instances } = expander.draft.environment;
  const known = instances.get(typeClass) ?? [];
  const earlier = known.find((each) => agree(each.head, head));
  const suffix = head.kind === 'named' ? head.name.text : '->';
  const instance: Instance = {
    class: typeClass,
    head,
    context,
    dictionary: earlier?.dictionary ?? hiddenVariable(`${typeClass.text}.${suffix}`),
    methods:
      earlier?.methods ??
      typeClass.methods.map(({ variable }) => hiddenVariable(`${variable.name}.${suffix}`)),
    span: datum.span,
  };
  if (!earlier) instances.set(typeClass, [...known, instance]);
  return instance;
}

/** Default functions come first and default values last, since a value is computed where it stands. */
function methodForms(form: Form, instance: Instance, expander: Expander): TopLevelForm[] {
  const { methods } = instance.class;
  const own = new Map<Method, MemberDefinition>();
  for (const datum of form.operands.slice(1)) {
    const definition = memberDefinition(datum, form.scope, expander);
    if (!definition) throw new Fault(wrongPart(form, datum, "a method's definition"));
    const { name } = definition;
    const meaning = expander.draft.use(name, form.scope);
    const method =
      methods.find(
        ({ variable }) => meaning?.kind === 'variable' && meaning.variable === variable,
      ) ?? methods.find(({ variable }) => variable.name === name.name);
    if (!method) throw new Fault(say.unknownMethod(name, instance.class));
    const earlier = own.get(method);
    if (earlier) expectDistinct([earlier.name, name], 'definition');
    own.set(method, definition);
  }
  const left = methods.filter((method) => !own.has(method));
  const missing = left.filter((method) => !method.defaultVariable);
  if (missing.length > 0) expander.report(say.missingMethods(instance, missing));

  const isFunction = (method: Method): boolean =>
    splitSignature(method.signature).type.kind === 'function';
  const inOrder = [
    ...left.filter(isFunction),
    ...own.keys(),
    ...left.filter((it) => !isFunction(it)),
  ];
  return inOrder.flatMap((method): TopLevelForm[] => {
    const variable = instance.methods[methods.indexOf(method)];
    const { defaultVariable } = method;
    const span = own.get(method)?.span ?? instance.span;
    const value =
      own.get(method)?.value() ?? (defaultVariable && new Builder(span).reference(defaultVariable));
    if (!variable || !value) return [];
    return [
      { kind: 'declare', variable, type: signatureAt(instance, method), span: instance.span },
      { kind: 'define', variable, value, memberOf: instance.class, span },
    ];
  });
}

/** The method's signature with the instance's type for the class's variable. */
function signatureAt({ class: { parameters }, head, context }: Instance, method: Method): Type {
  const general = splitSignature(method.signature);
  const taken = [...variablesOfType(head), ...variablesOfType(general.type)];
  const apart = (name: string): string => {
    if (!variablesOfType(head).includes(name)) return name;
    let count = 1;
    while (taken.includes(`${name}${count}`)) count++;
    return `${name}${count}`;
  };
  const further = general.context
    .slice(1)
    .map((each) => ({ ...each, variable: apart(each.variable) }));
  const type = substitute(general.type, (name) =>
    parameters.includes(name) ? head : { kind: 'variable', name: apart(name) },
  );
  return joinSignature([...context, ...further], type);
}
