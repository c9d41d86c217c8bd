/** Warnings about code that is well typed, and yet cannot do what its author meant. */
import type { Program } from '../../core/expression';
import { walk } from '../../core/traverse';
import type { Inference } from '../infer/inference';
import type { Problem } from '../problem';
import { templateFault } from './templates';
import { unusedValues } from './unused';
import { VariantComparisons } from './variants';

export function lint(inference: Inference, program: Program): Problem[] {
  const problems = unusedValues(inference, program);
  const comparisons = new VariantComparisons(inference);
  for (const form of program) {
    if (form.kind !== 'define' && form.kind !== 'evaluate') continue;
    walk(form.value, (expression) => {
      const problem =
        expression.kind === 'call'
          ? (templateFault(inference, expression) ?? comparisons.inCall(expression))
          : expression.kind === 'if'
            ? comparisons.inClause(expression)
            : undefined;
      if (problem) problems.push(problem);
    });
  }
  return problems;
}
