/** Runs a program as traced machine code, and records how its stack of calls changes. */
import { type TypedProgram, untyped } from '../../check/typed-program';
import { CONSTANT, fixnumWord, type Word } from '../../core/layout';
import { isInside, type Source, type Span } from '../../diagnostics/span';
import { request, type Requests } from '../../host/request';
import { fixnumValue } from '../../marshal/words';
import { type Evaluation, FAILED } from '../../session/evaluation';
import { Halt } from '../../session/runner';
import type { Session } from '../../session/session';
import { type Syntax, syntaxOf } from '../syntax';
import { withEarlierProcedures } from './earlier';
import { instrument, type Instrumented, printedBy } from './instrument';
import { type Limits, limitNotice, SHORT_TRACE, stoppedAtLimit, unknownProcedure } from './limits';
import type { Procedure, Range, Recording } from './recording';
import { StackRecorder } from './stack';
import { type Entry, Transcript } from './transcript';
import { type Held, Values } from './values';

/** The most characters that are shown of an argument or a result, and of a top-level value. */
const VALUE_WIDTH = 40;
const TOP_LEVEL_WIDTH = 2000;

export interface TraceOptions {
  readonly limits?: Limits;
  /** The only procedures to record, with those that are defined inside them. */
  readonly follow?: readonly string[] | undefined;
  /** Whether to keep diagrams of the values, and what the program paints. */
  readonly draws?: boolean;
}

export interface Trace extends Recording {
  readonly syntax: Syntax;
  /** Whether the program got as far as running. */
  readonly hasRun: boolean;
  /** Says what was not recorded, if a limit was reached. */
  readonly notice: string | undefined;
  /** What the program printed went to its stream as well. */
  readonly transcript: readonly Entry[];
  /** It has a result for every top-level expression. */
  readonly evaluation: Evaluation;
}

/** A call as the hooks report it, which number its procedure and its site. */
interface Call {
  readonly procedure: number;
  readonly site: number;
  readonly operands: readonly Word[];
}

export function recordTrace(session: Session, source: Source, options: TraceOptions = {}): Trace {
  return new Recorder(session, source, options).run();
}

class Recorder {
  private readonly stack = new StackRecorder();
  private readonly transcript = new Transcript(() => this.stack.steps.length);
  private readonly values: Values;
  /** The arguments of each chain's latest call, which are drawn again when it returns. */
  private readonly operands = new Map<number, readonly Held[]>();
  private readonly syntax: Syntax;
  private readonly limits: Limits;
  private traced: Instrumented = { program: [], clauses: [], sites: [] };
  private typed: TypedProgram = untyped([]);
  private procedures: Procedure[] = [];
  private isFollowed: readonly boolean[] | undefined;
  private readonly callsRecorded: number[] = [];
  /** While the program prints a top-level value, which the transcript has already. */
  private isEchoing = false;
  /** The procedures that reached a limit. */
  private readonly cut = new Set<number>();

  constructor(
    private readonly session: Session,
    private readonly source: Source,
    private readonly options: TraceOptions,
  ) {
    this.syntax = syntaxOf(session, session.dialect);
    this.limits = options.limits ?? SHORT_TRACE;
    this.values = new Values(session, options.draws ?? false);
  }

  run(): Trace {
    const { session, stack, syntax, transcript } = this;
    const outcome = session.experiment(this.source, {
      rewrite: (typed) => this.rewrite(typed),
      onOutput: (bytes) => {
        if (!this.isEchoing) transcript.print(bytes);
      },
      requests: this.requests(),
    });
    this.values.release([...this.operands.values()].flat());
    const hasStarted = this.traced.program.length > 0;
    const evaluation = hasStarted ? this.withTailCallBlamed(outcome) : outcome;
    const notice = hasStarted ? this.finish(evaluation) : undefined;
    const last = this.typed.forms.at(-1)?.span;
    const earlier = transcript.entries
      .filter((entry) => entry.kind === 'value')
      .filter(({ span }) => span !== last);
    return {
      procedures: this.procedures,
      frames: stack.frames,
      steps: stack.steps,
      diagrams: this.values.diagrams,
      syntax,
      hasRun: hasStarted || evaluation.ending.kind === 'finished',
      notice,
      transcript: transcript.entries,
      evaluation: { ...evaluation, results: [...earlier, ...evaluation.results] },
    };
  }

  private rewrite(typed: TypedProgram): TypedProgram {
    const { session, limits, options } = this;
    const forms = withEarlierProcedures(session, typed.forms);
    const traced = instrument(
      forms,
      session.library,
      this.ask('next-recording'),
      limits.mostMissed,
    );
    this.procedures = traced.clauses.map(({ name, span }) => ({ name, range: this.rangeOf(span) }));
    const names = this.procedures.map(({ name }) => name);
    const unknown = options.follow?.find((name) => !names.includes(name));
    if (unknown !== undefined) throw new Halt(FAILED, [unknownProcedure(unknown, names)]);
    this.isFollowed = options.follow && followedClauses(traced, options.follow);
    this.typed = typed;
    this.traced = traced;
    return untyped(traced.program);
  }

  private requests(): Requests {
    const { stack, transcript } = this;
    return {
      'trace-call': ([missed, chain, site, isTail, procedure, ...operands]) => {
        stack.missed = this.isFollowed ? 0 : countIn(missed);
        if (!this.admits(countIn(procedure))) return BigInt(CONSTANT.false);
        const call = { procedure: countIn(procedure), site: countIn(site), operands };
        return fixnumWord(this.call(countIn(chain), isTail !== BigInt(CONSTANT.false), call));
      },
      'trace-return': request(['integer', 'integer', 'word'], (missed, chain, result) => {
        stack.missed = this.isFollowed ? 0 : missed;
        this.return(chain, result);
      }),
      'trace-value': request(['integer', 'word'], (form, value) => this.value(form, value)),
      'trace-echoed': request([], () => void (this.isEchoing = false)),
      'trace-give-up': () => {
        throw new Halt(FAILED, [stoppedAtLimit(this.limits, this.session.engine.backtrace())]);
      },
      ...(this.options.draws && {
        'show-picture': request(['text'], (svg) => transcript.paint(svg)),
      }),
    };
  }

  /** Every procedure gets its first few calls, so that a busy one cannot hide those after it. */
  private admits(procedure: number): boolean {
    if (this.isFollowed?.[procedure] === false) return false;
    const calls = this.callsRecorded[procedure] ?? 0;
    const isAdmitted =
      this.stack.steps.length < this.limits.steps || calls < this.limits.callsOfEach;
    if (isAdmitted) this.callsRecorded[procedure] = calls + 1;
    else this.cut.add(procedure);
    return isAdmitted;
  }

  /** Gives the number of the new frame's chain. */
  private call(chain: number, isTail: boolean, { procedure, site, operands }: Call): number {
    const { values } = this;
    const clause = this.traced.clauses[procedure];
    if (!clause) throw new Error('a trace hook named a procedure that is not traced');
    const held = operands.map((operand, index) =>
      values.hold(operand, clause.parameters[index] ?? '…'),
    );
    const own = this.stack.call(chain, isTail, {
      call: this.syntax.call(
        clause.name,
        held.map((operand) => values.textOf(operand, VALUE_WIDTH)),
      ),
      procedure,
      site: this.rangeOf(this.traced.sites[site]),
      diagram: values.diagramOf(held),
    });
    values.release(this.operands.get(own) ?? []);
    if (this.options.draws) this.operands.set(own, held);
    else values.release(held);
    return own;
  }

  /** The arguments are drawn with the result, to show what was changed and what is shared. */
  private return(chain: number, value: Word): void {
    const { values } = this;
    const operands = this.operands.get(chain) ?? [];
    const result = values.hold(value, 'result');
    const drawn = [...operands, result];
    this.stack.return(chain, values.textOf(result, VALUE_WIDTH), values.diagramOf(drawn));
    this.operands.delete(chain);
    values.release(drawn);
  }

  private value(index: number, value: Word): void {
    const { forms } = this.typed;
    // The traced program has a form to start it, and any earlier procedures, in front.
    const form = forms[index - (this.traced.program.length - 1 - forms.length)];
    if (form?.kind !== 'evaluate' || value === BigInt(CONSTANT.unit)) return;
    const held = this.values.hold(value, '');
    const [text, diagram] = [
      this.values.textOf(held, TOP_LEVEL_WIDTH),
      this.values.graphOf([held]),
    ];
    this.values.release([held]);
    if (text === '') return;
    const printed = printedBy(form, this.session.library);
    this.isEchoing = printed !== undefined;
    const inferred = this.typed.typeOf(printed ?? form.value);
    const type = inferred ? this.session.showType(inferred) : 'Any';
    this.transcript.add({ kind: 'value', text, type, span: form.span, diagram });
  }

  /** A tail call that fails has no frame left, so a backtrace blames an earlier call. The hooks know which it was. */
  private withTailCallBlamed(evaluation: Evaluation): Evaluation {
    const { sites } = this.traced;
    const { findings } = evaluation;
    const index = findings.findLastIndex(({ severity }) => severity === 'error');
    const error = findings[index];
    const blamed = error?.span;
    const pending = blamed ? this.ask('pending-site') : 0;
    if (!blamed || pending === 0) return evaluation;
    if (!sites.some((site) => isInside(site, blamed) && isInside(blamed, site))) return evaluation;
    return { ...evaluation, findings: findings.with(index, { ...error, span: sites[pending] }) };
  }

  /** Adds the last steps, ends the recording, and gives the notice. */
  private finish({ ending, findings }: Evaluation): string | undefined {
    const { stack } = this;
    const missed = [...this.cut].map((procedure) => ({
      name: this.procedures[procedure]?.name ?? '',
      calls: this.ask('missed-by', procedure),
    }));
    stack.missed = this.isFollowed ? 0 : missed.reduce((sum, { calls }) => sum + calls, 0);
    const error = findings.findLast((finding) => finding.severity === 'error');
    if (ending.kind === 'finished') stack.enter(0);
    if (error || ending.kind === 'interrupted') {
      const frame = stack.enter(this.ask('current-frame'));
      const message = error?.message ?? 'interrupted';
      const range = this.rangeOf(error?.span) ?? stack.siteAround(frame);
      stack.add({ kind: 'error', frame, message, range });
    }
    this.ask('next-recording');
    return missed.length > 0 ? limitNotice(this.limits, missed) : undefined;
  }

  /** Calls one of the library's hooks that take and give counts. */
  private ask(hook: string, ...operands: readonly number[]): number {
    const { engine, runner } = this.session.executor;
    const words = operands.map((operand) => fixnumWord(operand));
    return countIn(runner.call(engine.libraryProcedure(`%trace-${hook}`), words));
  }

  private rangeOf(span: Span | undefined): Range | undefined {
    return span?.source === this.source ? { start: span.start, end: span.end } : undefined;
  }
}

function followedClauses({ clauses }: Instrumented, names: readonly string[]): boolean[] {
  const chosen = clauses.filter(({ name }) => names.includes(name));
  return clauses.map(({ span }) => chosen.some((outer) => isInside(span, outer.span)));
}

function countIn(fixnum: Word | undefined): number {
  return Number(fixnumValue(fixnum ?? 0n));
}
