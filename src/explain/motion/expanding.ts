/**
 * The expander at work. Each use of a macro is rewritten a step at a time, and then the top-level
 * form that holds it becomes core. Curly has no macros, so each of its statements takes one step.
 */
import type { Program } from '../../core/expression';
import { printProgram } from '../../core/print-core';
import type { Finding } from '../../diagnostics/finding';
import { isInside, type Span, textOf } from '../../diagnostics/span';
import type { Captured } from '../../expand/macros/pattern';
import { numberClashes } from '../../expand/macros/show-expansion';
import type { RuleMatch } from '../../expand/macros/syntax-rules';
import { isNamed } from '../../expand/syntax';
import { wholeOf } from '../../front-end';
import { type Datum, layOutDatum, printDatum, treeChildren } from '../../read';
import { abbreviate } from '../line';
import { coloured, type Markup, markup, origin } from '../page/markup';
import type { Motion } from '../page/panel';
import { highlight, type Syntax, syntaxOf } from '../syntax';
import type { Subject } from '../subject';
import type { Derivation, MacroStep, Path } from './macro-steps';
import { excerpt, focusAt, lifetime, Recording } from './recording';

const CODE_WIDTH = 52;
const MOST_LINES = 40;
/** Each step holds its code twice over, so the size of the markup is limited as well as the steps. */
const MOST_MARKUP = 600_000;

export function expandingMotion(
  subject: Subject,
  shown: Span,
  derivations: readonly Derivation[],
): Motion | undefined {
  const { program, findings } = subject.analysis();
  const slides = new Slides(subject, shown);
  for (const { span } of subject.syntax.parse(shown).trees) {
    if (slides.isCut) break;
    const own = derivations.filter(({ use }) => isInside(use.span, span));
    for (const derivation of own.sort((one, other) => one.use.span.start - other.use.span.start)) {
      if (!onlyDefinesMacro(derivation, shown)) slides.addDerivation(derivation);
    }
    // A Curly function of several clauses is one form, which comes with the last of them.
    const forms = program?.filter((form) => endsIn(form.span, span)) ?? [];
    const start = Math.min(span.start, forms[0]?.span.start ?? Infinity);
    slides.addCore({ ...span, start }, forms);
  }
  return slides.finish(program ? [] : findings);
}

function endsIn({ source, end }: Span, outer: Span): boolean {
  return source === outer.source && outer.start < end && end <= outer.end;
}

/** `define-macro` and its like are macros too, but how they work is not the program's business. */
function onlyDefinesMacro({ steps: [first], current }: Derivation, shown: Span): boolean {
  const rule = first?.match?.rule.written;
  return (
    !!rule && !isInside(rule.span, shown) && isNamed(treeChildren(current)[0], 'define-syntax')
  );
}

class Slides {
  private readonly recording: Recording;
  private readonly slides: Markup[] = [];
  private readonly lisp: Syntax;
  private size = 0;

  constructor(
    private readonly subject: Subject,
    private readonly shown: Span,
  ) {
    this.recording = new Recording(shown);
    this.lisp = syntaxOf(subject.session, 'splisp');
  }

  get isCut(): boolean {
    return this.recording.isCut;
  }

  addDerivation({ use, steps, current, isCut }: Derivation): void {
    for (const step of steps) {
      if (!this.recording.hasRoom()) return;
      const [before, after] = [this.code(step.before, step.path), this.code(step.after, step.path)];
      this.add(sentenceFor(step), step.use.span, before, after, this.reason(step.match));
    }
    if (!isCut || !this.recording.hasRoom()) return;
    const sentence = `The expansion of \`${excerpt(use.span)}\` goes on, but is too large or too long to show.`;
    const last = steps.length > 0 ? this.code(current) : this.written(use.span);
    this.add(sentence, use.span, last, markup`…`);
  }

  addCore(span: Span, forms: Program): void {
    if (forms.length === 0 || !this.recording.hasRoom()) return;
    const core = printProgram(forms, CODE_WIDTH);
    const words = (text: string): string => text.split(/\s+/).join(' ');
    const [verb, outcome] =
      words(core) === words(textOf(span))
        ? ['stays', 'is in the core language already']
        : ['becomes', 'becomes the few forms of the core language'];
    const after = coloured(highlight(shortened(core), this.lisp));
    this.add(`\`${excerpt(span)}\` ${outcome}.`, span, this.written(span), after, markup`${verb}`);
  }

  /** The last slide stays for the step that tells of an error. */
  finish(findings: readonly Finding[]): Motion | undefined {
    this.recording.addError(findings);
    const slides = this.slides.map((slide, from, { length }) => {
      const until = from + 1 < length ? from + 1 : undefined;
      return markup`<div${lifetime({ from, until })}>${slide}</div>`;
    });
    return this.recording.finish(
      'Play to watch the program be rewritten, a step at a time.',
      markup`<div class="expanding">${slides}</div>`,
    );
  }

  private add(
    sentence: string,
    span: Span,
    before: Markup,
    after: Markup,
    reason = markup`becomes`,
  ): void {
    const from = this.recording.length;
    const slide = markup`<pre class="before"${origin(span, this.shown)}>${before}</pre>
<div class="reason"${focusAt(from)}>↓ ${reason}</div><pre class="after">${after}</pre>`;
    this.size += slide.text.length;
    this.recording.isCut = this.size > MOST_MARKUP && from > 0;
    if (this.isCut) return;
    this.slides.push(slide);
    this.recording.add(sentence, span);
  }

  private reason(match: RuleMatch | undefined): Markup {
    if (!match) return markup`its transformer runs, and returns`;
    const { written, variables } = match.rule;
    const inline = (text: string): Markup =>
      markup`<code>${coloured(highlight(abbreviate(text, CODE_WIDTH), this.lisp))}</code>`;
    const bindings = variables.map(({ identifier, slot, depth }) => {
      const name = `${identifier.name}${' ...'.repeat(depth)}`;
      const text = printCaptured(match.captured[slot] ?? []);
      return markup`<li>${inline(name)} is ${text === '' ? 'nothing' : inline(text)}</li>`;
    });
    return markup`matches <span${origin(written.span, this.shown)}>${inline(printDatum(written))}</span><ul>${bindings}</ul>`;
  }

  private written(span: Span): Markup {
    return coloured(highlight(shortened(textOf(span)), this.subject.syntax));
  }

  /** A datum laid out, with the part at `path` marked. That part is found by reading the text back. */
  private code(datum: Datum, path?: Path): Markup {
    const { session } = this.subject;
    const isGlobal = (name: string): boolean =>
      session.environment.lookup(name, session.dialect) !== undefined;
    const text = layOutDatum(numberClashes(datum, isGlobal), CODE_WIDTH);
    const [root] = this.lisp.parse(wholeOf({ name: '', text, firstLine: 1 })).trees;
    const marked = path?.reduce((tree, index) => tree?.children[index], root)?.span;
    const part = (start: number, end?: number): Markup =>
      coloured(highlight(text.slice(start, end), this.lisp));
    if (!marked) return part(0);
    return markup`${part(0, marked.start)}<mark>${part(marked.start, marked.end)}</mark>${part(marked.end)}`;
  }
}

function sentenceFor({ use, path }: MacroStep): string {
  const [keyword = use] = treeChildren(use);
  const place = path.length > 0 ? ', inside the last result' : '';
  return `The macro \`${printDatum(keyword)}\` rewrites its use${place}.`;
}

/** Each repetition within a repetition stands in square brackets. */
function printCaptured(captured: Captured): string {
  if ('kind' in captured) return printDatum(captured);
  return captured
    .map((part) => ('kind' in part ? printDatum(part) : `[${printCaptured(part)}]`))
    .join(' ');
}

function shortened(text: string): string {
  const lines = text.slice(0, MOST_LINES * 2 * CODE_WIDTH).split('\n');
  const kept = lines.slice(0, MOST_LINES).join('\n');
  return kept.length < text.length ? `${kept} …` : text;
}
