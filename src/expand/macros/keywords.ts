/** Binding a name as a macro, of either kind. */
import type { Expression } from '../../core/expression';
import type { Datum } from '../../read/datum';
import { expandBody } from '../body';
import { type Place, scan } from '../definitions';
import { type Expander, formOf } from '../expander';
import { LocalScope, type Meaning, type Scope } from '../scope';
import { bindingsAt } from '../shapes';
import {
  Fault,
  type Form,
  type Identifier,
  isIdentifier,
  isNamed,
  itemsOf,
  keyOf,
} from '../syntax';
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
  return expander.transformers.define(name, datum, scope);
}

/** `let-syntax` and `letrec-syntax` */
export function expandSyntaxBindings(form: Form, expander: Expander): Expression {
  return expandBody(form, form.operands.slice(1), bindKeywords(form, expander), expander);
}

/**
 * The same forms among definitions. R7RS keeps their definitions inside, and R6RS splices them into
 * the place around. Where the last form is a definition, only the second can be meant.
 */
export function scanSyntaxBindings(form: Form, place: Place, expander: Expander): boolean {
  const body = form.operands.slice(1);
  const last = body.pop();
  const [head] = itemsOf(last) ?? [];
  if (!expander.isLenient || !last || !isIdentifier(head)) return false;
  const isOwn = bindingsAt(form, 0).some(({ name }) => keyOf(name) === keyOf(head));
  // The body might define the macro's name anew, and then the last form is no use of it.
  if (isOwn ? body.some((datum) => defines(datum, head)) : !isDefinition(last)) return false;

  const scope = bindKeywords(form, expander);
  const { datum } = expander.uncover(last, scope);
  if (isDefinition(datum)) {
    for (const each of [...body, datum]) scan(each, place, expander, scope);
    return true;
  }
  const value = (): Expression => {
    try {
      return expandBody(form, [...body, datum], scope, expander);
    } catch (error) {
      return expander.recover(error, form.span);
    }
  };
  place.items.push({ kind: 'evaluate', datum: form.datum, value });
  return true;
}

function isDefinition(datum: Datum | undefined): boolean {
  const items = itemsOf(datum) ?? [];
  const [head] = items;
  if (isNamed(head, 'begin')) return isDefinition(items.at(-1));
  return isIdentifier(head) && /^define(-|$)/.test(head.name);
}

function defines(datum: Datum, { name }: Identifier): boolean {
  const [, target] = isDefinition(datum) ? (itemsOf(datum) ?? []) : [];
  return isNamed(target?.kind === 'list' ? target.items[0] : target, name);
}

function bindKeywords(form: Form, expander: Expander): LocalScope {
  const scope = new LocalScope(form.scope);
  const macroScope = form.keyword === 'letrec-syntax' ? scope : form.scope;
  for (const { name, value } of bindingsAt(form, 0)) {
    scope.define(name, transformer(form, name, value, macroScope, expander));
  }
  return scope;
}

/** SRFI 139. It changes a macro for every use in the body, by whatever name, so it needs no capture. */
export function expandSyntaxParameterize(form: Form, expander: Expander): Expression {
  const scope = new LocalScope(form.scope);
  const adjustments = new Map(scope.adjustments);
  for (const { name, value } of bindingsAt(form, 0)) {
    const old = expander.draft.use(name, form.scope);
    if (old?.kind === 'faulty') throw new Fault();
    if (old?.kind !== 'macro') throw new Fault(wrongPart(form, name, "a macro's name"));
    const meaning = transformer(form, name, value, form.scope, expander);
    if (meaning.kind !== 'macro') throw new Fault(wrongPart(form, value, TRANSFORMER));
    adjustments.set(old.macro, meaning.macro);
  }
  scope.adjustments = adjustments;
  return expandBody(form, form.operands.slice(1), scope, expander);
}
