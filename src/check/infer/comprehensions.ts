import type { Comprehension } from '../../core/expression';
import { BUILT_IN_TYPES } from '../../core/types';
import type { Node } from '../graph/node';
import { asPlaceholder } from '../leniencies/licences';
import { test } from './conditions';
import { check, infer } from './expression';
import type { Inference } from './inference';
import { delayed } from './lambdas';
import { isFalse } from './syntax';
import { bindLocal } from './variables';

export function inferComprehension(inference: Inference, comprehension: Comprehension): Node {
  const { graph } = inference;
  const { body } = comprehension;
  switch (comprehension.kind) {
    case 'for': {
      const element = graph.unknown();
      delayed(inference, () => {
        bindClauses(inference, comprehension);
        check(inference, body, element, { kind: 'result' });
      });
      return graph.named(BUILT_IN_TYPES.Gen, element);
    }
    case 'for-all':
    case 'for-some':
      bindClauses(inference, comprehension);
      test(inference, body);
      return graph.boolean();
    case 'for-fold': {
      const { variable, value } = comprehension.accumulator;
      const first = infer(inference, value);
      const accumulator = inference.copyOf(
        isFalse(inference.library, value) ? asPlaceholder(graph, first) : first,
        value.span,
      );
      bindLocal(inference, variable, accumulator);
      bindClauses(inference, comprehension);
      check(inference, body, accumulator, { kind: 'assignment', name: variable.name });
      return accumulator;
    }
  }
}

function bindClauses(inference: Inference, { clauses }: Comprehension): void {
  const { graph } = inference;
  for (const { variable, sequence } of clauses) {
    const element = graph.unknown();
    check(inference, sequence, graph.create({ kind: 'sequence' }, [element]), { kind: 'sequence' });
    bindLocal(inference, variable, element);
    inference.narrowings.effects++;
  }
}
