/** Runs a program as traced machine code, and records how its stack of calls changes. */
import { type TypedProgram, untyped } from '../../check/typed-program';
import { CONSTANT, fixnumWord, WORD_BYTES, type Word } from '../../core/layout';
import { isInside, type Source, type Span } from '../../diagnostics/span';
import { request, type Requests } from '../../host/request';
import { fixnumValue } from '../../marshal/words';
import { type Evaluation, FAILED } from '../../session/evaluation';
import { Halt } from '../../session/runner';
import type { Session } from '../../session/session';
import { type HeapGraph, heapGraph } from '../boxes';
import { abbreviate } from '../line';
import { type Syntax, syntaxOf } from '../syntax';
import { withEarlierProcedures } from './earlier';
import { instrument, type Instrumented } from './instrument';
import { type Limits, limitNotice, SHORT_TRACE, stoppedAtLimit, unknownProcedure } from './limits';
import type { Procedure, Range, Recording } from './recording';
import { StackRecorder } from './stack';
import { type Entry, Transcript } from './transcript';

/** The most characters that are shown of an argument or a result, and of a top-level value. */
const VALUE_WIDTH = 40;
const TOP_LEVEL_WIDTH = 2000;

const MOST_BOXES = 24;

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

export function recordTrace(session: Session, source: Source, options: TraceOptions = {}): Trace {
  return new Recorder(session, source, options).run();
}

class Recorder {
  private readonly stack = new StackRecorder();
  private readonly transcript = new Transcript();
  /** Each under its JSON, since most values are passed more than once. */
  private readonly diagrams = new Map<string, { index: number; graph: HeapGraph }>();
  private readonly syntax: Syntax;
  private readonly limits: Limits;
  private traced: Instrumented = { program: [], clauses: [], sites: [] };
  private typed: TypedProgram = untyped([]);
  private procedures: Procedure[] = [];
  private isFollowed: readonly boolean[] | undefined;
  private readonly callsRecorded: number[] = [];
  /** The procedures that reached a limit. */
  private readonly cut = new Set<number>();

  constructor(
    private readonly session: Session,
    private readonly source: Source,
    private readonly options: TraceOptions,
  ) {
    this.syntax = syntaxOf(session, session.dialect);
    this.limits = options.limits ?? SHORT_TRACE;
  }

  run(): Trace {
    const { session, stack, syntax, transcript } = this;
    const evaluation = session.experiment(this.source, {
      rewrite: (typed) => this.rewrite(typed),
      onOutput: (bytes) => transcript.print(bytes),
      requests: this.requests(),
    });
    const hasRun = this.traced.program.length > 0;
    const notice = hasRun ? this.finish(evaluation) : undefined;
    const last = this.typed.forms.at(-1)?.span;
    const earlier = transcript.entries
      .filter((entry) => entry.kind === 'value')
      .filter(({ span }) => span !== last);
    return {
      procedures: this.procedures,
      frames: stack.frames,
      steps: stack.steps,
      diagrams: [...this.diagrams.values()].map(({ graph }) => graph),
      syntax,
      hasRun,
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
        const call = this.callOf(countIn(procedure), countIn(site), operands);
        return fixnumWord(stack.call(countIn(chain), isTail !== BigInt(CONSTANT.false), call));
      },
      'trace-return': request(['integer', 'integer', 'word'], (missed, chain, result) => {
        stack.missed = this.isFollowed ? 0 : missed;
        const { texts, graph } = this.describe([result], ['result'], VALUE_WIDTH);
        stack.return(chain, texts.join(''), this.numberOf(graph));
      }),
      'trace-value': request(['integer', 'word'], (form, value) => this.value(form, value)),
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

  private callOf(
    procedure: number,
    site: number,
    operands: readonly Word[],
  ): Parameters<StackRecorder['call']>[2] {
    const clause = this.traced.clauses[procedure];
    if (!clause) throw new Error('a trace hook named a procedure that is not traced');
    const { texts, graph } = this.describe(operands, clause.parameters, VALUE_WIDTH);
    return {
      call: this.syntax.call(clause.name, texts),
      procedure,
      site: this.rangeOf(this.traced.sites[site]),
      diagram: this.numberOf(graph),
    };
  }

  private value(index: number, value: Word): void {
    const { forms } = this.typed;
    // The traced program has a form to start it, and any earlier procedures, in front.
    const form = forms[index - (this.traced.program.length - 1 - forms.length)];
    if (form?.kind !== 'evaluate' || value === BigInt(CONSTANT.unit)) return;
    const {
      texts: [text = ''],
      graph,
    } = this.describe([value], [''], TOP_LEVEL_WIDTH);
    if (text === '') return;
    const inferred = this.typed.typeOf(form.value);
    const type = inferred ? this.session.showType(inferred) : 'Any';
    this.transcript.entries.push({ kind: 'value', text, type, span: form.span, diagram: graph });
  }

  /** Printing one value runs code, which may move the others, so they are held in slots meanwhile. */
  private describe(
    values: readonly Word[],
    labels: readonly string[],
    width: number,
  ): { texts: string[]; graph: HeapGraph | undefined } {
    if (values.length === 0) return { texts: [], graph: undefined };
    const { session } = this;
    const { machine } = session.executor;
    const first = machine.allocateSlots(values.length);
    const slots = values.map((value, index) => {
      machine.write(first + index * WORD_BYTES, value);
      return first + index * WORD_BYTES;
    });
    try {
      const texts = slots.map((slot) => abbreviate(session.show(machine.read(slot), width), width));
      const roots = slots.map((slot, index) => ({
        label: labels[index] ?? '…',
        value: machine.read(slot),
      }));
      const graph = this.options.draws ? heapGraph(session, roots, MOST_BOXES) : undefined;
      return { texts, graph: graph?.boxes.length ? graph : undefined };
    } finally {
      machine.freeSlots(first, values.length);
    }
  }

  private numberOf(graph: HeapGraph | undefined): number | undefined {
    if (!graph) return undefined;
    const key = JSON.stringify(graph);
    const known = this.diagrams.get(key) ?? { index: this.diagrams.size, graph };
    this.diagrams.set(key, known);
    return known.index;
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
      stack.add({ kind: 'error', frame, message, range: this.rangeOf(error?.span) });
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
