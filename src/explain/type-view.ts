/** The view of the checker's work: each subexpression that the user wrote, with its type. */
import type { TypedProgram } from '../check/typed-program';
import type { Expression, Local, TopLevelForm } from '../core/expression';
import { boundBy, walk } from '../core/traverse';
import type { Type } from '../core/types';
import { type Span, textOf } from '../diagnostics/span';
import { paragraphs } from './front-views';
import { abbreviate, type Line, piece } from './line';
import { isWithin, type Subject } from './subject';
import { highlight } from './syntax';

interface Judgement {
  readonly span: Span;
  readonly type: Type;
}

const WIDEST_CODE = 48;
const NARROWEST_CODE = 12;

export function typeLines(subject: Subject, typed: TypedProgram, width: number): Line[] {
  const codeWidth = Math.min(WIDEST_CODE, Math.floor(width * 0.6));
  const groups = typed.forms.map((form) => outline(subject, judgementsOf(form, typed), codeWidth));
  return paragraphs(groups.filter((lines) => lines.length > 0));
}

/**
 * In the order of the text, outermost first. All that a macro or the checker adds has the span of
 * the form that it stands for, so the first expression found with a span is the one that was written.
 */
function judgementsOf(form: TopLevelForm, typed: TypedProgram): Judgement[] {
  if (form.kind === 'declare') return [];
  const found = new Map<string, Judgement>();
  const note = (part: Expression | Local): void => {
    const { span } = part;
    const place = `${span.start}:${span.end}`;
    const type = found.has(place) || !isWithin(span, form.span) ? undefined : typed.typeOf(part);
    if (type) found.set(place, { span, type });
  };
  walk(form.value, (expression) => {
    note(expression);
    for (const local of boundBy(expression)) {
      if (textOf(local.span) === local.name) note(local);
    }
  });
  return [...found.values()].sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end);
}

function outline(subject: Subject, judgements: readonly Judgement[], codeWidth: number): Line[] {
  const enclosing: Span[] = [];
  const rows = judgements.map(({ span, type }) => {
    enclosing.length = enclosing.findLastIndex((outer) => isWithin(span, outer)) + 1;
    const indent = '  '.repeat(enclosing.length);
    enclosing.push(span);
    const text = abbreviate(textOf(span), Math.max(NARROWEST_CODE, codeWidth - indent.length));
    return { span, type, code: [piece(indent), ...highlight(text, subject.syntax)] };
  });
  return rows.map(({ span, type, code }) => ({
    pieces: [...code, piece(' : ', 'faint'), piece(subject.session.showType(type), 'type')],
    span,
  }));
}
