import { BACKTRACE_FRAMES } from '../core/native-constants';
import { NOWHERE, type Span } from '../diagnostics/span';
import type { Place } from '../emit/writer';
import type { Site } from '../simplify/site';

export interface Frame {
  readonly span: Span;
  /** Absent at top level and in an anonymous procedure. */
  readonly procedure?: string;
  readonly isTopLevel?: boolean;
  /** Where its arguments are, while its run waits. Optimised and inlined code keeps none. */
  readonly copies?: LinkedPlace;
}

export interface LinkedPlace extends Place {
  /** How far below the frame pointer the copies of the arguments start. */
  readonly bytesBelow?: number;
  /** The index of its return address on the stack. */
  readonly depth?: number;
}

export interface Backtrace {
  /** Of the user's code only, innermost first. */
  readonly frames: readonly Frame[];
  readonly truncated: boolean;
}

export function backtraceOf(
  addresses: readonly number[],
  placesAt: (address: number) => readonly LinkedPlace[],
): Backtrace {
  const known = new Map([...new Set(addresses)].map((address) => [address, placesAt(address)]));
  const places = addresses.flatMap(
    (address, depth) => known.get(address)?.map((place) => ({ ...place, depth })) ?? [],
  );
  return { frames: framesOf(places), truncated: addresses.length === BACKTRACE_FRAMES };
}

/** One frame for each call in the source, whether or not it was inlined. */
export function framesOf(places: readonly LinkedPlace[]): Frame[] {
  const frames: Frame[] = [];
  let insideBuiltIn: Span | undefined;
  for (const place of places) {
    const { site: innermost, routine } = place;
    if (!innermost || innermost.span === NOWHERE) continue;
    // The recursion of an inlined `map` is the library's, and all of it has the site of the one call.
    if (innermost.span === insideBuiltIn) frames.length -= depthOf(innermost);
    insideBuiltIn =
      innermost.blame !== undefined && routine?.name === undefined ? innermost.span : undefined;
    let site = innermost;
    for (; site.inlined; site = site.inlined.caller)
      frames.push({ span: site.span, procedure: site.inlined.procedure });
    frames.push({
      span: site.span,
      procedure: routine?.name,
      ...(routine?.isTopLevel && { isTopLevel: true }),
      ...(place.bytesBelow && { copies: place }),
    });
  }
  return frames.filter(({ span }) => span !== NOWHERE);
}

function depthOf({ inlined }: Site): number {
  return inlined ? 1 + depthOf(inlined.caller) : 1;
}
