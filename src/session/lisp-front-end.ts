import { LISP_NOTATION } from '../core/print-type';
import { hasErrors } from '../diagnostics/finding';
import type { Source, Span } from '../diagnostics/span';
import { type Environment, expand, type ExpandOptions, type Expansion } from '../expand';
import { type Datum, FormScanner, isComplete, read } from '../read';
import type { Completeness, FrontEnd, Scanner, Translation } from './front-end';

export class LispFrontEnd implements FrontEnd {
  readonly notation = LISP_NOTATION;
  readonly printer = '%show';
  readonly commentMark = ';;';
  foldsCase = false;

  constructor(
    private readonly environment: Environment,
    private readonly options: ExpandOptions,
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

  translate({ source, start, end }: Span, options: Partial<ExpandOptions>): Translation {
    const { wholeProgram } = options;
    const reading = read(source, { start, end, foldsCase: this.foldsCase && !wholeProgram });
    if (!wholeProgram) this.foldsCase = reading.foldsCase;
    if (hasErrors(reading.findings)) return { findings: reading.findings };
    const expansion = this.expand(reading.data, options);
    return {
      data: reading.data,
      expansion,
      findings: [...reading.findings, ...expansion.findings],
    };
  }

  expand(data: readonly Datum[], options: Partial<ExpandOptions>): Expansion {
    return expand(data, this.environment, { ...this.options, ...options });
  }
}
