import type { Global } from '../core/expression';
import { KINDS, type Kinds } from '../core/kinds';
import {
  CONSTANT,
  FIXNUM_MAXIMUM,
  FIXNUM_MINIMUM,
  IMMEDIATE,
  PAYLOAD_SHIFT,
  TAG_BITS,
  fixnumWord,
  payloadWord,
  type Word,
} from '../core/layout';
import type { Shape } from '../core/types';
import { NOWHERE } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import { printDatum } from '../read/print';
import { routineName, type Routine } from './routine';
import { publicName } from './site';

/** A value that is known when its code is compiled. */
export type Literal = { readonly kinds: Kinds } & (
  | { readonly kind: 'word'; readonly word: Word }
  | { readonly kind: 'float'; readonly value: number }
  | { readonly kind: 'symbol'; readonly name: string }
  | { readonly kind: 'enum'; readonly shape: Shape }
  /** Built in the heap once, and kept in a slot: that of its `owner`, if that was inlined. */
  | { readonly kind: 'datum'; readonly datum: Datum; readonly owner?: Routine }
  /** A lambda that captures nothing, and so needs only one closure. */
  | { readonly kind: 'procedure'; readonly routine: Routine }
  | { readonly kind: 'library-procedure'; readonly global: Global }
);

type Constant = keyof typeof CONSTANT;

export function constantLiteral(name: Constant): Literal {
  return { kind: 'word', word: BigInt(CONSTANT[name]), kinds: KINDS[name] };
}

export function fixnumLiteral(value: bigint | number): Literal {
  return { kind: 'word', word: fixnumWord(value), kinds: KINDS.fixnum };
}

export function integerLiteral(value: bigint): Literal {
  return datumLiteral({ kind: 'integer', value, span: NOWHERE });
}

export function integerIn(literal: Literal): bigint | undefined {
  if (literal.kind === 'datum')
    return literal.datum.kind === 'integer' ? literal.datum.value : undefined;
  if (literal.kind !== 'word' || literal.kinds !== KINDS.fixnum) return undefined;
  return BigInt.asIntN(64, literal.word) >> BigInt(TAG_BITS);
}

export function symbolLiteral(name: string): Literal {
  return { kind: 'symbol', name, kinds: KINDS.symbol };
}

export function procedureLiteral(routine: Routine): Literal {
  return { kind: 'procedure', routine, kinds: KINDS.procedure };
}

export function libraryLiteral(global: Global): Literal {
  return { kind: 'library-procedure', global, kinds: KINDS.procedure };
}

export function datumLiteral(datum: Datum): Literal {
  const inHeap = (kinds: Kinds): Literal => ({ kind: 'datum', datum, kinds });
  switch (datum.kind) {
    case 'integer': {
      const fits = FIXNUM_MINIMUM <= datum.value && datum.value <= FIXNUM_MAXIMUM;
      return fits ? fixnumLiteral(datum.value) : inHeap(KINDS.bignum);
    }
    case 'float':
      return { kind: 'float', value: datum.value, kinds: KINDS.float };
    case 'boolean':
      return constantLiteral(datum.value ? 'true' : 'false');
    case 'char':
      return {
        kind: 'word',
        word: payloadWord(IMMEDIATE.char, datum.codePoint),
        kinds: KINDS.char,
      };
    case 'symbol':
      return symbolLiteral(datum.name);
    case 'unit':
    case 'eof':
      return constantLiteral(datum.kind);
    case 'list':
      return datum.items.length === 0 ? constantLiteral('null') : inHeap(KINDS.pair);
    case 'ratio':
    case 'complex':
    case 'string':
    case 'bytevector':
    case 'packed':
    case 'vector':
      return inHeap(KINDS[datum.kind]);
    case 'labelled':
      return inHeap(datumLiteral(datum.datum).kinds);
    case 'opaque':
    case 'label-reference':
      return inHeap(KINDS.any);
  }
}

const CONSTANT_TEXTS: Readonly<Record<Constant, string>> = {
  false: '#f',
  true: '#t',
  null: "'()",
  unit: '#<unit>',
  eof: '#<eof>',
  undefined: '#<undefined>',
};

export function printLiteral(literal: Literal): string {
  switch (literal.kind) {
    case 'word':
      if (literal.kinds === KINDS.fixnum) return String(integerIn(literal));
      if (literal.kinds === KINDS.char)
        return printDatum({
          kind: 'char',
          codePoint: Number(literal.word) >> PAYLOAD_SHIFT,
          span: NOWHERE,
        });
      return (
        Object.entries(CONSTANT_TEXTS).find(
          ([name]) => KINDS[name as Constant] === literal.kinds,
        )?.[1] ?? ''
      );
    case 'float':
      return printDatum({ kind: 'float', value: literal.value, span: NOWHERE });
    case 'symbol':
      return `'${literal.name}`;
    case 'enum':
      return literal.shape.name;
    case 'datum':
      return `'${printDatum(literal.datum)}`;
    case 'procedure':
      return `&${routineName(literal.routine)}`;
    case 'library-procedure':
      return publicName(literal.global.name) ?? literal.global.name;
  }
}
