/**
 * The first of two passes over a body or a top level. It finds the definitions and binds their
 * names, so that the second pass, which expands the values, sees them all whatever their order.
 */
import { Builder } from '../core/builder';
import type { Role } from '../core/classes';
import type { Expression, TopLevelForm, Variable } from '../core/expression';
import type { TypeName } from '../core/types';
import type { Datum } from '../read/datum';
import { defineAlias } from './aliases';
import { defineClass } from './classes/class';
import { defineInstance } from './classes/instance';
import { isR6rsRecordType, rewriteR6rsRecordType, rewriteStructure, scanModule } from './compat';
import { type Expander, faulty, formOf } from './expander';
import { named, procedure } from './forms/procedures';
import { scanSyntaxBindings, transformer } from './macros/keywords';
import { Renaming } from './macros/renaming';
import { chosenClause } from './modules/features';
import { includedData } from './modules/files';
import { defineRecordType, defineSumType } from './records';
import type { Construction, Meaning, Scope } from './scope';
import { expectAtMost, expectName, nameAt, operandAt } from './shapes';
import { Fault, type Form, type Identifier, isIdentifier, listOf } from './syntax';
import * as say from './wording/forms';
import { TRANSFORMER } from './wording/transformers';

/** What is left for the second pass to do. */
export type Item =
  | Definition
  | {
      readonly kind: 'declare';
      readonly form: Form;
      readonly name: Identifier;
      readonly type: Datum;
    }
  | { readonly kind: 'evaluate'; readonly datum: Datum; readonly value: () => Expression }
  /** Work that gives no code, but must be done at this point of the second pass. */
  | { readonly kind: 'action'; readonly run: () => void }
  | {
      readonly kind: 'expanded';
      readonly forms: readonly TopLevelForm[];
      /** Gives them ahead of the second pass, if it is that which fills the list. */
      readonly make?: () => readonly TopLevelForm[];
    };

export interface Definition {
  readonly kind: 'define';
  readonly form: Form;
  readonly name: Identifier;
  readonly variable: Variable;
  readonly value: () => Expression;
  readonly role?: Role;
}

/** A body or a top level: where definitions go. */
export interface Place {
  readonly scope: Scope;
  readonly items: Item[];
  /** False at the prompt, where more definitions may follow. */
  readonly isWhole?: boolean;
  defineVariable(name: Identifier, construction?: Construction): Variable;
  defineSyntax(name: Identifier, meaning: Meaning, form: Form): void;
  defineType(name: Identifier, type: TypeName, form: Form): void;
  /** Takes a form that has a meaning only here, such as `import`, and says whether it did. */
  claim?(datum: Datum, head: Meaning | undefined): boolean;
}

export function scan(use: Datum, place: Place, expander: Expander, scope = place.scope): void {
  try {
    const { datum, head } = expander.uncover(use, scope);
    const work = (): void => {
      if (place.claim?.(datum, head)) return;
      const isSpecial = datum.kind === 'list' && head?.kind === 'special';
      if (isSpecial && scanForm(formOf(datum, head.name, scope), place, expander)) return;
      if (head?.kind === 'faulty') expander.excusesUnknownNames = true;
      const expand = (): Expression => expander.expression(datum, scope);
      const value = datum === use ? expand : (): Expression => expander.budget.deeper(expand);
      place.items.push({ kind: 'evaluate', datum, value });
    };
    if (datum === use) work();
    else expander.budget.deeper(work);
  } catch (error) {
    // A macro that gave no expansion and no reason may have been meant to define any name.
    if (error instanceof Fault && !error.finding) expander.excusesUnknownNames = true;
    const standIn = expander.recover(error, use.span);
    place.items.push({ kind: 'evaluate', datum: use, value: () => standIn });
  }
}

/** Whether the form was a definition, or something that may hold them. */
function scanForm(form: Form, place: Place, expander: Expander): boolean {
  const scanAll = (data: readonly Datum[]): void => {
    for (const datum of data) scan(datum, place, expander, form.scope);
  };
  switch (form.keyword) {
    case 'begin':
      scanAll(form.operands);
      return true;
    case 'cond-expand':
      scanAll(chosenClause(form, expander));
      return true;
    case 'include':
    case 'include-ci':
      scanAll(definingUnknownNames(expander, () => includedData(form, expander)));
      return true;
    case 'define':
    case 'define-inline':
      defineVariable(form, place, expander);
      return true;
    case 'define-syntax':
      defineSyntax(form, place, expander);
      return true;
    case 'let-syntax':
    case 'letrec-syntax':
      return scanSyntaxBindings(form, place, expander);
    case 'define-record-type':
      definingUnknownNames(expander, () => {
        if (isR6rsRecordType(form)) scanAll([rewriteR6rsRecordType(form, expander)]);
        else defineRecordType(form, place, expander);
      });
      return true;
    case '%define-structure':
      scanAll([definingUnknownNames(expander, () => rewriteStructure(form, expander))]);
      return true;
    case '%module':
      definingUnknownNames(expander, () => scanModule(form, place, expander));
      return true;
    case 'define-type':
      definingUnknownNames(expander, () => defineSumType(form, place, expander));
      return true;
    case 'define-type-alias':
      definingUnknownNames(expander, () => defineAlias(form, place, expander));
      return true;
    case 'define-class':
      definingUnknownNames(expander, () => defineClass(form, place, expander));
      return true;
    case 'define-instance':
      defineInstance(form, place, expander);
      return true;
    case ':': {
      const [name, type] = [nameAt(form, 0), operandAt(form, 1, 'a type')];
      expectAtMost(form, 2);
      place.items.push({ kind: 'declare', form, name, type });
      return true;
    }
    default:
      return false;
  }
}

/** If this work fails there is no telling which names it would have defined. */
export function definingUnknownNames<Result>(expander: Expander, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    expander.excusesUnknownNames = true;
    throw error;
  }
}

function defineVariable(form: Form, place: Place, expander: Expander): void {
  const { name, value } = definitionOf(form, expander);
  place.items.push({ kind: 'define', form, name, variable: place.defineVariable(name), value });
}

export function definitionOf(form: Form, expander: Expander): Pick<Definition, 'name' | 'value'> {
  // `(define ((f a) b) …)` has a list of parameters at each level, the outermost function's first.
  const parameterLists: Datum[] = [];
  let target = operandAt(form, 0, 'a name');
  while (target.kind === 'list' && target.items[0]) {
    parameterLists.unshift(listOf(target.items.slice(1), target.tail, target.span));
    target = target.items[0];
  }
  const name = expectName(form, target);
  const value = (): Expression => {
    try {
      const [parameters, ...inner] = parameterLists;
      const body = form.operands.slice(1);
      return named(
        parameters
          ? procedure(form, [parameters, ...inner], body, expander)
          : plainValue(form, expander),
        name,
      );
    } catch (error) {
      return expander.recover(error, form.span);
    }
  };
  return { name, value };
}

function plainValue(form: Form, expander: Expander): Expression {
  const [name, value, extra] = form.operands;
  if (!value && expander.isLenient) return new Builder(form.span).unit();
  if (extra && isIdentifier(name) && value?.kind === 'list' && value.items.every(isIdentifier)) {
    throw new Fault(say.nameOutsideParameters(name, value));
  }
  expectAtMost(form, 2);
  return expander.expression(operandAt(form, 1, 'a value'), form.scope);
}

function defineSyntax(form: Form, place: Place, expander: Expander): void {
  const [head, ...rest] = form.operands;
  const [inner, ...parameters] = head?.kind === 'list' ? head.items : [];
  const name = definingUnknownNames(expander, () =>
    inner ? expectName(form, inner) : nameAt(form, 0),
  );
  try {
    if (!inner) expectAtMost(form, 2);
    const written = inner
      ? lambdaOf(listOf(parameters, undefined, inner.span), rest, form, expander)
      : operandAt(form, 1, TRANSFORMER);
    place.defineSyntax(name, transformer(form, name, written, form.scope, expander), form);
  } catch (error) {
    expander.recover(error, form.span);
    place.defineSyntax(name, { kind: 'faulty' }, form);
    place.items.push({ kind: 'evaluate', datum: form.datum, value: () => faulty(form.span) });
  }
}

/** The transformer that `(define-syntax (name parameter) body …)` is short for. */
function lambdaOf(
  parameters: Datum,
  body: readonly Datum[],
  form: Form,
  { draft }: Expander,
): Datum {
  const { span } = form;
  operandAt(form, 1, 'a body');
  const keyword: Identifier = { kind: 'symbol', name: 'lambda', span };
  const lambda = new Renaming(span).rename(keyword, draft.library.namespace);
  return listOf([lambda, parameters, ...body], undefined, span);
}
