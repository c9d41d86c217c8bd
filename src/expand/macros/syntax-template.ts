/**
 * `syntax` and `quasisyntax`. A template is parsed as those of `syntax-rules` are, and becomes a
 * constant that `library/macros/matching.scm` fills in, with an operand for each hole. An `unsyntax`
 * is a hole just as a pattern variable is.
 */
import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import type { Datum } from '../../read/datum';
import { COST } from '../budget';
import type { Expander } from '../expander';
import { constant } from '../forms/quotation';
import { noteUse } from '../scope';
import { expectAtMost, operandAt } from '../shapes';
import { Fault, type Form, type Identifier, isIdentifier, itemsOf, listOf } from '../syntax';
import { misplacedSplice } from '../wording/forms';
import type { PatternVariable } from './pattern';
import { Describer } from './syntax-case';
import { meansAuxiliary } from './syntax-rules';
import { type Element, type Occurrence, TemplateCompiler } from './template';

const MARKERS = ['unsyntax', 'unsyntax-splicing', 'quasisyntax'] as const;

export function expandSyntaxTemplate(form: Form, expander: Expander): Expression {
  expectAtMost(form, 1);
  return new SyntaxTemplate(form, expander).expand(operandAt(form, 0, 'a template'));
}

class SyntaxTemplate {
  private readonly describer: Describer;
  private readonly unquoted = new Map<Datum, PatternVariable>();
  private readonly values = new Map<PatternVariable, Expression>();
  private readonly holes: Occurrence[] = [];
  /** What follows the hole of an `unsyntax-splicing`, whatever the program has done with `...`. */
  private readonly ellipsis: Identifier;

  constructor(
    private readonly form: Form,
    private readonly expander: Expander,
  ) {
    this.describer = new Describer(form, expander);
    this.ellipsis = { kind: 'symbol', name: '...', span: form.span };
  }

  expand(written: Datum): Expression {
    const { form, expander } = this;
    const isEllipsis = (datum: Datum | undefined): boolean =>
      datum === this.ellipsis ||
      (isIdentifier(datum) && meansAuxiliary(datum, '...', form.scope, expander));
    const compiler = new TemplateCompiler({ isEllipsis }, (name) => this.variableOf(name));
    const template = compiler.compile(
      form.keyword === 'quasisyntax' ? this.withHoles(written, 0) : written,
    );
    const description = constant(this.describe(template), form.span, expander);
    const operands = this.holes.flatMap(({ variable }) => this.values.get(variable) ?? []);
    return expander.callLibrary('%fill-template', [description, ...operands], form.span);
  }

  private variableOf(name: Identifier): PatternVariable | undefined {
    const { form, expander } = this;
    const unquoted = this.unquoted.get(name);
    if (unquoted) return unquoted;
    const meaning = expander.draft.resolve(name, form.scope);
    if (meaning?.kind !== 'pattern') return undefined;
    noteUse(name, meaning, form.scope);
    expander.transformers.expectInReach(name, meaning, form.scope);
    // Each use is code of its own, since the later stages tell expressions apart by identity.
    const variable = { ...meaning.variable };
    const build = new Builder(name.span);
    const operands = [build.reference(meaning.match), build.integer(variable.slot)];
    this.values.set(variable, expander.callLibrary('%matched', operands, name.span));
    return variable;
  }

  private describe(element: Element): Datum {
    const { describer, holes } = this;
    switch (element.kind) {
      case 'occurrence':
        return describer.number(holes.push(element) - 1);
      case 'identifier':
        return describer.identifier(element.identifier);
      case 'constant':
        return describer.tagged('constant', element.datum);
      case 'vector':
        return describer.tagged('vector', this.describe({ ...element, kind: 'list' }));
      case 'list': {
        const items = element.items.map((item) => this.describe(item));
        return describer.list(items, element.tail && this.describe(element.tail));
      }
      case 'repetition': {
        const inner = this.describe(element.element);
        const stepped = element.occurrences
          .filter(({ levels }) => levels.includes(element.level))
          .map((occurrence) => describer.number(holes.indexOf(occurrence)));
        return describer.tagged('repeated', inner, describer.list(stepped));
      }
    }
  }

  /** `level` counts the inner `quasisyntax` forms. */
  private withHoles(datum: Datum, level: number): Datum {
    this.expander.budget.spend(COST.node);
    if (datum.kind === 'vector') return { ...datum, items: this.items(datum.items, level) };
    if (datum.kind !== 'list') return datum;
    const marker = this.markerOf(datum);
    const [, operand, extra] = datum.items;
    if (marker === 'quasisyntax' || (marker && level > 0)) {
      const inner = marker === 'quasisyntax' ? level + 1 : level - 1;
      return { ...datum, items: this.items(datum.items, inner) };
    }
    if (marker === 'unsyntax' && operand && !extra) return this.hole(operand, 0);
    if (marker) throw new Fault(misplacedSplice(datum.span, '#'));

    // `(a . #,b)` is read as `(a unsyntax b)`.
    const end = listOf(datum.items.slice(-2), datum.tail, datum.span);
    const isMarked = datum.items.length > 2 && this.markerOf(end);
    const [items, tail] = isMarked ? [datum.items.slice(0, -2), end] : [datum.items, datum.tail];
    return listOf(this.items(items, level), tail && this.withHoles(tail, level), datum.span);
  }

  private items(items: readonly Datum[], level: number): Datum[] {
    return items.flatMap((item) => {
      const marker = level === 0 ? this.markerOf(item) : undefined;
      if (!marker || marker === 'quasisyntax') return this.withHoles(item, level);
      return (itemsOf(item) ?? [])
        .slice(1)
        .flatMap((operand) =>
          marker === 'unsyntax' ? this.hole(operand, 0) : [this.hole(operand, 1), this.ellipsis],
        );
    });
  }

  private markerOf(datum: Datum): (typeof MARKERS)[number] | undefined {
    const [head] = itemsOf(datum) ?? [];
    return MARKERS.find((name) => this.expander.means(head, name, this.form.scope));
  }

  private hole(operand: Datum, depth: number): Identifier {
    const identifier: Identifier = { kind: 'symbol', name: 'unsyntax', span: operand.span };
    const variable = { identifier, slot: 0, depth, group: identifier };
    this.unquoted.set(identifier, variable);
    this.values.set(variable, this.expander.expression(operand, this.form.scope));
    return identifier;
  }
}
