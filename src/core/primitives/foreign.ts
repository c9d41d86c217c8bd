import { effect, native } from './primitive';

/**
 * The primitives of `src/native/foreign/`. A type is an index of `MACHINE_TYPE`, an address is a
 * fixnum, and text for C is a bytevector that ends in a zero.
 */
export const FOREIGN_PRIMITIVES = {
  /** The expander writes it, with a signature, and has checked its operands against that. */
  '%foreign-call': { ...effect(['any'], 'any'), variadic: true },

  /** Gives `#f`, or the reason for failing. */
  '%load-shared-object': native(['bytevector'], 'any'),
  /** Zero if there is no such name. */
  '%foreign-address': native(['bytevector'], 'fixnum'),
  /** `(name stack-words address)`. These two give zero if there is no room for another stub. */
  '%foreign-stub': native(['symbol', 'fixnum', 'fixnum'], 'fixnum'),
  /** A C function that calls the library's `%run-callback` with this token. */
  '%callback-stub': native(['fixnum'], 'fixnum'),
  /** The next argument of the callback in progress. */
  '%callback-argument': native(['fixnum'], 'real'),
  '%callback-result': native(['fixnum', 'real'], 'unit'),
  '%foreign-errno': native([], 'fixnum'),
  '%flush-c-output': native([], 'unit'),

  /** `(type address)` */
  '%foreign-load': native(['fixnum', 'fixnum'], 'real'),
  '%foreign-store': native(['fixnum', 'fixnum', 'real'], 'unit'),
  /** `(address unit-bytes)` copies the units before the first that is zero. */
  '%foreign-bytes': native(['fixnum', 'fixnum'], 'bytevector'),
  '%foreign-alloc': native(['fixnum'], 'fixnum'),
  '%foreign-free': native(['fixnum'], 'unit'),

  /** It holds for as long as a frame or a lock keeps the bytevector. */
  '%bytevector-address': native(['bytevector'], 'fixnum'),
  /** Does nothing, but until then the frame keeps the value, which is therefore pinned. */
  '%keep-alive': native(['any'], 'unit'),
  /** `(uid fields)` is a record of the shape that `%shape` gave, or with `#f` for fields an enum. */
  '%make-shaped': native(['symbol', 'any'], 'shaped'),
  /** `(value change)` gives the new count of its locks. */
  '%change-locks': native(['any', 'fixnum'], 'fixnum'),
} as const;
