/**
 * Finds the local functions that are loops: those that are only ever called, and always return to
 * the same place, so that a call can be a jump (Fluet and Weeks, "Contification Using Dominators").
 * It also finds the rest of those that are only ever called, which need no closure of their own.
 */
import {
  subterms,
  type BlockTerm,
  type LambdaTerm,
  type LocalFunction,
  type Term,
  type Variable,
} from '../simplify/term';

export interface LocalFunctions {
  readonly loops: ReadonlySet<Variable>;
  /** Those that are used as values, or that take a varying number of arguments. */
  readonly escaping: ReadonlySet<Variable>;
}

/** A place that calls return to. That of a loop's body turns out to be some other one. */
interface Continuation {
  sameAs?: Continuation;
}

interface Known {
  readonly arity: number | undefined;
  readonly body: Continuation;
  readonly callers: Continuation[];
}

export function classifyFunctions(root: LambdaTerm): LocalFunctions {
  const known = new Map<Variable, Known>();
  const loops = new Set<Variable>();
  const escaping = new Set<Variable>();

  function visit(term: Term, continuation: Continuation): void {
    switch (term.kind) {
      case 'variable':
        if (known.has(term.variable)) escaping.add(term.variable);
        return;
      case 'if':
        visit(term.test, {});
        visit(term.consequent, continuation);
        return visit(term.alternative, continuation);
      case 'or':
        visit(term.first, {});
        return visit(term.second, continuation);
      case 'block':
        return visitBlock(term, continuation);
      case 'call': {
        const callee =
          term.callee.kind === 'variable' ? known.get(term.callee.variable) : undefined;
        if (callee?.arity === term.operands.length) callee.callers.push(continuation);
        else visit(term.callee, {});
        return term.operands.forEach((operand) => visit(operand, {}));
      }
      default:
        return subterms(term).forEach((subterm) => visit(subterm, {}));
    }
  }

  function visitBlock({ steps, result }: BlockTerm, continuation: Continuation): void {
    for (const { variable, lambda } of steps.flatMap((step) =>
      step.kind === 'bind' ? [] : step.functions,
    )) {
      const [clause, other] = lambda.clauses;
      const arity = clause && !other && !clause.rest ? clause.parameters.length : undefined;
      known.set(variable, { arity, body: {}, callers: [] });
    }
    // Going backwards, all calls of a group have been seen by the time that it is reached.
    visit(result, continuation);
    for (const step of steps.toReversed()) {
      if (step.kind === 'bind') visit(step.value, {});
      else visitGroup(step.functions);
    }
  }

  function visitGroup(functions: readonly LocalFunction[]): void {
    const members = functions.flatMap(({ variable, lambda }) => {
      const member = known.get(variable);
      for (const clause of lambda.clauses) visit(clause.body, member?.body ?? {});
      return member ?? [];
    });
    if (functions.some(({ variable }) => escaping.has(variable))) return;

    const outside = new Set(members.flatMap(({ callers }) => callers.map(resolve)));
    for (const { body } of members) outside.delete(body);
    const [only, other] = outside;
    if (!only || other) return;
    for (const { body } of members) body.sameAs = only;
    for (const { variable } of functions) loops.add(variable);
  }

  visit(root, {});
  return { loops, escaping };
}

function resolve(continuation: Continuation): Continuation {
  let place = continuation;
  while (place.sameAs) place = place.sameAs;
  return place;
}
