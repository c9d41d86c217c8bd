import { placeOf } from '../diagnostics/position';
import type { Backtrace, Frame } from '../jit/engine';

/** So many functions calling each other in a ring are still seen as one repeat. */
const LONGEST_CYCLE = 4;
const INNER_GROUPS = 8;
const OUTER_GROUPS = 3;

interface Group {
  readonly frames: readonly Frame[];
  readonly count: number;
  readonly isEndless?: boolean;
}

/** The lines of a short backtrace, in which a recursion is folded into one. */
export function describeBacktrace(
  backtrace: Backtrace,
  argumentsOf?: (shown: readonly Frame[]) => ReadonlyMap<Frame, string>,
): string[] {
  const parts = shorten(backtrace);
  const known = argumentsOf?.(
    parts.flatMap((part) => (typeof part === 'string' ? [] : part.frames)),
  );
  return parts.flatMap((part) => (typeof part === 'string' ? part : describeGroup(part, known)));
}

/** The groups to show, and what stands for the others. */
function shorten({ frames, truncated }: Backtrace): (Group | string)[] {
  const groups = fold(frames);
  if (truncated) {
    // The last few frames may be an unfinished turn of the recursion that was cut off.
    const last = groups.slice(0, INNER_GROUPS).findLastIndex((group) => group.count > 1);
    const endless = groups.length - last <= LONGEST_CYCLE ? groups[last] : undefined;
    if (!endless) return [...groups.slice(0, INNER_GROUPS), '… and more calls'];
    return [...groups.slice(0, last), { ...endless, isEndless: true }];
  }
  if (groups.length <= INNER_GROUPS + OUTER_GROUPS + 1) return groups;
  const left = groups.slice(INNER_GROUPS, -OUTER_GROUPS);
  const leftCount = left.reduce((sum, group) => sum + group.count * group.frames.length, 0);
  return [
    ...groups.slice(0, INNER_GROUPS),
    `… ${leftCount} more calls`,
    ...groups.slice(-OUTER_GROUPS),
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

/** A recursion shows the arguments of its innermost turn. */
function describeGroup(
  { frames, count, isEndless }: Group,
  known: ReadonlyMap<Frame, string> | undefined,
): string[] {
  const times = `${isEndless ? 'at least ' : ''}${count} times`;
  const lines = frames.map((frame) => {
    const { procedure, span } = frame;
    const caller = procedure === undefined ? '' : `in ${procedure} `;
    const repeats = count > 1 && frames.length === 1 ? ` (${times})` : '';
    const given = known?.has(frame) ? `, ${count > 1 ? 'last ' : ''}with ${known.get(frame)}` : '';
    return `${caller}at ${placeOf(span)}${repeats}${given}`;
  });
  return count > 1 && lines.length > 1
    ? [...lines, `(these ${lines.length} calls, ${times})`]
    : lines;
}
