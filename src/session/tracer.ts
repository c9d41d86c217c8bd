/**
 * `:trace`. Every call of a global goes through its slot, or tests that the slot is unchanged, so a
 * stand-in that is put there hears of all calls, in any tier. Nothing is compiled again, and a
 * procedure that is not traced pays nothing. `library/control/traced-calls.scm` has the rest.
 */
import { untyped } from '../check/typed-program';
import { Builder } from '../core/builder';
import { splitSignature } from '../core/classes';
import type { Global } from '../core/expression';
import { CONSTANT, fixnumWord, TAG, type Word } from '../core/layout';
import { NOWHERE } from '../diagnostics/span';
import { fixnumValue, tagOf } from '../marshal/words';
import type { Session } from './session';

/** What a stand-in reads. Code may keep one after `:untrace`, and it then only passes calls on. */
interface StandIn {
  readonly traced: Global;
  readonly original: Global;
  /** Holds its index among the stand-ins, or `#f` while it is silent. */
  readonly number: Global;
}

const LONGEST_VALUE = 200;
/** Deeper calls have their depth written as a number. */
const DEEPEST_INDENT = 16;

export class Tracer {
  /** With the names by which their calls are shown. */
  readonly traced = new Map<Global, string>();
  private readonly standIns: StandIn[] = [];
  private readonly byClosure = new Map<Word, StandIn>();

  constructor(
    private readonly session: Session,
    private readonly print: (line: string) => void,
  ) {
    const { executor } = session;
    executor.runner.addServices({
      'traced-call': ([depth, number, ...operands]) =>
        this.report(depth, this.describeCall(number, operands)),
      'traced-result': ([depth, value = 0n]) => this.report(depth, `⇒ ${this.show(value)}`),
    });
    executor.observers.add(() => void this.renew());
  }

  holdsProcedure(global: Global): boolean {
    return tagOf(this.session.engine.globals.valueOf(global)) === TAG.procedure;
  }

  start(global: Global, name: string): void {
    this.traced.set(global, name);
    this.renew();
  }

  stop(global: Global): void {
    this.traced.delete(global);
    const standIn = this.byClosure.get(this.read(global));
    if (standIn?.traced === global) this.write(global, this.read(standIn.original));
    this.renew();
  }

  /** A name stays traced when it is defined again, by an input or a reload. */
  private renew(): void {
    for (const [global, name] of this.traced) {
      const isTraced = this.byClosure.get(this.read(global))?.traced === global;
      if (!isTraced && this.holdsProcedure(global)) this.putStandIn(global, name);
    }
    this.standIns.forEach(({ traced, number }, index) =>
      this.write(number, this.traced.has(traced) ? fixnumWord(index) : BigInt(CONSTANT.false)),
    );
  }

  private putStandIn(traced: Global, name: string): void {
    const hidden = (role: string): Global => ({
      ...traced,
      name: `${name}.${role}`,
      shadows: undefined,
    });
    const [variable, original, number] = [hidden('traced'), hidden('original'), hidden('number')];
    const build = new Builder(NOWHERE);
    const rest = build.local('arguments');
    const body = build.call(
      this.session.library.global('%call-through-stand-in'),
      ...[variable, original, number, rest].map((each) => build.reference(each)),
    );
    const clauses = [{ parameters: [], rest, body }];
    const value = { kind: 'lambda', name, clauses, span: NOWHERE } as const;
    const { runner } = this.session.executor;
    runner.call(runner.compile(untyped([{ kind: 'define', variable, value, span: NOWHERE }])), []);

    const standIn = { traced, original, number };
    this.standIns.push(standIn);
    this.byClosure.set(this.read(variable), standIn);
    this.write(original, this.read(traced));
    this.write(traced, this.read(variable));
  }

  private describeCall(number: Word = 0n, operands: readonly Word[]): string {
    const { session } = this;
    const traced = this.standIns[Number(fixnumValue(number))]?.traced;
    const type = traced && session.typeOf(traced);
    // A procedure takes a dictionary for each of its constraints, before what was written.
    const written = operands.slice(type ? splitSignature(type).context.length : 0);
    const name = (traced && this.traced.get(traced)) ?? '';
    const texts = written.map((operand) => this.show(operand));
    if (session.dialect !== 'curly') return `(${[name, ...texts].join(' ')})`;
    const asOperand = (text: string): string =>
      /^(-|[^[({"'].* )/.test(text) ? `(${text})` : text;
    return [name, ...(texts.length === 0 ? ['()'] : texts.map(asOperand))].join(' ');
  }

  private show(value: Word): string {
    const text = this.session.show(value, LONGEST_VALUE);
    return text === '' ? 'nothing' : text;
  }

  private report(word: Word = 0n, text: string): Word {
    const depth = Number(fixnumValue(word));
    const indent = '│ '.repeat(Math.min(depth, DEEPEST_INDENT));
    this.print(`${indent}${depth > DEEPEST_INDENT ? `[${depth}] ` : ''}${text}`);
    return BigInt(CONSTANT.unit);
  }

  private read(global: Global): Word {
    return this.session.engine.globals.valueOf(global);
  }

  private write(global: Global, value: Word): void {
    const { machine, engine } = this.session.executor;
    machine.write(engine.slotOf(global), value);
  }
}
