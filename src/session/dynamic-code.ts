import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Dialect } from '../core/dialect';
import type { Word } from '../core/layout';
import { placeOf } from '../diagnostics/position';
import { type Finding, hasErrors } from '../diagnostics/finding';
import { NOWHERE } from '../diagnostics/span';
import { type ClosedEnvironment, expandMacros } from '../expand';
import { foldersBeside } from '../expand/modules/files';
import { request, type Requests } from '../host/request';
import type { Engine } from '../jit/engine';
import type { Machine } from '../jit/machine';
import { EndlessCode, HeapCode, MOST_CODE_PARTS } from '../marshal/heap-code';
import type { Datum } from '../read';
import type { Accepted, Analyser } from './analyser';
import { Attempt } from './attempt';
import { FAILED } from './evaluation';
import { type Input, type InputMode, wholeOf } from '../front-end';
import { dialectOf, readSource } from './program-file';
import { Halt } from './runner';
import { curlyInClosedEnvironment, endlessCode } from './wording';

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
      eval: request(['word', 'word'], (datum, environment) => this.evaluate(datum, environment)),
      load: request(['text', 'word'], (path, environment) => this.load(path, environment)),
      macroexpand: request(['word', 'boolean'], (form, once) => this.macroexpand(form, once)),
    };
  }

  /** The faults in a loaded file, if the error that ended the run was the refusal to load it. */
  causesOf(findings: readonly Finding[]): readonly Finding[] {
    const { refusal } = this;
    if (!refusal || !findings.some(({ message }) => message.includes(refusal.message))) return [];
    return refusal.findings.filter(({ span }) => span && span.source !== NOWHERE.source);
  }

  private evaluate(datum: Word, environment: Word): Word {
    return this.answer(new Attempt(), (code) => {
      const closed = closedEnvironment(code.datumOf(environment));
      const dialect = closed || this.dialect !== 'splisp' ? 'scheme' : 'splisp';
      const input = { data: [code.datumOf(datum)], findings: [] };
      return [
        input,
        { dialect, wholeProgram: false, closed, originalOf: (part) => code.originalOf(part) },
      ];
    });
  }

  private load(path: string, environment: Word): Word {
    const file = readSource(this.locate(path));
    if ('finding' in file) return this.refuse([file.finding]);
    this.context.analyser.filesRead.add(resolve(file.source.name));
    return this.answer(new Attempt((finding) => this.outer.report([finding])), (code) => {
      const closed = closedEnvironment(code.datumOf(environment));
      const choice = dialectOf(file.source, closed ? 'scheme' : this.dialect);
      if ('finding' in choice) throw new Halt(FAILED, [choice.finding]);
      const { dialect } = choice;
      if (closed && dialect === 'curly')
        throw new Halt(FAILED, [curlyInClosedEnvironment(file.source.name)]);
      return [wholeOf(file.source), { dialect, wholeProgram: true, closed }];
    });
  }

  /** The expansion in a list, or else the reason why there is none. */
  private macroexpand(form: Word, once: boolean): Word {
    const { analyser, machine } = this.context;
    const code = new HeapCode(machine);
    try {
      const dialect = this.dialect === 'splisp' ? 'splisp' : 'scheme';
      const expanded = expandMacros(code.datumOf(form), analyser.environment, dialect);
      const [step] = once ? expanded.steps() : [];
      if (!step && hasErrors(expanded.findings)) return this.refuse(expanded.findings);
      return machine.build({ kind: 'list', items: [(step ?? expanded).datum], span: NOWHERE });
    } catch (thrown) {
      if (!(thrown instanceof EndlessCode)) throw thrown;
      return this.refuse([endlessCode(MOST_CODE_PARTS)]);
    } finally {
      code.release();
    }
  }

  /** A path is looked for from the working folder, and then beside the file that loads it. */
  private locate(path: string): string {
    const caller = this.context.engine.backtrace().frames[0]?.span.source.name;
    if (caller === undefined || existsSync(path)) return path;
    const beside = foldersBeside(caller).map((folder) => resolve(folder, path));
    return beside.find(existsSync) ?? path;
  }

  private answer(attempt: Attempt, read: (code: HeapCode) => [Input<Datum>, InputMode]): Word {
    const { analyser, machine } = this.context;
    const code = new HeapCode(machine);
    const transaction = analyser.checker.begin();
    try {
      const [input, mode] = read(code);
      const accepted = analyser.accept(input, mode, attempt);
      const thunk = this.context.prepare(accepted, attempt);
      if ('source' in input && !mode.closed) this.outer.loaded.push({ input, accepted });
      transaction.commit();
      this.outer.journal.adopt(attempt.journal);
      return thunk;
    } catch (thrown) {
      attempt.journal.undo(false);
      transaction.rollBack();
      if (thrown instanceof EndlessCode) return this.refuse([endlessCode(MOST_CODE_PARTS)]);
      if (!(thrown instanceof Halt) || thrown.ending.kind !== 'failed') throw thrown;
      return this.refuse(thrown.findings);
    } finally {
      code.release();
    }
  }

  private refuse(findings: readonly Finding[]): Word {
    const { message: reason = '', span } = findings.find((each) => each.severity === 'error') ?? {};
    const message = span && span.source !== NOWHERE.source ? `${placeOf(span)}: ${reason}` : reason;
    this.refusal = { message, findings };
    return this.context.machine.build({ kind: 'string', value: message, span: NOWHERE });
  }
}

/** The library describes one as `(serial import-set …)`, and the session's own as `#f`. */
function closedEnvironment(description: Datum): ClosedEnvironment | undefined {
  const [serial, ...importSets] = description.kind === 'list' ? description.items : [];
  return serial?.kind === 'integer' ? { serial: Number(serial.value), importSets } : undefined;
}
