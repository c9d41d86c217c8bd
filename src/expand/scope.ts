import type { Global, Local, Variable } from '../core/expression';
import type { PrimitiveName } from '../core/primitives';
import type { Shape, TypeName } from '../core/types';
import type { Macro } from './macros/syntax-rules';
import type { SpecialName } from './special-names';
import { type Identifier, type Key, keyOf } from './syntax';

/** What a name stands for. Types have a table of their own. */
export type Meaning =
  | VariableMeaning
  | { readonly kind: 'macro'; readonly macro: Macro }
  | { readonly kind: 'special'; readonly name: SpecialName }
  | { readonly kind: 'primitive'; readonly name: PrimitiveName }
  /** Its definition had an error, so its uses get no message of their own. */
  | { readonly kind: 'faulty' };

export interface VariableMeaning extends Partial<Construction> {
  readonly kind: 'variable';
  readonly variable: Variable;
}

/** What lets a constructor's name serve as a pattern. */
export interface Construction {
  readonly shape: Shape;
  /** The field that each argument fills, if they are not simply all in order. */
  readonly fieldOrder?: readonly number[];
}

/** What a top-level name may be bound to. */
export type Entry =
  | Meaning
  /** Imported from the standard library, which is not asked for it until it is used. */
  | { readonly kind: 'built-in'; readonly name: string }
  /** A built-in that an import left out. */
  | { readonly kind: 'hidden' };

export type Scope = LocalScope | Namespace;

export class LocalScope {
  readonly kind = 'local';
  readonly values = new Map<Key, Meaning>();
  types: Map<Key, TypeName> | undefined;
  /** Whether `pass` and `stop` have a comprehension to leave. */
  readonly isInLoopBody: boolean;

  constructor(
    readonly parent: Scope,
    isLoopBody = false,
  ) {
    this.isInLoopBody = isLoopBody || (parent.kind === 'local' && parent.isInLoopBody);
  }

  bind(identifier: Identifier, construction?: Construction): Local {
    const variable: Local = { kind: 'local', name: identifier.name, span: identifier.span };
    this.values.set(keyOf(identifier), { kind: 'variable', variable, ...construction });
    return variable;
  }
}

export type NamespaceRole =
  /** A session's own top level. */
  | 'program'
  /** The inside of a `define-library`. */
  | 'library'
  /** An environment for `eval`, which sees nothing but its imports. */
  | 'closed'
  /** The standard library, with its private names and the primitives. */
  | 'standard';

/** A top level. Its tables hold what has been committed: read and change them through a `Draft`. */
export class Namespace {
  readonly kind = 'namespace';
  readonly values = new Map<Key, Entry>();
  readonly types = new Map<Key, TypeName>();
  /** Kept whether or not they were ever defined, so that a name always has the same one. */
  private readonly globals = new Map<Key, Global>();

  constructor(readonly role: NamespaceRole) {}

  global(key: Key, shadows?: Global): Global {
    let global = this.globals.get(key);
    if (!global) {
      const name = typeof key === 'string' ? key : key.identifier.name;
      const origin = this.role === 'standard' ? 'library' : 'user';
      global = { kind: 'global', name, origin, ...(shadows && { shadows }) };
      this.globals.set(key, global);
    }
    return global;
  }

  owns(key: Key, variable: Variable): boolean {
    return this.globals.get(key) === variable;
  }
}

export function namespaceOf(scope: Scope): Namespace {
  let outer = scope;
  while (outer.kind === 'local') outer = outer.parent;
  return outer;
}

/** The top level in which an identifier was first written. */
export function homeOf(identifier: Identifier, scope: Scope): Namespace {
  const { origin } = identifier;
  return origin ? homeOf(origin.identifier, origin.scope) : namespaceOf(scope);
}
