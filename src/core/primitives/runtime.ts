import { native } from './primitive';

/** The primitives that the runtime in `src/native/` provides, numbers apart. */
export const RUNTIME_PRIMITIVES = {
  // A size that is negative or over the heap's limit calls the library's `%out-of-memory`.
  '%make-vector': native(['fixnum', 'any'], 'vector'),
  '%make-string': native(['fixnum', 'char'], 'string'),
  '%make-bytevector': native(['fixnum', 'fixnum'], 'bytevector'),
  '%vector->values': native(['vector'], 'values'),
  /** `(vector fill start end)`. The caller makes sure of the range. */
  '%vector-fill!': native(['vector', 'any', 'fixnum', 'fixnum'], 'unit'),

  // (to at from start end), which may overlap. A bad range copies nothing and gives `#f`.
  '%vector-move!': native(['vector', 'fixnum', 'vector', 'fixnum', 'fixnum'], 'boolean'),
  '%string-move!': native(['string', 'fixnum', 'string', 'fixnum', 'fixnum'], 'boolean'),
  '%bytevector-move!': native(
    ['bytevector', 'fixnum', 'bytevector', 'fixnum', 'fixnum'],
    'boolean',
  ),

  /** `(string start end)`, as a new string. The caller makes sure of the range. */
  '%substring': native(['string', 'fixnum', 'fixnum'], 'string'),
  /**
   * `(string start end least one other)` gives the index of the first character in the range that
   * is below `least`, or is one of the two, or else the range's end.
   */
  '%string-scan': native(['string', 'fixnum', 'fixnum', 'char', 'char', 'char'], 'fixnum'),

  '%string->symbol': native(['string'], 'symbol'),
  /** A fresh string. */
  '%symbol->string': native(['symbol'], 'string'),
  /** Not negative, and the same for an object however often the collector moves it. */
  '%identity-hash': native(['any'], 'fixnum'),

  /**
   * A procedure of `next` and `operand`, which makes the tail call `(next stack operand)`. Its call
   * returns again with `value` at each `(%resume-stack stack value)`.
   */
  '%capturing-procedure': native([], 'procedure'),
  /** Likewise, but it copies nothing, and so `stack` may be resumed only while the call lasts. */
  '%marking-procedure': native([], 'procedure'),
  '%resume-stack': native(['any', 'any'], 'never'),
  /** Calls the procedure with a mark, which `(%escape mark value)` returns to while the call lasts. */
  '%call-with-escape': native(['procedure'], 'any'),
  '%escape': native(['fixnum', 'any'], 'never'),

  /**
   * `(pattern text start refuses-empty?)` gives `#f`, or a vector of the offsets of the match and its
   * groups, or on failure a pair of a message and an index in the pattern or `#f`.
   */
  '%regexp-search': native(['string', 'string', 'fixnum', 'any'], 'any'),

  /** `(%host 'name arguments)` switches to Node's stack, and gives the host's reply. */
  '%host': native(['symbol', 'list'], 'any'),
} as const;
