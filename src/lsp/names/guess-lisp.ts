/**
 * The names that the expander never looks up: those in a faulty form, in a rule that nothing uses,
 * or among the operands of a macro that was not run. A rename must not miss them, so each is given
 * the meaning that it has in the scope around it.
 */
import type { Variable } from '../../core/expression';
import { isInside, type Span } from '../../diagnostics/span';
import type { Draft } from '../../expand';
import type { Referent } from '../../expand/listener';
import type { Scope } from '../../expand/scope';
import { type Identifier, isIdentifier, isNamed, itemsOf, walkDatum } from '../../expand/syntax';
import type { Datum } from '../../read';
import type { Unit } from '../unit';
import type { NameIndex } from './name-index';
import type { Marker, Text } from './recorder';

/** Forms that hold code which may never be expanded. */
const HOLDS_CODE = ['syntax-rules', 'syntax', 'quasisyntax', 'cond-expand'];

interface Context {
  readonly scope: Scope;
  /** Whether a name here is code, even though the expander did not come to it. */
  readonly isCode: boolean;
  readonly patternVariables?: ReadonlyMap<string, Marker>;
}

export function guessLispNames({ forms }: Text, index: NameIndex, unit: Unit): void {
  const draft = unit.session.environment.draft(unit.dialect);
  const faults = (unit.analysed.expansion?.findings ?? []).flatMap(({ span }) => span ?? []);
  const guesser = new Guesser(index, draft, faults, unit);
  for (const form of forms) guesser.visit(form as Datum, { scope: draft.namespace, isCode: false });
}

class Guesser {
  constructor(
    private readonly index: NameIndex,
    private readonly draft: Draft,
    private readonly faults: readonly Span[],
    private readonly unit: Unit,
  ) {}

  visit(datum: Datum, outer: Context): void {
    if (isIdentifier(datum) && outer.isCode) this.guess(datum, outer);
    if (datum.kind !== 'list') return;
    const [head, ...operands] = [...datum.items, ...(datum.tail ? [datum.tail] : [])];
    if (!head) return;
    const [use] = isIdentifier(head)
      ? this.index.startingAt(head.span.source, head.span.start)
      : [];
    const scope = use?.scope?.kind === 'curly' ? outer.scope : (use?.scope ?? outer.scope);
    const meaning = use?.binding.referent;
    const keyword = meaning?.kind === 'special' ? meaning.name : isIdentifier(head) && head.name;
    const isFaulty =
      meaning !== undefined &&
      meaning.kind !== 'variable' &&
      (isUnexpanded(meaning) || this.faults.some((fault) => isInside(fault, datum.span)));
    const isCode = outer.isCode || isFaulty || HOLDS_CODE.includes(keyword || '');
    const context = { ...outer, scope, isCode };

    this.visit(head, context);
    if (keyword === 'quote' || keyword === 'quasiquote')
      return this.quoted(operands, context, keyword === 'quasiquote');
    if (keyword === 'syntax-rules') return this.rules(operands, context);
    if (meaning?.kind === 'special') this.declaredNames(meaning.name, operands, context);
    if (meaning?.kind === 'variable') this.keywords(meaning.variable, operands);
    for (const operand of operands) this.visit(operand, context);
  }

  /** In a call, `#:width` names the callee's parameter `width`. */
  private keywords(callee: Variable, operands: readonly Datum[]): void {
    for (const name of operands.filter(isIdentifier).filter((it) => it.name.startsWith('#:'))) {
      const keys = this.unit.typing.lambdaOf(callee)?.clauses[0]?.keys;
      const variable = keys?.find((key) => `#:${key.variable.name}` === name.name)?.variable;
      if (variable) this.index.add({ role: 'use', name, referent: { kind: 'variable', variable } });
    }
  }

  /** A quoted name is no variable, but a macro still fills in its pattern variables there. */
  private quoted(data: readonly Datum[], context: Context, mayUnquote: boolean): void {
    for (const datum of data) {
      if (isIdentifier(datum) && context.patternVariables?.has(datum.name))
        this.guess(datum, context);
      if (datum.kind !== 'list' && datum.kind !== 'vector') continue;
      const items = [...datum.items, ...(datum.kind === 'list' && datum.tail ? [datum.tail] : [])];
      const isUnquote = (item: Datum): boolean =>
        isNamed(item, 'unquote') || isNamed(item, 'unquote-splicing');
      const at = mayUnquote ? items.findIndex(isUnquote) : -1;
      this.quoted(at < 0 ? items : items.slice(0, at), context, mayUnquote);
      if (at >= 0) for (const item of items.slice(at + 1)) this.visit(item, context);
    }
  }

  private rules(operands: readonly Datum[], context: Context): void {
    const ellipsis = isIdentifier(operands[0]) ? operands[0].name : undefined;
    const [literals, ...rules] = operands.slice(ellipsis === undefined ? 0 : 1);
    const isVariable = ({ name }: Identifier): boolean =>
      ![ellipsis ?? '...', '_'].includes(name) &&
      !context.patternVariables?.has(name) &&
      !itemsOf(literals)?.some((literal) => isNamed(literal, name));
    for (const rule of rules) {
      const [pattern, template] = itemsOf(rule) ?? [];
      if (pattern?.kind !== 'list') continue;
      const patternVariables = new Map(context.patternVariables);
      const [keyword] = pattern.items;
      walkDatum(pattern, (name) => {
        if (!isIdentifier(name) || name === keyword || !isVariable(name)) return;
        const referent: Marker = { kind: 'pattern variable' };
        patternVariables.set(name.name, referent);
        this.index.add({ role: 'local definition', name, referent });
      });
      const inner = { ...context, patternVariables };
      this.visit(pattern, inner);
      if (template) this.visit(template, inner);
    }
  }

  /** The names that a special form takes as they are written, and so never looks up. */
  private declaredNames(keyword: string, operands: readonly Datum[], context: Context): void {
    if (keyword === ':' || keyword === 'define') {
      const name = leftmost(operands[0]);
      if (name) this.guess(name, context);
    }
    if (/^define-(type|type-alias|class)$/.test(keyword)) this.typeParameters(operands);
    if (keyword !== 'define-record-type') return;
    const fields = new Map<string, Marker>();
    for (const name of operands.slice(3).flatMap((field) => leftmost(field) ?? [])) {
      const referent: Marker = { kind: 'field' };
      fields.set(name.name, referent);
      this.index.add({ role: 'local definition', name, referent });
    }
    for (const name of itemsOf(operands[1])?.slice(1).filter(isIdentifier) ?? [])
      this.index.add({ role: 'use', name, referent: fields.get(name.name) });
  }

  private typeParameters(operands: readonly Datum[]): void {
    for (const parameter of itemsOf(operands[0])?.slice(1).filter(isIdentifier) ?? []) {
      const referent: Marker = { kind: 'type parameter' };
      for (const operand of operands) {
        walkDatum(operand, (name) => {
          if (!isIdentifier(name) || name.name !== parameter.name) return;
          // A field or a method's variable may be spelt alike.
          const known = this.index.startingAt(name.span.source, name.span.start);
          if (known.some(({ binding }) => binding.home)) return;
          this.index.add({ role: name === parameter ? 'local definition' : 'use', name, referent });
        });
      }
    }
  }

  private guess(name: Identifier, { scope, patternVariables }: Context): void {
    if (this.index.startingAt(name.span.source, name.span.start).length > 0) return;
    const type = this.draft.resolveType(name, scope);
    const referent =
      patternVariables?.get(name.name) ??
      this.draft.resolve(name, scope) ??
      (type && { kind: 'type', type });
    this.index.add({ role: 'use', name, referent, scope });
  }
}

function isUnexpanded(meaning: Referent | Marker): boolean {
  return meaning.kind === 'faulty' || (meaning.kind === 'macro' && !('rules' in meaning.macro));
}

function leftmost(datum: Datum | undefined): Identifier | undefined {
  if (datum?.kind === 'list') return leftmost(datum.items[0]);
  return isIdentifier(datum) ? datum : undefined;
}
