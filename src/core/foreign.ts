/** C's types, under Chez Scheme's names for them. */
import { ELEMENT_NAMES, type ElementName, ELEMENTS } from '../read/elements';
import { KINDS, type Kinds } from './kinds';
import { C_REGISTERS, type MACHINE_TYPE } from './native-constants';

export type MachineType = keyof typeof MACHINE_TYPE;

/** The library converts with `%to-c-NAME` and `%from-c-NAME`, whose signatures give the Lisp type. */
export type Conversion = 'integer' | 'float' | 'boolean' | 'char' | 'pointer' | 'string' | 'bytes';

export interface CType {
  readonly machine: MachineType;
  readonly conversion: Conversion;
  /** Of a pointer to Lisp's memory: the size of the zero that ends a result. */
  readonly unitBytes?: number;
  /** Of one of SRFI 4's vectors, which Chez has no types for. */
  readonly element?: ElementName;
}

const GROUPS: readonly (readonly [string, MachineType, Conversion, unitBytes?: number])[] = [
  ['int integer-32', 'i32', 'integer'],
  ['double double-float', 'f64', 'float'],
  ['void*', 'u64', 'pointer'],
  ['unsigned-8', 'u8', 'integer'],
  ['integer-8', 'i8', 'integer'],
  ['short integer-16', 'i16', 'integer'],
  ['unsigned-short unsigned-16', 'u16', 'integer'],
  ['unsigned unsigned-int unsigned-32', 'u32', 'integer'],
  ['long long-long integer-64 ssize_t ptrdiff_t iptr fixnum', 'i64', 'integer'],
  ['size_t unsigned-long unsigned-long-long unsigned-64 uptr', 'u64', 'integer'],
  ['float single-float', 'f32', 'float'],
  ['boolean', 'i32', 'boolean'],
  ['stdbool', 'u8', 'boolean'],
  ['char', 'u8', 'char'],
  ['wchar wchar_t', 'u32', 'char'],
  ['string utf-8', 'u64', 'string', 1],
  ['u8*', 'u64', 'bytes', 1],
  ['u16*', 'u64', 'bytes', 2],
  ['u32*', 'u64', 'bytes', 4],
];

/** A function, so that a start does not pay for it. */
export function cTypes(): ReadonlyMap<string, CType> {
  return new Map<string, CType>([
    ...GROUPS.flatMap(([names, machine, conversion, unitBytes]) =>
      names.split(' ').map((name) => [name, { machine, conversion, unitBytes }] as const),
    ),
    ...ELEMENT_NAMES.map(
      (element) =>
        [
          `${element}vector`,
          { machine: 'u64', conversion: 'bytes', unitBytes: ELEMENTS[element].bytes, element },
        ] as const,
    ),
  ]);
}

/** What a call of C needs to know. Without a name, its first operand is the address of a stub. */
export interface ForeignSignature {
  readonly name: string | undefined;
  readonly parameters: readonly MachineType[];
  /** Nothing for `void`. */
  readonly result: MachineType | undefined;
}

export function isFloating(type: MachineType): boolean {
  return type.startsWith('f');
}

export function bitsOf(type: MachineType): number {
  return Number(type.slice(1));
}

export function resultKinds({ result }: ForeignSignature): Kinds {
  if (!result) return KINDS.unit;
  if (isFloating(result)) return KINDS.float;
  return bitsOf(result) < 64 ? KINDS.fixnum : KINDS.integer;
}

/** How many words of a call's arguments do not fit in registers. */
export function stackWordsOf({ parameters }: ForeignSignature): number {
  const floats = parameters.filter(isFloating).length;
  const integers = parameters.length - floats;
  return Math.max(0, floats - C_REGISTERS.floats) + Math.max(0, integers - C_REGISTERS.integers);
}
