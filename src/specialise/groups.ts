import type { Routine } from '../flatten/flat';
import type { Specialiser } from './specialise';
import { signatureOf, type Signature } from './speculation';
import type { Assumptions, Start, Version } from './version';

/** Makes the versions of an optimised module, whose members call each other directly where they can. */
export class OptimisedGroup {
  private readonly signatures = new Map<Routine, Signature | undefined>();
  private readonly assumptions: Assumptions;

  constructor(members: readonly Specialiser[], known: Pick<Assumptions, 'profile' | 'global'>) {
    for (const { code } of members)
      this.signatures.set(code.routine, signatureOf(code, known.profile));
    this.assumptions = {
      ...known,
      observing: false,
      signature: (routine) => this.signatures.get(routine),
    };
  }

  isDirect(routine: Routine): boolean {
    return this.signatures.get(routine) !== undefined;
  }

  version(specialiser: Specialiser, start?: Start): Version {
    const signature = this.signatures.get(specialiser.code.routine);
    const usual: Start = signature
      ? { kind: 'direct', signature, point: specialiser.start }
      : { kind: 'call' };
    return specialiser.version(start ?? usual, this.assumptions);
  }
}

/** Baseline code guesses nothing, and calls every routine through its code record. */
export function baselineVersion(
  specialiser: Specialiser,
  start: Start,
  known: Pick<Assumptions, 'observing' | 'global'>,
): Version {
  return specialiser.version(start, { ...known, signature: () => undefined });
}
