/**
 * Keeps a recursive-descent parser's stack as it changes. A step is the taking of one token, with
 * all that the parser does before it takes the next. At the `2` of Curly's `1 + 2 * 3`:
 *
 *     infix        1  +  2
 *     expression
 */
import type { ParseObserver } from '../../read';
import type { Lifetime } from './recording';

export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** A token, or a finished rule, while it waits in the rule around it. */
export type Part = Extent & Lifetime;

/** A rule of the grammar, from when it has a token until it is complete. */
export interface Frame extends Lifetime {
  readonly rule: string;
  readonly start: number;
  end?: number;
  readonly parts: Part[];
}

export class ParserStack implements ParseObserver {
  /** One a step. */
  readonly tokens: Extent[] = [];
  /** All that there have been, each after those beneath it. */
  readonly frames: Frame[] = [];
  private readonly stack: Frame[] = [];
  /** For the top level and each frame of the stack, the parts that it holds now. */
  private readonly waiting: Part[][] = [[]];
  private isAbandoned = false;

  /** `counts` tells the tokens that deserve a step from comments and line breaks. */
  constructor(private readonly counts: (start: number) => boolean) {}

  take(start: number, end: number): void {
    const isNew = start >= (this.tokens.at(-1)?.end ?? 0);
    if (this.isAbandoned || !isNew || !this.counts(start)) return;
    this.tokens.push({ start, end });
    this.addPart({ start, end });
  }

  /** A rule may begin with what has been taken already, as `1 +` does. Those parts move into it. */
  enter(rule: string, start: number): void {
    if (this.isAbandoned) return;
    const outer = this.waiting.at(-1) ?? [];
    const moved = outer.splice(outer.findLastIndex((part) => part.start < start) + 1);
    const from = moved.length > 0 ? this.step : this.step + 1;
    const frame = { rule, start, from, parts: [] };
    this.frames.push(frame);
    this.stack.push(frame);
    this.waiting.push([]);
    for (const part of moved) {
      part.until = this.step;
      this.addPart(part);
    }
  }

  leave(): void {
    const frame = this.isAbandoned ? undefined : this.stack.pop();
    if (!frame) return;
    this.waiting.pop();
    frame.until = this.step;
    frame.end = this.tokens.at(-1)?.end ?? frame.start;
    this.addPart({ start: frame.start, end: frame.end });
  }

  /** The stack stays as it stood at the fault. */
  abandon(): void {
    this.isAbandoned = true;
  }

  private get step(): number {
    return this.tokens.length - 1;
  }

  private addPart({ start, end }: Extent): void {
    const part = { start, end, from: this.step };
    this.stack.at(-1)?.parts.push(part);
    this.waiting.at(-1)?.push(part);
  }
}
