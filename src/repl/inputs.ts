import type { Source, Span } from '../diagnostics/span';
import type { FrontEnd } from '../front-end';
import type { Line, Lines } from './lines';

export type Input =
  | {
      readonly kind: 'form';
      readonly span: Span;
      /** Some of the forms that follow it and have arrived whole, up to the next command. */
      readonly upcoming: (most: number) => Span[];
    }
  | { readonly kind: 'command'; readonly name: string; readonly argument: Source };

export interface InputContext {
  /** The dialect may change from one input to the next. */
  frontEnd(): FrontEnd;
  /** Whether the command of this name is followed by code, which may take several lines. */
  takesCode(command: string): boolean;
  /** Called before each line is waited for. */
  prompt?(isContinuation: boolean): void;
}

/** Long enough for a writer that is not waiting for an answer to send the rest of a statement. */
const CONTINUATION_MILLISECONDS = 100;

const MOST_LINES_AHEAD = 500;

/** A command's name and the text after it, if the text is a command. */
export function parseCommand(text: string): { name: string; argument: string } | undefined {
  const match = /^\s*:/.test(text) && /^\s*:([\p{L}?]\S*)[^\S\n]*/u.exec(text);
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
  const scanner = frontEnd.newScanner(() => lines.following(CONTINUATION_MILLISECONDS));
  let source: Source = { name: lines.name, text: '', firstLine: first.number };
  let start = 0;
  for (let line: Line | undefined = first; line; line = next(true)) {
    const base = source.text.length;
    source = { ...source, text: source.text + line.text };
    let end = scanner.feed(line.text, 0);
    for (; end !== undefined; end = scanner.feed(line.text, end)) {
      const { number, text } = line;
      const endsLine = text.length - end < 4 && /^ *\n$/.test(text.slice(end));
      yield {
        kind: 'form',
        span: { source, start, end: base + end },
        upcoming: (most) => (endsLine ? formsAhead(lines, number + 1, frontEnd, most) : []),
      };
      start = base + end;
    }
    if (!scanner.isInsideForm && line.text.endsWith('\n')) break;
  }
  // What is left is a form that the input ended inside, a directive, or a comment.
  const rest = source.text.slice(start).trim();
  if (rest !== '' && (scanner.isInsideForm || rest.startsWith('#'))) {
    yield { kind: 'form', span: { source, start, end: source.text.length }, upcoming: () => [] };
  }
}

/** Forms that would be read from the lines to come, which are left to be read. */
function formsAhead(lines: Lines, firstLine: number, frontEnd: FrontEnd, most: number): Span[] {
  if (most === 0 || lines.problem) return [];
  const following = lines.following(0)[Symbol.iterator]();
  let number = firstLine;
  const next = (): Line | undefined => {
    const { value: text } = following.next() as { value?: string };
    const isUsable =
      text?.endsWith('\n') && !lines.problem && number < firstLine + MOST_LINES_AHEAD;
    return text && isUsable ? { text, number: number++ } : undefined;
  };
  const spans: Span[] = [];
  for (const input of inputsOf(
    { name: lines.name, next, following: () => [] },
    { frontEnd: () => frontEnd, takesCode: () => false },
  )) {
    if (input.kind === 'command' || spans.push(input.span) === most) break;
  }
  return spans;
}
