import type { Expression, FallThrough } from '../../core/expression';
import { BUILT_IN_TYPES } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import {
  isNamed,
  isOptional,
  isUnknown,
  kindOf,
  MARK,
  type Node,
  part,
  resolve,
} from '../graph/node';
import { forbidFallThrough, isUnfinishedCall } from './branches';
import type { Inference } from './inference';
import { constantOf, isFalse, isNil, isUserCall } from './syntax';

interface Branch {
  readonly node: Node;
  readonly span: Span;
  /** Absent where the value is implied, as that of a missing `else` is. */
  readonly expression?: Expression;
  readonly isFalse?: boolean;
}

/** Gathers the branches that give one expression its value, and finds their one type. */
export class Join {
  /** Whether some test is a look-up, whose failure a branch may hand on as `#f`. */
  mayFail = false;
  /** Whether some test compares with a symbol, as an object does with a message. */
  isDispatch = false;
  private readonly branches: Branch[] = [];
  private readonly fallThroughs: FallThrough[] = [];
  private readonly enclosing: Expression[] = [];

  constructor(
    private readonly inference: Inference,
    readonly hint?: Node,
  ) {}

  /** Notes an expression that has the type of the whole. */
  enclose(expression: Expression): void {
    this.enclosing.push(expression);
  }

  add(expression: Expression, node: Node): void {
    if (kindOf(node) === 'never') return;
    const isUnit = constantOf(expression)?.kind === 'unit';
    if (isUnit) this.addNothing(expression.span);
    else
      this.branches.push({ node, span: expression.span, expression, isFalse: isFalse(expression) });
  }

  /** The value of a loop, whose own branches have been joined. */
  addResult(node: Node, span: Span): void {
    this.branches.push({ node, span });
  }

  addFalse(span: Span): void {
    this.branches.push({ node: this.inference.graph.orFalse(), span, isFalse: true });
  }

  /** The missing `else` of an `if`. It makes the whole `Any` if another branch gives a value. */
  addNothing(span: Span): void {
    const { graph } = this.inference;
    this.branches.push({ node: graph.mark(graph.unit(), MARK.loose), span });
  }

  addFallThrough(expression: FallThrough): void {
    this.fallThroughs.push(expression);
  }

  /** The operands of an `or`. Where the last is a default, the others count without their `#f`. */
  addAlternatives(
    earlier: readonly { expression: Expression; node: Node }[],
    last: Expression,
    lastNode: Node,
  ): void {
    const isDefault = isUnknown(lastNode)
      ? !isUserCall(last) && earlier.some(({ node }) => isOptional(node))
      : kindOf(lastNode) !== 'or-false';
    for (const { expression, node } of earlier) {
      const isBoolean = kindOf(node) === 'or-false' && kindOf(part(node, 0)) === 'true';
      if (isDefault && kindOf(node) === 'or-false' && !isBoolean)
        this.addResult(part(node, 0), expression.span);
      else this.addResult(node, expression.span);
    }
    this.add(last, lastNode);
  }

  /** `target` is the result of a function or a loop, which calls inside it may already have used. */
  finish(target?: Node): Node {
    this.settleFallThroughs();
    const { graph, types } = this.inference;
    const [only, second] = this.branches;
    const result = target ?? (second ? graph.unknown() : (only?.node ?? graph.never()));
    if (target ?? second) this.meetAt(result);
    for (const expression of this.enclosing) types.set(expression, result);
    return result;
  }

  /** Falling through is harmless among branches that are there for their effects. */
  private settleFallThroughs(): void {
    const { branches, inference } = this;
    const [first] = this.fallThroughs;
    if (!first) return;
    const isForEffect =
      branches.some(({ node }) => isNamed(node, BUILT_IN_TYPES.Unit)) ||
      branches.every(({ node, expression }) => isUnknown(node) && isUserCall(expression));
    if (isForEffect || !inference.settings.isTyped) this.addNothing(first.span);
    else for (const expression of this.fallThroughs) forbidFallThrough(inference, expression);
  }

  private meetAt(target: Node): void {
    const { inference, branches } = this;
    if (this.mayMix()) inference.graph.mark(target, MARK.mixed);
    const isSearch = this.isSearch();
    if (isSearch) this.makeOptional(target);
    // Known branches go first, so that an unknown one becomes a place of its own.
    const rank = ({ node }: Branch): number => (isOptional(node) ? 0 : isUnknown(node) ? 2 : 1);
    const ordered =
      branches.length === 1 ? branches : branches.toSorted((one, other) => rank(one) - rank(other));
    const wasUsed = !isSearch && !isUnknown(target);
    const first = (isSearch ? ordered.find((branch) => !branch.isFalse) : ordered[0])?.span;
    for (const branch of ordered) {
      const { node, span } = branch;
      const isPayload =
        isSearch && isUnknown(node) && this.isValue(branch) && kindOf(target) === 'or-false';
      inference.flow(node, isPayload ? part(target, 0) : target, {
        span,
        expectation: wasUsed || !first ? { kind: 'result' } : { kind: 'branch', first },
        expression: isUnfinishedCall(inference, branch.expression) ? undefined : branch.expression,
      });
    }
  }

  private mayMix(): boolean {
    const { branches, hint } = this;
    if (hint && kindOf(hint) === 'any') return true;
    if (this.isDispatch && branches.some(({ node }) => kindOf(node) === 'function')) return true;
    // `'done`, `#t` and `'()` are the customary ways to give nothing beside an effect.
    const isToken = ({ expression }: Branch): boolean =>
      isNil(expression) || ['symbol', 'boolean'].includes(constantOf(expression)?.kind ?? '');
    return (
      branches.some(({ node }) => isNamed(node, BUILT_IN_TYPES.Unit)) && branches.some(isToken)
    );
  }

  /** A loop or a look-up that gives what it finds, or else `#f`, has an `OrFalse` type. */
  private isSearch(): boolean {
    const { branches, inference } = this;
    if (
      !branches.some((branch) => branch.isFalse) ||
      !branches.some((branch) => this.isValue(branch))
    )
      return false;
    return (
      this.mayFail || branches.some(({ expression }) => isUnfinishedCall(inference, expression))
    );
  }

  private isValue({ node, expression }: Branch): boolean {
    const kind = kindOf(node);
    return kind === 'unknown' ? !isUserCall(expression) : kind !== 'or-false' && kind !== 'any';
  }

  private makeOptional(target: Node): void {
    const { graph } = this.inference;
    if (isUnknown(target)) graph.link(resolve(target), graph.mark(graph.orFalse(), MARK.meeting));
    if (kindOf(target) === 'or-false') graph.mark(target, MARK.optional);
  }
}
