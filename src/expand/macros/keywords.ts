/** Binding a name as a macro, of either kind. */
import type { Expression } from '../../core/expression';
import type { Datum } from '../../read/datum';
import { expandBody } from '../body';
import { type Expander, formOf } from '../expander';
import { LocalScope, type Meaning, type Scope } from '../scope';
import { bindingsAt } from '../shapes';
import { Fault, type Form, type Identifier, isIdentifier } from '../syntax';
import { wrongPart } from '../wording/forms';
import { TRANSFORMER } from '../wording/transformers';
import type { ProceduralMacro } from './procedural';
import { parseRules, type RuleMacro } from './syntax-rules';

export type Macro = RuleMacro | ProceduralMacro;

/** What the datum after a macro's name in `form` makes that name mean. */
export function transformer(
  form: Form,
  name: Identifier,
  written: Datum,
  scope: Scope,
  expander: Expander,
): Meaning {
  const { datum, head } =
    written.kind === 'list'
      ? expander.uncover(written, scope)
      : { datum: written, head: undefined };
  if (datum.kind === 'list' && head?.kind === 'special' && head.name === 'syntax-rules') {
    return { kind: 'macro', macro: parseRules(formOf(datum, head.name, scope), expander) };
  }
  const alias = isIdentifier(datum) ? expander.draft.resolve(datum, scope) : undefined;
  if (alias?.kind === 'macro' || alias?.kind === 'special') return alias;
  const isCode = alias ?? head ?? (datum.kind === 'list' && datum.items[0]?.kind === 'list');
  if (!isCode) throw new Fault(wrongPart(form, datum, TRANSFORMER));
  return expander.transformers.define(form, name, datum, scope);
}

/** `let-syntax` and `letrec-syntax` */
export function expandSyntaxBindings(form: Form, expander: Expander): Expression {
  const scope = new LocalScope(form.scope);
  const macroScope = form.keyword === 'letrec-syntax' ? scope : form.scope;
  for (const { name, value } of bindingsAt(form, 0)) {
    scope.define(name, transformer(form, name, value, macroScope, expander));
  }
  return expandBody(form, form.operands.slice(1), scope, expander);
}
