/** Turns what `src/native/runtime/profiler.cpp` has recorded into stacks of the user's calls. */
import type { Place } from '../emit/writer';
import { type Frame, framesOf } from './backtrace';

/** What the thread was doing, in the order of `Activity` there. */
const ACTIVITIES = ['program', 'collector', 'compiler', 'host', 'foreign', 'allocation'] as const;

export type Activity = (typeof ACTIVITIES)[number];

export interface Sample {
  readonly activity: Activity;
  /** Bytes for an allocation, and otherwise microseconds of processor time. */
  readonly weight: number;
  /** Innermost first, inlined calls included. */
  readonly frames: readonly Frame[];
  /** Whether the stack went on beyond them. */
  readonly truncated: boolean;
}

const HEADING_WORDS = 4;

/** Each is made when it is asked for, since all together may have millions of frames. */
export function* decodeSamples(
  words: Float64Array,
  placesAt: (address: number) => readonly Place[],
): Generator<Sample> {
  const known = new Map<number, readonly Place[]>();
  for (let start = 0; start < words.length;) {
    const [activity = 0, weight = 0, truncated, count = 0] = words.subarray(start);
    const places: Place[] = [];
    start += HEADING_WORDS;
    for (const address of words.subarray(start, (start += count))) {
      if (!known.has(address)) known.set(address, placesAt(address));
      places.push(...(known.get(address) ?? []));
    }
    const frames = framesOf(places);
    yield { activity: ACTIVITIES[activity] ?? 'host', weight, frames, truncated: truncated === 1 };
  }
}
