import type { Expression, FallThrough } from '../../core/expression';
import { BUILT_IN_TYPES } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import {
  isBoolean,
  isNamed,
  isOnlyFalse,
  isOptional,
  isUnknown,
  kindOf,
  type Node,
  payloadOf,
  resolve,
} from '../graph/node';
import {
  isBuiltAsData,
  license,
  licenseContext,
  licenseJoin,
  licenseOptional,
} from '../leniencies/licences';
import { holds } from '../leniencies/rules';
import type { Expectation } from '../problem';
import { forbidFallThrough, isUnfinishedCall } from './branches';
import type { Inference } from './inference';
import { constantOf, isFalse, isUserCall } from './syntax';

interface Branch {
  readonly node: Node;
  readonly span: Span;
  /** Absent where the value is implied, as that of a missing `else` is. */
  readonly expression?: Expression;
  readonly isFalse?: boolean;
}

/** Gathers the branches that give one expression its value, and finds their one type. */
export class Join {
  /** Whether some test compares with a symbol, as an object does with a message. */
  isOnSymbol = false;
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
    const { span } = expression;
    if (constantOf(expression)?.kind === 'unit') this.addNothing(span);
    else {
      const isLiteral = isFalse(this.inference.library, expression);
      this.branches.push({ node, span, expression, isFalse: isLiteral });
    }
  }

  /** What a procedure that a built-in calls gives, which counts as `#f` if it can be nothing else. */
  addOutcome(node: Node, span: Span): void {
    const isFalse = isOnlyFalse(node) && !holds(payloadOf(node), 'narrowed');
    this.branches.push({ node, span, isFalse });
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
    this.branches.push({ node: license(graph, graph.unit(), 'statement'), span });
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
      const isOptionalValue = kindOf(node) === 'or-false' && !isBoolean(node);
      this.addResult(isDefault && isOptionalValue ? payloadOf(node) : node, expression.span);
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
    const { inference } = this;
    const { graph } = inference;
    licenseContext(graph, target, this.hint);
    const nodes = this.branches.map(({ node }) => node);
    const branches = withTruthsAsValues(this.branches);
    licenseJoin(graph, target, nodes, this.isOnSymbol);
    const isOpen = ({ node, expression }: Branch): boolean =>
      isUnknown(node) && expression?.kind === 'reference';
    if (isUnknown(target) && branches.some(isOpen) && nodes.some(isBuiltAsData))
      graph.widen(target);
    const isValueOrFalse =
      branches.some((branch) => branch.isFalse) &&
      nodes.some((node) => kindOf(node) !== 'or-false' && kindOf(node) !== 'any');
    const wasUsed = !isValueOrFalse && !isUnknown(target);
    if (isValueOrFalse) this.makeOptional(target, nodes);
    // Known branches go first, so that an unknown one becomes a place of its own.
    const rank = ({ node }: Branch): number => (isOptional(node) ? 0 : isUnknown(node) ? 2 : 1);
    const ordered =
      branches.length === 1 ? branches : branches.toSorted((one, other) => rank(one) - rank(other));
    const first = (isValueOrFalse ? ordered.find((branch) => !branch.isFalse) : ordered[0])?.span;
    for (const { node, span, expression } of ordered) {
      const expectation: Expectation =
        wasUsed || !first ? { kind: 'result' } : { kind: 'branch', first };
      if (isValueOrFalse && isUnknown(node) && kindOf(target) === 'or-false') {
        inference.undecided.push({ node, payload: payloadOf(target), site: { span, expectation } });
        continue;
      }
      const checkable = isUnfinishedCall(inference, expression) ? undefined : expression;
      inference.flow(node, target, { span, expectation, expression: checkable });
    }
  }

  private makeOptional(target: Node, values: readonly Node[]): void {
    const { graph } = this.inference;
    licenseOptional(graph, target, values);
    if (isUnknown(target))
      graph.link(resolve(target), graph.update(graph.optional(), { origin: 'join' }));
    else if (kindOf(target) === 'or-false') graph.update(target, { isOptional: true });
  }
}

/** Beside `#f` and a plain value, `#t` is one more value. It goes last, so the order written is no matter. */
function withTruthsAsValues(branches: readonly Branch[]): readonly Branch[] {
  const isPlain = ({ node }: Branch): boolean =>
    !['or-false', 'any', 'unknown'].includes(kindOf(node));
  if (!branches.some(({ isFalse }) => isFalse) || !branches.some(isPlain)) return branches;
  const isTruth = ({ node }: Branch): boolean => kindOf(node) === 'or-false' && isBoolean(node);
  const truths = branches
    .filter(isTruth)
    .map(({ node, span }) => ({ node: payloadOf(node), span }));
  return [...branches.filter((branch) => !isTruth(branch)), ...truths];
}
