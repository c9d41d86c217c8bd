/** The views of the stages after the checker, from terms to assembly. */
import type { TypedProgram } from '../check/typed-program';
import { CONSTANT } from '../core/layout';
import { type PrintedLine, type Span, textOf } from '../diagnostics/span';
import type { Session } from '../session/session';
import { BackEndView } from './back-end';
import { abbreviate, type Line, paragraphs, type Piece, piece, type Role, widthOf } from './line';
import type { Subject } from './subject';
import { highlight, syntaxOf } from './syntax';

export type CodeStage = 'simplify' | 'flat' | 'specialise' | 'ir' | 'opt' | 'asm';

const WIDEST_TERMS = 72;
const ORIGIN_COLUMN = 48;
const WIDEST_ORIGIN = 32;
const NARROWEST_ORIGIN = 8;

const HEADER_COMMENT = `; One slot for each global. Each starts as ${CONSTANT.undefined}, the word for "not defined yet".`;

/** Each named group is a role. Anything else is plain. */
function words(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), 'g');
}

const FLAT_WORDS = words(
  /(?<string>"(?:[^"\\]|\\.)*")/,
  /(?<heading>^block\d+|(?<=^function )[^(]+)/,
  /(?<variable>%[^\s(),;]+)/,
  /(?<keyword>^function\b|(?<=^ +|= )(?:tail )?[a-z][^\s(]*|(?<= )(?:is|then|else)(?= ))/,
  /(?<type>(?<= is | : )[^\s,)]+)/,
  /(?<literal>(?<![^\s(])(?:-?\d|[#'])[^\s,)]*)/,
);

const IR_WORDS = words(
  /(?<faint>;.*)/,
  /(?<heading>^\S+:|@"[^"]*"|@[-\w$.]+)/,
  /(?<variable>%"[^"]*"|%[-\w$.]+)/,
  /(?<keyword>^(?:define|declare)\b|(?<=^ +|= )(?:(?:must)?tail )?[a-z]+\b)/,
  /(?<type>\b(?:i\d+|double|void|ptr|label)\b\**)/,
  /(?<literal>-?\b\d[\w.+-]*|\b(?:true|false|null)\b)/,
);

const ASSEMBLY_WORDS = words(
  /(?<heading>^\S+:|"[^"]*")/,
  /(?<faint>#.*|\b[a-z]+ ptr\b)/,
  /(?<keyword>(?<=^ +)[a-z]\w*)/,
  /(?<variable>\b(?:[re]?(?:[abcd]x|[sd]i|[sb]p|ip)l?|[abcd]l|r\d+[dwb]?|[xyz]mm\d+)\b)/,
  /(?<literal>-?\b\d\w*)/,
);

const ROLES: readonly Role[] = [
  'faint',
  'string',
  'heading',
  'variable',
  'keyword',
  'type',
  'literal',
];

function highlightCode(text: string, patterns: RegExp): Piece[] {
  const pieces: Piece[] = [];
  let reached = 0;
  for (const { 0: word, index, groups } of text.matchAll(patterns)) {
    const role = ROLES.find((name) => groups?.[name] !== undefined);
    pieces.push(piece(text.slice(reached, index)), piece(word, role));
    reached = index + word.length;
  }
  return [...pieces, piece(text.slice(reached))];
}

export function codeLines(
  { session }: Subject,
  typed: TypedProgram,
  stage: CodeStage,
  width: number,
): Line[] {
  const view = new BackEndView(session.engine, typed);
  const coloured = (groups: PrintedLine[][], colour: (text: string) => Piece[]): Line[] => {
    const line = ({ text, span, runs }: PrintedLine): Line => ({
      pieces: colour(text),
      span,
      runs: runs?.map(line),
    });
    return paragraphs(groups.map((lines) => lines.map(line)));
  };
  const code = (groups: PrintedLine[][], patterns: RegExp): Line[] =>
    coloured(groups, (text) => highlightCode(text, patterns));
  switch (stage) {
    case 'simplify':
      return coloured(view.terms(Math.min(width, WIDEST_TERMS)), (text) =>
        highlight(text, syntaxOf(session, 'splisp')),
      );
    case 'flat':
      return code(view.flatCode(), FLAT_WORDS);
    case 'specialise':
      return code(view.versions(), FLAT_WORDS);
    case 'ir':
      return code(view.llvm('baseline', 'ir'), IR_WORDS);
    case 'opt':
      return code(view.llvm('optimised', 'ir'), IR_WORDS);
    case 'asm':
      return code(view.llvm('optimised', 'assembly'), ASSEMBLY_WORDS);
  }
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
