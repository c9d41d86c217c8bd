import { Builder } from '../core/builder';
import type { Dialect } from '../core/dialect';
import type { Expression, Global } from '../core/expression';
import { BUILT_IN_TYPES, type Type } from '../core/types';
import type { Finding } from '../diagnostics/finding';
import { NOWHERE } from '../diagnostics/span';
import type { Definition } from './evaluation';
import type { Executor } from './executor';
import type { Journal } from './journal';

export const LAST_RESULT = 'it';

/** The global `it`, which has the last value shown at the prompt unless the user takes the name. */
export class LastResult {
  private readonly slot: number;

  constructor(private readonly executor: Executor) {
    this.slot = executor.machine.allocateSlots(1);
  }

  /** Keeps the value of the last run until it can be bound. */
  hold(): void {
    const { machine, valueSlot } = this.executor;
    machine.write(this.slot, machine.read(valueSlot));
  }

  bind(type: Type, dialect: Dialect, journal: Journal): readonly Finding[] {
    const { analyser, engine, machine } = this.executor;
    const { environment, definitions, checker } = analyser;
    const taken = analyser.globalNamed(LAST_RESULT, dialect);
    if (taken ? definitions.get(taken) : environment.isSyntax(LAST_RESULT)) return [];
    const draft = environment.draft(dialect);
    const variable = draft.define(LAST_RESULT);
    journal.add({ undo: draft.commit() });
    const { changed } = checker.check([definitionOf(variable, type)], { dialect });
    machine.write(engine.slotOf(variable), machine.read(this.slot));
    return this.executor.repair({ changed, shadowed: [] }, journal);
  }

  dispose(): void {
    this.executor.machine.freeSlots(this.slot, 1);
  }
}

/**
 * A definition of `it` for the checker's eyes only: the session writes the slot itself. Its value is
 * a computation, so that the value restriction keeps a mutable result from being polymorphic.
 */
function definitionOf(variable: Global, type: Type): Definition['form'] {
  const build = new Builder(NOWHERE);
  const ascribe = (to: Type, value: Expression): Expression => ({
    kind: 'the',
    type: to,
    value,
    span: NOWHERE,
  });
  const any: Type = { kind: 'named', name: BUILT_IN_TYPES.Any, arguments: [] };
  const unknown = ascribe(any, build.call(build.lambda([], build.unit())));
  return { kind: 'define', variable, value: ascribe(type, unknown), span: NOWHERE };
}
