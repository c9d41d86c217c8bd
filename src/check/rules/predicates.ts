/** Type predicates and comparisons, and what their answers show. */
import type { Traits } from '../../core/traits';
import { BUILT_IN_TYPES, packedType } from '../../core/types';
import { isElementName } from '../../read/elements';
import {
  ANY_NUMBER,
  FACT,
  isNamed,
  isUnknown,
  kindOf,
  type Node,
  REAL_NUMBER,
} from '../graph/node';
import { test } from '../infer/conditions';
import type { Inference } from '../infer/inference';
import type { Application } from '../infer/operand';
import { isQuotedSymbol, selectorPath } from '../infer/syntax';
import { license } from '../leniencies/licences';
import { holds } from '../leniencies/rules';
import { type Question, question, unaliased } from '../leniencies/type-tests';
import type { Rule } from '.';

type Tested = NonNullable<Traits['tests']>;

const NUMBERS: Partial<Record<Tested, number>> = {
  number: ANY_NUMBER,
  real: REAL_NUMBER,
  integer: FACT.exact | FACT.float,
  'exact-integer': FACT.exact,
  float: FACT.float,
};

const ATOMS: Partial<Record<Tested, keyof typeof BUILT_IN_TYPES>> = {
  string: 'String',
  symbol: 'Symbol',
  char: 'Char',
  bytevector: 'Bytevector',
};

export function predicate(tested: Tested): Rule {
  return (inference, { operands: [operand, extra] }) => {
    if (!operand || extra) return undefined;
    const { expression } = operand;
    if (expression) question(inference, expression, operand.type(), questionOf(tested));
    return inference.graph.boolean();
  };
}

function questionOf(tested: Tested): Question {
  if (tested === 'null') return 'emptiness';
  if (tested === 'pair' || tested === 'not-pair') return 'shape';
  const isOfNumbers = tested === 'some-number' || (tested !== 'number' && tested in NUMBERS);
  return isOfNumbers ? 'kind of number' : 'atom';
}

export function negation(
  inference: Inference,
  { operands: [operand, extra] }: Application,
): Node | undefined {
  if (!operand || extra) return undefined;
  operand.checkBy((expression) => test(inference, expression).node);
  return inference.graph.boolean();
}

/** `(eq? (car x) 'leaf)` asks what kind of tagged list `x` is. */
export function equality(inference: Inference, { operands }: Application): Node | undefined {
  if (operands.length !== 2) return undefined;
  const anything = inference.graph.any();
  for (const operand of operands) operand.type(anything);
  if (operands.some(({ expression }) => isQuotedSymbol(expression))) {
    for (const operand of operands) {
      const tag = operand.expression && unaliased(inference, operand.expression);
      const isHead =
        tag?.kind === 'call' && selectorPath(inference.library, tag.callee)?.join() === '0';
      const [subject] = isHead ? tag.operands : [];
      const node = subject && inference.types.get(subject);
      if (node) question(inference, subject, node, 'shape');
    }
  }
  return inference.graph.boolean();
}

/** What a subject of type `node` is when a predicate holds of it, and when it does not. */
export function narrowedByPredicate(
  { graph }: Inference,
  tested: Tested,
  node: Node,
): { whenTrue?: Node; whenFalse?: Node } {
  // What was told apart once is data, and may meet its other forms again.
  const asData = (narrowed: Node): Node => license(graph, narrowed, 'symbolic-data');
  const facts = NUMBERS[tested];
  if (facts !== undefined) {
    if (kindOf(node) !== 'number') return { whenTrue: asData(graph.number(facts)) };
    if (facts === ANY_NUMBER) return { whenFalse: graph.any() };
    const isOneKind = facts === FACT.exact || facts === FACT.float;
    return isOneKind ? { whenTrue: graph.number(facts) } : {};
  }
  if (tested === 'boolean')
    return kindOf(node) === 'or-false' ? {} : { whenTrue: asData(graph.boolean()) };
  const element = tested.replace(/vector$/, '');
  const atom = isElementName(element)
    ? packedType(element)
    : ATOMS[tested] && BUILT_IN_TYPES[ATOMS[tested]];
  if (atom)
    return isNamed(node, atom)
      ? { whenFalse: graph.any() }
      : { whenTrue: asData(graph.named(atom)) };
  if (!['pair', 'list', 'vector', 'procedure'].includes(tested)) return {};
  const fits =
    tested === 'vector'
      ? isNamed(node, BUILT_IN_TYPES.Vector)
      : kindOf(node) === (tested === 'procedure' ? 'function' : 'pair');
  return fits || isUnknown(node) || holds(node, 'type-test', false)
    ? {}
    : { whenTrue: graph.any() };
}
