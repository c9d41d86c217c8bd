import { Oracle } from '../check/oracle';
import type { Global } from '../core/expression';
import type { Type, TypeName } from '../core/types';
import {
  completeness,
  continuesStatement,
  CURLY_NOTATION,
  CurlyFrontEnd as Translator,
  isBlankLine,
  parse,
  parseRecovering,
} from '../curly';
import { hasErrors } from '../diagnostics/finding';
import type { Source, Span } from '../diagnostics/span';
import type { Environment } from '../expand';
import type { Completeness, FrontEnd, InputMode, Reading, Scanner, Translation } from '.';

type Statement = ReturnType<typeof parse>[number];

export interface CurlyContext {
  readonly environment: Environment;
  readonly debug?: boolean;
  typeOf(global: Global): Type | undefined;
}

export class CurlyFrontEnd implements FrontEnd<Statement> {
  readonly notation = CURLY_NOTATION;
  readonly printer = '%curly-show';
  readonly outliner = '%curly-outline';
  readonly commentMark = '#';
  private readonly translator: Translator;

  constructor(private readonly context: CurlyContext) {
    this.translator = new Translator(
      context.environment,
      (global) => context.typeOf(global),
      () => new Oracle(context.environment.library),
    );
  }

  aliasNamed(name: string): TypeName | undefined {
    return this.translator.aliasNamed(name);
  }

  split(source: Source): Span[] {
    return parse(source).map((statement) => statement.span);
  }

  completeness(text: string): Completeness {
    return completeness(text);
  }

  newScanner(following: () => Iterable<string>): Scanner {
    return new StatementScanner(following);
  }

  endsSurely(): boolean {
    return false;
  }

  /** A faulty statement carries its own errors, which `expand` reports. */
  read({ source, start, end }: Span, { recovers }: InputMode): Reading<Statement> {
    return { data: (recovers ? parseRecovering : parse)(source, start, end), findings: [] };
  }

  expand(statements: readonly Statement[], mode: InputMode): Translation {
    const expansion = this.translator.expand(statements, { ...mode, debug: this.context.debug });
    const { findings } = expansion;
    return hasErrors(findings) && !mode.recovers ? { findings } : { findings, expansion };
  }
}

/** A statement ends with a line, unless it is incomplete or the next line goes on with it. */
class StatementScanner implements Scanner {
  private text = '';

  constructor(private readonly following: () => Iterable<string>) {}

  get isInsideForm(): boolean {
    return this.text !== '';
  }

  feed(line: string, from: number): number | undefined {
    if (from === line.length || (this.text === '' && isBlankLine(line))) return undefined;
    this.text += line;
    const state = completeness(this.text);
    if (state === 'incomplete' || (state === 'open' && this.goesOn())) return undefined;
    this.text = '';
    return line.length;
  }

  private goesOn(): boolean {
    for (const line of this.following()) if (!isBlankLine(line)) return continuesStatement(line);
    return false;
  }
}
