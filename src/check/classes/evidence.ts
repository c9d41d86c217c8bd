/** What the code wants of a class, and the proof that it holds, from which a dictionary is made. */
import type { Instance, Method, TypeClass } from '../../core/classes';
import type { Local, Reference } from '../../core/expression';
import type { Span } from '../../diagnostics/span';
import type { Predicate } from '../graph/scheme';
import type { Node } from '../graph/node';

/** A place in the text that needs dictionaries. */
export interface Use {
  readonly span: Span;
  /** What the text calls the thing that needs them. */
  readonly name: string;
  /** Its type at this place. */
  readonly node: Node;
  /** Uses are numbered as they are met, which tells the definition that each is in. */
  readonly serial: number;
  /** Every goal that it has led to, by its key. A recursive type comes back to one of them. */
  readonly goals: Map<string, Goal>;
}

/** A class must hold of the type at a node. */
export interface Goal extends Predicate {
  readonly use: Use;
  /** The goal that needs this one. */
  readonly parent?: Goal;
  evidence?: Evidence;
}

export type Evidence =
  /** The dictionary is a parameter, or is reached from one through these superclasses. */
  | { readonly kind: 'parameter'; readonly variable: Local; readonly path: readonly number[] }
  | { readonly kind: 'instance'; readonly instance: Instance; readonly context: readonly Goal[] }
  /** A derived class goes by the parts of a value: there is a goal for each field of each variant. */
  | {
      readonly kind: 'derived';
      readonly form: DerivedForm;
      readonly parts: readonly (readonly Goal[])[];
    }
  /** A derived class that needs to know nothing of the type. */
  | { readonly kind: 'structural' };

export type DerivedForm = 'list' | 'vector' | 'pair' | 'or-false' | 'table' | 'shaped';

/** A dictionary that a definition takes. */
export interface Given extends Predicate {
  readonly variable: Local;
}

/** A reference to a variable whose type has constraints, with a goal for each. */
export interface ConstrainedReference {
  readonly reference: Reference;
  readonly goals: readonly Goal[];
  readonly method?: Method | undefined;
  readonly arity: Arity;
}

/** How many arguments follow a variable's dictionaries: none if it is not a function. */
export type Arity = number | 'any number' | undefined;

/** The members to follow from a class's dictionary to that of one of its superclasses. */
export function pathTo(from: TypeClass, to: TypeClass): number[] | undefined {
  if (from === to) return [];
  for (const [index, superclass] of from.superclasses.entries()) {
    const rest = pathTo(superclass, to);
    if (rest) return [from.methods.length + index, ...rest];
  }
  return undefined;
}
