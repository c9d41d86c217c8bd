import type { Finding } from '../diagnostics/finding';
import type { Accepted } from './analyser';
import type { Executor } from './executor';
import type { Journal } from '../core/journal';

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

  bind({ checked, dialect }: Accepted, journal: Journal): readonly Finding[] {
    const { analyser, engine, machine } = this.executor;
    const { environment, definitions, checker } = analyser;
    const taken = analyser.globalNamed(LAST_RESULT, dialect);
    if (taken ? definitions.get(taken) : environment.isSyntax(LAST_RESULT)) return [];
    const draft = environment.draft(dialect);
    const variable = draft.define(LAST_RESULT);
    draft.commit(journal);
    const typeText = (): string | undefined => {
      const type = definitions.isMentioned(variable) ? checker.typeOf(variable) : undefined;
      return type && analyser.showType(type, dialect);
    };
    const oldType = typeText();
    checked.bindResult(variable);
    const changed = typeText() === oldType ? [] : [variable];
    machine.write(engine.slotOf(variable), machine.read(this.slot));
    return this.executor.repair({ changed, shadowed: [] }, journal);
  }

  dispose(): void {
    this.executor.machine.freeSlots(this.slot, 1);
  }
}
