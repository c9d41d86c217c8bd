/** Type classes and their instances. `check/classes/` says how they become dictionaries. */
import type { Span } from '../diagnostics/span';
import type { Global } from './expression';
import { partsOfType } from './print-type';
import type { Type, TypeName } from './types';

/** Its name stands among the types' names, and it has one parameter. */
export interface TypeClass extends TypeName {
  readonly superclasses: readonly TypeClass[];
  readonly methods: readonly Method[];
  /** Whether it holds for a type without an instance, as `Ord` and `Show` do. */
  readonly isDerived: boolean;
  /** Stands for its set of instances, so that a new one can find the code that it affects. */
  readonly instances: Global;
}

export interface Method {
  readonly variable: Global;
  /** Its first constraint is its own class. */
  readonly signature: Type;
  readonly defaultVariable?: Global;
}

/** `(Sized a)` */
export interface Constraint {
  readonly class: TypeClass;
  readonly variable: string;
}

export interface Instance {
  readonly class: TypeClass;
  readonly head: Type;
  readonly context: readonly Constraint[];
  readonly dictionary: Global;
  /** The definition of each of the class's methods. */
  readonly methods: readonly Global[];
  readonly span: Span;
}

/** What a top-level definition is to a class. The checker takes its type from this, not its value. */
export type Role =
  | { readonly kind: 'method'; readonly method: Method }
  | { readonly kind: 'dictionary'; readonly instance: Instance };

/** `(=> constraint … type)` has the form of a named type, but only the whole of a signature is one. */
const CONSTRAINED: TypeName = { text: '=>', parameters: [], shapes: [] };

export function isClass(name: TypeName): name is TypeClass {
  return 'methods' in name;
}

/** `(Sized (List a))`, in the form in which types are printed. */
export function applyClass(name: TypeClass, type: Type): Type {
  return { kind: 'named', name, arguments: [type] };
}

export function constrained(applied: readonly Type[], type: Type): Type {
  if (applied.length === 0) return type;
  return { kind: 'named', name: CONSTRAINED, arguments: [...applied, type] };
}

export function joinSignature(context: readonly Constraint[], type: Type): Type {
  return constrained(
    context.map((each) => applyClass(each.class, { kind: 'variable', name: each.variable })),
    type,
  );
}

export function splitSignature(signature: Type): { context: Constraint[]; type: Type } {
  if (signature.kind !== 'named' || signature.name !== CONSTRAINED) {
    return { context: [], type: signature };
  }
  const context = signature.arguments.slice(0, -1).flatMap((applied) => {
    const [operand] = partsOfType(applied);
    if (applied.kind !== 'named' || !isClass(applied.name)) return [];
    return operand?.kind === 'variable' ? { class: applied.name, variable: operand.name } : [];
  });
  return { context, type: signature.arguments.at(-1) ?? signature };
}

export function variablesOfType(type: Type): string[] {
  return type.kind === 'variable' ? [type.name] : partsOfType(type).flatMap(variablesOfType);
}

/** Whether they have one constructor, whatever its arguments. */
export function haveSameHead(one: Type, other: Type): boolean {
  if (partsOfType(one).length !== partsOfType(other).length) return false;
  if (one.kind === 'named') return other.kind === 'named' && one.name === other.name;
  if (one.kind !== 'function' || other.kind !== 'function') return false;
  return one.required.length === other.required.length && !one.rest === !other.rest;
}

/** Whether they are equal, or with `overlaps` could be made so, when a variable is just a hole. */
export function agree(one: Type, other: Type, overlaps = false): boolean {
  if (one.kind === 'variable' || other.kind === 'variable')
    return overlaps || one.kind === other.kind;
  const others = partsOfType(other);
  return (
    haveSameHead(one, other) &&
    partsOfType(one).every((part, index) => agree(part, others[index] ?? part, overlaps))
  );
}
