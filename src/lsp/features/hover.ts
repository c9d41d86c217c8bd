import { type Hover, MarkupKind } from 'vscode-languageserver';
import { type Span, textOf } from '../../diagnostics/span';
import { notationOf } from '../../repl/notation';
import { Describer } from '../describe';
import type { Occurrence } from '../names/name-index';
import type { Point, Unit } from '../unit';

type Block = { readonly code: string } | { readonly prose: string };

const LONGEST_QUOTE = 40;

/** On a name, what it stands for. Anywhere else in an expression, the type of that. */
export function hover({ unit, source, offset }: Point, isMarkdown: boolean): Hover | null {
  const pieces = notationOf(unit.dialect, () => false).pieces(source.text);
  const piece = pieces.findLast(({ start, end }) => start <= offset && offset <= end);
  if (!piece || piece.kind === 'comment') return null;
  const place = { source, start: piece.start, end: piece.end };
  const named = unit.names.startingAt(source, piece.start).filter((it) => it.binding.referent);
  const [first] = named;
  const described = named.flatMap((occurrence) => describeName(unit, occurrence));
  const { span, blocks } = first
    ? { span: first.span, blocks: described }
    : describeCode(unit, place);
  if (blocks.length === 0) return null;

  const language = unit.dialect === 'curly' ? 'curly' : 'scheme';
  const texts = blocks.map((block) => {
    if (!isMarkdown) return 'code' in block ? block.code : block.prose;
    return 'code' in block ? fenced(block.code, language) : escaped(block.prose);
  });
  const kind = isMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText;
  return { contents: { kind, value: texts.join('\n\n') }, range: unit.files.rangeOf(span) };
}

function describeName(unit: Unit, { binding, name, span, role }: Occurrence): Block[] {
  const describer = new Describer(unit);
  const { referent } = binding;
  const general = describer.typeOf(binding);
  const around = role === 'use' ? unit.typing.around(span) : undefined;
  const own = around?.span.end === span.end ? around.type : undefined;
  const isExact = around?.span.start === span.start || referent?.kind === 'field';
  const [type, here] = [general, isExact ? own : undefined].map(
    (each) => each && unit.session.showType(each),
  );
  // After a test, a variable has a narrower type than it was given.
  const isNarrowed =
    general?.kind === 'named' && here !== undefined && ![type, 'Any'].includes(here);
  const title = role === 'definition' ? binding.name : name;
  const usages = describer.usages(binding).map((code) => ({ code }));
  const heading = { code: `${title} : ${type ?? here ?? describer.sortOf(binding)}` };
  const purpose = describer.purpose(binding);
  const document = describer.documentOf(binding);
  const hasExample = document && unit.dialect !== 'curly';
  return [
    ...(referent?.kind === 'type' ? [] : [heading]),
    ...usages,
    ...(isNarrowed ? [{ code: `here : ${here}` }] : []),
    ...(purpose ? [{ prose: purpose }] : []),
    ...(hasExample ? [{ code: `${document.example}  ⇒  ${document.result}` }] : []),
    ...(hasExample ? [{ prose: `From ${document.library}.` }] : []),
  ];
}

function describeCode(unit: Unit, place: Span): { span: Span; blocks: Block[] } {
  const found = unit.typing.around(place);
  if (!found) return { span: place, blocks: [] };
  const text = [...textOf(found.span).replace(/\s+/g, ' ')];
  const quote = text.length > LONGEST_QUOTE ? [...text.slice(0, LONGEST_QUOTE), '…'] : text;
  const code = `${quote.join('')} : ${unit.session.showType(found.type)}`;
  return { span: found.span, blocks: [{ code }] };
}

/** The fence is longer than any run of backquotes in the code, so the code cannot end it. */
function fenced(code: string, language: string): string {
  const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}

/** A comment stays text: it makes no link, image or heading. */
function escaped(prose: string): string {
  return prose.replace(/[\\`*_[\]<&~|]|^[#>=+-]/gm, '\\$&');
}
