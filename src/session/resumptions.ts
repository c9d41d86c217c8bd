import type { Accepted } from './analyser';
import type { Executor } from './executor';

/** An input that calls an earlier one's continuation ends with that input's value, and so its type. */
export class Resumptions {
  /** The inputs that have made continuations, by the numbers of their runs. */
  private readonly inputs = new Map<bigint, Accepted>();

  constructor(private readonly executor: Executor) {}

  /** Runs an input, and gives the one that the run ended in. */
  follow(accepted: Accepted, run: () => void): Accepted {
    const { machine } = this.executor;
    const { capturedStacks } = machine;
    try {
      run();
    } finally {
      if (machine.capturedStacks !== capturedStacks)
        this.inputs.set(this.ask('%last-run-started'), accepted);
    }
    return (this.inputs.size > 0 && this.inputs.get(this.ask('%last-run-finished'))) || accepted;
  }

  private ask(name: string): bigint {
    const { runner, engine } = this.executor;
    return runner.call(engine.libraryProcedure(name), []);
  }
}
