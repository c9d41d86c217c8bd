/** How a program's stack of calls changed, as plain data that the terminal and the page both play. */
import type { HeapGraph } from '../boxes/graph';

/** The UTF-16 units of the program's text from `start` up to `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Procedure {
  readonly name: string;
  /** Where it is defined, if that is in the program's text. */
  readonly range?: Range | undefined;
}

/** A call in progress. It names procedures, diagrams and other frames by their indices. */
export interface Frame {
  /** With its arguments' values: `(fact 3)`. */
  readonly call: string;
  readonly procedure: number;
  /** The call as it is written, if that is in the program's text. */
  readonly site?: Range | undefined;
  readonly caller?: number | undefined;
  /** The frame whose place it took, by a tail call. */
  readonly replaced?: number | undefined;
  /** The first of that chain of tail calls, whose value it will give. */
  readonly first?: number | undefined;
  /** 1 for a call from the top level. */
  readonly depth: number;
  /** Of its arguments, as they were when it was called. */
  readonly diagram?: number | undefined;
}

export type Step = {
  /** The top of the stack at that moment. Only an error can happen with none. */
  readonly frame: number | undefined;
  /** How many calls were made since the step before, and not recorded. */
  readonly missed?: number | undefined;
} & (
  | { readonly kind: 'call' | 'tail-call' }
  | { readonly kind: 'return'; readonly result: string; readonly diagram?: number | undefined }
  /** An exception or a continuation took control out of the frame. */
  | { readonly kind: 'escape' }
  /** A continuation took control back into it. */
  | { readonly kind: 'resume' }
  | { readonly kind: 'error'; readonly message: string; readonly range?: Range | undefined }
);

export interface Recording {
  readonly procedures: readonly Procedure[];
  readonly frames: readonly Frame[];
  readonly diagrams: readonly HeapGraph[];
  readonly steps: readonly Step[];
}

export function frameAt(recording: Recording, index: number | undefined): Frame | undefined {
  return index === undefined ? undefined : recording.frames[index];
}

export function depthAt(recording: Recording, step: Step | undefined): number {
  return frameAt(recording, step?.frame)?.depth ?? 0;
}

/** So many frames of the stack at a step, the top first. */
export function stackAt(recording: Recording, step: Step, most: number): Frame[] {
  const stack: Frame[] = [];
  let frame = frameAt(recording, step.frame);
  for (; frame && stack.length < most; frame = frameAt(recording, frame.caller)) stack.push(frame);
  return stack;
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Whether one is defined inside the other. The clauses of a `case-lambda` share a range. */
export function encloses({ range: outer }: Procedure, { range: inner }: Procedure): boolean {
  return !!outer && !!inner && contains(outer, inner) && !contains(inner, outer);
}
