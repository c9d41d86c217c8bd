/** Findings as diagnostics, and their hints as quick fixes. */
import { basename } from 'node:path';
import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
} from 'vscode-languageserver';
import type { Finding, Fix } from '../../diagnostics/finding';
import { type Source, type Span, textOf } from '../../diagnostics/span';
import { nearestName } from '../../diagnostics/suggest';
import { isOfStandardLibrary } from '../built-ins';
import type { Files } from '../files';
import type { Unit } from '../unit';
import type { Workspace } from '../workspace';

export type Placed = Finding & { readonly span: Span };

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
} as const;

/** Why a macro was not run, and what to do about it. */
const UNEXPANDED = {
  off: ['transformers are not run', 'To run them, start the server as `splisp lsp --run-macros`.'],
  time: ['the time for transformers ran out', 'The setting macroMilliseconds gives them longer.'],
  effect: ['it would have an effect outside the program', '`splisp check` runs it.'],
} as const;

const LONGEST_TITLE = 60;

/**
 * What is wrong with each open file. An open importer may find more in a library than the library
 * does alone, since it checks it in its own dialect.
 */
export function findingsOfOpenFiles(workspace: Workspace): Map<string, Placed[]> {
  const paths = workspace.files.openPaths().filter((path) => !isOfStandardLibrary(path));
  const units = new Map(paths.map((path) => [path, workspace.unitOf(path)]));
  const findingsFor = (path: string, own: Unit | undefined): Placed[] => {
    const found: Placed[] = [];
    for (const unit of new Set([own, ...units.values()])) {
      const text = unit?.textAt(path);
      if (!unit || !text) continue;
      const taken = new Set(found.map(({ span }) => span.start));
      const added = findingsIn(unit, text.source, unit === own);
      found.push(...added.filter(({ span }) => !taken.has(span.start)));
    }
    return found;
  };
  return new Map([...units].map(([path, own]) => [path, findingsFor(path, own)]));
}

export function findingsIn(unit: Unit, source: Source, isOwn: boolean): Placed[] {
  const { files } = unit;
  const path = files.pathOf(source);
  const mentioned = new Set<Source>();
  return [...unit.analysed.findings, ...unexpandedIn(unit, source)].flatMap((finding): Placed[] => {
    const { span } = finding;
    const origin = unit.texts.find((text) => text.source === span?.source);
    if (!span || !origin) return isOwn ? [{ ...finding, span: { source, start: 0, end: 0 } }] : [];
    if (files.pathOf(span.source) === path) return [{ ...finding, span }];

    // Nothing else would show that a file which is not open keeps this one from running.
    const isHidden = !files.documentAt(files.pathOf(span.source)) && finding.severity === 'error';
    let { from } = origin;
    while (from && from.source !== source) {
      const importer: Source = from.source;
      from = unit.texts.find((text) => text.source === importer)?.from;
    }
    if (!isOwn || !isHidden || !from || mentioned.has(span.source)) return [];
    mentioned.add(span.source);
    const { code, severity, message } = finding;
    const related = [{ span, text: message }];
    const summary = `${basename(span.source.name)} has an error: ${message}`;
    return [{ code, severity, message: summary, span: from, related }];
  });
}

/** One note for each macro, at the first of its uses that is not checked. */
function unexpandedIn({ analysed }: Unit, source: Source): Finding[] {
  const noted = new Set<object>();
  const skipped = (analysed.expansion?.skipped ?? []).toSorted(
    (one, other) => one.use.span.start - other.use.span.start,
  );
  return skipped.flatMap(({ macro, use, reason }): Finding[] => {
    if (reason === 'fault' || use.span.source !== source || noted.has(macro)) return [];
    noted.add(macro);
    const [cause, hint] = UNEXPANDED[reason];
    const message = `the uses of the macro \`${macro.name.name}\` are not checked, since ${cause}`;
    const { span } = (use.kind === 'list' ? use.items[0] : undefined) ?? use;
    return [{ code: 'macro-not-run', severity: 'note', message, hint, span }];
  });
}

export function diagnosticOf(finding: Placed, files: Files): Diagnostic {
  const { code, severity, message, details = [], hint, span } = finding;
  const related = (finding.related ?? []).filter(
    ({ span: { source } }) => !source.isLibrary && source.text !== '',
  );
  return {
    range: files.rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    source: 'splisp',
    message: [message, ...details, ...(hint ? [`hint: ${hint}`] : [])].join('\n'),
    relatedInformation: related.map(({ span, text }) => ({
      location: files.locationOf(span),
      message: text,
    })),
  };
}

export function quickFixes(workspace: Workspace, wanted: Span): CodeAction[] {
  const { files } = workspace;
  const isWanted = ({ start, end }: Span): boolean => start <= wanted.end && wanted.start <= end;
  const findings = findingsOfOpenFiles(workspace).get(files.pathOf(wanted.source)) ?? [];
  return findings.flatMap((finding) => {
    const fix = finding.fix ?? respelling(finding);
    if (!fix || !(isWanted(finding.span) || isWanted(fix.span))) return [];
    const uri = files.uriOf(files.pathOf(fix.span.source));
    return {
      title: titleOf(fix),
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnosticOf(finding, files)],
      isPreferred: true,
      edit: { changes: { [uri]: [files.editOf(fix)] } },
    };
  });
}

/** Every stage suggests a name in the same words. The culprit is the name, or a form that holds it. */
function respelling({ hint, span }: Placed): Fix | undefined {
  const [, quoted, keyword] = /^Did you mean (?:`([^`]+)`|(#:\S+))\?/.exec(hint ?? '') ?? [];
  const text = quoted ?? keyword;
  if (text === undefined) return undefined;
  const words = [...textOf(span).matchAll(/[^\s()[\]]+/g)];
  if (text.startsWith('(') || words[0]?.[0] === textOf(span)) return { span, text };
  const slip = words.find(([word]) => nearestName(word, [text]) !== undefined);
  if (!slip) return undefined;
  const start = span.start + slip.index;
  return { span: { ...span, start, end: start + slip[0].length }, text };
}

function titleOf({ span, text }: Fix): string {
  const verb = text === '' ? 'Remove' : span.start === span.end ? 'Insert' : 'Change to';
  const code = (text || textOf(span)).trim().replace(/\s+/g, ' ');
  return `${verb} ${code.length > LONGEST_TITLE ? `${code.slice(0, LONGEST_TITLE)}…` : code}`;
}
