import { NOWHERE, type Span } from '../diagnostics/span';
import type { Place } from '../emit/writer';
import type { Site } from '../simplify/site';

export interface Frame {
  readonly span: Span;
  /** Absent at top level and in an anonymous procedure. */
  readonly procedure?: string;
}

export interface Backtrace {
  /** Of the user's code only, innermost first. */
  readonly frames: readonly Frame[];
  readonly truncated: boolean;
}

/** One frame for each call in the source, whether or not it was inlined. */
export function framesOf(places: readonly Place[]): Frame[] {
  const frames: Frame[] = [];
  let insideBuiltIn: Span | undefined;
  for (const { site: innermost, routine } of places) {
    if (!innermost || innermost.span === NOWHERE) continue;
    // The recursion of an inlined `map` is the library's, and all of it has the site of the one call.
    if (innermost.span === insideBuiltIn) frames.length -= depthOf(innermost);
    insideBuiltIn =
      innermost.blame !== undefined && routine?.name === undefined ? innermost.span : undefined;
    let site = innermost;
    for (; site.inlined; site = site.inlined.caller)
      frames.push({ span: site.span, procedure: site.inlined.procedure });
    frames.push({ span: site.span, procedure: routine?.name });
  }
  return frames.filter(({ span }) => span !== NOWHERE);
}

function depthOf({ inlined }: Site): number {
  return inlined ? 1 + depthOf(inlined.caller) : 1;
}
