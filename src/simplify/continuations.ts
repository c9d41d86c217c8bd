/**
 * Escape analysis for continuations, across the calls of known procedures. It follows a continuation
 * into the parameters that it is passed to and the closures that capture it. If all of those are only
 * ever called, it cannot outlive its `call/cc`, and no frames need be copied.
 *
 *   (define (last l k) (if (null? (cdr l)) (k (car l)) (last (cdr l) k)))
 *   (call/cc (lambda (k) (last l k)))          every call is a tail call, so k only returns
 *   (call/cc (lambda (k) (+ 1 (last l k))))    k drops frames, but only outwards
 */
import type { Globals } from './inline';
import { accepts, subterms } from './term';
import type { CallTerm, Clause, LambdaTerm, Term, Variable } from './term';

/** All that a continuation may do: what a return would, jump outwards, or anything. */
export type Reach = 'returns' | 'exits' | 'escapes';

type Value = Variable | LambdaTerm;

/** What becomes of a term's value. */
type Role =
  | { readonly kind: 'bound'; readonly variable: Variable }
  /** The callee has the index -1. */
  | {
      readonly kind: 'in-call';
      readonly call: CallTerm;
      readonly index: number;
      readonly isTail: boolean;
    }
  | { readonly kind: 'dropped' | 'returned' | 'stored' };

interface Use {
  readonly role: Role;
  readonly within: LambdaTerm | undefined;
}

export class ContinuationFlow {
  private readonly uses = new Map<Value, Use[]>();
  /** The lambda that binds a variable, or that a lambda lies in. */
  private readonly homes = new Map<Value, LambdaTerm | undefined>();
  private readonly lambdas = new Map<Variable, LambdaTerm>();

  constructor(
    private readonly root: LambdaTerm,
    private readonly globals: Globals,
  ) {}

  /** Of the continuation that this call of `call/cc` makes. */
  reachOf(call: CallTerm): Reach {
    const [receiver, extra] = call.operands;
    if (receiver?.kind !== 'lambda' || extra) return 'escapes';
    this.enter(this.root);
    const continuation = this.clauseOf(receiver, 1)?.parameters[0];
    return continuation ? this.follow(continuation) : 'escapes';
  }

  private follow(continuation: Variable): Reach {
    let reach: Reach = 'returns';
    const carriers = new Set<Value>([continuation]);
    for (const carrier of carriers) {
      if ('assigned' in carrier && carrier.assigned) return 'escapes';
      for (const { role, within } of this.uses.get(carrier) ?? []) {
        const home = this.homes.get(carrier);
        for (let closure = within; closure && closure !== home; closure = this.homes.get(closure))
          carriers.add(closure);
        if (role.kind === 'returned' || role.kind === 'stored') return 'escapes';
        if (role.kind === 'bound') carriers.add(role.variable);
        if (role.kind !== 'in-call') continue;
        const { call, index, isTail } = role;
        if (!isTail) reach = 'exits';
        if (index < 0) continue;
        const parameter = this.clauseOf(call.callee, call.operands.length)?.parameters[index];
        if (!parameter) return 'escapes';
        carriers.add(parameter);
      }
    }
    return reach;
  }

  private lambdaOf(callee: Term): LambdaTerm | undefined {
    if (callee.kind === 'variable') return this.lambdas.get(callee.variable);
    if (callee.kind === 'lambda') return this.enter(callee);
    const literal =
      callee.kind === 'global'
        ? this.globals.constant(callee.global)
        : callee.kind === 'literal'
          ? callee.literal
          : undefined;
    const lambda =
      literal?.kind === 'procedure'
        ? literal.routine.source?.()
        : literal && this.globals.inlinable(literal);
    return lambda && this.enter(lambda);
  }

  private clauseOf(callee: Term, count: number): Clause | undefined {
    return this.lambdaOf(callee)?.clauses.find((clause) => accepts(clause, count));
  }

  private enter(lambda: LambdaTerm): LambdaTerm {
    if (!this.homes.has(lambda)) this.note(lambda, { kind: 'stored' }, undefined);
    return lambda;
  }

  private note(term: Term, role: Role, within: LambdaTerm | undefined, isTail = false): void {
    const use = (value: Value): void => {
      const known = this.uses.get(value);
      if (known) known.push({ role, within });
      else this.uses.set(value, [{ role, within }]);
    };
    const bind = (variable: Variable | undefined, value: Term): void => {
      if (!variable) return this.note(value, { kind: 'dropped' }, within);
      this.homes.set(variable, within);
      if (value.kind === 'lambda' && !variable.assigned) this.lambdas.set(variable, value);
      this.note(value, { kind: 'bound', variable }, within);
    };
    switch (term.kind) {
      case 'variable':
        return use(term.variable);
      case 'lambda':
        use(term);
        this.homes.set(term, within);
        for (const { parameters, body } of term.clauses) {
          for (const parameter of parameters) this.homes.set(parameter, term);
          this.note(body, { kind: 'returned' }, term, true);
        }
        return;
      case 'call':
        return [term.callee, ...term.operands].forEach((part, index) =>
          this.note(part, { kind: 'in-call', call: term, index: index - 1, isTail }, within),
        );
      case 'if':
        this.note(term.test, { kind: 'dropped' }, within);
        this.note(term.consequent, role, within, isTail);
        return this.note(term.alternative, role, within, isTail);
      case 'or':
        this.note(term.first, role, within);
        return this.note(term.second, role, within, isTail);
      case 'block':
        for (const step of term.steps) {
          if (step.kind === 'bind') bind(step.variable, step.value);
          else for (const { variable, lambda } of step.functions) bind(variable, lambda);
        }
        return this.note(term.result, role, within, isTail);
      case 'check': {
        // A check that fails puts the value in an error object.
        const { requirement } = term;
        const passes = requirement.kind === 'kinds' && requirement.expected === 'procedure';
        return this.note(term.value, passes ? role : { kind: 'stored' }, within);
      }
      default:
        for (const part of subterms(term)) this.note(part, { kind: 'stored' }, within);
    }
  }
}
