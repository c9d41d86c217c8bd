/** The views of the stages before types: tokens, the syntax tree and the core language. */
import type { Program } from '../core/expression';
import { printFormLines } from '../core/print-core';
import type { PrintedLine, Span } from '../diagnostics/span';
import { displayWidth } from '../diagnostics/width';
import { abbreviate, type Line, paragraphs, type Piece, piece } from './line';
import type { Subject } from './subject';
import { highlight, partsOf, type Syntax, syntaxOf, tokensIn, type Tree } from './syntax';

const TOKEN_WIDTH = 24;
const TOKEN_GAP = 2;
const WIDEST_CORE = 72;

/** Rows of tokens, each above its kind. */
export function tokenLines(span: Span, syntax: Syntax, width: number): Line[] {
  const rows: { texts: Piece[]; kinds: Piece[] }[] = [];
  let used = 0;
  let padding = { text: 0, kind: 0 };
  for (const { kind, role, start, end } of tokensIn(span, syntax)) {
    const text = abbreviate(span.source.text.slice(start, end), TOKEN_WIDTH);
    const column = Math.max(displayWidth(text), kind.length) + TOKEN_GAP;
    let row = rows.at(-1);
    if (!row || used + column - TOKEN_GAP > width) {
      row = { texts: [], kinds: [] };
      rows.push(row);
      used = 0;
      padding = { text: 0, kind: 0 };
    }
    row.texts.push(piece(' '.repeat(padding.text)), piece(text, role === 'faint' ? 'plain' : role));
    row.kinds.push(piece(' '.repeat(padding.kind)), piece(kind, 'faint'));
    padding = { text: column - displayWidth(text), kind: column - kind.length };
    used += column;
  }
  return paragraphs(rows.map(({ texts, kinds }) => [{ pieces: texts }, { pieces: kinds }]));
}

export function treeLines(trees: readonly Tree[]): Line[] {
  const lines: Line[] = [{ pieces: [piece('AST', 'heading')] }];
  const visit = (tree: Tree, indent: string): void => {
    const { kind, detail } = partsOf(tree);
    const rest = detail.text === '' ? [] : [piece(' '), detail];
    lines.push({ pieces: [piece(indent), piece(kind, 'type'), ...rest], span: tree.span });
    for (const child of tree.children) visit(child, `${indent}  `);
  };
  for (const tree of trees) visit(tree, '');
  return lines;
}

/** The core language is written as Lisp, whichever dialect it came from. */
export function coreLines({ session }: Subject, program: Program, width: number): Line[] {
  const syntax = syntaxOf(session, 'splisp');
  const line = ({ text, span, runs }: PrintedLine): Line => ({
    pieces: highlight(text, syntax),
    span,
    runs: runs?.map(line),
  });
  return program.flatMap((form) => printFormLines(form, Math.min(width, WIDEST_CORE)).map(line));
}
