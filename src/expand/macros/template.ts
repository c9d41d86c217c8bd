/** The right side of a `syntax-rules` rule: parsed once, then filled in for each use. */
import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import { type Budget, COST } from '../budget';
import type { Scope } from '../scope';
import { Fault, type Identifier, isIdentifier, listOf } from '../syntax';
import * as say from '../wording/macros';
import type { Captured, Notation, PatternVariable } from './pattern';
import { Renaming } from './renaming';

export type Template =
  | Occurrence
  | { readonly kind: 'identifier'; readonly identifier: Identifier }
  | { readonly kind: 'constant'; readonly datum: Datum }
  | {
      readonly kind: 'list' | 'vector';
      readonly items: readonly Element[];
      readonly tail?: Template;
    };

/** A pattern variable at one place in a template. */
export interface Occurrence {
  readonly kind: 'occurrence';
  readonly variable: PatternVariable;
  /** The enclosing ellipses that step through it, numbered from the outermost, which is 0. */
  levels: readonly number[];
}

export type Element = Template | Repetition;

interface Repetition {
  readonly kind: 'repetition';
  readonly level: number;
  readonly element: Element;
  /** The occurrences inside it, at any depth. */
  readonly occurrences: readonly Occurrence[];
}

export class TemplateCompiler {
  private readonly occurrences: Occurrence[] = [];

  constructor(
    private readonly notation: Pick<Notation, 'isEllipsis'>,
    private readonly variableOf: (identifier: Identifier) => PatternVariable | undefined,
  ) {}

  /** `level` counts the enclosing ellipses. Inside `(... template)` an ellipsis is a plain name. */
  compile(datum: Datum, level = 0, isEscaped = false): Template {
    const isEllipsis = (item: Datum | undefined): boolean =>
      !isEscaped && this.notation.isEllipsis(item);
    if (isIdentifier(datum)) {
      if (isEllipsis(datum)) throw new Fault(say.misplacedEllipsis(datum));
      return this.identifier(datum, level);
    }
    if (datum.kind !== 'list' && datum.kind !== 'vector') return { kind: 'constant', datum };
    const [first, second, third] = datum.items;
    if (datum.kind === 'list' && isEllipsis(first) && second && !third && !datum.tail) {
      return this.compile(second, level, true);
    }

    const items: Element[] = [];
    let skipped = 0;
    for (const [index, item] of datum.items.entries()) {
      if (skipped-- > 0) continue;
      for (skipped = 0; isEllipsis(datum.items[index + skipped + 1]);) skipped++;
      items.push(this.element(item, level, skipped, isEscaped));
    }
    const tail = datum.kind === 'list' ? datum.tail : undefined;
    return { kind: datum.kind, items, tail: tail && this.compile(tail, level, isEscaped) };
  }

  private element(datum: Datum, level: number, ellipses: number, isEscaped: boolean): Element {
    if (ellipses === 0) return this.compile(datum, level, isEscaped);
    const start = this.occurrences.length;
    const element = this.element(datum, level + 1, ellipses - 1, isEscaped);
    const occurrences = this.occurrences.slice(start);
    for (const occurrence of occurrences) alignWithPartner(occurrence, occurrences, level);
    if (!occurrences.some(({ levels }) => levels.includes(level))) {
      throw new Fault(say.nothingToRepeat(datum.span));
    }
    return { kind: 'repetition', level, element, occurrences };
  }

  private identifier(identifier: Identifier, level: number): Template {
    const variable = this.variableOf(identifier);
    if (!variable) return { kind: 'identifier', identifier };
    if (variable.depth > level)
      throw new Fault(say.missingEllipsis(identifier, variable.identifier));
    const levels = Array.from({ length: variable.depth }, (_, at) => level - variable.depth + at);
    const occurrence: Occurrence = { kind: 'occurrence', variable, levels };
    this.occurrences.push(occurrence);
    return occurrence;
  }
}

/**
 * A variable under more ellipses than it needs follows the innermost, as `y` in `((x y ...) ...)`.
 * But matched as `(key value ...) ...`, the `key` of `((key value) ... ...)` keeps step with its
 * own values, and so follows the outer one (SRFI 149).
 */
function alignWithPartner(
  occurrence: Occurrence,
  others: readonly Occurrence[],
  level: number,
): void {
  const { variable, levels } = occurrence;
  if (levels.at(-1) !== level) return;
  const partner = others.find(
    (other) =>
      other.variable.group === variable.group &&
      other.variable.depth > variable.depth &&
      other.levels.at(-1) === level,
  );
  if (partner) occurrence.levels = partner.levels.slice(0, variable.depth);
}

/** One filling of a template. All that it introduces has the span of the macro's use. */
export class Instantiation {
  private readonly renaming: Renaming;
  /** Which repetition each enclosing ellipsis has come to. */
  private readonly indices: number[] = [];

  constructor(
    private readonly captured: readonly Captured[],
    private readonly macroScope: Scope,
    private readonly span: Span,
    private readonly budget: Budget,
  ) {
    this.renaming = new Renaming(span);
  }

  fill(template: Template): Datum {
    const { span } = this;
    this.budget.spend(COST.node);
    switch (template.kind) {
      case 'occurrence':
        return this.valueOf(template, Infinity) as Datum;
      case 'identifier':
        return this.renaming.rename(template.identifier, this.macroScope);
      case 'constant':
        return { ...template.datum, span };
      case 'vector':
      case 'list': {
        const items: Datum[] = [];
        for (const element of template.items) this.append(element, items);
        if (template.kind === 'vector') return { kind: 'vector', items, span };
        const tail = template.tail && this.fill(template.tail);
        if (tail?.kind === 'list') this.budget.spend(tail.items.length * COST.item);
        return listOf(items, tail, span);
      }
    }
  }

  private append(element: Element, items: Datum[]): void {
    if (element.kind !== 'repetition') {
      items.push(this.fill(element));
      return;
    }
    const { level, element: inner } = element;
    if (inner.kind === 'occurrence') {
      const data = this.valueOf(inner, level) as readonly Datum[];
      this.budget.spend(data.length * COST.item);
      for (const datum of data) items.push(datum);
      return;
    }
    const count = this.countOf(element);
    for (let index = 0; index < count; index++) {
      this.indices[level] = index;
      this.append(inner, items);
    }
  }

  private countOf({ level, occurrences }: Repetition): number {
    const lengths = occurrences
      .filter(({ levels }) => levels.includes(level))
      .map((occurrence) => ({
        name: occurrence.variable.identifier.name,
        length: (this.valueOf(occurrence, level) as readonly Captured[]).length,
      }));
    const [first] = lengths;
    const other = lengths.find(({ length }) => length !== first?.length);
    if (first && other) throw new Fault(say.unequalRepetitions(first, other, this.span));
    return first?.length ?? 0;
  }

  /** What the occurrence stands for, stepping through only the ellipses outside `level`. */
  private valueOf({ variable, levels }: Occurrence, level: number): Captured | undefined {
    let value = this.captured[variable.slot];
    for (const outer of levels) {
      if (outer < level) value = (value as readonly Captured[])[this.indices[outer] ?? 0];
    }
    return value;
  }
}
