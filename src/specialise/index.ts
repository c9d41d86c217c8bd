/** Flat code → versions: those of one module, for the baseline tier or the optimised one. */
import type { Routine } from '../simplify/routine';
import { Conventions } from './conventions';
import type { Specialiser } from './specialiser';
import { signatureOf, type Assumptions } from './speculation';
import { verifyVersion } from './verify';
import type { Signature, Start, Version, Worker } from './version';

export { Specialiser } from './specialiser';

export interface Request {
  readonly specialiser: Specialiser;
  /** For a version that takes over in the middle of the function. */
  readonly osrEntry?: Start & { readonly kind: 'point' };
}

/** Baseline code guesses nothing. Optimised versions call each other directly where they can. */
export interface Strategy extends Omit<Assumptions, 'signature' | 'conventions'> {
  readonly style: 'baseline' | 'optimised';
}

/** Gives a version for each request, in order, and then the workers that those call. */
export function specialise(
  requests: readonly Request[],
  strategy: Strategy,
  verify = false,
): Version[] {
  const { style, profile } = strategy;
  const signatures = new Map<Routine, Signature>();
  const callees = new Map<Routine, Specialiser>();
  for (const { specialiser, osrEntry } of style === 'optimised' ? requests : []) {
    const signature = !osrEntry && signatureOf(specialiser.code, profile);
    if (!signature) continue;
    signatures.set(specialiser.code.routine, signature);
    callees.set(specialiser.code.routine, specialiser);
  }
  const callers = requests.map(({ specialiser }) => specialiser);
  const conventions = profile && new Conventions(callees, callers, profile);
  const assumptions: Assumptions = {
    ...strategy,
    conventions,
    signature: (it) => signatures.get(it),
  };

  const versionOf = ({ specialiser, osrEntry }: Request, worker?: Worker): Version => {
    const { code } = specialiser;
    const signature = worker?.signature ?? signatures.get(code.routine);
    const result = conventions?.result(code.routine);
    const usual: Start = signature
      ? { kind: 'direct', signature, point: specialiser.start, result, worker }
      : { kind: 'call' };
    const version = specialiser.version(osrEntry ?? usual, assumptions);
    if (verify) verifyVersion(version, assumptions);
    return version;
  };
  for (;;) {
    const versions = requests.map((request) => versionOf(request));
    for (const version of versions) {
      for (const worker of conventions?.newWorkers(version) ?? []) {
        const specialiser = callees.get(worker.routine);
        if (specialiser) versions.push(versionOf({ specialiser }, worker));
      }
    }
    if (!conventions?.retract(versions)) return versions;
  }
}
