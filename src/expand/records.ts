/** `define-record-type` and `define-type`: a type, and functions around its record operations. */
import { Builder } from '../core/builder';
import type { Expression, Local } from '../core/expression';
import { BUILT_IN_TYPES, type Field, type Shape, type Type, type TypeName } from '../core/types';
import type { Span } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import type { Place } from './definitions';
import type { Expander } from './expander';
import { named } from './forms/procedures';
import { type Construction, namespaceOf } from './scope';
import { expectClause, expectDistinct, expectName, nameAt, operandAt } from './shapes';
import { Fault, type Form, type Identifier, isIdentifier, keyOf } from './syntax';
import { parseType } from './type-syntax';
import { missingPart, wrongPart } from './wording/forms';
import { unknownField } from './wording/types';

interface FieldSyntax {
  readonly name: Identifier;
  readonly accessor?: Identifier;
  readonly modifier?: Identifier;
}

/** The function that makes values of a shape, or for a variant without fields its one value. */
export function constructorOf(
  shape: Shape,
  span: Span,
  fieldOrder?: readonly number[],
): Expression {
  const build = new Builder(span);
  const parameters = new Map<number, Local>();
  for (const index of fieldOrder ?? shape.fields.keys()) {
    const name = shape.fields[index]?.name ?? '';
    parameters.set(index, build.local(/^\d/.test(name) ? `field${name}` : name));
  }
  const fields = shape.fields.map((_, index) => {
    const parameter = parameters.get(index);
    return parameter ? build.reference(parameter) : build.unit();
  });
  const value: Expression = { kind: 'construct', shape, fields, span };
  if (shape.style === 'variant' && fields.length === 0) return value;
  return { ...build.lambda([...parameters.values()], value), name: shape.name };
}

export function defineRecordType(form: Form, place: Place, expander: Expander): void {
  const name = nameAt(form, 0, "the type's name");
  const maker = operandAt(form, 1, 'a constructor');
  const predicate = operandAt(form, 2, 'the name of a predicate');
  const fields = form.operands.slice(3).map((field) => fieldSyntax(form, field));
  expectDistinct(
    fields.map((field) => field.name),
    'field',
  );

  const shapes: Shape[] = [];
  const type: TypeName = { text: name.name, parameters: [], shapes, span: name.span };
  const shape: Shape = {
    style: 'record',
    name: name.name.replace(/^<(.+)>$/, '$1'),
    serial: serialFor(form, expander),
    fields: fields.map((field) => ({ name: field.name.name, mutable: !!field.modifier })),
    type,
    ...(place.scope.kind === 'local' && { generation: newGeneration(form, name, place, expander) }),
  };
  shapes.push(shape);
  place.defineType(name, type, form);

  if (!isFalse(maker)) {
    const [makerName, fieldOrder] = constructorSyntax(form, maker, fields);
    const value = constructorOf(shape, makerName.span, fieldOrder);
    define(form, place, makerName, value, { shape, fieldOrder });
  }
  const defineOn = (procedure: Identifier, operation: Operation, ...extra: Local[]): void => {
    const build = new Builder(procedure.span);
    const record = build.local(shape.name.toLowerCase());
    const body = operation({ shape, record: build.reference(record), span: procedure.span });
    define(form, place, procedure, build.lambda([record, ...extra], body));
  };
  if (!isFalse(predicate)) {
    const predicateName = expectName(form, predicate, 'the name of a predicate');
    defineOn(predicateName, (common) => ({ kind: 'has-shape', ...common }));
  }
  for (const [index, { accessor, modifier }] of fields.entries()) {
    if (accessor) defineOn(accessor, (common) => ({ kind: 'field', index, ...common }));
    if (!modifier) continue;
    const build = new Builder(modifier.span);
    const parameter = build.local('value');
    const value = build.reference(parameter);
    defineOn(modifier, (common) => ({ kind: 'set-field', index, value, ...common }), parameter);
  }
}

function newGeneration(form: Form, name: Identifier, place: Place, expander: Expander): Local {
  const build = new Builder(name.span);
  const variable = build.local(`${name.name}.generation`);
  const value = build.call(expander.draft.library.global('%next-generation'));
  place.items.push({ kind: 'define', form, name, variable, value: () => value });
  return variable;
}

type Operation = (common: { shape: Shape; record: Expression; span: Span }) => Expression;

function fieldSyntax(form: Form, datum: Datum): FieldSyntax {
  if (isIdentifier(datum)) return { name: datum };
  const expected = 'a field and its accessor, such as (x point-x)';
  const [name, procedures] = expectClause(form, datum, expected);
  const [accessor, modifier, extra] = procedures.map((procedure) => expectName(form, procedure));
  if (extra) throw new Fault(wrongPart(form, datum, expected));
  return { name: expectName(form, name), accessor, modifier };
}

/** The constructor's name and the field that each argument fills. A name alone fills them all. */
function constructorSyntax(
  form: Form,
  datum: Datum,
  fields: readonly FieldSyntax[],
): [Identifier, number[] | undefined] {
  if (isIdentifier(datum)) return [datum, undefined];
  const [name, rest] = expectClause(form, datum, 'a constructor, such as (make-point x y)');
  const parameters = rest.map((parameter) => expectName(form, parameter, "a field's name"));
  expectDistinct(parameters, 'parameter');
  const keys = fields.map((field) => keyOf(field.name));
  const order = parameters.map((parameter) => {
    const index = keys.indexOf(keyOf(parameter));
    if (index === -1) throw new Fault(unknownField(parameter));
    return index;
  });
  return [expectName(form, name), order];
}

export function defineSumType(form: Form, place: Place, expander: Expander): void {
  const [name, parameterData] = applied(
    form,
    operandAt(form, 0, "the type's name"),
    "the type's name",
  );
  const parameterNames = parameterData.map((datum) => expectName(form, datum, 'a type variable'));
  const variants = form.operands.slice(1).map((datum) => applied(form, datum, 'a variant'));
  if (variants.length === 0) throw new Fault(missingPart(form, 'a variant'));
  expectDistinct(parameterNames, 'type variable');
  expectDistinct(
    variants.map(([variant]) => variant),
    'variant',
  );

  const parameters = parameterNames.map((parameter) => parameter.name);
  const shapes: Shape[] = [];
  const type: TypeName = { text: name.name, parameters, shapes, span: name.span };
  place.defineType(name, type, form);
  const fieldType = (datum: Datum): Type => {
    try {
      return parseType(datum, form.scope, expander, parameters);
    } catch (error) {
      expander.recover(error, datum.span);
      return { kind: 'named', name: BUILT_IN_TYPES.Any, arguments: [] };
    }
  };

  for (const [variant, types] of variants) {
    const fields = types.map((_, index): Field => ({ name: `${index}`, mutable: false }));
    const serial = serialFor(form, expander);
    const shape: Shape = { style: 'variant', name: variant.name, serial, fields, type };
    shapes.push(shape);
    // The fields' types wait for the second pass, since they may name types defined further on.
    const run = (): void => {
      for (const [index, datum] of types.entries()) {
        fields[index] = { name: `${index}`, type: fieldType(datum), mutable: false };
      }
    };
    place.items.push({ kind: 'action', run });
    define(form, place, variant, constructorOf(shape, variant.span), { shape });
  }
}

/** `Name` or `(Name part …)` */
function applied(form: Form, datum: Datum, expected: string): [Identifier, Datum[]] {
  const [name, rest] = isIdentifier(datum) ? [datum, []] : expectClause(form, datum, expected);
  return [expectName(form, name, expected), rest];
}

function define(
  form: Form,
  place: Place,
  name: Identifier,
  value: Expression,
  construction?: Construction,
): void {
  const variable = place.defineVariable(name, construction);
  const renamed = value.kind === 'lambda' ? named({ ...value, name: undefined }, name) : value;
  place.items.push({ kind: 'define', form, name, variable, value: () => renamed });
}

function serialFor(form: Form, expander: Expander): number {
  return namespaceOf(form.scope).role === 'standard' ? 0 : expander.draft.nextSerial();
}

function isFalse(datum: Datum): boolean {
  return datum.kind === 'boolean' && !datum.value;
}
