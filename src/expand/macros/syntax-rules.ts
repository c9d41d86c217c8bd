import type { Expression } from '../../core/expression';
import type { Datum } from '../../read/datum';
import { expandBody } from '../body';
import { type Expander, formOf } from '../expander';
import { homeOf, LocalScope, type Meaning, type Scope } from '../scope';
import { bindingsAt, expectList, listAt } from '../shapes';
import {
  Fault,
  type Form,
  type Identifier,
  isIdentifier,
  keyOf,
  type ListDatum,
  listOf,
} from '../syntax';
import { wrongPart } from '../wording/forms';
import { noMatchingRule } from '../wording/macros';
import { type MacroPattern, Matcher, type Notation, PatternCompiler } from './pattern';
import { Instantiation, type Template, TemplateCompiler } from './template';

export interface Macro {
  readonly rules: readonly Rule[];
  /** Where it was defined, which is where the names in its templates are looked up. */
  readonly scope: Scope;
}

interface Rule {
  /** The pattern as written, for messages. */
  readonly written: ListDatum;
  /** For the operands alone: the macro's own name is not matched. */
  readonly pattern: MacroPattern;
  readonly template: Template;
}

/** What the datum after a macro's name in `form` makes that name mean. */
export function transformer(form: Form, written: Datum, scope: Scope, expander: Expander): Meaning {
  const { datum, head } = expander.uncover(written, scope);
  if (datum.kind === 'list' && head?.kind === 'special' && head.name === 'syntax-rules') {
    return { kind: 'macro', macro: parseRules(formOf(datum, head.name, scope), expander) };
  }
  const alias = isIdentifier(datum) ? expander.draft.resolve(datum, scope) : undefined;
  if (alias?.kind === 'macro' || alias?.kind === 'special') return alias;
  throw new Fault(wrongPart(form, datum, '(syntax-rules …)'));
}

/** `let-syntax` and `letrec-syntax` */
export function expandSyntaxBindings(form: Form, expander: Expander): Expression {
  const scope = new LocalScope(form.scope);
  const macroScope = form.keyword === 'letrec-syntax' ? scope : form.scope;
  for (const { name, value } of bindingsAt(form, 0)) {
    scope.define(name, transformer(form, value, macroScope, expander));
  }
  return expandBody(form, form.operands.slice(1), scope, expander);
}

/** One step: the use rewritten by the first rule that matches it. */
export function applyMacro(macro: Macro, use: ListDatum, scope: Scope, expander: Expander): Datum {
  const { draft, budget } = expander;
  const isSame = (literal: Identifier, found: Identifier): boolean => {
    const [meant, meaning] = [draft.resolve(literal, macro.scope), draft.resolve(found, scope)];
    if (meant && meaning) return isSameMeaning(meant, meaning);
    return !meant && !meaning && literal.name === found.name;
  };
  const operands = operandsOf(use);
  const matcher = new Matcher(isSame, budget);
  const rule = macro.rules.find(({ pattern }) => matcher.matches(pattern, operands));
  if (!rule) {
    const patterns = macro.rules.map(({ written }) => written);
    throw new Fault(noMatchingRule(use, patterns));
  }
  return new Instantiation(matcher.captured, macro.scope, use.span, budget).fill(rule.template);
}

function isSameMeaning(left: Meaning, right: Meaning): boolean {
  if (left.kind === 'variable')
    return right.kind === 'variable' && left.variable === right.variable;
  if (left.kind === 'special') return right.kind === 'special' && left.name === right.name;
  return left === right;
}

function operandsOf({ items, tail, span }: ListDatum): Datum {
  return listOf(items.slice(1), tail, span);
}

function parseRules(form: Form, expander: Expander): Macro {
  const [first] = form.operands;
  const ellipsis = isIdentifier(first) ? first : undefined;
  const literalsIndex = ellipsis ? 1 : 0;
  const literals = new Set(
    listAt(form, literalsIndex, 'a list of literal names').map((literal) => {
      if (!isIdentifier(literal)) throw new Fault(wrongPart(form, literal, 'a name'));
      return keyOf(literal);
    }),
  );
  const means = (identifier: Identifier, name: '...' | '_'): boolean =>
    meansAuxiliary(identifier, name, form.scope, expander);
  const notation: Notation = {
    isWildcard: (identifier) => means(identifier, '_'),
    isLiteral: (identifier) => literals.has(keyOf(identifier)),
    isEllipsis: (datum) =>
      isIdentifier(datum) &&
      !literals.has(keyOf(datum)) &&
      (ellipsis ? keyOf(datum) === keyOf(ellipsis) : means(datum, '...')),
  };
  const rules = form.operands
    .slice(literalsIndex + 1)
    .map((rule) => parseRule(form, rule, notation));
  return { rules, scope: form.scope };
}

/**
 * `...` and `_` are known by their binding, so an import may rename them and a `let` may hide them.
 * Where an import has left one out altogether, its own name still serves.
 */
function meansAuxiliary(
  identifier: Identifier,
  name: '...' | '_',
  scope: Scope,
  { draft }: Expander,
): boolean {
  const meaning = draft.resolve(identifier, scope);
  if (meaning) return meaning.kind === 'special' && meaning.name === name;
  return identifier.name === name && !draft.isImported(name, homeOf(identifier, scope));
}

function parseRule(form: Form, rule: Datum, notation: Notation): Rule {
  const expected = 'a pattern and a template in parentheses';
  const [written, template, extra] = expectList(form, rule, expected);
  if (!written || !template || extra) throw new Fault(wrongPart(form, rule, expected));
  if (written.kind !== 'list' || written.items.length === 0) {
    throw new Fault(wrongPart(form, written, 'a pattern such as (_ a b)'));
  }
  const compiler = new PatternCompiler(notation);
  const pattern = compiler.compile(operandsOf(written));
  return {
    written,
    pattern,
    template: new TemplateCompiler(notation, compiler.variables).compile(template),
  };
}
