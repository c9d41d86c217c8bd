import type { Finding } from '../../src/diagnostics/finding';
import { renderFinding } from '../../src/diagnostics/render';
import type { Source } from '../../src/diagnostics/span';
import { BackEndView } from '../../src/explain/back-end';
import { type Evaluation, formatResult } from '../../src/session/evaluation';
import { Session, type SessionOptions } from '../../src/session/session';
import { MemoryStreams } from '../../src/host/streams';

export interface TestOptions extends Omit<SessionOptions, 'streams'> {
  /** The program's standard input. */
  readonly input?: string;
  /** What diagnostics call the text. */
  readonly name?: string;
}

export interface Observed {
  /** The results as the prompt prints them, such as `7 : Int`. */
  readonly lines: string[];
  /** The texts of the values alone, without definitions. */
  readonly values: string[];
  /** The type of each of `lines`. */
  readonly types: string[];
  readonly output: string;
  readonly errorOutput: string;
  readonly findings: Finding[];
  /** The findings as the user sees them, without colour. */
  readonly rendered: string;
  readonly failed: boolean;
  /** What the program gave to `exit`, if it called it. */
  readonly exitStatus?: number;
}

/** The compiler settings that the language must not depend on, for `describe.each`. */
export const SETTINGS: readonly (readonly [string, TestOptions])[] = [
  ['baseline', { tier: 'baseline' }],
  ['optimised', { tier: 'optimised' }],
  ['changing tiers', { tier: 'restless' }],
  ['collecting often', { tier: 'optimised', collectEvery: 7 }],
];

/** A session in this process, with LLVM's verifier on and its streams in memory. */
export class TestSession {
  readonly session: Session;
  private readonly streams: MemoryStreams;
  private readonly name: string;

  constructor({ input, name = '<test>', ...options }: TestOptions = {}) {
    this.name = name;
    this.streams = new MemoryStreams(input);
    this.session = new Session({ verify: true, ...options, streams: this.streams });
  }

  /** Evaluates form by form, as the prompt does. */
  evaluate(text: string): Observed {
    return this.observe(this.session.evaluate(this.source(text)));
  }

  /** Checks the text whole and then runs it, as `splisp run` does. */
  runProgram(text: string): Observed {
    return this.observe([this.session.runProgram(this.source(text))]);
  }

  /** The text of the last value. Any failure is thrown, with its message. */
  valueOf(text: string): string {
    const { failed, rendered, values } = this.evaluate(text);
    const value = values.at(-1);
    if (failed || value === undefined) throw new Error(`no value from ${text}\n${rendered}`);
    return value;
  }

  /** The later stages, for an input that must pass the checker. */
  backEnd(text: string): BackEndView {
    const { typed } = this.session.analyse(this.source(text));
    if (!typed) throw new Error(`the checker refuses ${text}`);
    return new BackEndView(this.session.engine, typed);
  }

  source(text: string): Source {
    return { name: this.name, text, firstLine: 1 };
  }

  dispose(): void {
    this.session.dispose();
  }

  private observe(evaluations: readonly Evaluation[]): Observed {
    const results = evaluations.flatMap((evaluation) => evaluation.results);
    const findings = evaluations.flatMap((evaluation) => evaluation.findings);
    const last = evaluations.at(-1)?.ending;
    return {
      lines: results.map(formatResult),
      values: results.flatMap((result) => (result.kind === 'value' ? [result.text] : [])),
      types: results.map((result) => result.type),
      output: this.streams.take('output'),
      errorOutput: this.streams.take('error'),
      findings,
      rendered: findings.map((finding) => renderFinding(finding)).join('\n'),
      failed: evaluations.some(({ ending }) => ending.kind === 'failed'),
      exitStatus: last?.kind === 'exited' ? last.status : undefined,
    };
  }
}

export function withSession<T>(options: TestOptions, use: (session: TestSession) => T): T {
  const session = new TestSession(options);
  try {
    return use(session);
  } finally {
    session.dispose();
  }
}

export function evaluate(text: string, options: TestOptions = {}): Observed {
  return withSession(options, (session) => session.evaluate(text));
}

export function runProgram(text: string, options: TestOptions = {}): Observed {
  return withSession(options, (session) => session.runProgram(text));
}

export function valueOf(text: string, options: TestOptions = {}): string {
  return withSession(options, (session) => session.valueOf(text));
}
