import type { VariableNames } from '../check/graph/to-type';
import type { TypedProgram } from '../check/typed-program';
import type { Expression, Lambda, Local, TopLevelForm, Variable } from '../core/expression';
import { boundBy, walk } from '../core/traverse';
import type { Type } from '../core/types';
import { isInside, type Span } from '../diagnostics/span';
import type { Analysed } from '../front-end';
import type { Session } from '../session/session';

type Code = Exclude<TopLevelForm, { kind: 'declare' }>;

/** What the checker found in a unit, by variable and by place. */
export class Typing {
  private readonly program: TypedProgram | undefined;
  private readonly forms: Code[] = [];
  private readonly formOf = new Map<Local, Code>();
  private readonly values = new Map<Variable, Expression>();
  private readonly declared = new Map<Variable, Type>();
  private readonly keys = new Set<Variable>();
  /** Within one form, a type variable has one name. */
  private readonly names = new Map<Code, VariableNames>();

  constructor(
    { checked }: Analysed,
    private readonly session: Session,
  ) {
    this.program = checked?.program;
    for (const form of this.program?.forms ?? []) {
      if (form.kind === 'declare') this.declared.set(form.variable, form.type);
      else this.survey(form);
    }
  }

  ofVariable(variable: Variable): Type | undefined {
    if (variable.kind === 'global') {
      const { session } = this;
      return session.typeOf(variable) ?? (variable.shadows && session.typeOf(variable.shadows));
    }
    const form = this.formOf.get(variable);
    return this.declared.get(variable) ?? (form && this.typeIn(form, variable));
  }

  isDeclared(variable: Variable): boolean {
    return this.declared.has(variable);
  }

  /** Whether it is a parameter that callers name. */
  isKey(variable: Variable): boolean {
    return this.keys.has(variable);
  }

  lambdaOf(variable: Variable): Lambda | undefined {
    let value =
      variable.kind === 'global' && variable.origin === 'library'
        ? this.session.library.inlineValue(variable)
        : this.values.get(variable);
    // That is how `Quarantine` hides the type of a damaged definition.
    if (value?.kind === 'sequence' && value.result.span === value.span) [value] = value.effects;
    while (value?.kind === 'the' || value?.kind === 'cast') value = value.value;
    return value?.kind === 'lambda' ? value : undefined;
  }

  /** The smallest expression that holds a span. Of several with one span, the outermost was written. */
  around(place: Span): { readonly span: Span; readonly type: Type } | undefined {
    const length = ({ span }: Expression): number => span.end - span.start;
    let best: { form: Code; expression: Expression } | undefined;
    for (const form of this.forms.filter(({ span }) => isInside(place, span))) {
      walk(form.value, (expression) => {
        const isSmaller = !best || length(expression) < length(best.expression);
        if (isSmaller && isInside(place, expression.span) && this.program?.typeOf(expression))
          best = { form, expression };
      });
    }
    const type = best && this.typeIn(best.form, best.expression);
    return best && type && { span: best.expression.span, type };
  }

  private survey(form: Code): void {
    this.forms.push(form);
    if (form.kind === 'define' && !this.values.has(form.variable))
      this.values.set(form.variable, form.value);
    walk(form.value, (expression) => {
      for (const local of boundBy(expression)) this.formOf.set(local, form);
      if (expression.kind === 'lambda')
        for (const { variable } of expression.clauses[0]?.keys ?? []) this.keys.add(variable);
      if (expression.kind !== 'let' && expression.kind !== 'letrec') return;
      for (const { variable, value, declared } of expression.bindings) {
        this.values.set(variable, value);
        if (declared) this.declared.set(variable, declared.type);
      }
    });
  }

  private typeIn(form: Code, subject: Expression | Local): Type | undefined {
    let names = this.names.get(form);
    if (!names) {
      names = new Map() as VariableNames;
      this.names.set(form, names);
      // The letters then agree with those in the type of the whole.
      this.program?.typeOf(form.value, names);
    }
    return this.program?.typeOf(subject, names);
  }
}
