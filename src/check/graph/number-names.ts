/** Decides which of `Int`, `Float`, `Number` and `num` each numeric node of a type prints as. */
import {
  FACT,
  factsThrough,
  isCertainlyFloat,
  type Node,
  NOT_INTEGER,
  wantsFloat,
  wantsInteger,
} from './node';
import { factsFromCallers } from './scheme';

export type NumberName = 'Int' | 'Float' | 'Number' | 'num';

/** The bits above the facts tell which inputs reach a node. */
const FIRST_INPUT_BIT = 8;
const INPUT_BITS = 22;
const FROM_INPUTS = ((1 << INPUT_BITS) - 1) << FIRST_INPUT_BIT;
/** Past this many edges the search gives up, and says `Number`. */
const MOST_STEPS = 5000;

/** Passes an integer to every input, and sees what comes out. */
export function nameNumbers(
  inputs: readonly Node[],
  outputs: readonly Node[],
): Map<Node, NumberName> {
  const bitOf = (index: number): number => 1 << (FIRST_INPUT_BIT + (index % INPUT_BITS));
  const supposed = new Map(
    inputs.map((input, index) => [input, input.facts | factsFromCallers(input, bitOf(index))]),
  );
  const factsOf = (node: Node): number => supposed.get(node) ?? node.facts;
  const pending = outputs.length > 0 ? [...inputs] : [];
  let steps = 0;
  for (let node = pending.pop(); node && steps <= MOST_STEPS; node = pending.pop()) {
    steps += node.outgoing.length;
    for (const edge of steps <= MOST_STEPS ? node.outgoing : []) {
      const grown = factsOf(edge.target) | factsThrough(edge, factsOf);
      if (grown === factsOf(edge.target)) continue;
      supposed.set(edge.target, grown);
      pending.push(edge.target);
    }
  }

  const names = new Map<Node, NumberName>();
  let shown = 0;
  for (const output of outputs) {
    const name = steps > MOST_STEPS ? 'Number' : outputName(output, factsOf(output));
    if (name === 'num') shown |= factsOf(output);
    names.set(output, name);
  }
  inputs.forEach((input, index) => {
    if (names.has(input)) return;
    const isShown = (shown & bitOf(index)) !== 0 && (input.facts & NOT_INTEGER) === 0;
    names.set(input, wantedName(input) ?? (isShown ? 'num' : 'Number'));
  });
  return names;
}

function outputName(node: Node, facts: number): NumberName {
  if (facts === 0) return wantedName(node) ?? 'Number';
  if (isCertainlyFloat(facts)) return 'Float';
  if (facts & NOT_INTEGER) return 'Number';
  return facts & (FROM_INPUTS | FACT.generic) ? 'num' : 'Int';
}

function wantedName(node: Node): NumberName | undefined {
  if (wantsFloat(node)) return 'Float';
  return wantsInteger(node) ? 'Int' : undefined;
}
