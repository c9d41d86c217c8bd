import type { Source, Span } from '../diagnostics/span';
import type { Analysis } from '../session/evaluation';
import type { Session } from '../session/session';
import { type Syntax, syntaxOf } from './syntax';

/** The code that a view is of. */
export interface Subject {
  readonly session: Session;
  readonly span: Span;
  readonly syntax: Syntax;
  /** Worked out when it is first asked for, so that the early stages can show faulty code. */
  analysis(): Analysis;
}

/** The name of a definition stands for that definition. Any other text stands for itself. */
export function subjectOf(session: Session, source: Source): Subject {
  const definition = session.definition(source.text.trim());
  const common = {
    session,
    syntax: syntaxOf(definition?.dialect ?? session.dialect, (name) => session.isSyntax(name)),
  };
  if (definition) {
    const { form, typed } = definition;
    const forms = typed.forms.filter(
      (other) => other.kind === 'define' && other.variable === form.variable,
    );
    const analysis: Analysis = {
      findings: [],
      program: [form],
      typed: { forms: forms.slice(-1), typeOf: (part) => typed.typeOf(part) },
    };
    return { ...common, span: form.span, analysis: () => analysis };
  }
  let analysis: Analysis | undefined;
  return {
    ...common,
    span: { source, start: 0, end: source.text.length },
    analysis: () => (analysis ??= session.analyse(source)),
  };
}

export function isWithin(inner: Span, outer: Span): boolean {
  return inner.source === outer.source && outer.start <= inner.start && inner.end <= outer.end;
}
