/** The stages as text for a terminal or a pipe. No text ends in a newline. */
import type { Finding } from '../diagnostics/finding';
import type { Source } from '../diagnostics/span';
import type { Session } from '../session/session';
import { headerLines, withOrigins } from './code-views';
import { type Line, paint, paintLines, piece, type Style, wrap } from './line';
import { CAPTIONS, FOLDERS, type Stage, stageOutput, STAGES } from './stages';
import { subjectOf } from './subject';

export interface View {
  readonly text: string;
  readonly findings: readonly Finding[];
}

export interface Explanation {
  /** One for each stage that the code got through, and then the heading under which it is to run. */
  readonly sections: readonly string[];
  /** What stopped it, if anything did. */
  readonly findings: readonly Finding[];
}

const WIDEST_PROSE = 88;

export function viewStage(session: Session, source: Source, stage: Stage, style: Style): View {
  const { lines = [], findings } = stageOutput(subjectOf(session, source), stage, style.width);
  return { text: paintStage(lines, stage, style), findings };
}

/** A terminal has no pointer with which to ask where an instruction came from, so comments say. */
function paintStage(lines: readonly Line[], stage: Stage, style: Style): string {
  const isCode =
    stage === 'flat' ||
    stage === 'specialise' ||
    stage === 'ir' ||
    stage === 'opt' ||
    stage === 'asm';
  return paintLines(isCode ? withOrigins(lines, stage, style.width) : lines, style);
}

export function viewHeader(session: Session, style: Style): string {
  return paintLines(headerLines(session), style);
}

export function explain(session: Session, source: Source, style: Style): Explanation {
  const subject = subjectOf(session, source);
  const sections: string[] = [];
  for (const stage of STAGES) {
    const { lines, findings } = stageOutput(subject, stage, style.width);
    if (!lines) return { sections, findings };
    const heading = headingOf(stage, sections.length, session, style);
    sections.push(`${heading}\n\n${paintStage(lines, stage, style)}`);
  }
  return {
    sections: [...sections, headingOf('run', sections.length, session, style)],
    findings: [],
  };
}

function headingOf(
  stage: Stage | 'run',
  index: number,
  { dialect }: Session,
  style: Style,
): string {
  const { title, sentence } = CAPTIONS[stage];
  const isCurlys = dialect === 'curly' && STAGES.indexOf('types') > index;
  const folder = ` src/${isCurlys ? 'curly' : FOLDERS[stage]}`;
  const width = Math.min(style.width, WIDEST_PROSE);
  const name = ` ${index + 1}. ${title} `;
  const rule = [
    piece('──', 'faint'),
    piece(name, 'heading'),
    piece('─'.repeat(Math.max(2, width - name.length - folder.length - 2)) + folder, 'faint'),
  ];
  return `${paint(rule, style)}\n${wrap(sentence, width)}`;
}
