/** The front stages in motion. Each is recorded by running the real stage under an observer. */
import { isInside, type Source, type Span } from '../../diagnostics/span';
import { wholeOf } from '../../front-end';
import type { Session } from '../../session/session';
import type { Motion } from '../page/panel';
import type { Stage } from '../stages';
import { type Subject, textSubject } from '../subject';
import { expandingMotion } from './expanding';
import { inferringMotion } from './inferring';
import { lexingMotion } from './lexing';
import { MacroSteps } from './macro-steps';
import { parsingMotion } from './parsing';
import { SolverLog } from './solver-log';

/** Beyond this an expansion is most likely endless, and the other uses deserve the room. */
const MOST_STEPS_OF_A_USE = 60;

export type Motions = Readonly<Partial<Record<Stage, Motion>>>;

/** The rule or the transformer that rewrote a use of a macro, and that use. */
export type MacroUse = readonly [definition: Span, use: Span];

/** The text as a subject, and its stages' motions. One in which nothing happens has none. */
export function recordMotions(
  session: Session,
  source: Source,
): { subject: Subject; motions: Motions; macroUses: MacroUse[] } {
  const shown = wholeOf(source);
  const macros = new MacroSteps(MOST_STEPS_OF_A_USE);
  const solver = new SolverLog(shown, (type) => session.showType(type));
  const uses = new Map<string, MacroUse>();
  const subject = textSubject(session, source, {
    onMacroUse: (use, result, match, definition) => {
      macros.hear(use, result, match);
      if (!isInside(definition, shown) || !isInside(use.span, shown)) return;
      uses.set(`${definition.start} ${use.span.start}`, [definition, use.span]);
    },
    inferenceObserver: solver,
  });
  const { findings } = subject.analysis();
  const { syntax } = subject;
  const motions = {
    tokens: lexingMotion(shown, syntax),
    ast: parsingMotion(shown, syntax),
    core: expandingMotion(subject, shown, macros.derivations),
    types: inferringMotion(shown, syntax, solver.groups, findings),
  };
  return { subject, motions, macroUses: [...uses.values()] };
}
