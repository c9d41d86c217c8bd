/** Rewrites the calls of variadic built-ins, which no fixed clause of the library could inline. */
import type { Global } from '../core/expression';
import { KINDS } from '../core/kinds';
import type { Library } from '../core/library';
import type { PrimitiveName } from '../core/primitives';
import type { ContinuationFlow, Reach } from './continuations';
import { fixnumLiteral, integerIn, integerLiteral, libraryLiteral } from './literal';
import type { Operation } from './operations';
import {
  block,
  constantTerm,
  literalTerm,
  newVariable,
  use,
  type CallTerm,
  type Step,
  type Term,
} from './term';

/** Beyond this, a call passes its operands to the library like any other. */
const MOST_OPERANDS = 32;
const LARGEST_FOLDED_POWER = 128n;

export function openCode(
  callee: Global,
  call: CallTerm,
  library: Library,
  continuations: ContinuationFlow,
): Term | undefined {
  const { operands } = call;
  if (operands.length > MOST_OPERANDS) return undefined;
  switch (library.traitsOf(callee)['open-coded']) {
    case undefined:
      return undefined;
    case 'fold':
      if (operands.length < 3) return undefined;
      return operands.reduce((left, right) => ({ ...call, operands: [left, right] }));
    case 'chain':
      return operands.length < 3 ? undefined : chain(call);
    case 'equal':
      return operands.length === 2 && operands.some(isImmediate)
        ? primitive('%eq?', call)
        : undefined;
    case 'power':
      return powerOfTwo(call);
    case 'list':
      return operands.length === 0 ? constantTerm('null') : operate({ kind: 'list' }, call);
    case 'vector':
      return primitive('%vector', call);
    case 'values':
      return operands.length === 1 ? operands[0] : primitive('%values', call);
    case 'receive-values':
      return receiveValues(call, library);
    case 'early-exit':
      return call.mayBeEarlyExit
        ? undefined
        : callWithContinuation(call, continuations.reachOf(call), library);
  }
}

/** The cheapest `call/cc` that will do. `flatten` may yet find that a jump does. */
function callWithContinuation(call: CallTerm, reach: Reach, library: Library): Term {
  const builtIn = (name: string): Term => literalTerm(libraryLiteral(library.global(name)));
  const [receiver] = call.operands;
  if (reach === 'returns' && receiver)
    return { ...call, callee: receiver, operands: [builtIn('values')] };
  const callee = reach === 'exits' ? builtIn('%call-with-exit') : call.callee;
  return { ...call, callee, mayBeEarlyExit: true };
}

/** `(expt 2 64)` is a constant, so that the modulus of a hash can be known for one. */
function powerOfTwo({ operands }: CallTerm): Term | undefined {
  const [base, power = -1n, extra] = operands.map(
    (it) => (it.kind === 'literal' ? integerIn(it.literal) : undefined) ?? -1n,
  );
  const isSmall =
    base === 2n && power >= 0n && power <= LARGEST_FOLDED_POWER && extra === undefined;
  return isSmall ? literalTerm(integerLiteral(1n << power)) : undefined;
}

function isImmediate(term: Term): boolean {
  return term.kind === 'literal' && ['word', 'symbol', 'enum'].includes(term.literal.kind);
}

function operate(operation: Operation, call: CallTerm, operands = call.operands): Term {
  return { kind: 'operate', operation, operands, site: call.site };
}

function primitive(name: PrimitiveName, call: CallTerm, operands = call.operands): Term {
  return operate({ kind: 'primitive', name }, call, operands);
}

/** `(< a b c)` is `(and (< a b) (< b c))`, with every comparison made, so that each is checked. */
function chain(call: CallTerm): Term {
  const steps: Step[] = [];
  const bind = (value: Term): Term => {
    const variable = newVariable('operand');
    steps.push({ kind: 'bind', variable, value });
    return use(variable);
  };
  const values = call.operands.map(bind);
  const tests = values
    .slice(1)
    .map((_, at) => bind({ ...call, operands: values.slice(at, at + 2) }));
  const conjunction = tests.reduceRight((consequent, test) => {
    return { kind: 'if', test, consequent, alternative: constantTerm('false') };
  });
  return block(steps, conjunction);
}

/** Passes a producer's values straight to a lambda that takes a fixed number of them. */
function receiveValues(call: CallTerm, library: Library): Term | undefined {
  const [producer, consumer, extra] = call.operands;
  if (!producer || consumer?.kind !== 'lambda' || extra) return undefined;
  const [clause, otherClause] = consumer.clauses;
  if (!clause || otherClause || clause.rest) return undefined;

  const { site } = call;
  const produced = newVariable('values');
  const wanted = literalTerm(fixnumLiteral(clause.parameters.length));
  const count = newVariable('count');
  const counted: Term = {
    kind: 'if',
    test: {
      kind: 'test',
      test: { kind: 'kinds', kinds: KINDS.values },
      value: use(produced),
      site,
    },
    consequent: primitive('%field-count', call, [use(produced)]),
    alternative: literalTerm(fixnumLiteral(1)),
  };
  const complaint: Term = {
    kind: 'call',
    callee: literalTerm(libraryLiteral(library.global('%wrong-value-count'))),
    operands: [use(count), wanted],
    site,
  };
  const test = primitive('%eq?', call, [use(count), wanted]);
  const operands = clause.parameters.map((_, index) =>
    clause.parameters.length === 1
      ? use(produced)
      : operate({ kind: 'field', index }, call, [use(produced)]),
  );
  const steps: Step[] = [
    {
      kind: 'bind',
      variable: produced,
      value: { kind: 'call', callee: producer, operands: [], site },
    },
    { kind: 'bind', variable: count, value: counted },
  ];
  const consequent: Term = { ...call, callee: consumer, operands };
  return block(steps, { kind: 'if', test, consequent, alternative: complaint });
}
