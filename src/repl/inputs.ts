import type { Source, Span } from '../diagnostics/span';
import type { FrontEnd } from '../session/front-end';
import type { Line, Lines } from './lines';

export type Input =
  | { readonly kind: 'form'; readonly span: Span }
  | { readonly kind: 'command'; readonly name: string; readonly argument: Source };

export interface InputContext {
  /** The dialect may change from one input to the next. */
  frontEnd(): FrontEnd;
  /** Whether the command of this name is followed by code, which may take several lines. */
  takesCode(command: string): boolean;
  /** Called before each line is waited for. */
  prompt?(isContinuation: boolean): void;
}

/** A command's name and the text after it, if the text is a command. */
export function parseCommand(text: string): { name: string; argument: string } | undefined {
  const match = /^\s*:([\p{L}?]\S*)[^\S\n]*/u.exec(text);
  return match ? { name: match[1] ?? '', argument: text.slice(match[0].length) } : undefined;
}

/** Cuts lines into inputs. It reads no line until those before it have been answered. */
export function* inputsOf(lines: Lines, context: InputContext): Generator<Input> {
  const next = (isContinuation: boolean): Line | undefined => {
    context.prompt?.(isContinuation);
    return lines.next((start) => !parseCommand(start) && context.frontEnd().endsSurely(start));
  };
  for (let line = next(false); line; line = next(false)) {
    const command = parseCommand(line.text);
    if (!command) {
      yield* formsFrom(line, lines, context.frontEnd(), next);
      continue;
    }
    let text = command.argument;
    while (
      context.takesCode(command.name) &&
      context.frontEnd().completeness(text) === 'incomplete'
    ) {
      const more = next(true);
      if (!more) break;
      text += more.text;
    }
    const argument = { name: lines.name, text: text.trimEnd(), firstLine: line.number };
    yield { kind: 'command', name: command.name, argument };
  }
}

/** The forms from a line on, up to the first end of a line that is inside none. */
function* formsFrom(
  first: Line,
  lines: Lines,
  frontEnd: FrontEnd,
  next: (isContinuation: boolean) => Line | undefined,
): Generator<Input> {
  const scanner = frontEnd.newScanner(() => lines.following());
  let source: Source = { name: lines.name, text: '', firstLine: first.number };
  let start = 0;
  for (let line: Line | undefined = first; line; line = next(true)) {
    const base = source.text.length;
    source = { ...source, text: source.text + line.text };
    let end = scanner.feed(line.text, 0);
    for (; end !== undefined; end = scanner.feed(line.text, end)) {
      yield { kind: 'form', span: { source, start, end: base + end } };
      start = base + end;
    }
    if (!scanner.isInsideForm && line.text.endsWith('\n')) break;
  }
  // What is left is a form that the input ended inside, a directive, or only a comment.
  if (source.text.slice(start).trim() !== '') {
    yield { kind: 'form', span: { source, start, end: source.text.length } };
  }
}
