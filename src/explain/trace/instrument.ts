/**
 * Rewrites core code so that it reports its calls to the hooks of `src/library/trace.scm`. In essence:
 *
 *     (lambda (n) (f (g n)))
 *
 *     (letrec ((self (lambda (n)
 *                      (%trace-enter self 0 (list n)
 *                        (lambda (frame tail?)
 *                          (let ((a (begin (%trace-before-call frame 1 #f) (g n))))
 *                            ((%trace-last-callee frame 2 tail? f) a)))))))
 *       self)
 *
 * A call that was in tail position still is, and `%trace-enter` recognises it by its callee. A call
 * that is not recorded runs in its caller's frame, as does a lambda that a macro wrote, such as the
 * body of a `parameterize`. That is why `frame` and `tail?` are known only at run time.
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
  TopLevelForm,
  Variable,
} from '../../core/expression';
import { type Library, traitsNamedBy } from '../../core/library';
import { childrenOf, defaultsOf, mapChildren } from '../../core/traverse';
import { NOWHERE, type Span, textOf } from '../../diagnostics/span';

/** One clause of a traced procedure. */
export interface TracedClause {
  readonly name: string;
  readonly span: Span;
  readonly parameters: readonly string[];
}

/** The hooks name each clause, call and top-level form by its index. */
export interface Instrumented {
  readonly program: Program;
  readonly clauses: readonly TracedClause[];
  readonly sites: readonly Span[];
}

/** Where an expression stands. */
interface Context {
  /** Gives the number of the innermost recorded frame. */
  readonly frame: Expression;
  /** Tells whether the expression is in that frame's tail position. Absent if it cannot be. */
  readonly tail?: Expression | undefined;
  /** The `guard` among whose clauses it is. */
  readonly guard?: { readonly span: Span; readonly context: Context } | undefined;
}

export function instrument(
  program: Program,
  library: Library,
  recording: number,
  mostMissed: number,
): Instrumented {
  const recordOperations = program.flatMap((form) =>
    form.kind === 'define' && form.value.kind === 'lambda' && isRecordOperation(form.value)
      ? form.variable
      : [],
  );
  const instrumenter = new Instrumenter(library, recording, new Set(recordOperations));
  const forms = program.map((form, index) => instrumenter.form(form, index));
  const { clauses, sites } = instrumenter;
  const build = new Builder(program[0]?.span ?? NOWHERE);
  const start = build.call(
    library.global('%trace-start'),
    build.integer(clauses.length),
    build.integer(mostMissed),
  );
  return {
    program: [{ kind: 'evaluate', value: start, span: build.span }, ...forms],
    clauses,
    sites,
  };
}

const PRINT_RESULT = '%print-result';

/** The expression whose value a form prints, as each does in a Racket module. */
export function printedBy(form: TopLevelForm, library: Library): Expression | undefined {
  if (form.kind !== 'evaluate' || form.value.kind !== 'call') return undefined;
  return refersTo(form.value.callee, PRINT_RESULT, library) ? form.value.operands[0] : undefined;
}

class Instrumenter {
  readonly clauses: TracedClause[] = [];
  readonly sites: Span[] = [NOWHERE];

  constructor(
    private readonly library: Library,
    private readonly recording: number,
    private readonly recordOperations: ReadonlySet<Variable>,
  ) {}

  form(form: TopLevelForm, index: number): TopLevelForm {
    if (form.kind === 'declare') return form;
    const build = new Builder(form.span);
    const printed = printedBy(form, this.library);
    const value = this.rewrite(printed ?? form.value, { frame: build.integer(0) });
    if (form.kind === 'define') return { ...form, value };
    const told = this.hook(build, 'value', this.recording, index, value);
    if (!printed) return { ...form, value: told };
    const echo = build.call(this.library.global(PRINT_RESULT), told);
    return { ...form, value: this.hook(build, 'echoed', this.recording, echo) };
  }

  private hook(build: Builder, name: string, ...operands: (Expression | number)[]): Expression {
    return build.call(
      this.library.global(`%trace-${name}`),
      ...operands.map((operand) =>
        typeof operand === 'number' ? build.integer(operand) : operand,
      ),
    );
  }

  private rewrite(expression: Expression, context: Context): Expression {
    switch (expression.kind) {
      case 'lambda':
        return this.lambda(expression, context);
      case 'for': {
        // A generator runs under whichever frame walks it.
        const frame = this.hook(new Builder(expression.span), 'current-frame');
        return mapChildren(expression, (child) => this.rewrite(child, { frame }));
      }
      case 'call':
        return this.bindingOfValues(expression, context) ?? this.call(expression, context);
      default: {
        const tails = new Set(tailsOf(expression));
        const inner = { ...context, tail: undefined };
        return mapChildren(expression, (child) =>
          this.rewrite(child, tails.has(child) ? context : inner),
        );
      }
    }
  }

  private lambda(lambda: Lambda, { guard }: Context): Expression {
    if (isRecordOperation(lambda)) return lambda;
    // The body of a guard's clause runs once the frames above the guard are gone.
    if (guard?.span === lambda.span && lambda.clauses[0]?.parameters.length === 0) {
      return mapChildren(lambda, (body) => this.rewrite(body, guard.context));
    }
    const build = new Builder(lambda.span);
    const self = build.local(lambda.name ?? 'lambda');
    const clauses = lambda.clauses.map((clause) => {
      // A backtrace shows no argument whose name starts with `%`.
      const [frame, tail] = [build.local('%frame'), build.local('%tail?')];
      const context = { frame: build.reference(frame), tail: build.reference(tail), guard };
      const body = this.rewrite(clause.body, context);
      const place = [
        this.hook(build, 'current-frame'),
        this.hook(build, 'succeeds?', build.reference(self)),
      ] as const;
      if (!isWritten(lambda)) {
        return { ...clause, body: build.let(frame, place[0], build.let(tail, place[1], body)) };
      }
      const run = { ...build.lambda([frame, tail], body), name: self.name };
      // No text stands behind the call of the body, so a backtrace leaves it out.
      const entry = build.named(self.name, run, (run) =>
        this.entry(lambda, clause, self, run, new Builder(NOWHERE).call(run, ...place)),
      );
      return { ...clause, body: entry };
    });
    return build.letrec(self, { ...lambda, clauses }, build.reference(self));
  }

  private entry(
    { name, span }: Lambda,
    clause: LambdaClause,
    self: Local,
    run: Expression,
    unrecorded: Expression,
  ): Expression {
    const build = new Builder(span);
    const variables = [...clause.parameters, ...defaultsOf(clause).map((it) => it.variable)];
    const parameters = variables.map((variable) => variable.name);
    const number = this.clauses.length;
    this.clauses.push({ name: name ?? `(lambda (${parameters.join(' ')}) …)`, span, parameters });
    const operands = variables.reduceRight(
      (list, variable) => build.primitive('%cons', build.reference(variable), list),
      clause.rest ? build.reference(clause.rest) : build.emptyList(),
    );
    return build.if(
      this.hook(build, 'wanted?', this.recording, number),
      this.hook(build, 'enter', build.reference(self), number, operands, run),
      unrecorded,
    );
  }

  /** `let-values` and its like keep the shape that the compiler inlines, and so run in their own frame. */
  private bindingOfValues(call: Call, context: Context): Expression | undefined {
    const isBody = (it: Expression): boolean => it.kind === 'lambda' && !isWritten(it);
    if (!refersTo(call.callee, 'call-with-values', this.library)) return undefined;
    if (!call.operands.every(isBody)) return undefined;
    const operands = call.operands.map((lambda, index) => {
      const inner = index === 0 ? { ...context, tail: undefined } : context;
      return mapChildren(lambda, (body) => this.rewrite(body, inner));
    });
    return { ...call, operands };
  }

  private call(call: Call, context: Context): Expression {
    const { frame, tail } = context;
    const build = new Builder(call.span);
    const traits = traitsNamedBy(call.callee, this.library);
    const bindings: Binding[] = [];
    const evaluated = (part: Expression, guard = context.guard): Expression => {
      if (part.kind === 'constant' || this.isUntraced(part)) return part;
      const variable = build.local('operand');
      bindings.push({ variable, value: this.rewrite(part, { frame, guard }) });
      return build.reference(variable);
    };
    const callee = evaluated(call.callee);
    const operands = call.operands.map((operand, index) =>
      traits.typed === 'guard' && index > 0
        ? evaluated(operand, { span: operand.span, context })
        : evaluated(operand),
    );
    const site = this.sites.push(call.span) - 1;
    const body: Expression =
      tail && (!this.isUntraced(callee) || traits['tail-calls'])
        ? { ...call, callee: this.hook(build, 'last-callee', frame, site, tail, callee), operands }
        : build.sequence([this.hook(build, 'before-call', frame, site, build.boolean(false))], {
            ...call,
            callee,
            operands,
          });
    return { kind: 'let', bindings, body, span: call.span };
  }

  /** These are called by name, so that they are inlined as ever, and an error is put down to the call. */
  private isUntraced(expression: Expression): boolean {
    if (expression.kind !== 'reference') return false;
    const { variable } = expression;
    return (
      variable.kind === 'global' &&
      (variable.origin === 'library' || this.recordOperations.has(variable))
    );
  }
}

function refersTo(expression: Expression, name: string, library: Library): boolean {
  return expression.kind === 'reference' && expression.variable === library.global(name);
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

/** The procedures that a type's definition makes are not calls that the user thinks of. */
function isRecordOperation({ clauses, span }: Lambda): boolean {
  return clauses.some(({ body }) => RECORD_OPERATIONS.has(body.kind) && body.span === span);
}

/** Nor are the nameless ones that a macro makes. */
function isWritten({ name, span }: Lambda): boolean {
  return name !== undefined || /^[([]\s*(case-)?(lambda|λ)/.test(textOf(span));
}
