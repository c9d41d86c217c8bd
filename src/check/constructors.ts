/** For `exhaustiveness.ts`: the constructors that patterns name, and those that they leave out. */
import type { Pattern } from '../core/expression';
import { subpatternsOf } from '../core/patterns';
import { BUILT_IN_TYPES, type Shape, type Type, type TypeName } from '../core/types';
import { printDatum } from '../read/print';
import type { Example } from './problem';

export interface Constructor {
  readonly key: string | Shape;
  readonly arity: number;
  example(parts: readonly Example[]): Example;
}

export const ANYTHING: Example = { kind: 'anything' };

export const PAIR: Constructor = {
  key: '(pair)',
  arity: 2,
  example: (parts) => ({ kind: 'pair', parts }),
};

export const EMPTY_LIST: Constructor = {
  key: '()',
  arity: 0,
  example: () => ({ kind: 'empty-list' }),
};

const VALUES = '(values';
const VECTOR = '(vector';

export function constructorOf(pattern: Pattern): Constructor {
  const arity = subpatternsOf(pattern).length;
  switch (pattern.kind) {
    case 'shape': {
      const { shape } = pattern;
      const { name } = shape;
      return { key: shape, arity, example: (parts) => ({ kind: 'shape', name, shape, parts }) };
    }
    case 'literal': {
      const key = printDatum(pattern.datum);
      const text = pattern.datum.kind === 'symbol' ? `'${key}` : key;
      return key === EMPTY_LIST.key ? EMPTY_LIST : { key, arity, example: () => literal(text) };
    }
    case 'pair':
      return PAIR;
    case 'vector':
      return { key: `${VECTOR} ${arity})`, arity, example: (parts) => ({ kind: 'vector', parts }) };
    case 'values': {
      const key = `${VALUES} ${arity})`;
      return { key, arity, example: (parts) => ({ kind: 'shape', name: 'values', parts }) };
    }
    default:
      throw new Error(`A pattern of the kind ${pattern.kind} has no constructor`);
  }
}

/** Whether a value of the type can be of any kind at all. */
export function isOpen(type: Type): boolean {
  return nameOf(type) === BUILT_IN_TYPES.Any;
}

/** A value of the type that has none of the named constructors. */
export function unnamedValue(
  type: Type,
  named: ReadonlySet<Constructor['key']>,
): Example | undefined {
  const keys = [...named];
  const [held] =
    type.kind === 'named' && type.name === BUILT_IN_TYPES.OrFalse ? type.arguments : [];
  if (held) {
    const others = new Set(keys.filter((key) => key !== '#f'));
    return (
      (others.size > 0 ? unnamedValue(held, others) : ANYTHING) ??
      (named.has('#f') ? undefined : literal('#f'))
    );
  }
  const [first] = keys;
  if (typeof first === 'object') {
    const shape = first.type.shapes.find((candidate) => !named.has(candidate));
    return shape && { kind: 'shape', name: shape.name, shape, parts: blanks(shape.fields.length) };
  }
  if (first?.startsWith(VALUES)) return undefined;
  if (keys.every((key) => key === '#t' || key === '#f')) {
    return named.size === 2 ? undefined : literal(named.has('#t') ? '#f' : '#t');
  }
  if (keys.every((key) => key === PAIR.key || key === EMPTY_LIST.key)) {
    if (!named.has(PAIR.key)) return PAIR.example(blanks(2));
    const isComplete = named.has(EMPTY_LIST.key) || nameOf(type) === BUILT_IN_TYPES.Pair;
    return isComplete ? undefined : EMPTY_LIST.example([]);
  }
  let unused = 0;
  if (isNumeric(type)) {
    while (named.has(String(unused))) unused++;
    return literal(String(unused));
  }
  if (!first?.startsWith(VECTOR)) return ANYTHING;
  while (named.has(`${VECTOR} ${unused})`)) unused++;
  return { kind: 'vector', parts: blanks(unused) };
}

function isNumeric(type: Type): boolean {
  if (type.kind === 'variable') return type.name.startsWith('num');
  const { Int, Float, Number } = BUILT_IN_TYPES;
  return [Int, Float, Number].some((name) => name === nameOf(type));
}

function nameOf(type: Type): TypeName | undefined {
  return type.kind === 'named' ? type.name : undefined;
}

function literal(text: string): Example {
  return { kind: 'literal', text };
}

function blanks(length: number): Example[] {
  return Array.from({ length }, () => ANYTHING);
}
