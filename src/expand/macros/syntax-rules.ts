import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import type { Expander } from '../expander';
import { homeOf, namespaceOf, type Scope } from '../scope';
import { expectList, listAt } from '../shapes';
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
import { meanTheSame } from './identifiers';
import {
  type Captured,
  type MacroPattern,
  Matcher,
  type Notation,
  PatternCompiler,
  type PatternVariable,
} from './pattern';
import { Instantiation, type Template, TemplateCompiler } from './template';

export interface RuleMacro {
  readonly rules: readonly Rule[];
  /** Where it was defined, which is where the names in its templates are looked up. */
  readonly scope: Scope;
}

interface Rule {
  readonly span: Span;
  /** The pattern as written, for messages. */
  readonly written: ListDatum;
  /** For the operands alone: the macro's own name is not matched. */
  readonly pattern: MacroPattern;
  readonly variables: readonly PatternVariable[];
  readonly template: Template;
}

/** The rule that matched a use, and what its variables stand for, each at its slot. */
export interface RuleMatch {
  readonly rule: Rule;
  readonly captured: readonly Captured[];
}

/** One step: the use rewritten by the first rule that matches it. */
export function applyRules(
  macro: RuleMacro,
  use: ListDatum,
  scope: Scope,
  expander: Expander,
): { result: Datum; match: RuleMatch } {
  const { draft, budget } = expander;
  const isSame = (literal: Identifier, found: Identifier): boolean =>
    meanTheSame(draft, literal, macro.scope, found, scope);
  const operands = operandsOf(use);
  const matcher = new Matcher(isSame, budget);
  const rule = macro.rules.find(({ pattern }) => matcher.matches(pattern, operands));
  if (!rule) {
    const patterns = macro.rules.map(({ written }) => written);
    throw new Fault(noMatchingRule(use, patterns));
  }
  const { captured } = matcher;
  const result = new Instantiation(captured, macro.scope, use.span, budget).fill(rule.template);
  return { result, match: { rule, captured } };
}

function operandsOf({ items, tail, span }: ListDatum): Datum {
  return listOf(items.slice(1), tail, span);
}

export function parseRules(form: Form, expander: Expander): RuleMacro {
  const [first] = form.operands;
  const ellipsis = isIdentifier(first) ? first : undefined;
  const literalsIndex = ellipsis ? 1 : 0;
  const notation = notationOf(form, literalsIndex, ellipsis, expander);
  const rules = form.operands
    .slice(literalsIndex + 1)
    // Guile allows a documentation string.
    .filter((rule, index) => index > 0 || rule.kind !== 'string')
    .filter((rule) => !isOverlooked(form, rule, expander))
    .map((rule) => parseRule(form, rule, notation));
  return { rules, scope: form.scope };
}

export function notationOf(
  form: Form,
  literalsIndex: number,
  ellipsis: Identifier | undefined,
  expander: Expander,
): Notation {
  const literals = new Set(
    listAt(form, literalsIndex, 'a list of literal names').map((literal) => {
      if (!isIdentifier(literal)) throw new Fault(wrongPart(form, literal, 'a name'));
      return keyOf(literal);
    }),
  );
  const means = (identifier: Identifier, name: '...' | '_'): boolean =>
    meansAuxiliary(identifier, name, form.scope, expander);
  return {
    isWildcard: (identifier) => means(identifier, '_'),
    isLiteral: (identifier) => literals.has(keyOf(identifier)),
    isEllipsis: (datum) =>
      isIdentifier(datum) &&
      !literals.has(keyOf(datum)) &&
      (ellipsis ? keyOf(datum) === keyOf(ellipsis) : means(datum, '...')),
  };
}

/**
 * `...` and `_` are known by their binding, so an import may rename them and a `let` may hide them.
 * Where an import has left one out altogether, its own name still serves.
 */
export function meansAuxiliary(
  identifier: Identifier,
  name: '...' | '_',
  scope: Scope,
  { draft }: Expander,
): boolean {
  const meaning = draft.resolve(identifier, scope);
  if (meaning) return meaning.kind === 'special' && meaning.name === name;
  return identifier.name === name && !draft.isImported(name, homeOf(identifier, scope));
}

const RULE = 'a pattern and a template in parentheses';

/** Chibi Scheme takes a rule with further parts, so published libraries have some that nothing uses. */
function isOverlooked(form: Form, rule: Datum, expander: Expander): boolean {
  const isPublished = expander.isLenient && namespaceOf(form.scope).role === 'library';
  if (!isPublished || expectList(form, rule, RULE).length <= 2) return false;
  const hint = 'The macro is defined without this rule.';
  expander.report({ ...wrongPart(form, rule, RULE), severity: 'warning', hint });
  return true;
}

function parseRule(form: Form, rule: Datum, notation: Notation): Rule {
  const [written, template, extra] = expectList(form, rule, RULE);
  if (!written || !template || extra) throw new Fault(wrongPart(form, rule, RULE));
  if (written.kind !== 'list' || written.items.length === 0) {
    throw new Fault(wrongPart(form, written, 'a pattern such as (_ a b)'));
  }
  const compiler = new PatternCompiler(notation);
  const pattern = compiler.compile(operandsOf(written));
  return {
    span: rule.span,
    written,
    pattern,
    variables: [...compiler.variables.values()],
    template: new TemplateCompiler(notation, (name) => compiler.variables.get(keyOf(name))).compile(
      template,
    ),
  };
}
