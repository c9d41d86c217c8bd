/** Flat code → versions: those of one module, for the baseline tier or the optimised one. */
import type { Routine } from '../simplify/routine';
import type { Specialiser } from './specialiser';
import { signatureOf, type Assumptions } from './speculation';
import { verifyVersion } from './verify';
import type { Signature, Start, Version } from './version';

export { Specialiser } from './specialiser';

export interface Request {
  readonly specialiser: Specialiser;
  /** For a version that takes over in the middle of the function. */
  readonly osrEntry?: Start & { readonly kind: 'point' };
}

/** Baseline code guesses nothing. Optimised versions call each other directly where they can. */
export interface Strategy extends Omit<Assumptions, 'signature'> {
  readonly style: 'baseline' | 'optimised';
}

export function specialise(
  requests: readonly Request[],
  strategy: Strategy,
  verify = false,
): Version[] {
  const signatures = new Map<Routine, Signature | undefined>();
  for (const { specialiser, osrEntry } of requests) {
    if (strategy.style === 'optimised' && !osrEntry)
      signatures.set(specialiser.code.routine, signatureOf(specialiser.code, strategy.profile));
  }
  const assumptions: Assumptions = { ...strategy, signature: (routine) => signatures.get(routine) };
  return requests.map(({ specialiser, osrEntry }) => {
    const signature = signatures.get(specialiser.code.routine);
    const usual: Start = signature
      ? { kind: 'direct', signature, point: specialiser.start }
      : { kind: 'call' };
    const version = specialiser.version(osrEntry ?? usual, assumptions);
    if (verify) verifyVersion(version, assumptions);
    return version;
  });
}
