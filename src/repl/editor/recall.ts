import { type Draft, draftOf } from './draft';

/** A walk through the earlier inputs that start with what had been typed when it began. */
export class Recall {
  private readonly matches: readonly string[];
  private index: number;

  constructor(
    entries: readonly string[],
    private readonly typed: string,
  ) {
    const matching = entries.filter((entry) => entry.startsWith(typed) && entry !== typed);
    this.matches = [...new Set(matching.reverse())].reverse();
    this.index = this.matches.length;
  }

  /** Goes so many inputs forward, or back if negative. Past the newest is what had been typed. */
  move(steps: number): Draft {
    this.index = Math.max(0, Math.min(this.matches.length, this.index + steps));
    return draftOf(this.matches[this.index] ?? this.typed);
  }
}

/** An incremental search of the earlier inputs, as Ctrl-R makes in a shell. */
export class Search {
  query = '';
  isFailing = false;
  private index: number;

  constructor(
    private readonly entries: readonly string[],
    readonly original: Draft,
  ) {
    this.index = entries.length;
  }

  /** The input that was found, with the cursor at the match. */
  get found(): Draft {
    const text = this.entries[this.index];
    if (text === undefined) return this.original;
    return { text, cursor: Math.max(0, this.locate(text)) };
  }

  extend(text: string): void {
    this.query += text;
    this.seek(Math.min(this.index, this.entries.length - 1), -1);
  }

  shorten(): void {
    this.query = Array.from(this.query).slice(0, -1).join('');
    this.seek(this.entries.length - 1, -1);
  }

  again(step: -1 | 1): void {
    this.seek(this.index + step, step, this.entries[this.index]);
  }

  private seek(from: number, step: -1 | 1, except?: string): void {
    for (let index = from; index >= 0 && index < this.entries.length; index += step) {
      const entry = this.entries[index] ?? '';
      if (entry === except || this.locate(entry) < 0) continue;
      this.index = index;
      this.isFailing = false;
      return;
    }
    this.isFailing = true;
  }

  /** Letter case matters only once the query has a capital. */
  private locate(text: string): number {
    const isLowerCase = this.query === this.query.toLowerCase();
    return (isLowerCase ? text.toLowerCase() : text).indexOf(this.query);
  }
}
