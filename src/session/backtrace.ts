import { placeOf } from '../diagnostics/position';
import type { Backtrace, Frame } from '../jit/engine';

/** So many functions calling each other in a ring are still seen as one repeat. */
const LONGEST_CYCLE = 4;
const INNER_GROUPS = 8;
const OUTER_GROUPS = 3;

interface Group {
  readonly frames: readonly Frame[];
  readonly count: number;
}

/** The lines of a short backtrace, in which a recursion is folded into one. */
export function describeBacktrace({ frames, truncated }: Backtrace): string[] {
  // An error at the top level has its place in the message already.
  if (frames.length <= 1 && frames[0]?.procedure === undefined) return [];
  const groups = fold(frames);
  const describe = (some: readonly Group[]): string[] =>
    some.flatMap((group) => describeGroup(group, false));
  if (truncated) {
    // The last few frames may be an unfinished turn of the recursion that was cut off.
    const last = groups.slice(0, INNER_GROUPS).findLastIndex((group) => group.count > 1);
    const endless = groups.length - last <= LONGEST_CYCLE ? groups[last] : undefined;
    if (!endless) return [...describe(groups.slice(0, INNER_GROUPS)), '… and more calls'];
    return [...describe(groups.slice(0, last)), ...describeGroup(endless, true)];
  }
  if (groups.length <= INNER_GROUPS + OUTER_GROUPS + 1) return describe(groups);
  const left = groups.slice(INNER_GROUPS, -OUTER_GROUPS);
  const leftCount = left.reduce((sum, group) => sum + group.count * group.frames.length, 0);
  return [
    ...describe(groups.slice(0, INNER_GROUPS)),
    `… ${leftCount} more calls`,
    ...describe(groups.slice(-OUTER_GROUPS)),
  ];
}

function fold(frames: readonly Frame[]): Group[] {
  const groups: Group[] = [];
  for (let start = 0; start < frames.length;) {
    let best = { length: 1, count: 1 };
    for (let length = 1; length <= LONGEST_CYCLE; length++) {
      let end = start + length;
      while (isSameCall(frames[end], frames[end - length])) end++;
      const count = Math.floor((end - start) / length);
      if (count > 1 && count * length > best.count * best.length) best = { length, count };
    }
    groups.push({ frames: frames.slice(start, start + best.length), count: best.count });
    start += best.length * best.count;
  }
  return groups;
}

function isSameCall(one: Frame | undefined, other: Frame | undefined): boolean {
  if (!one || !other) return false;
  return one.span.source === other.span.source && one.span.start === other.span.start;
}

function describeGroup({ frames, count }: Group, isEndless: boolean): string[] {
  const lines = frames.map(({ procedure, span }) =>
    procedure === undefined ? `at ${placeOf(span)}` : `in ${procedure} at ${placeOf(span)}`,
  );
  if (count === 1) return lines;
  const times = `${isEndless ? 'at least ' : ''}${count} times`;
  if (lines.length === 1) return [`${lines.join('')} (${times})`];
  return [...lines, `(these ${lines.length} calls, ${times})`];
}
