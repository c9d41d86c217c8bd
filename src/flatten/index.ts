/** Terms → flat code, in three passes. The first function is the lambda's, and the rest lay inside it. */
import type { Routine } from '../simplify/routine';
import type { LambdaTerm } from '../simplify/term';
import { buildBlocks } from './blocks';
import { boxAssignedVariables } from './boxes';
import { convertClosures } from './closures';
import type { FlatFunction } from './flat';
import { verifyDrafts, verifyFlat } from './verify';

export function flatten(routine: Routine, lambda: LambdaTerm, verify = false): FlatFunction[] {
  const drafts = buildBlocks(lambda, routine);
  if (verify) verifyDrafts(drafts);
  boxAssignedVariables(drafts, routine.input.mayCaptureStack);
  if (verify) verifyDrafts(drafts);
  convertClosures(drafts);
  if (verify) for (const draft of drafts) verifyFlat(draft);
  return drafts;
}
