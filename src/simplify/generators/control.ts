/** Removes the `pass` and `stop` of one comprehension's body. */
import { Builder } from '../../core/builder';
import type { Connective, Expression, Local } from '../../core/expression';
import type { Library } from '../../core/library';
import { libraryNameOf } from '../../core/library-name';
import { childrenOf, mapChildren } from '../../core/traverse';

/** What follows a value. It is asked at most once, so it may hold the user's code. */
type Continuation = (value: Expression) => Expression;

/** The three ways out of a body. `pass` and `stop` are jumps, which may be asked for many times. */
export interface Exits {
  readonly value: Continuation;
  readonly pass: () => Expression;
  readonly stop: () => Expression;
}

/** Runs `body`, and then takes one of the exits in tail position. */
export function routeBody(body: Expression, exits: Exits, library: Library): Expression {
  const leaving = findLeaving(body);
  return [...leaving].every((node) => canJumpOutOf(node, leaving))
    ? new Router(leaving, exits).route(body, exits.value)
    : escapeFrom(body, leaving, exits, library);
}

/** The nodes that hold a `pass` or `stop` of this body. Those in an inner body are that one's own. */
function findLeaving(body: Expression): ReadonlySet<Expression> {
  const leaving = new Set<Expression>();
  const visit = (node: Expression): boolean => {
    const children = isComprehension(node) ? childrenOf(node).slice(0, -1) : childrenOf(node);
    const leaves = children.map(visit).includes(true) || ['pass', 'stop'].includes(node.kind);
    if (leaves) leaving.add(node);
    return leaves;
  };
  visit(body);
  return leaving;
}

function isComprehension(node: Expression): boolean {
  return ['for', 'for-all', 'for-some', 'for-fold'].includes(node.kind);
}

function canJumpOutOf(node: Expression, leaving: ReadonlySet<Expression>): boolean {
  switch (node.kind) {
    case 'letrec':
      return !node.bindings.some((binding) => leaving.has(binding.value));
    case 'match':
      return !node.clauses.some(({ guard }) => guard && leaving.has(guard));
    default:
      return node.kind !== 'lambda' && !isComprehension(node);
  }
}

/** The slow way, for a `pass` or `stop` that may run under other frames. */
function escapeFrom(
  body: Expression,
  leaving: ReadonlySet<Expression>,
  exits: Exits,
  library: Library,
): Expression {
  const build = new Builder(body.span);
  const leave = build.local('leave');
  const signal = (kind: 'pass' | 'stop'): Expression => build.reference(library.global(`%${kind}`));
  const rewrite = (node: Expression): Expression => {
    if (!leaving.has(node)) return node;
    if (node.kind !== 'pass' && node.kind !== 'stop') return mapChildren(node, rewrite);
    return new Builder(node.span).call(leave, signal(node.kind));
  };
  const run = build.call(library.global('%call-loop-body'), build.lambda([leave], rewrite(body)));
  return build.named('outcome', run, (outcome) => {
    const is = (kind: 'pass' | 'stop'): Expression =>
      build.primitive('%eq?', outcome, signal(kind));
    const unlessPassed = build.if(is('stop'), exits.stop(), exits.value(outcome));
    return build.if(is('pass'), exits.pass(), unlessPassed);
  });
}

/**
 * Turns the body inside out, as a conversion to continuation-passing style would, until each `pass`
 * and `stop` is in tail position. `(+ 1 (if c (pass) x))` becomes `(if c (pass) (+ 1 x))`.
 */
class Router {
  constructor(
    private readonly leaving: ReadonlySet<Expression>,
    private readonly exits: Exits,
  ) {}

  route(node: Expression, then: Continuation): Expression {
    if (!this.leaving.has(node)) return then(node);
    const build = new Builder(node.span);
    switch (node.kind) {
      case 'pass':
      case 'stop':
        return this.exits[node.kind]();
      case 'if':
        return join(build, then, (jump) =>
          this.route(node.test, (test) =>
            build.if(
              test,
              this.route(node.consequent, jump),
              this.route(node.alternative ?? build.unit(), jump),
            ),
          ),
        );
      case 'and':
      case 'or':
        return join(build, then, (jump) => this.connective(node, jump));
      case 'match':
        return join(build, then, (jump) =>
          this.route(node.subject, (subject) => ({
            ...node,
            subject,
            clauses: node.clauses.map((each) => ({ ...each, body: this.route(each.body, jump) })),
          })),
        );
      case 'sequence':
        return node.effects.reduceRight(
          (rest, effect) => this.route(effect, (done) => build.sequence([done], rest)),
          this.route(node.result, then),
        );
      case 'letrec':
        return { ...node, body: this.route(node.body, then) };
      case 'let':
        return node.bindings.reduceRight(
          (rest, { variable, value }) =>
            this.route(value, (result) => build.let(variable, result, rest)),
          this.route(node.body, then),
        );
      default:
        return this.strict(node, then);
    }
  }

  private connective(node: Connective, jump: Continuation): Expression {
    const { operands } = node;
    const build = new Builder(node.span);
    return operands
      .slice(0, -1)
      .reduceRight(
        (rest, operand) =>
          this.route(operand, (result) =>
            build.named('operand', result, (value) =>
              node.kind === 'and'
                ? build.if(value, rest, jump(value))
                : build.if(value, jump(value), rest),
            ),
          ),
        this.route(operands.at(-1) ?? build.unit(), jump),
      );
  }

  /** A node that evaluates all of its subexpressions before it does anything else. */
  private strict(node: Expression, then: Continuation): Expression {
    const build = new Builder(node.span);
    const hoisted: { variable: Local; value: Expression }[] = [];
    const rest = mapChildren(node, (value) => {
      if (value.kind === 'constant' || libraryNameOf(value) !== undefined) return value;
      const variable = build.local('operand');
      hoisted.push({ variable, value });
      return build.reference(variable);
    });
    return hoisted.reduceRight(
      (inner, { variable, value }) =>
        this.route(value, (result) => build.let(variable, result, inner)),
      then(rest),
    );
  }
}

/** Lets several branches share a continuation. */
function join(
  build: Builder,
  then: Continuation,
  branches: (jump: Continuation) => Expression,
): Expression {
  const label = build.local('join');
  const value = build.local('value');
  return build.let(
    label,
    build.lambda([value], then(build.reference(value))),
    branches((result) => build.call(label, result)),
  );
}
