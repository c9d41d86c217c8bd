import { isUnknown, kindOf, type Node, part, resolve, spineOf } from '../graph/node';
import type { Inference } from '../infer/inference';
import { type Application, argumentOf } from '../infer/operand';
import { isQuotedSymbol } from '../infer/syntax';
import { license, licenseContext } from '../leniencies/licences';
import type { Site } from '../problem';
import type { Rule } from '.';
import { fitsSignature } from './signature';

/** A longer chain of pairs that ends in a list is taken for a list, so that its type stays small. */
const LONGEST_CHAIN = 8;
/** How many tails in a row, and how many heads inside each other, a demand tells apart. */
const MOST_TAILS = 32;
const MOST_HEADS = 8;

/** `cons`, and `cons*`, which makes a chain of pairs. */
export const cons: Rule = (inference, application, global) =>
  fitsSignature(inference, global, application.operands.length)
    ? chain(inference, application)
    : undefined;

export function selector(steps: readonly number[]): Rule {
  return (inference, application) => access(inference, application, steps);
}

/** The head and tail of what must be a pair. */
export function partsOfPair(inference: Inference, subject: Node, site: Site): [Node, Node] {
  if (kindOf(subject) === 'pair') return [part(subject, 0), part(subject, 1)];
  const pair = demandPair(inference, resolve(subject).depth);
  const parts: [Node, Node] = [part(pair, 0), part(pair, 1)];
  inference.flow(subject, pair, site);
  return parts;
}

/**
 * What taking a value apart asks of it. A ring of functions that each take a step would make a type as
 * long as the ring, so past a certain depth a tail is the same list again, and a head is anything.
 */
function demandPair({ graph }: Inference, depth: number): Node {
  const [heads, tails] = [Math.floor(depth / MOST_TAILS), depth % MOST_TAILS];
  const at = (inner: number): Node => Object.assign(graph.unknown(), { depth: inner });
  const head = heads < MOST_HEADS ? at((heads + 1) * MOST_TAILS) : graph.any();
  return tails < MOST_TAILS - 1 ? graph.pair(head, at(depth + 1), 0) : graph.list(head, 0);
}

function access(
  inference: Inference,
  application: Application,
  steps: readonly number[],
): Node | undefined {
  const [operand, extra] = application.operands;
  if (!operand || extra) return undefined;
  const { graph } = inference;
  let node = operand.type();
  let known = 0;
  for (const step of steps) {
    if (kindOf(node) !== 'pair') break;
    node = part(node, step);
    known++;
  }
  if (known === steps.length) return node;
  // The whole of what is needed is asked of the whole operand, so that a message shows both.
  const needed = demandPair(inference, operand.type().depth);
  let result = needed;
  for (const step of steps) {
    if (isUnknown(result)) graph.link(result, demandPair(inference, result.depth));
    if (kindOf(result) === 'pair') result = part(result, step);
  }
  operand.pass(needed, argumentOf(application, 0));
  return result;
}

function chain(inference: Inference, { operands, hint, span }: Application): Node {
  const { graph } = inference;
  const anything = hint && kindOf(hint) === 'any' ? hint : undefined;
  // A symbol in front is a tag: the pair is data, and its tail may be a list of other things.
  const isTagged = isQuotedSymbol(operands[0]?.expression);
  const asData = (node: Node): Node => (isTagged ? license(graph, node, 'symbolic-data') : node);
  const parts = operands.map((operand) => operand.type(anything));
  if (parts[0]) asData(parts[0]);
  const result = parts.reduceRight((tail, head) => asData(graph.pair(head, tail)));
  const { pairs, end } = spineOf(result);
  if (pairs.length <= LONGEST_CHAIN || end.head.kind !== 'pair') return result;
  const list = graph.list(graph.unknown());
  inference.mix(result, list, span);
  return list;
}

/** The result ends in the last list itself, and so is no more a list than that one is. */
export function append(inference: Inference, application: Application): Node {
  const { graph } = inference;
  const { operands, hint } = application;
  const element = licenseContext(graph, graph.unknown(), hint);
  const result = graph.list(element);
  operands.forEach((operand, index) => {
    operand.type();
    operand.pass(
      index === operands.length - 1 ? result : graph.list(element, 0),
      argumentOf(application, index),
    );
  });
  return resolve(result);
}
