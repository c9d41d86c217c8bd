import type { Range } from './dom';

/** What the rest of the page shows of a step. */
export interface Moment {
  readonly sentence: string | Node;
  /** What to mark in the source. */
  readonly range?: Range | undefined;
  /** What to scroll into sight in the timeline's own panel. */
  readonly focus?: Element | undefined;
}

/** Something that the player can play. Steps count from 0, and may be shown in any order. */
export interface Timeline {
  readonly length: number;
  show(index: number): Moment;
  /** Where a debugger's moves lead from a step. */
  over(index: number): number;
  out(index: number): number;
}

/** Is given the element that holds a `Motion`'s content, and its data. */
export type TimelineMaker = (root: HTMLElement, data: unknown) => Timeline;
