/** The types of literals and quoted data. Data that mixes types holds `Any`, and is never an error. */
import { BUILT_IN_TYPES, packedType } from '../../core/types';
import { checkInterrupt } from '../../diagnostics/interrupt';
import type { Datum } from '../../read/datum';
import { ANY_NUMBER, FACT, kindOf, type Node, resolve } from '../graph/node';
import type { Inference } from './inference';

/** A longer improper list is typed as a pair of anything. */
const LONGEST_CHAIN = 16;

export function inferDatum(inference: Inference, datum: Datum): Node {
  const { graph } = inference;
  switch (datum.kind) {
    case 'integer':
      return graph.number(FACT.exact);
    case 'ratio':
      return graph.number(FACT.exact | FACT.ratio);
    case 'float':
      return graph.number(FACT.float);
    case 'complex':
      return graph.number(ANY_NUMBER);
    case 'boolean':
      return datum.value ? graph.boolean() : graph.orFalse();
    case 'char':
      return graph.named(BUILT_IN_TYPES.Char);
    case 'string':
      return graph.named(BUILT_IN_TYPES.String);
    case 'symbol':
      return graph.named(BUILT_IN_TYPES.Symbol);
    case 'bytevector':
      return graph.named(BUILT_IN_TYPES.Bytevector);
    case 'packed':
      return graph.named(packedType(datum.element));
    case 'unit':
      return graph.unit();
    case 'vector':
      return graph.named(BUILT_IN_TYPES.Vector, elementOf(inference, datum.items));
    case 'list': {
      const { items, tail } = datum;
      if (items.length === 0) return graph.emptyList();
      if (!tail) return graph.list(elementOf(inference, items));
      if (items.length > LONGEST_CHAIN) return graph.pair(graph.any(), graph.any());
      return items.reduceRight(
        (rest, item) => graph.pair(inferDatum(inference, item), rest),
        inferDatum(inference, tail),
      );
    }
    case 'labelled':
      return inferDatum(inference, datum.datum);
    case 'opaque':
      if (datum.fitsContext) return graph.unknown();
      return datum.contents ? inferDatum(inference, datum.contents) : graph.any();
    case 'eof':
    case 'label-reference':
      return graph.any();
  }
}

function elementOf(inference: Inference, items: readonly Datum[]): Node {
  const { graph } = inference;
  const element = graph.unknown();
  const seen = new Set<Datum['kind']>();
  for (const item of items) {
    checkInterrupt();
    const isAtom = !['list', 'vector', 'labelled', 'opaque', 'boolean'].includes(item.kind);
    if (isAtom && seen.has(item.kind)) continue;
    seen.add(item.kind);
    inference.mix(inferDatum(inference, item), element, item.span);
    if (kindOf(element) === 'any') break;
  }
  return resolve(element);
}
