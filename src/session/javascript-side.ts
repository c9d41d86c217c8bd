import type { Dialect } from '../core/dialect';
import type { Word } from '../core/layout';
import type { Finding } from '../diagnostics/finding';
import { request, type Requests } from '../host/request';
import { Crossing } from '../javascript/crossing';
import { LispError } from '../javascript/errors';
import type { LispSide } from '../javascript/lisp-side';
import type { Engine } from '../jit/engine';
import type { Machine } from '../jit/machine';
import { Attempt } from './attempt';
import { FAILED } from './evaluation';
import type { Executor } from './executor';
import { Halt } from './runner';
import { runTimeError } from './wording';

export interface JavaScriptOptions {
  readonly report?: (finding: Finding) => void;
  /** Hears when a call that belongs to no input has ended. */
  readonly onOutsideCall?: () => void;
}

/** Joins a session to JavaScript. It costs nothing until a value crosses. */
export class JavaScriptSide implements LispSide {
  /** That of the latest input, in which `eval` reads its code. */
  dialect: Dialect = 'splisp';
  private started: Crossing | undefined;
  private guardWatch: { release(): void } | undefined;

  readonly requests: Requests = {
    js: request(['symbol', 'word', 'boolean'], (operation, operands, hasHandler) =>
      this.crossing.serve(operation, operands, hasHandler),
    ),
    'js-prepare-throw': request(
      ['word', 'text', 'boolean', 'boolean'],
      (value, message, isLisps, isDetour) =>
        this.crossing.prepareThrow(value, isLisps ? message : undefined, isDetour),
    ),
    'js-throw': request([], () => this.crossing.throwPrepared()),
  };

  constructor(
    private readonly executor: Executor,
    private readonly options: JavaScriptOptions,
  ) {}

  get crossing(): Crossing {
    return (this.started ??= new Crossing(this));
  }

  get isUsed(): boolean {
    return this.started !== undefined;
  }

  get isWaiting(): boolean {
    return this.started?.isServing ?? false;
  }

  get machine(): Machine {
    return this.executor.machine;
  }

  get engine(): Engine {
    return this.executor.engine;
  }

  get report(): JavaScriptOptions['report'] {
    return this.options.report;
  }

  call(name: string, operands: readonly Word[]): Word {
    return this.executor.runner.call(this.engine.libraryProcedure(name), operands);
  }

  takeOver(): Word {
    return this.executor.runner.finish(this.engine.serve(this.machine.lastOutcome));
  }

  outsideInput<Result>(work: () => Result, { hasBegun = false } = {}): Result {
    const { executor } = this;
    const attempt = new Attempt();
    this.guardWatch ??= this.machine.watchStackGuard();
    try {
      if (!hasBegun) executor.claimMachine();
      const result = executor.serving(this.dialect, attempt, {}, work);
      attempt.journal.keep();
      return result;
    } catch (thrown) {
      attempt.journal.undo(true);
      const halt = Halt.from(thrown);
      throw halt ? errorOf(halt) : thrown;
    } finally {
      executor.finishInput();
      this.options.onOutsideCall?.();
    }
  }

  isHalt(thrown: unknown): boolean {
    return Halt.from(thrown) !== undefined;
  }

  fail(finding: Finding): never {
    throw new Halt(FAILED, [finding]);
  }

  runTimeError(message: string): Finding {
    return runTimeError(message, this.engine.backtrace());
  }

  dispose(): void {
    this.started?.dispose();
    this.guardWatch?.release();
  }
}

/** For JavaScript, whose call can end only by returning or by throwing. */
export function errorOf({ ending, findings }: Pick<Halt, 'ending' | 'findings'>): LispError {
  const message =
    ending.kind === 'exited' ? `the program exited with status ${ending.status}` : ending.kind;
  const finding = findings.find(({ severity }) => severity === 'error');
  return new LispError(finding ?? { code: 'run-time-error', severity: 'error', message });
}
