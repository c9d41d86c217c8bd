/** The views of what LLVM is given and what it makes: IR, optimised IR and assembly. */
import type { TypedProgram } from '../check/typed-program';
import type { Session } from '../session/session';
import { type Line, type Piece, piece, type Role } from './line';

export type CodeStage = 'ir' | 'optimised' | 'assembly';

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

export function codeLines(session: Session, typed: TypedProgram, stage: CodeStage): Line[] {
  const words = stage === 'assembly' ? ASSEMBLY_WORDS : IR_WORDS;
  return session.engine
    .view(typed, stage)
    .map(({ text, span }) => ({ pieces: highlightCode(text, words), span }));
}

export function headerLines(session: Session): Line[] {
  const lines = session.engine.header().trimEnd().split('\n');
  return lines.map((text) => ({ pieces: highlightCode(text, IR_WORDS) }));
}
