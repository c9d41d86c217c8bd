import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Dialect } from '../core/dialect';
import { CONSTANT, type Word } from '../core/layout';
import { placeOf } from '../diagnostics/position';
import type { Finding } from '../diagnostics/finding';
import { NOWHERE } from '../diagnostics/span';
import type { Engine } from '../jit/engine';
import type { Machine } from '../jit/machine';
import type { Accepted, Analyser, Manner } from './analyser';
import { Attempt } from './attempt';
import { type Translation, wholeOf } from './front-end';
import { dialectOf, readSource } from './program-file';
import { Halt, type Requests } from './runner';

export interface DynamicContext {
  readonly machine: Machine;
  readonly engine: Engine;
  readonly analyser: Analyser;
  /** Makes ready to run what has been accepted, and gives its thunk. */
  prepare(accepted: Accepted, attempt: Attempt): Word;
}

/**
 * Serves `eval` and `load` for one running input. Each answers with a thunk for the program to call,
 * or with a string that says why not, which the program raises as an error that it may catch.
 */
export class DynamicCode {
  private refusal: { readonly message: string; readonly findings: readonly Finding[] } | undefined;

  constructor(
    private readonly context: DynamicContext,
    private readonly outer: Attempt,
    private readonly dialect: Dialect,
  ) {}

  get requests(): Requests {
    return {
      eval: ([datum = 0n, environment = 0n]) => this.evaluate(datum, environment),
      load: ([path = 0n]) => this.load(this.context.machine.text(path)),
    };
  }

  /** The faults in a loaded file, if the error that ended the run was the refusal to load it. */
  causesOf(findings: readonly Finding[]): readonly Finding[] {
    const { refusal } = this;
    if (!refusal || !findings.some(({ message }) => message.includes(refusal.message))) return [];
    return refusal.findings.filter(({ span }) => span && span.source !== NOWHERE.source);
  }

  private evaluate(datum: Word, environment: Word): Word {
    const { machine, analyser } = this.context;
    const sets = environment === BigInt(CONSTANT.false) ? undefined : machine.inspect(environment);
    const importSets = sets?.kind === 'list' ? sets.items : undefined;
    const dialect = importSets || this.dialect !== 'splisp' ? 'scheme' : 'splisp';
    const expansion = analyser.lisp[dialect].expand([machine.inspect(datum)], { importSets });
    const translation = { expansion, findings: expansion.findings };
    return this.answer(translation, { dialect, wholeProgram: false }, new Attempt());
  }

  private load(path: string): Word {
    const file = readSource(this.locate(path));
    if ('finding' in file) return this.refuse([file.finding]);
    const choice = dialectOf(file.source, this.dialect);
    if ('finding' in choice) return this.refuse([choice.finding]);
    const manner = { dialect: choice.dialect, wholeProgram: true };
    const frontEnd = this.context.analyser.frontEnd(manner.dialect);
    const attempt = new Attempt((finding) => this.outer.report([finding]));
    return this.answer(frontEnd.translate(wholeOf(file.source), manner), manner, attempt);
  }

  /** A path is looked for from the working folder, and then beside the file that loads it. */
  private locate(path: string): string {
    const caller = this.context.engine.backtrace().frames[0]?.span.source.name;
    if (caller === undefined || existsSync(path)) return path;
    const beside = resolve(dirname(caller), path);
    return existsSync(beside) ? beside : path;
  }

  private answer(translation: Translation, manner: Manner, attempt: Attempt): Word {
    const { analyser } = this.context;
    const transaction = analyser.checker.begin();
    try {
      const thunk = this.context.prepare(analyser.accept(translation, manner, attempt), attempt);
      transaction.commit();
      this.outer.journal.adopt(attempt.journal);
      return thunk;
    } catch (thrown) {
      attempt.journal.undo(false);
      transaction.rollBack();
      if (!(thrown instanceof Halt) || thrown.ending.kind !== 'failed') throw thrown;
      return this.refuse(thrown.findings);
    }
  }

  private refuse(findings: readonly Finding[]): Word {
    const { message: reason = '', span } = findings.find((each) => each.severity === 'error') ?? {};
    const message = span && span.source !== NOWHERE.source ? `${placeOf(span)}: ${reason}` : reason;
    this.refusal = { message, findings };
    return this.context.machine.build({ kind: 'string', value: message, span: NOWHERE });
  }
}
