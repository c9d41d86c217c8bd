import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import { COST } from '../budget';
import type { Expander } from '../expander';
import { expectAtMost, operandAt } from '../shapes';
import { Fault, type Form, type ListDatum, listOf, walkDatum } from '../syntax';
import { foreignLabel, misplacedSplice } from '../wording/forms';

const MARKERS = ['unquote', 'unquote-splicing', 'quasiquote'] as const;

/** Before a tail, more items than this are made as one list, so that the code stays shallow. */
const LONGEST_CHAIN = 16;

export function expandQuote(form: Form, expander: Expander): Expression {
  expectAtMost(form, 1);
  return constant(operandAt(form, 0, 'a datum'), form.span, expander);
}

export function expandQuasiquote(form: Form, expander: Expander): Expression {
  expectAtMost(form, 1);
  const template = operandAt(form, 0, 'a datum');
  const built = new Quasiquotation(form, expander).build(template, 0);
  return built ?? constant(template, form.span, expander);
}

/** Paying for each part stops a macro that doubles its operand from quoting a datum of 2⁶⁰ parts. */
export function constant(written: Datum, span: Span, expander: Expander): Expression {
  const datum = expander.options.originalOf ? withOriginals(written, expander) : written;
  const labels = new Set<number>();
  walkDatum(datum, (part) => {
    expander.budget.spend(COST.node);
    if (part.kind === 'labelled') labels.add(part.label);
    if (part.kind === 'label-reference' && !labels.has(part.label)) {
      throw new Fault(foreignLabel(part.span));
    }
  });
  return { kind: 'constant', datum, span };
}

/** A macro may have put the objects that `eval` was given inside lists of its own. */
function withOriginals(datum: Datum, expander: Expander): Datum {
  expander.budget.spend(COST.node);
  const original = expander.options.originalOf?.(datum);
  if (original || (datum.kind !== 'list' && datum.kind !== 'vector')) return original ?? datum;
  const items = datum.items.map((item) => withOriginals(item, expander));
  if (datum.kind === 'vector' || !datum.tail) return { ...datum, items };
  return { ...datum, items, tail: withOriginals(datum.tail, expander) };
}

/** One item of a quasiquoted list: code for it, or nothing where it is constant. */
interface Piece {
  readonly datum: Datum;
  readonly code: Expression | undefined;
  readonly isSpliced: boolean;
}

class Quasiquotation {
  constructor(
    private readonly form: Form,
    private readonly expander: Expander,
  ) {}

  /** Code that builds the template, or nothing if it is constant. `level` counts inner `` ` ``s. */
  build(template: Datum, level: number): Expression | undefined {
    this.expander.budget.spend(COST.node);
    if (template.kind === 'vector') {
      const list = this.join(this.pieces(template.items, level), undefined, level, template.span);
      return list && this.expander.callLibrary('%quasi-vector', [list], template.span);
    }
    if (template.kind !== 'list') return undefined;

    const marked = this.marked(template);
    if (!marked) {
      const { items, tail } = this.withMarkedTail(template);
      return this.join(this.pieces(items, level), tail, level, template.span);
    }
    if (marked.marker === 'quasiquote' || level > 0) {
      const inner = marked.marker === 'quasiquote' ? level + 1 : level - 1;
      return this.join(this.pieces(template.items, inner), undefined, inner, template.span);
    }
    if (marked.marker === 'unquote-splicing') throw new Fault(misplacedSplice(template.span));
    return this.expander.expression(marked.operand, this.form.scope);
  }

  private marked(datum: Datum): { marker: (typeof MARKERS)[number]; operand: Datum } | undefined {
    if (datum.kind !== 'list' || datum.items.length !== 2 || datum.tail) return undefined;
    const [head, operand] = datum.items;
    const marker = MARKERS.find((name) => this.expander.means(head, name, this.form.scope));
    return marker && operand && { marker, operand };
  }

  /** `(a . ,b)` is read as `(a unquote b)`. */
  private withMarkedTail(list: ListDatum): { items: readonly Datum[]; tail?: Datum } {
    const tail = listOf(list.items.slice(-2), list.tail, list.span);
    return this.marked(tail) ? { items: list.items.slice(0, -2), tail } : list;
  }

  private pieces(items: readonly Datum[], level: number): Piece[] {
    return items.map((datum) => {
      const marked = level === 0 ? this.marked(datum) : undefined;
      return marked?.marker === 'unquote-splicing'
        ? {
            datum,
            code: this.expander.expression(marked.operand, this.form.scope),
            isSpliced: true,
          }
        : { datum, code: this.build(datum, level), isSpliced: false };
    });
  }

  /** Builds the list from its end: each run of plain items, and each splice, goes before the rest. */
  private join(
    pieces: readonly Piece[],
    tail: Datum | undefined,
    level: number,
    span: Span,
  ): Expression | undefined {
    const { expander } = this;
    const tailCode = tail && this.build(tail, level);
    if (!tailCode && pieces.every((piece) => !piece.code)) return undefined;

    let rest = tailCode ?? (tail && constant(tail, tail.span, expander));
    let run: Expression[] = [];
    for (const { datum, code, isSpliced } of pieces.toReversed()) {
      const value = code ?? constant(datum, datum.span, expander);
      if (!isSpliced) {
        run.push(value);
        continue;
      }
      // Scheme shares a last splice with the result. The typed dialects need to see it is a list.
      const end = expander.isLenient ? undefined : new Builder(span).emptyList();
      const after = this.prepend(run.reverse(), rest, span) ?? end;
      rest = after ? expander.callLibrary('%quasi-append', [value, after], span) : value;
      run = [];
    }
    return this.prepend(run.reverse(), rest, span);
  }

  private prepend(
    items: readonly Expression[],
    rest: Expression | undefined,
    span: Span,
  ): Expression | undefined {
    const call = (name: string, operands: readonly Expression[]): Expression =>
      this.expander.callLibrary(name, operands, span);
    if (items.length === 0) return rest;
    if (!rest) return call('%quasi-list', items);
    if (items.length > LONGEST_CHAIN)
      return call('%quasi-append', [call('%quasi-list', items), rest]);
    return items.reduceRight((tail, head) => call('%quasi-cons', [head, tail]), rest);
  }
}
