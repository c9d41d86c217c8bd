import { type InlayHint, InlayHintKind } from 'vscode-languageserver';
import type { Variable } from '../../core/expression';
import type { Parsed } from '../../curly';
import { endOfLine } from '../../diagnostics/position';
import { type Span, textOf } from '../../diagnostics/span';
import { keywordOf, listsAround, topLevelFormAt } from '../forms';
import { isDefinition, type Occurrence } from '../names/name-index';
import type { Unit } from '../unit';

/** Their procedures' types only repeat what the form says. */
const TYPE_DEFINITIONS = /^define-(record-type|type|class)$/;

/** The inferred type of each variable, where it is bound. A function's stands for its parameters'. */
export function inlayHints(unit: Unit, { source, start, end }: Span): InlayHint[] {
  const { names, typing } = unit;
  const bound = names.within(source).flatMap((occurrence) => {
    const { referent, home } = occurrence.binding;
    const isFirst = isDefinition(occurrence) && home?.start === occurrence.span.start;
    return isFirst && referent?.kind === 'variable' && !referent.shape
      ? { occurrence, variable: referent.variable }
      : [];
  });
  const parameters = new Set<Variable>(
    bound.flatMap(({ variable }) => typing.lambdaOf(variable)?.clauses[0]?.parameters ?? []),
  );
  const hints = bound.flatMap(({ occurrence, variable }): InlayHint[] => {
    const { span } = occurrence;
    if (span.end < start || span.start > end) return [];
    if (parameters.has(variable) || typing.isDeclared(variable)) return [];
    const type = typing.ofVariable(variable);
    const text = type && unit.session.showType(type);
    const place = text && text !== 'Any' && placeOf(unit, occurrence, variable);
    if (!place) return [];
    const position = unit.files.positionOf(source, place.offset);
    const paddingLeft = unit.dialect !== 'curly' || place.lead !== '';
    return [{ position, label: `${place.lead}: ${text}`, kind: InlayHintKind.Type, paddingLeft }];
  });
  return hints.sort(
    ({ position: one }, { position: other }) =>
      one.line - other.line || one.character - other.character,
  );
}

function placeOf(
  unit: Unit,
  { span, name }: Occurrence,
  variable: Variable,
): { offset: number; lead: string } | undefined {
  const { text } = span.source;
  if (unit.dialect === 'curly') {
    const parsed = topLevelFormAt(unit, span) as Parsed | undefined;
    if (parsed?.kind === 'statement' && parsed.statement.kind === 'enum') return undefined;
    const lineEnd = endOfLine(text, span.end);
    if (/^\s*:/.test(textOf({ ...span, start: span.end, end: lineEnd }))) return undefined;
    const isClause = unit.typing.lambdaOf(variable) && !/^\s*=/.test(text.slice(span.end, lineEnd));
    return isClause ? { offset: lineEnd, lead: name } : { offset: span.end, lead: '' };
  }
  const lists = listsAround(unit, span);
  const keywords = lists.map(keywordOf);
  // The variables of a template have a type for each use of the macro.
  if (keywords.includes('syntax-rules')) return undefined;
  if (keywords.slice(0, 3).some((keyword) => TYPE_DEFINITIONS.test(keyword ?? '')))
    return undefined;
  const [header, form] = lists;
  const isHeader = keywords[1] === 'define' && form?.items[1] === header;
  const isName = header?.items[0]?.span.start === span.start;
  return { offset: isHeader && isName ? header.span.end : span.end, lead: '' };
}
