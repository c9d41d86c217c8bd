/** Watches a parser at work, be it Lisp's reader or Curly's parser. Offsets are in the source. */
export interface ParseObserver {
  /** The parser has taken the next token. */
  take(start: number, end: number): void;
  /** It starts on a rule of the grammar, whose text begins at `start`. */
  enter(rule: string, start: number): void;
  /** The innermost rule is complete. */
  leave(): void;
  /** It gives up the top-level form, with all the rules that it had entered. */
  abandon(): void;
}
