/** `define-record-type` and `define-type`: a type, and functions around its record operations. */
import { Builder } from '../core/builder';
import type { Expression, Local } from '../core/expression';
import type { Shape } from '../core/types';
import type { Span } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import type { Place } from './definitions';
import type { Expander } from './expander';
import { named } from './forms/procedures';
import { declareFields, identify, newType } from './new-types';
import { type Construction, namespaceOf } from './scope';
import { expectClause, expectDistinct, expectName, operandAt } from './shapes';
import { Fault, type Form, type Identifier, isIdentifier, isNamed, itemsOf, keyOf } from './syntax';
import { applied, isLetter, typeHead } from './type-syntax';
import { missingPart, wrongPart } from './wording/forms';
import { unfilledField, unknownField, meantAsAlias } from './wording/types';

const TYPED_FIELD = 'a name and its type, such as (x : Float)';

interface FieldSyntax {
  readonly name: Identifier;
  readonly type?: Datum;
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
  const [name, written] = typeHead(form);
  const maker = operandAt(form, 1, 'a constructor');
  const predicate = operandAt(form, 2, 'the name of a predicate');
  const fields = form.operands.slice(3).map((field) => fieldSyntax(form, field));
  expectDistinct(
    fields.map((field) => field.name),
    'field',
  );

  const parameters = written.length > 0 ? written : variablesIn(fields, form, expander);
  const type = newType(name, parameters, place, expander);
  const made: Shape = {
    style: 'record',
    name: name.name.replace(/^<(.+)>$/, '$1'),
    serial: serialFor(form, expander),
    fields: declareFields(
      fields.map((field) => ({ ...field, name: field.name.name, mutable: !!field.modifier })),
      parameters,
      place,
      expander,
    ),
    type,
    ...(place.scope.kind === 'local' && { generation: newGeneration(form, name, place, expander) }),
  };
  type.shapes.push(made);
  const kept = identify(type, name, form, expander);
  const [shape = made] = kept.shapes;
  place.defineType(name, kept, form);

  if (!isFalse(maker)) {
    const [makerName, fieldOrder] = constructorSyntax(form, maker, fields);
    const unfilled = fields.find(
      ({ type }, index) => type && fieldOrder?.includes(index) === false,
    );
    if (unfilled) throw new Fault(unfilledField(unfilled.name, maker.span));
    const value = constructorOf(shape, makerName.span, fieldOrder);
    define(form, place, makerName, value, { shape, fieldOrder });
  }
  const defineOn = (procedure: Identifier, operation: Operation, ...extra: Local[]): void =>
    define(form, place, procedure, procedureOn(shape, procedure.span, operation, extra));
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

function procedureOn(
  shape: Shape,
  span: Span,
  operation: Operation,
  extra: readonly Local[] = [],
): Expression {
  const build = new Builder(span);
  const record = build.local(shape.name.toLowerCase());
  const body = operation({ shape, record: build.reference(record), span });
  return build.lambda([record, ...extra], body);
}

/** `(name : Type)` */
function typedName(form: Form, datum: Datum): { name: Identifier; type: Datum } | undefined {
  const [name, colon, type, extra] = itemsOf(datum) ?? [];
  if (!name || !isNamed(colon, ':')) return undefined;
  if (!type || extra) throw new Fault(wrongPart(form, datum, TYPED_FIELD));
  return { name: expectName(form, name, "a field's name"), type };
}

/** A record type that lists no parameters has the letters that its fields' types use. */
function variablesIn(fields: readonly FieldSyntax[], form: Form, { draft }: Expander): string[] {
  const found = new Set<string>();
  const visit = (datum: Datum | undefined): void => {
    if (isIdentifier(datum) && isLetter(datum.name) && !draft.resolveType(datum, form.scope)) {
      found.add(datum.name);
    }
    itemsOf(datum)?.slice(1).forEach(visit);
  };
  for (const { type } of fields) visit(type);
  return [...found];
}

function fieldSyntax(form: Form, datum: Datum): FieldSyntax {
  if (isIdentifier(datum)) return { name: datum };
  const expected = 'a field and its accessor, such as (x point-x)';
  const [name, procedures] = expectClause(form, datum, expected);
  if (isNamed(procedures[0], ':') && procedures.length > 2) {
    throw new Fault(wrongPart(form, datum, 'a typed field, such as ((x : Float) point-x)'));
  }
  const bare = typedName(form, datum);
  if (bare) return bare;
  const [accessor, modifier, extra] = procedures.map((procedure) => expectName(form, procedure));
  if (extra) throw new Fault(wrongPart(form, datum, expected));
  if (name.kind !== 'list') return { name: expectName(form, name), accessor, modifier };
  const typed = typedName(form, name);
  if (!typed) throw new Fault(wrongPart(form, name, TYPED_FIELD));
  return { ...typed, accessor, modifier };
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
  const [name, parameters] = typeHead(form);
  const variants = form.operands.slice(1).map((datum) => applied(form, datum, 'a variant'));
  if (variants.length === 0) throw new Fault(missingPart(form, 'a variant'));
  expectDistinct(
    variants.map(([variant]) => variant),
    'variant',
  );
  const [only, another] = variants;
  if (only && !another && only[0].name !== name.name && readsAsType(form, only, expander))
    expander.report(meantAsAlias(name, only[0]));
  const type = newType(name, parameters, place, expander);
  const kept = identify(type, name, form, expander);
  place.defineType(name, kept, form);

  for (const [position, [variant, data]] of variants.entries()) {
    const typed = data.map((datum) => typedName(form, datum));
    expectDistinct(
      typed.flatMap((field) => field?.name ?? []),
      'field',
    );
    const written = data.map((datum, index) => ({
      name: typed[index]?.name.name ?? `${index}`,
      type: typed[index]?.type ?? datum,
      mutable: false,
    }));
    const fields = declareFields(written, parameters, place, expander);
    const serial = serialFor(form, expander);
    const made: Shape = { style: 'variant', name: variant.name, serial, fields, type };
    type.shapes.push(made);
    const shape = kept.shapes[position] ?? made;
    define(form, place, variant, constructorOf(shape, variant.span), { shape });
    for (const [index, field] of typed.entries()) {
      if (!field) continue;
      const { span } = field.name;
      const read = procedureOn(shape, span, (common) => ({ kind: 'field', index, ...common }));
      define(
        form,
        place,
        { kind: 'symbol', name: `${variant.name}-${field.name.name}`, span },
        read,
      );
    }
  }
}

/** Whether a variant is written just as a type is, such as `(List Int)`. */
function readsAsType(form: Form, [head, data]: [Identifier, Datum[]], expander: Expander): boolean {
  if (head.name === '->' || head.name === 'Tuple') return true;
  return expander.draft.resolveType(head, form.scope)?.parameters.length === data.length;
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
