/** A debugger's moves through a recording. Each gives the index of the step to go to. */
import { depthAt, encloses, frameAt, type Procedure, type Recording, type Step } from './recording';

function isLeaving({ kind }: Step): boolean {
  return kind === 'return' || kind === 'escape' || kind === 'error';
}

/** The next step at which a frame no deeper than this is left, or else the last. */
function nextLeaving(recording: Recording, index: number, depth: number): number {
  const { steps } = recording;
  const found = steps.findIndex(
    (step, later) => later > index && isLeaving(step) && depthAt(recording, step) <= depth,
  );
  return found < 0 ? steps.length - 1 : found;
}

/** From a call to its result, past all that it calls. */
export function stepOver(recording: Recording, index: number): number {
  const step = recording.steps[index];
  if (!step || isLeaving(step)) return Math.min(index + 1, recording.steps.length - 1);
  return nextLeaving(recording, index, depthAt(recording, step));
}

/** To the result of the procedure in which this call was made. */
export function stepOut(recording: Recording, index: number): number {
  return nextLeaving(recording, index, Math.max(1, depthAt(recording, recording.steps[index]) - 1));
}

/**
 * The steps of the chosen procedures and of those inside them. A tail call hands a procedure's
 * result to another, so that call and the return which ends it are kept too, as is an error.
 */
export function following(recording: Recording, chosen: readonly Procedure[]): Recording {
  const isFollowed = recording.procedures.map((procedure) =>
    chosen.some((outer) => outer === procedure || encloses(outer, procedure)),
  );
  const owesResult: boolean[] = [];
  for (const { procedure, replaced } of recording.frames) {
    owesResult.push(Boolean(isFollowed[procedure] || owesResult[replaced ?? -1]));
  }
  const isIn = (index: number | undefined): boolean =>
    isFollowed[frameAt(recording, index)?.procedure ?? -1] ?? false;
  const steps = recording.steps.filter((step) => {
    if (isLeaving(step)) return step.kind === 'error' || owesResult[step.frame ?? -1];
    return isIn(step.frame) || isIn(frameAt(recording, step.frame)?.replaced);
  });
  return { ...recording, steps };
}
