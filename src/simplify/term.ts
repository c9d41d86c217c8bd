/**
 * Terms, the output of `simplify`: a tree of few forms. `match`, comprehensions, `letrec`, `and` and
 * types are gone. Lambdas still nest, and primitives do not yet check their operands.
 */
import type { Global } from '../core/expression';
import type { Kinds } from '../core/kinds';
import { checkInterrupt } from '../diagnostics/interrupt';
import { constantLiteral, type Literal } from './literal';
import type { Operation, Requirement, Test } from './operations';
import type { Site } from './site';

/** The pass that makes a variable also counts its uses. */
export interface Variable {
  readonly name: string;
  readonly hint?: Hint;
  uses: number;
  assigned: boolean;
  /** Set if it can be read before its definition has run. */
  uncertainAt?: Site;
}

/** What the checker's type suggests that a value is. Asked for only when optimising. */
export type Hint = (() => Kinds | undefined) | undefined;

export type Term =
  | { readonly kind: 'literal'; readonly literal: Literal }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'global'; readonly global: Global; readonly site: Site; readonly hint?: Hint }
  | { readonly kind: 'assign'; readonly variable: Variable; readonly value: Term }
  | IfTerm
  | { readonly kind: 'or'; readonly first: Term; readonly second: Term }
  | { readonly kind: 'test'; readonly test: Test; readonly value: Term; readonly site: Site }
  | CheckTerm
  | LambdaTerm
  | CallTerm
  | OperateTerm
  | BlockTerm;

export interface IfTerm {
  readonly kind: 'if';
  readonly test: Term;
  readonly consequent: Term;
  readonly alternative: Term;
}

/** Gives its value, once that has met the requirement. */
export interface CheckTerm {
  readonly kind: 'check';
  readonly requirement: Requirement;
  readonly value: Term;
  readonly site: Site;
}

export interface LambdaTerm {
  readonly kind: 'lambda';
  readonly name: string | undefined;
  readonly clauses: readonly Clause[];
  readonly site: Site;
  /** Whether it is a record's constructor, predicate, accessor or modifier. */
  readonly accessor?: boolean;
}

export interface Clause {
  readonly parameters: readonly Variable[];
  readonly rest?: Variable;
  readonly body: Term;
}

export interface CallTerm {
  readonly kind: 'call';
  readonly callee: Term;
  readonly operands: readonly Term[];
  readonly site: Site;
  readonly hint?: Hint;
  /** Set on a call of `call/cc`. */
  readonly mayBeEarlyExit?: boolean;
  /** Why it must not be a tail call. Either way, a backtrace is to show the caller. */
  readonly notTail?: 'keeps-frame' | 'never-returns';
}

export interface OperateTerm {
  readonly kind: 'operate';
  readonly operation: Operation;
  readonly operands: readonly Term[];
  readonly site: Site;
  readonly hint?: Hint;
}

export interface BlockTerm {
  readonly kind: 'block';
  readonly steps: readonly Step[];
  readonly result: Term;
}

export type Step =
  | { readonly kind: 'bind'; readonly variable?: Variable; readonly value: Term }
  /** Lambdas that may call each other. */
  | { readonly kind: 'functions'; readonly functions: readonly LocalFunction[] };

export interface LocalFunction {
  readonly variable: Variable;
  readonly lambda: LambdaTerm;
}

export function newVariable(name: string, hint?: Hint): Variable {
  return { name, hint, uses: 0, assigned: false };
}

export function use(variable: Variable): Term {
  variable.uses++;
  return { kind: 'variable', variable };
}

export function literalTerm(literal: Literal): Term {
  return { kind: 'literal', literal };
}

export function constantTerm(name: Parameters<typeof constantLiteral>[0]): Term {
  return literalTerm(constantLiteral(name));
}

export function block(steps: readonly Step[], result: Term): Term {
  return steps.length === 0 ? result : { kind: 'block', steps, result };
}

export function accepts(clause: Pick<Clause, 'parameters' | 'rest'>, count: number): boolean {
  return clause.rest ? count >= clause.parameters.length : count === clause.parameters.length;
}

export function subterms(term: Term): readonly Term[] {
  checkInterrupt();
  switch (term.kind) {
    case 'literal':
    case 'variable':
    case 'global':
      return [];
    case 'assign':
    case 'test':
    case 'check':
      return [term.value];
    case 'if':
      return [term.test, term.consequent, term.alternative];
    case 'or':
      return [term.first, term.second];
    case 'lambda':
      return term.clauses.map((clause) => clause.body);
    case 'call':
      return [term.callee, ...term.operands];
    case 'operate':
      return term.operands;
    case 'block':
      return [...term.steps.flatMap(termsOfStep), term.result];
  }
}

function termsOfStep(step: Step): Term[] {
  return step.kind === 'bind' ? [step.value] : step.functions.map(({ lambda }) => lambda);
}

/** How many nodes the term has. It stops counting once they are more than `limit`. */
export function sizeOf(term: Term, limit = Infinity): number {
  const nodes = [term];
  for (const node of nodes) {
    if (nodes.length > limit) break;
    for (const subterm of subterms(node)) nodes.push(subterm);
  }
  return nodes.length;
}

export function isSmall(term: Term, limit: number): boolean {
  return sizeOf(term, limit) <= limit;
}
