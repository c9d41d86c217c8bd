import type { Global, Local, Variable } from '../core/expression';
import type { PrimitiveName } from '../core/primitives';
import type { Shape, TypeName } from '../core/types';
import type { NameListener, Referent } from './listener';
import type { Macro } from './macros/keywords';
import type { PatternVariable } from './macros/pattern';
import type { SpecialName } from './special-names';
import { type Identifier, type Key, keyOf } from './syntax';
import type { TypeDefinition } from './type-identity';

/** What a name stands for. Types have a table of their own. */
export type Meaning =
  | VariableMeaning
  | { readonly kind: 'macro'; readonly macro: Macro }
  /** Bound by `syntax-case`, to a slot of the vector in `match`. */
  | {
      readonly kind: 'pattern';
      readonly variable: PatternVariable;
      readonly match: Local;
      readonly home: LocalScope;
    }
  | { readonly kind: 'special'; readonly name: SpecialName }
  | { readonly kind: 'primitive'; readonly name: PrimitiveName }
  /** Its definition had an error, so its uses get no message of their own. */
  | { readonly kind: 'faulty' };

export interface VariableMeaning extends Partial<Construction> {
  readonly kind: 'variable';
  readonly variable: Variable;
  /** The scope that binds it, if it is local. */
  readonly home?: LocalScope;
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
  /**
   * Imported from the standard library, which is not asked for it until it is used. One that is
   * offered then counts as the other built-ins do: the program may define or assign its name.
   */
  | { readonly kind: 'built-in'; readonly name: string; readonly isOffered?: true }
  /** A built-in that an import left out. */
  | { readonly kind: 'hidden' };

export type Scope = LocalScope | Namespace;

export class LocalScope {
  readonly kind = 'local';
  readonly namespace: Namespace;
  /** Whether `pass` and `stop` have a comprehension to leave. */
  readonly isInLoopBody: boolean;
  /** The innermost transformer that it is part of. That runs before the code around it does. */
  readonly transformer: LocalScope | undefined;
  /** What `syntax-parameterize` has put in place of some macros. */
  adjustments: ReadonlyMap<Macro, Macro> | undefined;
  private readonly values = new Map<Key, Meaning>();
  private types: Map<Key, TypeName> | undefined;
  /** Every key that any scope of this nest binds. Most names are global, and need no search. */
  private readonly boundNearby: Set<Key>;
  private readonly outer: LocalScope | undefined;

  constructor(parent: Scope, { isLoopBody = false, isTransformer = false } = {}) {
    this.outer = parent.kind === 'local' ? parent : undefined;
    this.namespace = namespaceOf(parent);
    this.isInLoopBody = isLoopBody || (!isTransformer && (this.outer?.isInLoopBody ?? false));
    this.transformer = isTransformer ? this : this.outer?.transformer;
    this.adjustments = this.outer?.adjustments;
    this.boundNearby = this.outer?.boundNearby ?? new Set();
  }

  bind(identifier: Identifier, construction?: Construction): Local {
    const variable: Local = { kind: 'local', name: identifier.name, span: identifier.span };
    this.define(identifier, { kind: 'variable', variable, home: this, ...construction });
    return variable;
  }

  define(identifier: Identifier, meaning: Meaning): void {
    this.boundNearby.add(keyOf(identifier));
    this.values.set(keyOf(identifier), meaning);
    this.namespace.listener?.defined(identifier, meaning, true);
  }

  defineType(identifier: Identifier, type: TypeName): void {
    (this.types ??= new Map()).set(keyOf(identifier), type);
    this.namespace.listener?.defined(identifier, { kind: 'type', type }, true);
  }

  /** What it and the scopes around it bind, innermost first. */
  entries(): [Key, Meaning][] {
    return [...this.values, ...(this.outer?.entries() ?? [])];
  }

  /** What this scope itself binds the key to. */
  own(key: Key): Meaning | undefined {
    return this.values.get(key);
  }

  find(key: Key): Meaning | undefined {
    if (!this.boundNearby.has(key)) return undefined;
    let meaning = this.values.get(key);
    for (let scope = this.outer; scope && !meaning; scope = scope.outer) {
      meaning = scope.values.get(key);
    }
    return meaning;
  }

  isInside(other: LocalScope): boolean {
    let scope = this.outer;
    while (scope && scope !== other) scope = scope.outer;
    return this === other || scope === other;
  }

  findType(key: Key): TypeName | undefined {
    return this.types?.get(key) ?? this.outer?.findType(key);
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
  /** The names that have ever been constructors here, from which suggestions are drawn. */
  readonly constructorNames = new Set<string>();
  /** Hears of the names that are defined and used here, and in the scopes within. */
  listener: NameListener | undefined;
  /** Kept while a name is undefined, as in the middle of a reload. */
  readonly typeDefinitions = new Map<string, TypeDefinition>();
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

  /** Only if something has named it. */
  knownGlobal(key: Key): Global | undefined {
    return this.globals.get(key);
  }

  owns(key: Key, variable: Variable): boolean {
    return this.globals.get(key) === variable;
  }
}

export function adjusted(macro: Macro, scope: Scope): Macro {
  return (scope.kind === 'local' && scope.adjustments?.get(macro)) || macro;
}

export function namespaceOf(scope: Scope): Namespace {
  return scope.kind === 'local' ? scope.namespace : scope;
}

export function noteUse(name: Identifier, referent: Referent | undefined, scope: Scope): void {
  namespaceOf(scope).listener?.used(name, referent, scope);
}

/** The top level in which an identifier was first written. */
export function homeOf(identifier: Identifier, scope: Scope): Namespace {
  const { origin } = identifier;
  return origin ? homeOf(origin.identifier, origin.scope) : namespaceOf(scope);
}
