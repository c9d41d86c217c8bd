import type { KindName } from '../kinds';
import { byElement, isInHalves, type Element } from '../../read/elements';
import { effect, pure } from './primitive';

const placeIn = (element: Element): KindName[] =>
  isInHalves(element) ? ['any', 'fixnum', 'fixnum'] : ['any', 'fixnum'];
const kindOf = ({ limits }: Element): KindName => (limits ? 'fixnum' : 'float');

/** The primitives that become a few instructions in their caller. */
export const INLINE_PRIMITIVES = {
  /** `(%is? 'kinds x)` tests for a set named in `KINDS`; `(%expect 'kinds x)` checks and gives `x`. */
  '%is?': pure(['symbol', 'any'], 'boolean'),
  '%expect': effect(['symbol', 'any'], 'any'),
  '%eq?': pure(['any', 'any'], 'boolean'),
  /** Asks the library's `%generic-eqv?` about two distinct objects that have headers. */
  '%eqv?': pure(['any', 'any'], 'boolean'),
  '%unit': pure([], 'unit'),
  '%eof': pure([], 'eof'),

  '%cons': pure(['any', 'any'], 'pair'),
  '%car': pure(['pair'], 'any'),
  '%cdr': pure(['pair'], 'any'),
  '%set-car!': effect(['pair', 'any'], 'unit'),
  '%set-cdr!': effect(['pair', 'any'], 'unit'),

  // An index out of range calls the library's `%bad-index`.
  '%vector': { ...pure(['any'], 'vector'), variadic: true },
  '%vector-length': pure(['vector'], 'fixnum'),
  '%vector-ref': effect(['vector', 'fixnum'], 'any'),
  '%vector-set!': effect(['vector', 'fixnum', 'any'], 'unit'),
  '%string-length': pure(['string'], 'fixnum'),
  '%string-ref': effect(['string', 'fixnum'], 'char'),
  '%string-set!': effect(['string', 'fixnum', 'char'], 'unit'),
  '%bytevector-length': pure(['bytevector'], 'fixnum'),
  '%bytevector-ref': effect(['bytevector', 'fixnum'], 'fixnum'),
  /** Stores the low eight bits. */
  '%bytevector-set!': effect(['bytevector', 'fixnum', 'fixnum'], 'unit'),

  /** The number of an element, and then the fields of `PACKED`. */
  '%make-packed': pure(['fixnum', 'fixnum', 'any', 'fixnum', 'any'], 'packed'),
  '%packed-element': pure(['packed'], 'fixnum'),
  '%packed-length': pure(['packed'], 'fixnum'),
  '%packed-base': pure(['packed'], 'any'),
  '%packed-offset': pure(['packed'], 'fixnum'),
  '%packed-keeper': pure(['packed'], 'any'),
  // `(%f64-ref vector index)` and so on, which check the vector themselves. A store keeps the low
  // bits. Where elements go in halves, 0 or 1 after the index picks the low or the high 32 bits.
  ...byElement(
    (name) => `%${name}-ref` as const,
    (element) => effect(placeIn(element), kindOf(element)),
  ),
  ...byElement(
    (name) => `%${name}-set!` as const,
    (element) => effect([...placeIn(element), kindOf(element)], 'unit'),
  ),

  '%make-ratio': pure(['integer', 'integer'], 'ratio'),
  '%make-complex': pure(['real', 'real'], 'complex'),
  '%values': { ...pure(['any'], 'values'), variadic: true },
  '%make-update': pure(['record'], 'update'),
  '%update-target': pure(['update'], 'record'),
  '%field-count': pure(['compound'], 'fixnum'),
  '%field-ref': effect(['compound', 'fixnum'], 'any'),
  /** The symbol that `shapeSymbolName` describes. */
  '%shape': pure(['shaped'], 'symbol'),
  '%procedure-name': pure(['procedure'], 'any'),
  /** Whether the first is a closure of the same lambda as the second. */
  '%same-code?': pure(['any', 'procedure'], 'boolean'),
  /** Calls a procedure with the elements of a list; a proper tail call in tail position. */
  '%apply': effect(['procedure', 'list'], 'any'),

  '%char->fixnum': pure(['char'], 'fixnum'),
  /** The caller makes sure that it is a Unicode scalar value. */
  '%fixnum->char': pure(['fixnum'], 'char'),
  '%symbol->fixnum': pure(['symbol'], 'fixnum'),

  // These are inline where the operands are fixnums or floats. For anything else, wrong operands
  // included, `%add` calls the library's `%generic-add`, and so on: that must handle every case.
  '%add': effect(['any', 'any'], 'number'),
  '%subtract': effect(['any', 'any'], 'number'),
  '%multiply': effect(['any', 'any'], 'number'),
  '%divide': effect(['any', 'any'], 'number'),
  '%quotient': effect(['any', 'any'], 'real'),
  '%remainder': effect(['any', 'any'], 'real'),
  '%modulo': effect(['any', 'any'], 'real'),
  '%bit-and': effect(['any', 'any'], 'integer'),
  '%bit-or': effect(['any', 'any'], 'integer'),
  '%bit-xor': effect(['any', 'any'], 'integer'),
  '%shift': effect(['any', 'any'], 'integer'),
  '%equal': effect(['any', 'any'], 'boolean'),
  '%less': effect(['any', 'any'], 'boolean'),
  '%greater': effect(['any', 'any'], 'boolean'),
  '%less-or-equal': effect(['any', 'any'], 'boolean'),
  '%greater-or-equal': effect(['any', 'any'], 'boolean'),

  '%odd?': pure(['integer'], 'boolean'),
  '%integer->float': pure(['integer'], 'float'),

  // These wrap around: they are for indices, counts and hashes.
  '%fixnum+': pure(['fixnum', 'fixnum'], 'fixnum'),
  '%fixnum-': pure(['fixnum', 'fixnum'], 'fixnum'),
  '%fixnum*': pure(['fixnum', 'fixnum'], 'fixnum'),
  '%fixnum-and': pure(['fixnum', 'fixnum'], 'fixnum'),
  '%fixnum-or': pure(['fixnum', 'fixnum'], 'fixnum'),
  '%fixnum-xor': pure(['fixnum', 'fixnum'], 'fixnum'),
  '%fixnum-shift-left': pure(['fixnum', 'fixnum'], 'fixnum'),
  '%fixnum-shift-right': pure(['fixnum', 'fixnum'], 'fixnum'),
  '%fixnum=': pure(['fixnum', 'fixnum'], 'boolean'),
  '%fixnum<': pure(['fixnum', 'fixnum'], 'boolean'),
  '%fixnum<=': pure(['fixnum', 'fixnum'], 'boolean'),

  '%float+': pure(['float', 'float'], 'float'),
  '%float-': pure(['float', 'float'], 'float'),
  '%float*': pure(['float', 'float'], 'float'),
  '%float/': pure(['float', 'float'], 'float'),
  '%float=': pure(['float', 'float'], 'boolean'),
  '%float<': pure(['float', 'float'], 'boolean'),
  '%float<=': pure(['float', 'float'], 'boolean'),
  '%float-negate': pure(['float'], 'float'),
  '%float-abs': pure(['float'], 'float'),
  '%float-sqrt': pure(['float'], 'float'),
  '%float-floor': pure(['float'], 'float'),
  '%float-ceiling': pure(['float'], 'float'),
  '%float-truncate': pure(['float'], 'float'),
  /** To even. */
  '%float-round': pure(['float'], 'float'),
  '%fixnum->float': pure(['fixnum'], 'float'),
  /** Truncates. The caller makes sure that it fits. */
  '%float->fixnum': pure(['float'], 'fixnum'),
} as const;
