/** What can be wrong with a program that parses, short of what the checker finds. */
import type { Type } from '../core/types';
import type { Span } from '../diagnostics/span';
import type { Name } from './syntax/tree';

export type Problem =
  | {
      readonly kind: 'unknown-name' | 'unknown-type';
      readonly name: Name;
      readonly suggestion?: string;
    }
  | {
      readonly kind:
        | 'type-as-value'
        | 'lisp-syntax'
        | 'no-value-yet'
        | 'unknown-target'
        | 'lost-assignment'
        | 'unknown-field'
        | 'not-a-constructor';
      readonly name: Name;
    }
  | {
      readonly kind: 'defined-later' | 'scattered-clauses';
      readonly name: Name;
      readonly other: Span;
    }
  | {
      readonly kind: 'repeated';
      readonly what: 'type' | 'parameter' | 'member' | 'field' | 'variable';
      readonly name: Name;
    }
  | {
      readonly kind: 'type-arguments' | 'clause-arity' | 'constructor-arity';
      readonly span: Span;
      readonly name: Name;
      readonly wanted: number;
      readonly given: number;
    }
  | {
      readonly kind:
        | 'bad-intersection'
        | 'not-a-function'
        | 'not-a-function-name'
        | 'surplus-argument'
        | 'bad-spread'
        | 'braces-mismatch'
        | 'not-indexable'
        | 'function-as-sequence';
      readonly span: Span;
      readonly type: Type;
    }
  | {
      readonly kind: 'no-member';
      readonly span: Span;
      readonly type: Type;
      readonly members: readonly string[];
    }
  | {
      readonly kind:
        'stray-spread' | 'stray-control' | 'stray-definition' | 'added-strings' | 'assigned-slice';
      readonly span: Span;
    };

export type Report = (problem: Problem) => void;
