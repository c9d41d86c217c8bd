import { isInside, type Source, type Span } from '../diagnostics/span';
import type { Analysis, Definition } from '../session/evaluation';
import { type InputMode, wholeOf } from '../front-end';
import type { Session } from '../session/session';
import { type Syntax, syntaxOf } from './syntax';

/** The code that a view is of. */
export interface Subject {
  readonly session: Session;
  /** Its text, in order. */
  readonly spans: readonly Span[];
  readonly syntax: Syntax;
  /** Worked out when it is first asked for, so that the early stages can show faulty code. */
  analysis(): Analysis;
}

/** The name of a definition stands for that definition. Any other text stands for itself. */
export function subjectOf(session: Session, source: Source): Subject {
  const definition = session.definition(source.text.trim());
  return definition ? definitionSubject(session, definition) : textSubject(session, source);
}

export function textSubject(session: Session, source: Source, mode?: Partial<InputMode>): Subject {
  let analysis: Analysis | undefined;
  return {
    session,
    spans: [wholeOf(source)],
    syntax: syntaxOf(session, session.dialect),
    analysis: () => (analysis ??= session.analyse(source, mode)),
  };
}

function definitionSubject(session: Session, { dialect, form, typed }: Definition): Subject {
  const syntax = syntaxOf(session, dialect);
  const checked = typed.forms.filter(
    (other) => other.kind === 'define' && other.variable === form.variable,
  );
  return {
    session,
    spans: [...earlierClauses(form, syntax), form.span],
    syntax,
    analysis: () => ({
      findings: [],
      program: [form],
      typed: { ...typed, forms: checked.slice(-1) },
    }),
  };
}

/** A Curly function may have been typed in a clause at a time, and its own span is the last one's. */
function earlierClauses({ value, span }: Definition['form'], syntax: Syntax): Span[] {
  const body = value.kind === 'lambda' ? value.clauses[0]?.body : undefined;
  const arms = body?.kind === 'match' ? body.clauses.map((clause) => clause.body.span) : [];
  return arms
    .filter((arm) => arm.source !== span.source && !arm.source.isLibrary)
    .flatMap((arm) =>
      syntax
        .parse(wholeOf(arm.source))
        .trees.map((tree) => tree.span)
        .filter((statement) => isInside(arm, statement)),
    );
}
