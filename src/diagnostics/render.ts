import { colours } from './colours';
import { excerptOf, windowOn } from './excerpt';
import type { Finding, Severity } from './finding';
import { Positions } from './position';
import type { Source, Span } from './span';

export interface RenderOptions {
  readonly colour?: boolean;
}

type Paint = (text: string) => string;

/** An underline and the words beside it. */
interface Mark {
  readonly span: Span;
  readonly text: string;
  readonly stroke: '^' | '-';
  readonly paint: Paint;
}

const SEVERITY_COLOURS = {
  error: 'red',
  warning: 'yellow',
  note: 'cyan',
} as const satisfies Record<Severity, string>;

/** The findings with a blank line between each two. */
export function renderFindings(findings: readonly Finding[], options: RenderOptions = {}): string {
  const positions = new Positions();
  return findings.map((finding) => render(finding, options, positions)).join('\n');
}

/**
 * Whole lines, such as:
 *
 *     main.splisp:2:16: error: expected a String, but found an Int
 *       2 | (string-length 5)
 *         |                ^ an Int
 *       hint: number->string makes a String of a number.
 */
export function renderFinding(finding: Finding, options: RenderOptions = {}): string {
  return render(finding, options, new Positions());
}

function render(finding: Finding, options: RenderOptions, positions: Positions): string {
  const palette = colours(options.colour ?? false);
  const paint: Paint = (text) => palette.bold(palette[SEVERITY_COLOURS[finding.severity]](text));
  const marks: Mark[] = [];
  if (finding.span)
    marks.push({ span: finding.span, text: finding.label ?? '', stroke: '^', paint });
  for (const label of finding.related ?? []) {
    marks.push({ ...label, stroke: '-', paint: palette.blue });
  }

  const culprit = finding.span && isShown(finding.span) ? finding.span : undefined;
  const place = culprit ? `${positions.place(culprit)}: ` : '';
  const lines = [
    `${place}${paint(`${finding.severity}:`)} ${palette.bold(finding.message)}`,
    ...renderMarks(
      marks.filter((mark) => isShown(mark.span)),
      culprit?.source,
      palette.dim,
      positions,
    ),
    ...(finding.details ?? []).map((detail) => `  ${detail}`),
  ];
  if (finding.hint !== undefined) {
    lines.push(`  ${palette.green('hint:')} ${finding.hint.replaceAll('\n', '\n        ')}`);
  }
  return `${lines.join('\n')}\n`;
}

function isShown({ source }: Span): boolean {
  return !source.isLibrary && source.text !== '';
}

/** Each source's marks in the order of its text, under a heading unless the place named it. */
function renderMarks(
  marks: readonly Mark[],
  named: Source | undefined,
  dim: Paint,
  positions: Positions,
): string[] {
  const gutterWidth = Math.max(0, ...marks.map((mark) => `${positions.of(mark.span).line}`.length));
  const gutter = (label: string): string => dim(`  ${label.padStart(gutterWidth)} |`);
  const lines: string[] = [];

  for (const source of new Set(marks.map((mark) => mark.span.source))) {
    const ordered = marks
      .filter((mark) => mark.span.source === source)
      .sort((left, right) => left.span.start - right.span.start);
    let window: Span | undefined;
    for (const mark of ordered) {
      if (!window && source !== named) lines.push(dim(`  ${positions.place(mark.span)}:`));
      if (!window || mark.span.start > window.end) {
        window = windowOn(mark.span);
        lines.push(`${gutter(`${positions.of(window).line}`)} ${excerptOf(window).text}`.trimEnd());
      }
      const { from, width } = excerptOf(window).cellsOf(mark.span);
      const underline = `${mark.stroke.repeat(width)} ${mark.text}`.trimEnd();
      lines.push(`${gutter('')} ${' '.repeat(from)}${mark.paint(underline)}`);
    }
  }
  return lines;
}
