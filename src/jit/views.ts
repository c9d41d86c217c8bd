/** Shows a program as flat code, as its baseline IR, and as the optimising tier would compile it. */
import { DEFINED } from '../core/kinds';
import type { Span } from '../diagnostics/span';
import { emit, type Job } from '../emit';
import type { Naming } from '../emit/declarations';
import type { FlatProgram } from '../simplify/program';
import { routinesOf } from '../flatten/graph';
import { OptimisedGroup, baselineVersion } from '../specialise/groups';
import { printFlat } from '../specialise/print';
import { Specialiser } from '../specialise/specialise';
import type { Profile } from '../specialise/speculation';
import type { Assumptions } from '../specialise/version';

export type ViewStage = 'flat' | 'ir' | 'optimised' | 'assembly';

export interface ViewLine {
  readonly text: string;
  readonly span?: Span;
}

export function view(
  program: FlatProgram,
  stage: ViewStage,
  naming: Naming,
  world: Pick<Assumptions, 'global'>,
): ViewLine[] {
  const roots = program.runsCode ? [...program.procedures, program.main] : program.procedures;
  const routines = new Set(roots);
  for (const routine of routines)
    for (const inner of routinesOf(routine.code().blocks)) routines.add(inner);
  const members = [...routines].map((routine) => new Specialiser(routine.code()));
  const global: Assumptions['global'] = (it) =>
    program.procedures.some((routine) => routine.global === it) ? DEFINED : world.global(it);

  let jobs: Job[];
  if (stage === 'flat' || stage === 'ir') {
    jobs = members.map((member) => ({
      version: baselineVersion(member, { kind: 'call' }, { observing: false, global }),
      exported: true,
    }));
    if (stage === 'flat') return jobs.flatMap(({ version }) => printFlat(version));
  } else {
    // Nothing has run, so the guesses come from the types alone.
    const profile: Profile = {
      seen: () => 0,
      neverReached: () => false,
      callee: (_code, _probe, called) => program.procedures.findLast((it) => it.global === called),
    };
    const group = new OptimisedGroup(members, { profile, global });
    jobs = members.map((member) => ({ version: group.version(member), exported: true }));
  }
  const optimise = stage !== 'ir';
  const { out } = emit(jobs, {
    name: 'body',
    naming,
    style: optimise ? 'optimised' : 'baseline',
    located: true,
    forShow: true,
  });
  const lines = out.bridge.render(out.module, out.context, {
    optimise,
    format: stage === 'assembly' ? 'assembly' : 'ir',
  });
  return lines.map(({ text, site }) => ({ text, span: out.places[site - 1]?.site?.span }));
}
