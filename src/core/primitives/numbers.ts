import { native, pureNative } from './primitive';

const INTEGER_OPERATOR = native(['integer', 'integer'], 'integer');
const FLOAT_FUNCTION = pureNative(['float'], 'float');
const FLOAT_OPERATOR = pureNative(['float', 'float'], 'float');

/**
 * Thin calls into GMP and libm. An integer result is a fixnum whenever it fits one, and a result too
 * large for the heap calls the library's `%out-of-memory` before it is computed.
 */
export const NUMBER_PRIMITIVES = {
  '%integer-add': INTEGER_OPERATOR,
  '%integer-subtract': INTEGER_OPERATOR,
  '%integer-multiply': INTEGER_OPERATOR,
  // The caller makes sure that the divisor is not zero.
  '%integer-quotient': INTEGER_OPERATOR,
  '%integer-remainder': INTEGER_OPERATOR,
  '%integer-modulo': INTEGER_OPERATOR,
  '%integer-gcd': INTEGER_OPERATOR,
  /** The exponent is not negative. */
  '%integer-power': native(['integer', 'fixnum'], 'integer'),
  /** Returns only if an integer of this many bits could be made. */
  '%integer-require-room': native(['fixnum'], 'unit'),
  /** Rounds down. The operand is not negative. */
  '%integer-sqrt': native(['integer'], 'integer'),
  /** Gives -1, 0 or 1. */
  '%integer-compare': pureNative(['integer', 'integer'], 'fixnum'),

  '%integer-and': INTEGER_OPERATOR,
  '%integer-or': INTEGER_OPERATOR,
  '%integer-xor': INTEGER_OPERATOR,
  /** To the left, or to the right if the count is negative. */
  '%integer-shift': native(['integer', 'fixnum'], 'integer'),
  // The operand of these two is not negative.
  '%integer-bit-length': pureNative(['integer'], 'fixnum'),
  '%integer-bit-count': pureNative(['integer'], 'fixnum'),

  /** The float nearest to a numerator over a positive denominator. */
  '%fraction->float': pureNative(['integer', 'integer'], 'float'),
  /** Truncates a finite float. */
  '%float->integer': native(['float'], 'integer'),

  // A radix is from 2 to 36. The parsers take a range of a string that holds no sign or prefix.
  '%integer->string': native(['integer', 'fixnum'], 'string'),
  /** `(string start end radix)`, all digits. */
  '%digits->integer': native(['string', 'fixnum', 'fixnum', 'fixnum'], 'integer'),
  /** The fewest digits that read back as this float. */
  '%float->string': native(['float'], 'string'),
  /** `(string start end)`, a decimal with any of Scheme's exponent markers. */
  '%decimal->float': native(['string', 'fixnum', 'fixnum'], 'float'),

  '%float-exp': FLOAT_FUNCTION,
  '%float-log': FLOAT_FUNCTION,
  '%float-log2': FLOAT_FUNCTION,
  '%float-log10': FLOAT_FUNCTION,
  '%float-sin': FLOAT_FUNCTION,
  '%float-cos': FLOAT_FUNCTION,
  '%float-tan': FLOAT_FUNCTION,
  '%float-asin': FLOAT_FUNCTION,
  '%float-acos': FLOAT_FUNCTION,
  '%float-atan': FLOAT_FUNCTION,
  '%float-sinh': FLOAT_FUNCTION,
  '%float-cosh': FLOAT_FUNCTION,
  '%float-tanh': FLOAT_FUNCTION,
  '%float-atan2': FLOAT_OPERATOR,
  '%float-power': FLOAT_OPERATOR,
  '%float-hypot': FLOAT_OPERATOR,
  '%float-copy-sign': FLOAT_OPERATOR,
  /** The `e` for which a finite float's magnitude is at least 2^(e-1) and below 2^e. */
  '%float-exponent': pureNative(['float'], 'fixnum'),
  /** Multiplies by a power of two. */
  '%float-scale': pureNative(['float', 'fixnum'], 'float'),

  /** A uniformly random fixnum of 60 bits that is not negative. */
  '%random-bits': native([], 'fixnum'),
  '%random-seed!': native(['fixnum'], 'unit'),
} as const;
