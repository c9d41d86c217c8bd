import { checkInterrupt } from '../../diagnostics/interrupt';
import type { Span } from '../../diagnostics/span';
import type { ParseObserver } from '../../read/observer';
import { MAXIMUM_NESTING, SyntaxFailure } from './problems';
import { CLOSERS, type Token } from './tokens';
import type { Name } from './tree';

/** A position in the tokens, with the rules about line breaks. */
export class Cursor {
  position = 0;
  /** Whether the parser looked past the last line for a word that would have gone on. */
  lookedPastEnd = false;
  private depth = 0;
  private readonly tokens: readonly Token[];
  private readonly end: Token;
  /** For the position of each opening bracket, that of the bracket that closes it. */
  private readonly closers = new Map<number, number>();

  constructor(
    all: readonly Token[],
    private readonly observer?: ParseObserver,
  ) {
    const tokens: Token[] = [];
    const open: number[] = [];
    for (const token of all) {
      if (token.kind === 'comment') continue;
      if (token.kind === 'newline' && (tokens.at(-1)?.kind ?? 'newline') === 'newline') continue;
      if (open.length > 0 && tokens.at(-1)?.kind === 'newline' && goesOnInBrackets(token)) {
        tokens.pop();
      }
      if (CLOSERS.has(token.text)) open.push(tokens.length);
      else if (token.kind === 'bracket') this.closers.set(open.pop() ?? -1, tokens.length);
      tokens.push(token);
    }
    const end = tokens.at(-1);
    if (!end) throw new Error('The lexer gave no end token');
    this.tokens = tokens;
    this.end = end;
  }

  peek(offset = 0): Token {
    return this.tokens[this.position + offset] ?? this.end;
  }

  at(...texts: readonly string[]): boolean {
    return texts.includes(this.peek().text);
  }

  next(): Token {
    checkInterrupt();
    const token = this.peek();
    if (token.kind === 'end') return token;
    this.position++;
    this.observer?.take(token.span.start, token.span.end);
    return token;
  }

  accept(...texts: readonly string[]): Token | undefined {
    return this.at(...texts) ? this.next() : undefined;
  }

  /** Accepts a word that may also start the next line, such as `else`. */
  acceptContinuation(text: string): Token | undefined {
    const offset = this.peek().kind === 'newline' ? 1 : 0;
    if (this.peek(offset).kind === 'end') this.lookedPastEnd = true;
    if (this.peek(offset).text !== text) return undefined;
    this.position += offset;
    return this.next();
  }

  expect(text: string, opener?: Token): Token {
    return this.accept(text) ?? this.fail(`\`${text}\``, opener);
  }

  /** Expects a word that may start the next line. */
  expectContinuation(text: string, opener: Token, expected = `\`${text}\``): Token {
    const token = this.acceptContinuation(text);
    if (token) return token;
    if (this.peek().kind === 'newline' && this.peek(1).kind === 'end') this.next();
    return this.fail(expected, opener);
  }

  /** For places where the statement cannot end, as after an operator. */
  skipNewline(): void {
    if (this.peek().kind === 'newline') this.next();
  }

  name(expected: string): Name {
    const { kind, text, span } = this.peek();
    if (kind !== 'name') this.fail(expected);
    this.next();
    return { kind, text, span };
  }

  /** The offset just past the token at `offset`, or past the whole group if it opens one. */
  offsetAfter(offset: number): number {
    const closer = this.closers.get(this.position + offset);
    return (closer === undefined ? offset : closer - this.position) + 1;
  }

  /** From the start of `first` to the end of the last token taken. */
  spanFrom(first: { readonly span: Span }): Span {
    return { ...first.span, end: this.peek(-1).span.end };
  }

  /** The items up to the bracket that closes `opener`. A comma may follow the last. */
  items<Item>(opener: Token, item: () => Item): Item[] {
    const closer = CLOSERS.get(opener.text) ?? '';
    const items: Item[] = [];
    this.observer?.enter(closer === ']' ? 'list' : 'braces', opener.span.start);
    for (this.skipNewline(); !this.at(closer); this.skipNewline()) {
      items.push(item());
      if (!this.accept(',')) break;
    }
    this.expectContinuation(closer, opener, `\`,\` or \`${closer}\``);
    this.observer?.leave();
    return items;
  }

  /** Parses the rest of a rule of the grammar, which began with `first`. */
  within<Result>(rule: string, first: { readonly span: Span }, parse: () => Result): Result {
    this.observer?.enter(rule, first.span.start);
    const result = parse();
    this.observer?.leave();
    return result;
  }

  /** Parses a rule that starts here, and may hold itself. */
  nested<Result>(rule: string, parse: () => Result): Result {
    if (this.depth > MAXIMUM_NESTING) {
      throw new SyntaxFailure({ kind: 'too-deep', span: this.peek().span });
    }
    this.depth++;
    try {
      return this.within(rule, this.peek(), parse);
    } finally {
      this.depth--;
    }
  }

  fail(expected: string, opener?: Token): never {
    const found = this.peek();
    if (found.kind === 'invalid') throw new SyntaxFailure(found.problem);
    if (found.text === 'class') throw new SyntaxFailure({ kind: 'class', span: found.span });
    const span = found.kind === 'end' || found.kind === 'newline' ? this.afterText() : found.span;
    throw new SyntaxFailure({ kind: 'unexpected', span, expected, found, opener });
  }

  private afterText(): Span {
    const { span } = this.peek(this.peek(-1).kind === 'newline' ? -2 : -1);
    return { ...span, start: span.end };
  }
}

/**
 * Within brackets a line goes on from the one before, unless it starts with an operand at the
 * margin: that is more likely a new statement after a forgotten bracket.
 */
function goesOnInBrackets(token: Token): boolean {
  const startsOperand = ['name', 'literal'].includes(token.kind) || CLOSERS.has(token.text);
  return !startsOperand || token.span.source.text[token.span.start - 1] !== '\n';
}
