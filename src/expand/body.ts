import { Builder } from '../core/builder';
import type { Binding, Expression, Local, Variable } from '../core/expression';
import type { TypeName } from '../core/types';
import type { Span } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import { parseSignature } from './classes/signatures';
import { type Definition, type Item, type Place, scan } from './definitions';
import type { Expander } from './expander';
import { type Construction, LocalScope, type Meaning, type Scope } from './scope';
import { Fault, type Form, type Identifier, keyOf } from './syntax';
import * as say from './wording/forms';

class Body implements Place {
  readonly scope: LocalScope;
  readonly items: Item[] = [];

  constructor(parent: Scope) {
    this.scope = new LocalScope(parent);
  }

  defineVariable(name: Identifier, construction?: Construction): Variable {
    const exposed = this.exposed(name);
    const variable = this.own(exposed) ?? this.scope.bind(exposed, construction);
    const meaning = exposed !== name && this.scope.own(keyOf(exposed));
    if (meaning) this.scope.define(name, meaning);
    return variable;
  }

  defineSyntax(name: Identifier, meaning: Meaning): void {
    for (const each of new Set([name, this.exposed(name)])) this.scope.define(each, meaning);
  }

  defineType(name: Identifier, type: TypeName): void {
    for (const each of new Set([name, this.exposed(name)])) this.scope.defineType(each, type);
  }

  own(name: Identifier): Variable | undefined {
    const meaning = this.scope.own(keyOf(name));
    return meaning?.kind === 'variable' ? meaning.variable : undefined;
  }

  /** As in MIT Scheme, what a syntactic closure defines in the body of its use is seen there. */
  private exposed(name: Identifier): Identifier {
    return name.origin?.renaming.site === this.scope ? name.origin.identifier : name;
  }
}

/** Definitions and expressions in any order, as a `letrec` around the expressions at the end. */
export function expandBody(
  form: Form,
  data: readonly Datum[],
  scope: Scope,
  expander: Expander,
): Expression {
  const last = data.at(-1);
  if (!last) throw new Fault(say.missingPart(form, 'a body'));
  const body = new Body(scope);
  for (const datum of data) scan(datum, body, expander);

  const declared = declarations(body, expander);
  const bindings = new Map<Variable, Binding>();
  let statements: Expression[] = [];
  let endsInExpression = false;
  for (const item of body.items) {
    if (item.kind === 'action') item.run();
    if (item.kind === 'evaluate') statements.push(item.value());
    if (item.kind === 'evaluate' || item.kind === 'define')
      endsInExpression = item.kind !== 'define';
    if (item.kind !== 'define' || item.variable.kind !== 'local') continue;
    const { variable } = item;
    if (bindings.has(variable)) {
      statements.push(definedAgain(item, variable, expander));
      continue;
    }
    for (const value of statements) {
      const ignored = new Builder(value.span).local('_');
      bindings.set(ignored, { variable: ignored, value });
    }
    statements = [];
    bindings.set(variable, { variable, value: item.value(), declared: declared.get(variable) });
  }

  if (!endsInExpression && !expander.isLenient && bindings.size > 0) {
    statements.push(expander.recover(new Fault(say.bodyEndsInDefinition(last.span)), last.span));
  }
  const result = sequence(statements, form.span);
  if (bindings.size === 0) return result;
  return { kind: 'letrec', bindings: [...bindings.values()], body: result, span: form.span };
}

/** The expressions in order, with the value of the last, or the unit value if there are none. */
export function sequence(expressions: readonly Expression[], span: Span): Expression {
  const build = new Builder(span);
  return build.sequence(expressions.slice(0, -1), expressions.at(-1) ?? build.unit());
}

/** In Scheme a second definition of a name in one body is an assignment. */
function definedAgain(definition: Definition, variable: Local, expander: Expander): Expression {
  const { span } = definition.form;
  const value = definition.value();
  if (expander.isLenient) return { kind: 'assign', variable, value, span };
  expander.report(say.duplicateName(definition.name, variable.span, 'definition'));
  return value;
}

function declarations(body: Body, expander: Expander): Map<Variable, Binding['declared']> {
  const declared = new Map<Variable, Binding['declared']>();
  for (const item of body.items) {
    if (item.kind !== 'declare') continue;
    try {
      const variable = body.own(item.name);
      if (!variable) throw new Fault(say.declarationAlone(item.name));
      declared.set(variable, {
        type: parseSignature(item.type, body.scope, expander),
        span: item.form.span,
      });
    } catch (error) {
      expander.recover(error, item.form.span);
    }
  }
  return declared;
}
