import type { Expression, Global } from '../../core/expression';
import type { Library } from '../../core/library';
import { walk } from '../../core/traverse';

/** What running some code may do, leaving aside what the globals that it names may do. */
export interface Effects {
  /** The user's globals that it reads or assigns. */
  readonly mentions: Set<Global>;
  /** Those that it takes as values, rather than calls. */
  readonly passes: Set<Global>;
  readonly assigns: Set<Global>;
  /** Whether it may change an object, or a variable that a closure holds. */
  mutates: boolean;
  isRandom: boolean;
  runsNewCode: boolean;
  loads: boolean;
  /** The part that may outlive the run, inside the closures and other stateful objects it makes. */
  latent?: Effects;
}

/** For a lambda, these are the effects of a call. */
export function effectsOf(root: Expression, library: Library): Effects {
  const effects = noEffects();
  const callees = new Set<Expression>();
  const deferred = new Set<Expression>();
  const latent = (): Effects => (effects.latent ??= noEffects());

  const note = (expression: Expression, into: Effects): void => {
    if (expression.kind === 'set-field') into.mutates = true;
    if (expression.kind !== 'reference' && expression.kind !== 'assign') return;
    const { variable, kind } = expression;
    if (variable.kind === 'local') {
      into.mutates ||= kind === 'assign';
    } else if (variable.origin === 'library') {
      const traits = library.traitsOf(variable);
      into.mutates ||= traits.mutates ?? false;
      into.loads ||= traits.loads ?? false;
      into.isRandom ||= traits.random ?? false;
      into.runsNewCode ||= traits['runs-new-code'] ?? false;
      if (traits['makes-state'] || (traits.mutates && !callees.has(expression))) {
        latent().mutates = true;
      }
    } else {
      into.mentions.add(variable);
      if (kind === 'assign') into.assigns.add(variable);
      else if (!callees.has(expression)) into.passes.add(variable);
    }
  };

  walk(root, (expression) => {
    if (expression.kind === 'call') callees.add(expression.callee);
    const defers =
      expression.kind === 'for' || (expression.kind === 'lambda' && expression !== root);
    if (defers && !deferred.has(expression)) walk(expression, (inner) => void deferred.add(inner));
    note(expression, effects);
    if (deferred.has(expression)) note(expression, latent());
  });
  return effects;
}

export function mayChangeAnything({ mutates, assigns, runsNewCode, latent }: Effects): boolean {
  return mutates || assigns.size > 0 || runsNewCode || (latent?.mutates ?? false);
}

function noEffects(): Effects {
  return {
    mentions: new Set(),
    passes: new Set(),
    assigns: new Set(),
    mutates: false,
    isRandom: false,
    runsNewCode: false,
    loads: false,
  };
}
