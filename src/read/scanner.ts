import { endOfQuoted, skipBlockComment, type Token, tokenAt } from './tokens';

/**
 * Finds where top-level forms end in text that arrives in pieces, looking at each piece once.
 * A piece is one or more whole lines, or the last of the input.
 */
export class FormScanner {
  private openBrackets = 0;
  /** The top-level prefixes, such as `'` and `#;`, that still wait for their datum. */
  private prefixes: Token['kind'][] = [];
  /** The quote of a string or `|symbol|` that the last piece ended inside. */
  private quote: string | undefined;
  private commentDepth = 0;

  /** How many brackets are open. */
  get depth(): number {
    return this.openBrackets;
  }

  /** Whether something has begun, be it only a block comment, that more text must finish. */
  get isInsideForm(): boolean {
    return this.openBrackets > 0 || this.prefixes.length > 0 || this.isInsideText;
  }

  /** Whether the next piece begins inside a string, a `|symbol|` or a block comment. */
  get isInsideText(): boolean {
    return this.quote !== undefined || this.commentDepth > 0;
  }

  reset(): void {
    this.openBrackets = 0;
    this.prefixes = [];
    this.quote = undefined;
    this.commentDepth = 0;
  }

  /**
   * Scans from an offset up to the end of the first form, and gives the offset past it. Gives
   * nothing if the piece runs out first. A stray closing bracket counts as a form.
   */
  feed(text: string, from = 0): number | undefined {
    let offset = from;
    if (this.commentDepth > 0) {
      ({ end: offset, depth: this.commentDepth } = skipBlockComment(text, from, this.commentDepth));
    } else if (this.quote !== undefined) {
      const end = endOfQuoted(text, from, this.quote);
      if (end === undefined) return undefined;
      this.quote = undefined;
      if (this.finishDatum()) return end;
      offset = end;
    }
    for (let token = tokenAt(text, offset); token; token = tokenAt(text, token.end)) {
      if (this.take(token, text)) return token.end;
    }
    return undefined;
  }

  /** Whether the token ends a form. */
  private take(token: Token, text: string): boolean {
    switch (token.kind) {
      case 'directive':
        return false;
      case 'comment':
        if (token.isUnfinished)
          this.commentDepth = skipBlockComment(text, token.start + 2, 1).depth;
        return false;
      case 'quote':
      case 'label':
      case 'datum-comment':
        if (this.openBrackets === 0) this.prefixes.push(token.kind);
        return false;
      case 'open':
        this.openBrackets++;
        return false;
      case 'close':
        if (this.openBrackets === 0) this.reset();
        else this.openBrackets--;
        return this.finishDatum();
      default:
        if (token.isUnfinished) this.quote = text[token.start];
        return !token.isUnfinished && this.finishDatum();
    }
  }

  private finishDatum(): boolean {
    if (this.openBrackets > 0) return false;
    const comment = this.prefixes.lastIndexOf('datum-comment');
    this.prefixes.length = Math.max(comment, 0);
    return comment === -1;
  }
}

/** Whether a text could be read as it is, or is at any rate not waiting for more. */
export function isComplete(text: string): boolean {
  const scanner = new FormScanner();
  let offset = scanner.feed(text);
  while (offset !== undefined) offset = scanner.feed(text, offset);
  return !scanner.isInsideForm;
}
