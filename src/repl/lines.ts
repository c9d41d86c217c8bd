import { SourceDecoder } from '../diagnostics/decode';
import type { Finding } from '../diagnostics/finding';
import type { ProgramInput } from './console';
import { StandardInput } from '../host/standard-input';

export interface Line {
  /** With its line feed, unless it is the last or the rest of it has not come yet. */
  readonly text: string;
  readonly number: number;
}

/** Text for the REPL to take inputs from. */
export interface Lines {
  readonly name: string;
  /** `suffices` tells whether the start of a line is worth having before the rest comes. */
  next(suffices: (start: string) => boolean): Line | undefined;
  /** The next lines, without taking them, as far as they come within so many milliseconds. */
  following(patience: number): Iterable<string>;
  /** What was wrong with the bytes behind a U+FFFD or a NUL in the text. */
  readonly problem?: Finding;
}

export function linesOf(text: string, name: string, firstLine = 1): Lines {
  const lines = text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  let index = 0;
  return {
    name,
    next: () =>
      index < lines.length ? { number: firstLine + index, text: lines[index++] ?? '' } : undefined,
    *following() {
      for (let ahead = index; ahead < lines.length; ahead++) yield lines[ahead] ?? '';
    },
  };
}

/** Standard input by lines, shared between the REPL and the programs that it runs. */
export class SharedLines implements Lines, ProgramInput {
  problem: Finding | undefined;
  private readonly input = new StandardInput();
  private readonly decoder = new SourceDecoder();
  private buffer = '';
  private offset = 0;
  private number = 1;
  private hasEnded = false;
  private isMidLine = false;
  /** The rest of the REPL's line, which a program's read has had to pass over. */
  private held: Line | undefined;

  constructor(
    readonly name: string,
    private readonly onLine?: (text: string) => void,
  ) {}

  next(suffices: (start: string) => boolean): Line | undefined {
    const { held } = this;
    this.held = undefined;
    return held ?? this.take(suffices);
  }

  *following(patience: number): Iterable<string> {
    let start = this.offset;
    for (;;) {
      const end = this.buffer.indexOf('\n', start) + 1;
      if (end > 0) yield this.buffer.slice(start, (start = end));
      else if (this.hasEnded || !this.input.isReady(patience)) break;
      else this.buffer += this.readMore();
    }
    yield this.buffer.slice(start);
  }

  read(): Uint8Array | undefined {
    if (this.isMidLine) this.held = this.take(() => false);
    const line = this.take(() => false);
    // On a terminal, Ctrl-D ends the program's input but not the session's.
    this.hasEnded = false;
    return line && Buffer.from(line.text);
  }

  isReady(): boolean {
    return this.lineEnd() > 0 || this.input.isReady();
  }

  private lineEnd(): number {
    return this.buffer.indexOf('\n', this.offset) + 1;
  }

  private take(suffices: (start: string) => boolean): Line | undefined {
    let text = '';
    while (this.lineEnd() === 0) {
      text += this.buffer.slice(this.offset);
      this.buffer = '';
      this.offset = 0;
      if (this.hasEnded || (text !== '' && !this.input.isReady() && suffices(text))) break;
      this.buffer = this.readMore();
    }
    const end = this.lineEnd();
    text += this.buffer.slice(this.offset, end);
    this.offset = end;
    if (text === '') return undefined;
    this.isMidLine = end === 0;
    this.onLine?.(text);
    return { text, number: end === 0 ? this.number : this.number++ };
  }

  private readMore(): string {
    const bytes = this.input.read();
    this.hasEnded = !bytes;
    const text = bytes ? this.decoder.push(bytes) : this.decoder.end();
    this.problem = this.decoder.takeProblem(this.name) ?? this.problem;
    return text;
  }
}
