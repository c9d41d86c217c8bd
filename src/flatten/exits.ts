/**
 * Finds the uses of `call/cc` that are only early exits. If the continuation is only ever called,
 * and only from the very frame that made it, each call is a jump and no stack need be copied.
 */
import { subterms, type CallTerm, type Term, type Variable } from '../simplify/term';

export interface EarlyExit {
  readonly exit: Variable;
  readonly body: Term;
}

/** `loops` are the local functions that will be part of the frame that calls them. */
export function earlyExit(
  { mayBeEarlyExit, operands: [receiver, extra] }: CallTerm,
  loops: ReadonlySet<Variable>,
): EarlyExit | undefined {
  if (!mayBeEarlyExit || receiver?.kind !== 'lambda' || extra) return undefined;
  const [clause, otherClause] = receiver.clauses;
  const [exit, otherParameter] = clause?.parameters ?? [];
  if (!clause || !exit || otherClause || otherParameter || clause.rest) return undefined;
  return isOnlyJumpedTo(exit, clause.body, loops) ? { exit, body: clause.body } : undefined;
}

function isOnlyJumpedTo(exit: Variable, body: Term, loops: ReadonlySet<Variable>): boolean {
  /** A closure that called one of the frame's loops would take that loop into its own frame. */
  const ofFrame = new Set([exit]);
  const staysOutside = (term: Term): boolean =>
    term.kind === 'variable' ? !ofFrame.has(term.variable) : subterms(term).every(staysOutside);

  const fits = (term: Term): boolean => {
    switch (term.kind) {
      case 'variable':
        return term.variable !== exit;
      case 'lambda':
        return staysOutside(term);
      case 'call': {
        const isJump = term.callee.kind === 'variable' && term.callee.variable === exit;
        return (
          (isJump ? term.operands.length === 1 : fits(term.callee)) && term.operands.every(fits)
        );
      }
      case 'block': {
        const functions = term.steps.flatMap((step) =>
          step.kind === 'bind' ? [] : step.functions,
        );
        for (const { variable } of functions) if (loops.has(variable)) ofFrame.add(variable);
        return (
          functions.every(({ variable, lambda }) =>
            loops.has(variable) ? subterms(lambda).every(fits) : fits(lambda),
          ) &&
          term.steps.every((step) => step.kind !== 'bind' || fits(step.value)) &&
          fits(term.result)
        );
      }
      default:
        return subterms(term).every(fits);
    }
  };
  return fits(body);
}
