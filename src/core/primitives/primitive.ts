import type { KindName } from '../kinds';

/**
 * An operation below the library. The compiler checks each operand against its parameter's kinds
 * unless it can prove them, and calls the library's `%wrong-type` if one is wrong.
 */
export interface Primitive {
  readonly parameters: readonly KindName[];
  /** Whether the last parameter stands for any number of operands. */
  readonly variadic?: boolean;
  /** `never` if it does not return. */
  readonly result: KindName;
  /**
   * Whether it is a C function, named as `nativeName` says. It takes and returns `float` as a
   * `double`, returns `boolean` as a `bool` and `unit` as nothing; all else is a tagged word.
   */
  readonly native?: boolean;
  /** Whether a call whose result is unused may be dropped, once its operands are checked. */
  readonly pure?: boolean;
}

export function pure(parameters: readonly KindName[], result: KindName): Primitive {
  return { parameters, result, pure: true };
}

export function effect(parameters: readonly KindName[], result: KindName): Primitive {
  return { parameters, result };
}

export function native(parameters: readonly KindName[], result: KindName): Primitive {
  return { parameters, result, native: true };
}

/** A C function that neither allocates nor fails, and whose result depends on its operands alone. */
export function pureNative(parameters: readonly KindName[], result: KindName): Primitive {
  return { parameters, result, native: true, pure: true };
}

/** `%string->symbol` is `splisp_string_to_symbol`. */
export function nativeName(name: string): string {
  const words = name.replace('->', '-to-').replace(/[%!?]/g, '');
  return `splisp_${words.replaceAll('-', '_')}`;
}
