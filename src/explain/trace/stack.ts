import type { Frame, Range, Step } from './recording';

/** Rebuilds the stack from what the hooks report, and writes down each change as a step. */
export class StackRecorder {
  readonly frames: Frame[] = [];
  readonly steps: Step[] = [];
  /** How many calls have gone unrecorded so far. */
  missed = 0;
  private missedAtLastStep = 0;
  /** The hooks have one number for a chain of tail calls. This holds the latest frame of each. */
  private readonly chains: (number | undefined)[] = [undefined];
  private readonly chainOf: number[] = [];
  private top: number | undefined;

  /** Gives the number of the new frame's chain. */
  call(
    chain: number,
    isTail: boolean,
    call: Omit<Frame, 'caller' | 'replaced' | 'first' | 'depth'>,
  ): number {
    const below = this.enter(chain);
    const replaced = isTail ? below : undefined;
    const caller = replaced === undefined ? below : this.callerOf(replaced);
    const first = this.frames[replaced ?? -1]?.first ?? replaced;
    this.top =
      this.frames.push({ ...call, caller, replaced, first, depth: this.depthOf(caller) + 1 }) - 1;
    this.add({ kind: replaced === undefined ? 'call' : 'tail-call', frame: this.top });
    const own = replaced === undefined ? this.chains.length : chain;
    this.chains[own] = this.top;
    this.chainOf[this.top] = own;
    return own;
  }

  return(chain: number, result: string, diagram: number | undefined): void {
    const frame = this.enter(chain);
    if (frame === undefined) return;
    this.add({ kind: 'return', frame, result, diagram });
    this.top = this.callerOf(frame);
  }

  /** Notes that code is running in a chain's frame, which it gives, and how control must have got there. */
  enter(chain: number): number | undefined {
    const frame = this.chains[chain];
    let common = frame;
    while (this.top !== common) {
      if (this.depthOf(common) > this.depthOf(this.top)) {
        common = this.callerOf(common);
        // A continuation brings back the very frames that were waiting, whatever has replaced them.
        if (common !== undefined) this.chains[this.chainOf[common] ?? 0] = common;
      } else {
        this.add({ kind: 'escape', frame: this.top });
        this.top = this.callerOf(this.top);
      }
    }
    if (common !== frame) this.add({ kind: 'resume', frame });
    return (this.top = frame);
  }

  add(step: Step): void {
    const missed = this.missed - this.missedAtLastStep;
    this.steps.push(missed > 0 ? { ...step, missed } : step);
    this.missedAtLastStep = this.missed;
  }

  /** The innermost call that is in the program's text, of those that led to a frame. */
  siteAround(index: number | undefined): Range | undefined {
    let frame = this.frames[index ?? -1];
    while (frame && !frame.site) frame = this.frames[frame.replaced ?? frame.caller ?? -1];
    return frame?.site;
  }

  private callerOf(frame: number | undefined): number | undefined {
    return this.frames[frame ?? -1]?.caller;
  }

  private depthOf(frame: number | undefined): number {
    return this.frames[frame ?? -1]?.depth ?? 0;
  }
}
