/** The view of the checker's work: each subexpression that the user wrote, with its type. */
import type { VariableNames } from '../check/graph/to-type';
import type { TypedProgram } from '../check/typed-program';
import type { Expression, Local, TopLevelForm } from '../core/expression';
import { boundBy, walk } from '../core/traverse';
import type { Type } from '../core/types';
import { isInside, type Span, textOf } from '../diagnostics/span';
import { abbreviate, type Line, paragraphs, piece } from './line';
import type { Subject } from './subject';
import { highlight } from './syntax';

type Part = Expression | Local;

interface Judgement {
  readonly span: Span;
  readonly type: Type;
  /** The type that a run-time check lets it into. */
  readonly cast: Type | undefined;
}

const WIDEST_CODE = 48;
const NARROWEST_CODE = 12;

export function typeLines(subject: Subject, typed: TypedProgram, width: number): Line[] {
  const codeWidth = Math.min(WIDEST_CODE, Math.floor(width * 0.6));
  const groups = typed.forms.map((form) => {
    const parts = subject.spans.flatMap((text) => writtenParts(form, text, typed));
    const names: VariableNames = new Map();
    const casts = castsIn(form);
    const judgements = parts.flatMap((part) => {
      const type = typed.typeOf(part, names);
      return type ? [{ span: part.span, type, cast: casts.get(part) }] : [];
    });
    return outline(subject, judgements, codeWidth);
  });
  return paragraphs(groups.filter((lines) => lines.length > 0));
}

/**
 * The parts of a form that stand in a text, in its order, outermost first. All that a macro or the
 * checker adds has the span of the form that it stands for, so the first part found with a span is
 * the one that was written.
 */
function writtenParts(form: TopLevelForm, text: Span, typed: TypedProgram): Part[] {
  if (form.kind === 'declare') return [];
  const found = new Map<string, Part>();
  const note = (part: Part): void => {
    const place = `${part.span.start}:${part.span.end}`;
    if (!found.has(place) && isInside(part.span, text) && typed.typeOf(part))
      found.set(place, part);
  };
  walk(form.value, (expression) => {
    note(expression);
    for (const local of boundBy(expression)) {
      if (textOf(local.span) === local.name) note(local);
    }
  });
  return [...found.values()].sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end);
}

function castsIn(form: TopLevelForm): Map<Part, Type> {
  const casts = new Map<Part, Type>();
  if (form.kind === 'declare') return casts;
  walk(form.value, (expression) => {
    if (expression.kind === 'cast') casts.set(expression.value, expression.type);
  });
  return casts;
}

function outline(subject: Subject, judgements: readonly Judgement[], codeWidth: number): Line[] {
  const enclosing: Span[] = [];
  return judgements.map(({ span, type, cast }) => {
    enclosing.length = enclosing.findLastIndex((outer) => isInside(span, outer)) + 1;
    const indent = '  '.repeat(enclosing.length);
    enclosing.push(span);
    const text = abbreviate(textOf(span), Math.max(NARROWEST_CODE, codeWidth - indent.length));
    const shownType = piece(subject.session.showType(type), 'type');
    const check = cast
      ? [piece(', cast to ', 'faint'), piece(subject.session.showType(cast), 'type')]
      : [];
    return {
      pieces: [
        piece(indent),
        ...highlight(text, subject.syntax),
        piece(' : ', 'faint'),
        shownType,
        ...check,
      ],
      span,
    };
  });
}
