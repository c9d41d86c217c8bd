/** `case` compares with symbols, and a variant is never the symbol of its name. */
import type { Call, Conditional, Expression, Variable } from '../../core/expression';
import { walk } from '../../core/traverse';
import type { Shape } from '../../core/types';
import { textOf } from '../../diagnostics/span';
import { isUnknown, resolve } from '../graph/node';
import type { Inference } from '../infer/inference';
import { calledTraits, constantOf } from '../infer/syntax';
import type { Problem } from '../problem';

interface Comparison {
  readonly subject: Expression;
  readonly symbol: Expression;
  readonly name: string;
}

export class VariantComparisons {
  /** One `case` gets one warning. */
  private readonly reported = new Set<Variable>();

  constructor(private readonly inference: Inference) {}

  /** A value that is known to be a variant. */
  inCall(call: Call): Problem | undefined {
    const comparison = this.comparisonIn(call);
    const node = comparison && this.inference.types.get(comparison.subject);
    const head = node && resolve(node).head;
    const [shape] = head?.kind === 'named' ? head.name.shapes : [];
    return comparison && shape?.style === 'variant' ? this.report(comparison, shape) : undefined;
  }

  /**
   * A value of unknown type, in a clause of `case` that names a variant. A clause that gives that
   * variant is turning symbols into variants.
   */
  inClause({ test, consequent }: Conditional): Problem | undefined {
    const { types, environment } = this.inference;
    const comparison = this.comparisonIn(test.kind === 'or' ? test.operands[0] : test);
    if (!comparison || textOf(comparison.symbol.span) !== comparison.name) return undefined;
    const node = types.get(comparison.subject);
    const shape = node && isUnknown(node) ? environment.variantNamed(comparison.name) : undefined;
    if (!shape) return undefined;
    const named = new Set<string>();
    walk(consequent, (inner) => {
      if (inner.kind === 'reference') named.add(inner.variable.name);
    });
    return named.has(comparison.name) ? undefined : this.report(comparison, shape);
  }

  private comparisonIn(call: Expression | undefined): Comparison | undefined {
    if (call?.kind !== 'call' || calledTraits(this.inference.library, call).typed !== 'equality')
      return undefined;
    const symbol = call.operands.find((operand) => constantOf(operand)?.kind === 'symbol');
    const subject = call.operands.find((operand) => operand !== symbol);
    const datum = constantOf(symbol);
    return symbol && subject && datum?.kind === 'symbol'
      ? { subject, symbol, name: datum.name }
      : undefined;
  }

  private report({ subject, symbol, name }: Comparison, { type }: Shape): Problem | undefined {
    if (subject.kind === 'reference') {
      if (this.reported.has(subject.variable)) return undefined;
      this.reported.add(subject.variable);
    }
    return { kind: 'symbol-for-variant', span: symbol.span, name, typeName: type.text };
  }
}
