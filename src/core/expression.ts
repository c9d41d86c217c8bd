import type { Span } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import type { Role, TypeClass } from './classes';
import type { ForeignSignature } from './foreign';
import type { PrimitiveName } from './primitives';
import type { Shape, Type } from './types';

/** Names are resolved once: two variables are the same only if they are the same object. */
export type Variable = Local | Global;

export interface Local {
  readonly kind: 'local';
  readonly name: string;
  readonly span: Span;
}

/** A top-level variable. Defining its name again keeps the object, and so the slot. */
export interface Global {
  readonly kind: 'global';
  readonly name: string;
  readonly origin: 'library' | 'user';
  /** The built-in of the same name, whose value it has until the user's definition runs. */
  readonly shadows?: Global;
}

/** One input: a form at the prompt, or a whole file. Its value is that of its last form. */
export type Program = readonly TopLevelForm[];

export type TopLevelForm = { readonly span: Span } & (
  | {
      readonly kind: 'define';
      readonly variable: Global;
      readonly value: Expression;
      readonly role?: Role;
      /** Set for a default, or an instance's method. */
      readonly memberOf?: TypeClass;
    }
  | { readonly kind: 'declare'; readonly variable: Global; readonly type: Type }
  | { readonly kind: 'evaluate'; readonly value: Expression }
);

export type Expression =
  | Constant
  | Reference
  | Assignment
  | Conditional
  | Connective
  | FallThrough
  | Lambda
  | Call
  | PrimitiveCall
  | Sequence
  | Let
  | Ascription
  | Cast
  | RecordOperation
  | Match
  | Comprehension
  | LoopControl;

interface Located {
  /** In the user's text wherever there is any: what a macro introduces has the span of its use. */
  readonly span: Span;
}

export interface Constant extends Located {
  readonly kind: 'constant';
  readonly datum: Datum;
}

export interface Reference extends Located {
  readonly kind: 'reference';
  readonly variable: Variable;
}

export interface Assignment extends Located {
  readonly kind: 'assign';
  readonly variable: Variable;
  readonly value: Expression;
}

export interface Conditional extends Located {
  readonly kind: 'if';
  readonly test: Expression;
  readonly consequent: Expression;
  /** Absent in `when` and a one-armed `if`, which then give the unit value. */
  readonly alternative?: Expression;
}

/** `and` and `or` stay whole, since the checker narrows types through them. */
export interface Connective extends Located {
  readonly kind: 'and' | 'or';
  /** At least two. */
  readonly operands: readonly Expression[];
}

/** The missing `else` of a `cond` or `case`: the unit value, unless the checker makes it an error. */
export interface FallThrough extends Located {
  readonly kind: 'fall-through';
}

export interface Lambda extends Located {
  readonly kind: 'lambda';
  readonly name?: string;
  readonly documentation?: string;
  /** One, except in a `case-lambda`. */
  readonly clauses: readonly LambdaClause[];
}

export interface LambdaClause {
  readonly parameters: readonly Local[];
  /** Each value is a default, and may use the parameters before its own. */
  readonly optional?: readonly Binding[];
  /** Optional too, but passed by name: the argument for `y` follows the symbol `#:y`. */
  readonly keys?: readonly Binding[];
  readonly rest?: Local;
  readonly body: Expression;
}

export interface Call extends Located {
  readonly kind: 'call';
  readonly callee: Expression;
  readonly operands: readonly Expression[];
}

/** Only the library and the compiler write these: a user's `car` is a call of a library global. */
export interface PrimitiveCall extends Located {
  readonly kind: 'primitive';
  readonly name: PrimitiveName;
  readonly operands: readonly Expression[];
  /** Of a `%foreign-call`. */
  readonly signature?: ForeignSignature;
}

export interface Sequence extends Located {
  readonly kind: 'sequence';
  readonly effects: readonly Expression[];
  readonly result: Expression;
}

/** `letrec` is R7RS's `letrec*`; inner definitions and named `let` become one. */
export interface Let extends Located {
  readonly kind: 'let' | 'letrec';
  /** R7RS's `letrec`, which assigns all its variables each time that its last value is known. */
  readonly simultaneous?: boolean;
  readonly bindings: readonly Binding[];
  readonly body: Expression;
}

export interface Binding {
  readonly variable: Local;
  readonly value: Expression;
  readonly declared?: { readonly type: Type; readonly span: Span };
}

export interface Ascription extends Located {
  readonly kind: 'the';
  readonly type: Type;
  readonly value: Expression;
}

/** Only the checker writes these: a run-time check that lets a value into a declared type. */
export interface Cast extends Located {
  readonly kind: 'cast';
  readonly value: Expression;
  readonly type: Type;
  /** The type as the dialect writes it, for the message if the check fails. */
  readonly text: string;
  /** Only what the checker could not prove is tested. */
  readonly test: CastTest;
}

/** What `%cast` in `library/casts.scm` reads: a symbol, or a list that starts with one. */
export type CastTest = string | readonly CastTest[];

/** Constructors, predicates, accessors and modifiers are lambdas around these. */
export type RecordOperation = Located & { readonly shape: Shape } & (
    | { readonly kind: 'construct'; readonly fields: readonly Expression[] }
    | { readonly kind: 'has-shape'; readonly record: Expression }
    | { readonly kind: 'field'; readonly record: Expression; readonly index: number }
    | {
        readonly kind: 'set-field';
        readonly record: Expression;
        readonly index: number;
        readonly value: Expression;
      }
  );

export interface Match extends Located {
  readonly kind: 'match';
  readonly subject: Expression;
  readonly clauses: readonly MatchClause[];
  /** Whether a missing case is left to be a run-time error, as in a function defined by clauses. */
  readonly partial?: boolean;
  /** What the user wrote, if not `match`. */
  readonly keyword?: string;
}

export interface MatchClause {
  readonly pattern: Pattern;
  readonly guard?: Expression;
  readonly body: Expression;
}

/** `(list p …)` and quoted lists become `pair` patterns that end in the literal `()`. */
export type Pattern = Located &
  (
    | { readonly kind: 'wildcard' }
    | { readonly kind: 'bind'; readonly variable: Local }
    | { readonly kind: 'literal'; readonly datum: Datum }
    | { readonly kind: 'pair'; readonly head: Pattern; readonly tail: Pattern }
    | { readonly kind: 'vector'; readonly items: readonly Pattern[] }
    | { readonly kind: 'shape'; readonly shape: Shape; readonly fields: readonly Pattern[] }
    /** No values or several. */
    | { readonly kind: 'values'; readonly items: readonly Pattern[] }
    /** At least two, which all bind the very same variables. */
    | { readonly kind: 'or'; readonly alternatives: readonly Pattern[] }
    | { readonly kind: 'and'; readonly parts: readonly Pattern[] }
    /** `test` is a condition on the value, which it alone knows as `variable`. */
    | {
        readonly kind: 'test';
        readonly variable: Local;
        readonly test: Expression;
        readonly pattern: Pattern;
      }
  );

/** `for`, the quantifiers and `for-fold`. `where` is a `for` whose body passes unless its test holds. */
export type Comprehension = Located & {
  /** Later ones nest inside earlier ones. */
  readonly clauses: readonly SequenceClause[];
  readonly body: Expression;
} & (
    | { readonly kind: 'for' | 'for-all' | 'for-some' }
    | { readonly kind: 'for-fold'; readonly accumulator: Binding }
  );

export interface SequenceClause {
  readonly variable: Local;
  readonly sequence: Expression;
}

/** Leaves the body of the nearest comprehension. */
export interface LoopControl extends Located {
  readonly kind: 'pass' | 'stop';
}
