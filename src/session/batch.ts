/**
 * Compiling forms that have already arrived on a pipe as one module, since most of what a small
 * module costs is the same whatever is in it.
 *
 * The forms are checked ahead of their turn, each inside the transaction of the one before. The
 * expressions become the branches of one thunk, which asks whose turn it is and is run once for
 * each. A definition takes effect early, so only functions that nothing has yet named are taken.
 * When a form fails, or asks the host for anything but output, all the later ones are undone, and
 * come again as if they had never been seen. So a batch changes nothing but the time.
 */
import type { TypedProgram } from '../check/typed-program';
import { Builder } from '../core/builder';
import type { Dialect } from '../core/dialect';
import type { Expression } from '../core/expression';
import { fixnumWord, type Word } from '../core/layout';
import type { Type } from '../core/types';
import { NOWHERE, type Span, textOf } from '../diagnostics/span';
import { TooEarly } from '../expand';
import type { Accepted, Analyser } from './analyser';
import { Attempt } from './attempt';
import type { Printed, Result } from './evaluation';
import type { Executor } from './executor';
import { Journal } from '../core/journal';
import { LAST_RESULT } from './last-result';
import { Halt } from './runner';

export interface Member {
  readonly input: Span;
  readonly accepted: Accepted;
  readonly journal: Journal;
  /** Worded when it was checked, since a later form may narrow a type. */
  readonly definitions: readonly Result[];
  readonly value?: { readonly expression: Expression; readonly type: string };
}

/** A longer form pays for a module by itself. */
const LONGEST_MEMBER = 600;
const TURN = 'turn';

export class Batch {
  /** Whether later forms had to be undone. */
  isBroken = false;
  private readonly waiting: Member[] = [];
  private readonly finished = new Journal();
  private readonly turns = new Map<Member, number>();
  private thunk: Word = 0n;
  private lastShown: Accepted | undefined;

  /** Takes inputs for as long as they are fit for a batch, which may be none of them. */
  constructor(
    private readonly executor: Executor,
    inputs: Iterable<Span>,
    private readonly dialect: Dialect,
  ) {
    try {
      for (const input of inputs) if (!this.admit(input)) break;
      this.compile();
    } catch (thrown) {
      // Whatever went wrong will do so again, in its turn.
      this.breakOff();
      if (Halt.from(thrown)) executor.machine.interrupt();
    }
  }

  get isOver(): boolean {
    return this.waiting.length === 0;
  }

  take(): Member | undefined {
    return this.waiting.shift();
  }

  run(member: Member, attempt: Attempt, limit: number | undefined): readonly Result[] {
    const { executor, dialect } = this;
    const { value } = member;
    attempt.journal.adopt(member.journal);
    let printed: Printed | undefined;
    let ended = member.accepted;
    try {
      if (value) {
        const turn = fixnumWord(this.turns.get(member) ?? 0);
        ended = executor.resumptions.follow(ended, () =>
          executor.run(this.thunk, dialect, attempt, {
            requests: { [TURN]: () => turn },
            onRequest: (name) => name === TURN || name === 'write' || this.breakOff(),
          }),
        );
        printed = executor.showValue(dialect, limit);
      }
    } catch (thrown) {
      this.breakOff();
      throw thrown;
    }
    this.finished.adopt(attempt.journal);
    if (!value || !printed) return member.definitions;
    this.lastShown = ended;
    executor.lastResult.hold();
    const type =
      ended === member.accepted
        ? value.type
        : executor.analyser.showType(ended.checked.type(), dialect);
    return [{ kind: 'value', ...printed, type }];
  }

  close(): void {
    if (this.lastShown) this.executor.lastResult.bind(this.lastShown, this.finished);
    this.finished.keep();
  }

  private breakOff(): void {
    this.isBroken ||= !this.isOver;
    for (const member of this.waiting.splice(0).reverse()) member.journal.undo(false);
  }

  private admit(input: Span): boolean {
    const { analyser } = this.executor;
    // A directive such as `#!fold-case` changes the reader, which cannot be undone.
    if (input.end - input.start > LONGEST_MEMBER || textOf(input).includes('#!')) return false;
    const attempt = new Attempt();
    const { journal } = attempt;
    const mode = { dialect: this.dialect, wholeProgram: false, isEarly: true };
    let member: Member | undefined;
    analyser.begin(journal);
    try {
      const accepted = analyser.accept(input, mode, attempt);
      if (attempt.findings.length > 0 || !isIndependent(accepted, analyser)) return false;
      this.executor.enter(accepted, journal);
      const lastResult = analyser.globalNamed(LAST_RESULT, this.dialect);
      if (lastResult && analyser.definitions.isMentioned(lastResult)) return false;
      member = { input, accepted, journal, ...this.describe(accepted) };
      this.waiting.push(member);
      return true;
    } catch (thrown) {
      if (thrown instanceof TooEarly) return false;
      if (thrown instanceof Halt && thrown.ending.kind === 'failed') return false;
      throw thrown;
    } finally {
      if (!member) journal.undo(false);
    }
  }

  private describe(accepted: Accepted): Pick<Member, 'definitions' | 'value'> {
    const { analyser } = this.executor;
    const [form] = accepted.checked.program.forms;
    if (form?.kind !== 'evaluate') return { definitions: analyser.announce(accepted) };
    const type = analyser.showType(accepted.checked.type(), this.dialect);
    return { definitions: [], value: { expression: form.value, type } };
  }

  private compile(): void {
    const { runner } = this.executor;
    const expressions: Expression[] = [];
    for (const member of this.waiting) {
      const { program } = member.accepted.checked;
      if (member.value) this.turns.set(member, expressions.push(member.value.expression) - 1);
      else if (program.forms.length > 0) runner.call(runner.compile(program), []);
    }
    const programs = [...this.turns.keys()].map((member) => member.accepted.checked.program);
    if (expressions.length > 0) this.thunk = runner.compile(inTurn(expressions, programs));
  }
}

/** Whether an input can be checked and defined early without any form before it noticing. */
function isIndependent({ expansion, checked }: Accepted, { definitions }: Analyser): boolean {
  const [form, other] = expansion.program;
  if (other || expansion.shadowed.length > 0 || checked.changed.length > 0) return false;
  if (form?.kind === 'evaluate') return expansion.definitions.length === 0;
  if (form?.kind !== 'define' || form.value.kind !== 'lambda') return false;
  return !definitions.get(form.variable) && !definitions.isMentioned(form.variable);
}

function inTurn(
  expressions: readonly Expression[],
  programs: readonly TypedProgram[],
): TypedProgram {
  const build = new Builder(NOWHERE);
  const value = build.named(
    TURN,
    build.primitive('%host', build.symbol(TURN), build.emptyList()),
    (turn) =>
      expressions.reduceRight((otherwise, expression, index) =>
        build.if(build.primitive('%eq?', turn, build.integer(index)), expression, otherwise),
      ),
  );
  return {
    forms: [{ kind: 'evaluate', value, span: NOWHERE }],
    typeOf: (subject) =>
      programs.reduce<Type | undefined>((type, each) => type ?? each.typeOf(subject), undefined),
  };
}
