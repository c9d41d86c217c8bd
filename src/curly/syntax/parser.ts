/** Text → statements. */
import type { Source, Span } from '../../diagnostics/span';
import type { ParseObserver } from '../../read/observer';
import { Cursor } from './cursor';
import { tokenize } from './lexer';
import { SyntaxFailure, type SyntaxProblem } from './problems';
import { TermParser } from './terms';
import type { Name, Statement, TypeDefinition } from './tree';
import { parseType } from './types';

export type Parsed = { readonly span: Span } & (
  | {
      readonly kind: 'statement';
      readonly statement: Statement;
      /** Whether it reaches the end of the text, and a further line could add to it. */
      readonly isOpen: boolean;
    }
  | { readonly kind: 'problem'; readonly problem: SyntaxProblem; readonly mended?: Statement }
);

/** Words that begin a line only as part of the statement before. */
export const CONTINUATIONS: readonly string[] = ['then', 'else', 'to', '|'];

/** Each statement, or what is wrong with it. */
export function parse(
  source: Source,
  from = 0,
  to = source.text.length,
  observer?: ParseObserver,
): Parsed[] {
  const cursor = new Cursor(tokenize(source, from, to), observer);
  const results: Parsed[] = [];
  for (cursor.skipNewline(); cursor.peek().kind !== 'end'; cursor.skipNewline()) {
    const first = cursor.peek();
    const start = cursor.position;
    try {
      const statement = parseStatement(cursor);
      if (!atEndOfLine(cursor)) cursor.fail('an operator or the end of the line');
      const isOpen = cursor.lookedPastEnd;
      results.push({ kind: 'statement', statement, isOpen, span: statement.span });
    } catch (error) {
      if (!(error instanceof SyntaxFailure)) throw error;
      observer?.abandon();
      skipStatement(cursor, start);
      results.push({ kind: 'problem', problem: error.problem, span: cursor.spanFrom(first) });
    }
  }
  return results;
}

export function parseStatement(cursor: Cursor): Statement {
  return parseTypeDefinition(cursor) ?? new TermParser(cursor).term();
}

function atEndOfLine(cursor: Cursor): boolean {
  return cursor.peek().kind === 'newline' || cursor.peek().kind === 'end';
}

/** Moves past the fault, to the first line that looks like the start of a statement. */
function skipStatement(cursor: Cursor, start: number): void {
  const fault = cursor.position;
  for (cursor.position = start; cursor.peek().kind !== 'end';) {
    const { text, span } = cursor.peek(1);
    const goesOn =
      CONTINUATIONS.includes(text) ||
      span.source.text[span.start - 1] !== '\n' ||
      cursor.peek(-1).text === ',';
    if (atEndOfLine(cursor) && cursor.position >= fault && !goesOn) return;
    cursor.position += cursor.offsetAfter(0);
  }
}

/**
 *     Tree = type T => …       Color = enum Red | Green
 *     Tree T: Type = …         Color: Enum = Red | Green
 */
function parseTypeDefinition(cursor: Cursor): TypeDefinition | undefined {
  const header = definitionHeader(cursor);
  if (!header) return undefined;
  const name = cursor.name('a name');
  const parameters: Name[] = [];
  for (const end = cursor.position + header.length - 1; cursor.position < end;) {
    if (cursor.at('Type', 'Enum') || cursor.peek().kind !== 'name') cursor.next();
    else parameters.push(cursor.name('a parameter'));
  }
  cursor.skipNewline();
  if (header.kind === 'enum') {
    const members: Name[] = [];
    do {
      cursor.skipNewline();
      members.push(cursor.name('a name for a member of the enum'));
    } while (cursor.acceptContinuation('|'));
    return { kind: 'enum', name, members, span: cursor.spanFrom(name) };
  }
  while (cursor.peek(1).text === '=>') {
    parameters.push(cursor.name('a name for the type’s parameter'));
    cursor.next();
    cursor.skipNewline();
  }
  const body = parseType(cursor);
  return { kind: 'type', name, parameters, body, span: cursor.spanFrom(name) };
}

/** If a type's definition starts here: its kind, and how many tokens come before its body. */
function definitionHeader(cursor: Cursor): { kind: 'type' | 'enum'; length: number } | undefined {
  if (cursor.peek().kind !== 'name') return undefined;
  const text = (offset: number): string => cursor.peek(offset).text;
  const isTyped = (offset: number, sort: string): boolean =>
    text(offset) === ':' && text(offset + 1) === sort;
  let offset = 1;
  let kind: 'type' | 'enum' | undefined;
  if (isTyped(1, 'Type') || isTyped(1, 'Enum')) {
    kind = text(2) === 'Type' ? 'type' : 'enum';
    offset = 3;
  } else {
    for (; cursor.peek(offset).kind === 'name' && isTyped(offset + 1, 'Type'); offset += 3) {
      kind = 'type';
    }
  }
  if (text(offset) !== '=') return undefined;
  const keywordAt = offset + (cursor.peek(offset + 1).kind === 'newline' ? 2 : 1);
  const keyword = text(keywordAt);
  if (keyword === 'type' || keyword === 'enum') return { kind: keyword, length: keywordAt + 1 };
  return kind && { kind, length: offset + 1 };
}
