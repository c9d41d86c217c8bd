/**
 * Rewrites core code so that it reports its calls to the hooks of `src/library/trace.scm`:
 *
 *     (lambda (n) (f (g n)))
 *
 *     (letrec ((self (lambda (n)
 *                      (%trace-enter self 0 (list n)
 *                        (lambda (depth)
 *                          (let ((a (begin (%trace-before-call depth #f) (g n))))
 *                            (%trace-before-call depth f)
 *                            (f a)))))))
 *       self)
 *
 * A call that was in tail position still is, and `%trace-enter` recognises it by its callee.
 */
import { Builder } from '../../core/builder';
import type {
  Binding,
  Call,
  Expression,
  Lambda,
  LambdaClause,
  Local,
  Program,
} from '../../core/expression';
import type { Library } from '../../core/library';
import { childrenOf, mapChildren } from '../../core/traverse';
import { NOWHERE, type Span, textOf } from '../../diagnostics/span';

/** One clause of a traced procedure. */
export interface Procedure {
  readonly name: string;
  readonly span: Span;
}

export interface Limits {
  readonly steps: number;
  /** How many more calls the program may make after its last recorded step. */
  readonly calls: number;
}

export interface Instrumented {
  readonly program: Program;
  /** The hooks name each by its index. */
  readonly procedures: readonly Procedure[];
}

/** Where an expression stands. Code that may run under any frame has no depth. */
interface Context {
  readonly depth?: Expression | undefined;
  readonly isTail: boolean;
}

export function instrument(program: Program, library: Library, limits: Limits): Instrumented {
  const instrumenter = new Instrumenter(library);
  const build = new Builder(program[0]?.span ?? NOWHERE);
  const top: Context = { depth: build.integer(0), isTail: false };
  const start = build.call(
    library.global('%trace-start'),
    build.integer(limits.steps),
    build.integer(limits.calls),
  );
  const forms = program.map((form) =>
    form.kind === 'declare' ? form : { ...form, value: instrumenter.rewrite(form.value, top) },
  );
  return {
    program: [{ kind: 'evaluate', value: start, span: build.span }, ...forms],
    procedures: instrumenter.procedures,
  };
}

class Instrumenter {
  readonly procedures: Procedure[] = [];

  constructor(private readonly library: Library) {}

  rewrite(expression: Expression, context: Context): Expression {
    switch (expression.kind) {
      case 'lambda':
        return isWorthTracing(expression) ? this.lambda(expression) : this.deferred(expression);
      case 'for':
        return this.deferred(expression);
      case 'call':
        return this.call(expression, context);
      default: {
        const tails = new Set(context.isTail ? tailsOf(expression) : []);
        return mapChildren(expression, (child) =>
          this.rewrite(child, { depth: context.depth, isTail: tails.has(child) }),
        );
      }
    }
  }

  private deferred(expression: Expression): Expression {
    return mapChildren(expression, (child) => this.rewrite(child, { isTail: false }));
  }

  private lambda(lambda: Lambda): Expression {
    const build = new Builder(lambda.span);
    const self = build.local(lambda.name ?? 'lambda');
    const clauses = lambda.clauses.map((clause) => {
      const parameters = clause.parameters.map(({ name }) => name).join(' ');
      const name = lambda.name ?? `(lambda (${parameters}) …)`;
      const number = this.procedures.push({ name, span: lambda.span }) - 1;
      return this.clause(clause, number, self, build);
    });
    return build.letrec(self, { ...lambda, clauses }, build.reference(self));
  }

  private clause(clause: LambdaClause, number: number, self: Local, build: Builder): LambdaClause {
    const depth = build.local('depth');
    const body = this.rewrite(clause.body, { depth: build.reference(depth), isTail: true });
    const operands = clause.parameters.reduceRight(
      (list, parameter) => build.primitive('%cons', build.reference(parameter), list),
      clause.rest ? build.reference(clause.rest) : build.emptyList(),
    );
    const entry = build.call(
      this.library.global('%trace-enter'),
      build.reference(self),
      build.integer(number),
      operands,
      { ...build.lambda([depth], body), name: self.name },
    );
    return { ...clause, body: entry };
  }

  private call(call: Call, { depth, isTail }: Context): Expression {
    const inner = (part: Expression): Expression => this.rewrite(part, { depth, isTail: false });
    if (!depth) return mapChildren(call, inner);

    const build = new Builder(call.span);
    const bindings: Binding[] = [];
    const evaluated = (part: Expression): Expression => {
      if (part.kind === 'constant' || isLibraryReference(part)) return part;
      const variable = build.local('operand');
      bindings.push({ variable, value: inner(part) });
      return build.reference(variable);
    };
    const callee = evaluated(call.callee);
    const operands = call.operands.map(evaluated);
    const isApply = callee.kind === 'reference' && callee.variable === this.library.global('apply');
    const successor = isTail && (isApply ? operands[0] : callee);
    const notice = build.call(
      this.library.global('%trace-before-call'),
      depth,
      successor || build.boolean(false),
    );
    const body = build.sequence([notice], { ...call, callee, operands });
    return { kind: 'let', bindings, body, span: call.span };
  }
}

function isLibraryReference(expression: Expression): boolean {
  if (expression.kind !== 'reference') return false;
  return expression.variable.kind === 'global' && expression.variable.origin === 'library';
}

/** The children whose value is the expression's own, with nothing left to do after them. */
function tailsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'if':
      return childrenOf(expression).slice(1);
    case 'and':
    case 'or':
    case 'sequence':
    case 'let':
    case 'letrec':
    case 'the':
      return childrenOf(expression).slice(-1);
    case 'match':
      return expression.clauses.map((clause) => clause.body);
    default:
      return [];
  }
}

const RECORD_OPERATIONS = new Set(['construct', 'has-shape', 'field', 'set-field']);

/** The procedures that a type's definition or a macro makes are not calls that the user thinks of. */
function isWorthTracing({ name, clauses, span }: Lambda): boolean {
  if (clauses.some(({ body }) => RECORD_OPERATIONS.has(body.kind) && body.span === span)) {
    return false;
  }
  return name !== undefined || /^[([]\s*(case-)?(lambda|λ)/.test(textOf(span));
}
