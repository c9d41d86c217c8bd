import type { Expression } from '../../core/expression';
import type { Span } from '../../diagnostics/span';
import { type Node, resolve } from '../graph/node';
import type { Callee, Expectation } from '../problem';
import { check, infer } from './expression';
import type { Inference } from './inference';

/** A call, as the rules for built-ins see it. It may stand for one that `map` or `apply` will make. */
export interface Application {
  readonly callee: Callee;
  readonly operands: readonly Operand[];
  readonly span: Span;
  /** The type that the result will be expected to have, where that is known. */
  readonly hint?: Node | undefined;
}

/** An argument, whose expression is checked once: when its type is first asked for or expected. */
export class Operand {
  private constructor(
    private readonly inference: Inference,
    readonly span: Span,
    readonly expression: Expression | undefined,
    private node: Node | undefined,
  ) {}

  static written(inference: Inference, expression: Expression): Operand {
    return new Operand(inference, expression.span, expression, undefined);
  }

  static implied(inference: Inference, node: Node, span: Span): Operand {
    return new Operand(inference, span, undefined, node);
  }

  type(hint?: Node): Node {
    const { inference, expression } = this;
    this.node ??= expression ? infer(inference, expression, hint) : inference.graph.any();
    return resolve(this.node);
  }

  /** Has the expression checked in a way of the caller's own, unless it has been already. */
  checkBy(checkExpression: (expression: Expression) => Node): void {
    if (this.expression) this.node ??= checkExpression(this.expression);
  }

  pass(expected: Node, expectation: Expectation): void {
    const { inference, expression, span } = this;
    if (this.node || !expression) {
      inference.flow(this.type(), expected, { span, expectation, expression });
      return;
    }
    check(inference, expression, expected, expectation);
    this.node = inference.types.get(expression) ?? expected;
  }
}

export function argumentOf({ callee, span }: Application, index: number): Expectation {
  return { kind: 'argument', callee, index, call: span };
}
