import { LISP_NOTATION } from '../core/print-type';
import type { Source, Span } from '../diagnostics/span';
import { type Environment, expand, type ExpandOptions } from '../expand';
import { type Datum, FormScanner, isComplete, read, readRecovering } from '../read';
import type { Completeness, FrontEnd, InputMode, Reading, Scanner, Translation } from '.';

export class LispFrontEnd implements FrontEnd<Datum> {
  readonly notation = LISP_NOTATION;
  readonly printer = '%show';
  readonly outliner = '%outline';
  readonly commentMark = ';;';
  foldsCase = false;

  constructor(
    private readonly environment: Environment,
    private readonly options: Omit<ExpandOptions, 'dialect'>,
  ) {}

  split(source: Source): Span[] {
    const { text } = source;
    const scanner = new FormScanner();
    const spans: Span[] = [];
    for (let start = 0; start < text.length;) {
      const end = scanner.feed(text, start) ?? text.length;
      spans.push({ source, start, end });
      start = end;
    }
    return spans;
  }

  completeness(text: string): Completeness {
    return isComplete(text) ? 'complete' : 'incomplete';
  }

  newScanner(): Scanner {
    return new FormScanner();
  }

  endsSurely(start: string): boolean {
    return start.endsWith(')') && !start.includes(';');
  }

  read({ source, start, end }: Span, { wholeProgram, recovers }: InputMode): Reading<Datum> {
    if (recovers) return readRecovering(source, { start, end });
    const reading = read(source, { start, end, foldsCase: this.foldsCase && !wholeProgram });
    if (!wholeProgram) this.foldsCase = reading.foldsCase;
    return reading;
  }

  expand(data: readonly Datum[], mode: InputMode): Translation {
    const expansion = expand(data, this.environment, { ...this.options, ...mode });
    return { expansion, findings: expansion.findings };
  }
}
