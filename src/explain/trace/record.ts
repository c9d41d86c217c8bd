/** Runs a program as traced machine code, and records how its stack of calls changes. */
import { untyped } from '../../check/typed-program';
import { CONSTANT, type Word } from '../../core/layout';
import type { Source, Span } from '../../diagnostics/span';
import { fixnumValue } from '../../marshal/words';
import { type Evaluation, FINISHED } from '../../session/evaluation';
import type { Session } from '../../session/session';
import { abbreviate } from '../line';
import { type Syntax, syntaxOf } from '../syntax';
import { withEarlierProcedures } from './earlier';
import { instrument, type Limits, type Procedure } from './instrument';

const LIMITS: Limits = { steps: 500, calls: 10_000_000 };

/** The most characters of an argument or a result that are shown. */
const VALUE_WIDTH = 40;

/** The most characters of the program's output that are kept. */
const OUTPUT_LENGTH = 10_000;

/** A call in progress. */
export interface Frame {
  /** With its arguments' values: `(fact 3)`. */
  readonly call: string;
  /** Where the procedure is defined. */
  readonly span: Span;
  readonly caller: Frame | undefined;
  /** 1 for a call from the top level. */
  readonly depth: number;
}

/** `frame` is the top of the stack at that moment. */
export type Step = { readonly frame: Frame } & (
  | { readonly kind: 'call' }
  | { readonly kind: 'tail-call'; readonly replaced: Frame }
  | { readonly kind: 'return'; readonly result: string }
  /** An exception or a continuation took control out of the frame. */
  | { readonly kind: 'escape' }
);

export interface Trace {
  readonly steps: readonly Step[];
  readonly syntax: Syntax;
  /** Says which limit was reached, if one was. */
  readonly notice: string | undefined;
  /** The start of what the program printed, which went to its stream as well. */
  readonly output: string;
  readonly evaluation: Evaluation;
}

class GaveUp extends Error {}

export function recordTrace(session: Session, source: Source): Trace {
  const syntax = syntaxOf(session, session.dialect);
  const recorder = new Recorder(session, syntax);
  const capped = `The trace stops after ${LIMITS.steps} steps.`;
  const traceOf = (evaluation: Evaluation, notice: string | undefined): Trace => {
    const { steps, output } = recorder;
    return { steps: steps.slice(0, LIMITS.steps), syntax, notice, output, evaluation };
  };
  try {
    const evaluation = recorder.run(source);
    return traceOf(evaluation, recorder.steps.length > LIMITS.steps ? capped : undefined);
  } catch (error) {
    if (!(error instanceof GaveUp)) throw error;
    return traceOf(
      { ending: FINISHED, results: [], findings: [] },
      `${capped} The program was stopped too, ${LIMITS.calls.toLocaleString('en-US')} calls later.`,
    );
  } finally {
    session.engine.call(session.engine.libraryProcedure('%trace-stop'), []);
  }
}

class Recorder {
  readonly steps: Step[] = [];
  output = '';
  private readonly decoder = new TextDecoder();
  private procedures: readonly Procedure[] = [];
  private top: Frame | undefined;

  constructor(
    private readonly session: Session,
    private readonly syntax: Syntax,
  ) {}

  run(source: Source): Evaluation {
    const { session } = this;
    const hook = (serve: (depth: number, details: readonly Word[]) => void) => {
      return ([depth, ...details]: readonly Word[]): Word => {
        serve(countIn(depth), details);
        return BigInt(CONSTANT.unit);
      };
    };
    const evaluation = session.experiment(source, {
      rewrite: ({ forms }) => {
        // One step more than is kept tells a trace that was cut from one that just fits.
        const limits = { ...LIMITS, steps: LIMITS.steps + 1 };
        const whole = withEarlierProcedures(session, forms);
        const { program, procedures } = instrument(whole, session.library, limits);
        this.procedures = procedures;
        return untyped(program);
      },
      onOutput: (bytes) => this.hear(bytes),
      requests: {
        'trace-call': hook((depth, details) => this.call(depth - 1, details)),
        'trace-tail-call': hook((depth, details) => this.tailCall(depth, details)),
        'trace-return': hook((depth, details) => this.return(depth, details)),
        'trace-give-up': () => {
          throw new GaveUp();
        },
      },
    });
    if (evaluation.ending.kind === 'finished') this.unwindTo(0);
    return evaluation;
  }

  private hear(bytes: Uint8Array): void {
    if (this.output.length > OUTPUT_LENGTH) return;
    const text = this.output + this.decoder.decode(bytes, { stream: true });
    this.output = text.length > OUTPUT_LENGTH ? `${text.slice(0, OUTPUT_LENGTH)}…` : text;
  }

  private call(callerDepth: number, details: readonly Word[]): void {
    this.unwindTo(callerDepth);
    this.top = this.frameAbove(this.top, details);
    this.steps.push({ kind: 'call', frame: this.top });
  }

  private tailCall(depth: number, details: readonly Word[]): void {
    this.unwindTo(depth);
    const replaced = this.top;
    const frame = this.frameAbove(replaced?.caller, details);
    this.steps.push(replaced ? { kind: 'tail-call', frame, replaced } : { kind: 'call', frame });
    this.top = frame;
  }

  private return(depth: number, details: readonly Word[]): void {
    this.unwindTo(depth);
    // A continuation can return through frames that have been left once already.
    if (this.top?.depth !== depth) return;
    this.steps.push({ kind: 'return', frame: this.top, result: this.show(details).join(' ') });
    this.top = this.top.caller;
  }

  private unwindTo(depth: number): void {
    for (; this.top && this.top.depth > depth; this.top = this.top.caller) {
      this.steps.push({ kind: 'escape', frame: this.top });
    }
  }

  private frameAbove(caller: Frame | undefined, [number, ...operands]: readonly Word[]): Frame {
    const procedure = this.procedures[countIn(number)];
    if (!procedure) throw new Error('a trace hook named a procedure that is not traced');
    const call = this.syntax.call(procedure.name, this.show(operands));
    return { call, span: procedure.span, caller, depth: (caller?.depth ?? 0) + 1 };
  }

  private show(values: readonly Word[]): string[] {
    return values.map((value) => abbreviate(this.session.show(value, VALUE_WIDTH), VALUE_WIDTH));
  }
}

function countIn(fixnum: Word | undefined): number {
  return Number(fixnumValue(fixnum ?? 0n));
}
