/** The views of what LLVM is given and what it makes: IR, optimised IR and assembly. */
import type { TypedProgram } from '../check/typed-program';
import { CONSTANT } from '../core/layout';
import { type Span, textOf } from '../diagnostics/span';
import type { Session } from '../session/session';
import { tidyAssembly, tidyIr } from './boilerplate';
import { abbreviate, type Line, type Piece, piece, type Role, widthOf } from './line';
import type { Subject } from './subject';

export type CodeStage = 'ir' | 'opt' | 'asm';

const ENGINE_STAGES = { ir: 'ir', opt: 'optimised', asm: 'assembly' } as const;

const ORIGIN_COLUMN = 48;
const WIDEST_ORIGIN = 32;
const NARROWEST_ORIGIN = 8;

const HEADER_COMMENT = `; One slot for each global. Each starts as ${CONSTANT.undefined}, the word for "not defined yet".`;

/** Each named group is a role. Anything else is plain. */
const IR_WORDS = new RegExp(
  [
    /(?<faint>;.*)/,
    /(?<heading>^\S+:|@"[^"]*"|@[-\w$.]+)/,
    /(?<variable>%"[^"]*"|%[-\w$.]+)/,
    /(?<keyword>^(?:define|declare)\b|(?<=^ +|= )(?:(?:must)?tail )?[a-z]+\b)/,
    /(?<type>\b(?:i\d+|double|void|ptr|label)\b\**)/,
    /(?<literal>-?\b\d[\w.+-]*|\b(?:true|false|null)\b)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

const ASSEMBLY_WORDS = new RegExp(
  [
    /(?<heading>^\S+:|"[^"]*")/,
    /(?<faint>#.*|\b[a-z]+ ptr\b)/,
    /(?<keyword>(?<=^ +)[a-z]\w*)/,
    /(?<variable>\b(?:[re]?(?:[abcd]x|[sd]i|[sb]p|ip)l?|[abcd]l|r\d+[dwb]?|[xyz]mm\d+)\b)/,
    /(?<literal>-?\b\d\w*)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

const ROLES: readonly Role[] = ['faint', 'heading', 'variable', 'keyword', 'type', 'literal'];

function highlightCode(text: string, words: RegExp): Piece[] {
  const pieces: Piece[] = [];
  let reached = 0;
  for (const { 0: word, index, groups } of text.matchAll(words)) {
    const role = ROLES.find((name) => groups?.[name] !== undefined);
    pieces.push(piece(text.slice(reached, index)), piece(word, role));
    reached = index + word.length;
  }
  return [...pieces, piece(text.slice(reached))];
}

export function codeLines(subject: Subject, typed: TypedProgram, stage: CodeStage): Line[] {
  const raw = subject.session.engine.view(typed, ENGINE_STAGES[stage]);
  const [lines, words] =
    stage === 'asm' ? [tidyAssembly(raw), ASSEMBLY_WORDS] : [tidyIr(raw), IR_WORDS];
  return lines.map(({ text, span }) => ({ pieces: highlightCode(text, words), span }));
}

/** Says beside the first instruction of each expression which one it is, where there is room. */
export function withOrigins(lines: readonly Line[], stage: CodeStage, width: number): Line[] {
  const sign = stage === 'asm' ? '#' : ';';
  const column = Math.min(ORIGIN_COLUMN, Math.floor(width / 2));
  let previous: Span | undefined;
  return lines.map((line) => {
    const { pieces, span } = line;
    const used = widthOf(pieces);
    const gap = Math.max(2, column - used);
    const room = Math.min(WIDEST_ORIGIN, width - used - gap - 2);
    const isNew = span && (span.start !== previous?.start || span.end !== previous.end);
    const isCommented = pieces.some(({ text }) => text.startsWith(sign));
    if (!isNew || isCommented || room < NARROWEST_ORIGIN || span.source.isLibrary) return line;
    previous = span;
    const comment = `${' '.repeat(gap)}${sign} ${abbreviate(textOf(span), room)}`;
    return { pieces: [...pieces, piece(comment, 'faint')], span };
  });
}

export function headerLines(session: Session): Line[] {
  const lines = session.engine.header().trimEnd().split('\n');
  return [HEADER_COMMENT, ...lines].map((text) => ({ pieces: highlightCode(text, IR_WORDS) }));
}
