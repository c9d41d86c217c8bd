/** What the translation asks about a type, in Curly's terms. The checker gives every answer. */
import type { Inferred, Signature, TypeOracle } from '../../core/oracle';
import { BUILT_IN_TYPES, parametersOf, type Shape, type TypeName } from '../../core/types';
import { isUnion, labelOf, type Member } from '../structures';

type BuiltInName = keyof typeof BUILT_IN_TYPES;

export interface Product {
  readonly shape: Shape;
  readonly members: readonly Member<Inferred>[];
}

export interface Alternative extends Member<Inferred> {
  readonly shape: Shape;
}

export class TypeQueries {
  private readonly split: Inferred[] = [];
  private readonly usedAsLists: Inferred[] = [];

  constructor(private readonly oracle: TypeOracle) {}

  /** A built-in type, with unknown arguments. */
  builtIn(name: BuiltInName): Inferred {
    return this.instanceOf(BUILT_IN_TYPES[name]);
  }

  instanceOf(name: TypeName): Inferred {
    const parts = parametersOf(name).map(
      (_, index) => ({ kind: 'variable', name: `t${index}` }) as const,
    );
    return this.oracle.instantiate({ kind: 'named', name, arguments: parts });
  }

  nameOf(type: Inferred): TypeName | undefined {
    const head = this.oracle.headOf(type);
    return head.kind === 'named' ? head.name : undefined;
  }

  is(type: Inferred, ...names: BuiltInName[]): boolean {
    const own = this.nameOf(type);
    return names.some((name) => own === BUILT_IN_TYPES[name]);
  }

  isUnknown(type: Inferred): boolean {
    return this.oracle.headOf(type).kind === 'unknown' || this.is(type, 'Any');
  }

  isNumeric(type: Inferred): boolean {
    return this.is(type, 'Int', 'Float', 'Number');
  }

  signatureOf(type: Inferred): Signature | undefined {
    const head = this.oracle.headOf(type);
    return head.kind === 'function' ? head : undefined;
  }

  productOf(type: Inferred): Product | undefined {
    const [shape] = this.nameOf(type)?.shapes ?? [];
    return shape?.style === 'record' ? { shape, members: this.membersOf(type, shape) } : undefined;
  }

  /** None, unless the type is a union. */
  alternativesOf(type: Inferred): Alternative[] {
    const name = this.nameOf(type);
    if (!name || !isUnion(name)) return [];
    return name.shapes.flatMap((shape) =>
      this.membersOf(type, shape).map((member) => ({ ...member, shape })),
    );
  }

  /** The type of the elements of something that is used as a sequence. */
  elementOf(sequence: Inferred): Inferred {
    const wanted = this.builtIn('Seq');
    this.oracle.expect(sequence, wanted);
    return this.elementWantedBy(wanted);
  }

  /** What the elements of a list or a generator should be, where it has this expected type. */
  elementWantedBy(expected: Inferred | undefined): Inferred {
    const isSequence = expected && this.is(expected, 'List', 'Pair', 'Seq', 'Gen', 'Indexed');
    const head = isSequence ? this.oracle.headOf(expected) : undefined;
    if (head?.kind !== 'named') return this.oracle.unknown();
    const parts =
      head.name === BUILT_IN_TYPES.Indexed ? head.arguments : head.arguments.slice(0, 1);
    return parts.find((part) => !this.isUnknown(part)) ?? parts.at(-1) ?? this.oracle.unknown();
  }

  expect(actual: Inferred, expected: Inferred): void {
    if (this.is(actual, 'Seq') && this.is(expected, 'List', 'Pair')) this.usedAsLists.push(actual);
    this.oracle.expect(actual, expected);
  }

  noteSplit(sequence: Inferred): void {
    if (this.is(sequence, 'Seq')) this.split.push(sequence);
  }

  /**
   * Whether a parameter that is split into head and tail is best taken for a list: one whose tail is
   * used as a list, or is returned, since a `Seq` result would forget that a list went in.
   */
  isMeantAsList(parameter: Inferred, result: Inferred): boolean {
    const reaches = (target: Inferred): boolean => this.oracle.reaches(parameter, target);
    if (!this.is(parameter, 'Seq') || !this.split.some(reaches)) return false;
    return this.usedAsLists.some(reaches) || reaches(result);
  }

  private membersOf(owner: Inferred, shape: Shape): Member<Inferred>[] {
    const labels = shape.fields.map(labelOf);
    return this.oracle
      .fieldsOf(owner, shape)
      .map((type, index) => ({ label: labels[index], type }));
  }
}
