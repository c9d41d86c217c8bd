/**
 * Records and variants. A record type has one hidden parameter for each field whose type is
 * inferred, so one `define-record-type` serves a stack of numbers and a stack of strings.
 */
import type { Expression, RecordOperation } from '../../core/expression';
import type { Shape, Type, TypeName } from '../../core/types';
import { partsOfType } from '../../core/print-type';
import { castTo, kindsOf } from '../casts';
import { fromType, inferredFields } from '../graph/from-type';
import { isDeclared, isNamed, kindOf, type Node, part, resolve } from '../graph/node';
import { license } from '../leniencies/licences';
import { question } from '../leniencies/type-tests';
import type { Site } from '../problem';
import { check, infer } from './expression';
import type { Inference } from './inference';
import { constantOf } from './syntax';

export function inferRecordOperation(inference: Inference, operation: RecordOperation): Node {
  const { graph } = inference;
  const { shape } = operation;
  if (operation.kind === 'construct') {
    const record = freshInstance(inference, shape.type);
    operation.fields.forEach((value, index) => {
      store(inference, value, fieldOf(inference, record, shape, index));
    });
    return record;
  }
  const subject = infer(inference, operation.record);
  if (operation.kind === 'has-shape') {
    if (shape.style === 'record') question(inference, operation.record, subject, 'atom');
    return graph.boolean();
  }
  const site = { span: operation.record.span, expectation: { kind: 'field' } } as const;
  const record = asInstance(inference, subject, shape.type, site, operation.kind === 'set-field');
  const field = fieldOf(inference, record, shape, operation.index);
  if (operation.kind === 'field') return field;
  store(inference, operation.value, field);
  return graph.unit();
}

function store(inference: Inference, value: Expression, field: Node): void {
  // A field that the constructor leaves out is filled later, with anything.
  if (constantOf(value)?.kind === 'unit') license(inference.graph, field, 'initial-value');
  // A simple declared field is checked whoever stores it, so that reading it needs no edge.
  const kinds = isDeclared(field) && inference.settings.isTyped ? kindsOf(field) : undefined;
  check(inference, value, field, { kind: 'field' });
  if (kinds && value.kind !== 'constant') inference.rewrites.add(value, castTo(field, kinds));
}

function freshInstance({ graph }: Inference, name: TypeName): Node {
  return graph.named(
    name,
    ...[...name.parameters, ...inferredFields(name)].map(() => graph.unknown()),
  );
}

/** The subject as a value of a record or sum type, with parts to read the fields from. */
export function asInstance(
  inference: Inference,
  subject: Node,
  name: TypeName,
  site: Site,
  isWritten = false,
): Node {
  const mayWrite = isWritten || !isCovariant(name);
  if (isNamed(subject, name) && !mayWrite) return resolve(subject);
  const instance = inference.graph.update(freshInstance(inference, name), { isWritten: mayWrite });
  const outline = { ...instance };
  inference.flow(subject, instance, site);
  return outline;
}

export function fieldOf(inference: Inference, instance: Node, shape: Shape, index: number): Node {
  const { graph, environment, settings } = inference;
  const field = shape.fields[index];
  if (!field || kindOf(instance) === 'any') return graph.any();
  const { parameters } = shape.type;
  if (!field.type)
    return part(instance, parameters.length + inferredFields(shape.type).indexOf(field));
  // Nothing enforces a declared field in the Scheme dialect.
  if (!settings.isTyped && field.type.kind !== 'variable') return graph.any();
  return fromType(graph, field.type, {
    source: 'declaration',
    span: shape.type.span,
    variable: (name) =>
      parameters.includes(name) ? part(instance, parameters.indexOf(name)) : graph.any(),
    share: (type, build) => {
      const record = build();
      const unwritten = record.parts.slice(type.arguments.length);
      if (type.name.shapes.length === 0 || unwritten.length === 0) return record;
      // Fields that the text leaves out have one type in every value, since no parameter tells them.
      const shared = environment.recordsInVariants.get(type) ?? unwritten;
      environment.recordsInVariants.set(type, shared);
      for (const node of shared) graph.lower(node, 0);
      record.parts = [...record.parts.slice(0, type.arguments.length), ...shared];
      return record;
    },
  });
}

/** Whether values of a type's parameters can only be taken out of it, and never put in. */
function isCovariant(name: TypeName, assumed = new Set<TypeName>()): boolean {
  if (name.parameters.length === 0 || assumed.has(name)) return true;
  assumed.add(name);
  const isClosed = (type: Type): boolean =>
    type.kind !== 'variable' && partsOfType(type).every(isClosed);
  const onlyHolds = (type: Type): boolean =>
    type.kind === 'variable' ||
    isClosed(type) ||
    (type.kind === 'named' &&
      type.name.shapes.length > 0 &&
      isCovariant(type.name, assumed) &&
      type.arguments.every(onlyHolds));
  return name.shapes.every(({ fields }) => fields.every(({ type }) => !type || onlyHolds(type)));
}
