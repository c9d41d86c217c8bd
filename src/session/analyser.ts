import { type Checked, Checker } from '../check/checker';
import type { Dialect } from '../core/dialect';
import type { Global } from '../core/expression';
import { printType } from '../core/print-type';
import type { Type } from '../core/types';
import { type Finding, hasErrors } from '../diagnostics/finding';
import { type Span, textOf } from '../diagnostics/span';
import { Environment, type ExpandOptions, type Expansion, type StandardLibrary } from '../expand';
import type { Attempt } from './attempt';
import type { CurlyFrontEnd } from '../front-end/curly';
import { Definitions } from './definitions';
import { type Analysis, FAILED, type Result } from './evaluation';
import type { Analysed, FrontEnd, Input, InputMode, Located } from '../front-end';
import { analyse } from '../pipeline';
import type { Datum } from '../read';
import type { Journal } from '../core/journal';
import { LispFrontEnd } from '../front-end/lisp';
import { Halt } from './runner';
import { RETIRED_HINT } from './wording';

/** An input that is fit to run, and whose names and types have been entered. */
export interface Accepted {
  readonly dialect: Dialect;
  readonly expansion: Expansion;
  readonly checked: Checked;
  readonly data: readonly Located[];
}

/** The stages up to the checker, and what they know of a session's globals. */
export class Analyser {
  readonly environment: Environment;
  readonly checker: Checker;
  readonly definitions = new Definitions();
  /** By their absolute paths, even if the input that read them failed. */
  readonly filesRead = new Set<string>();
  private readonly lisp: LispFrontEnd;
  private curly: CurlyFrontEnd | undefined;

  constructor(
    readonly library: StandardLibrary,
    private readonly options: Omit<ExpandOptions, 'dialect'>,
    private readonly isStrict = false,
  ) {
    this.environment = new Environment(library);
    this.checker = new Checker(library);
    this.lisp = new LispFrontEnd(this.environment, options);
  }

  frontEnd(dialect: Dialect): FrontEnd {
    if (dialect !== 'curly') return this.lisp;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
    const curly = require('../front-end/curly') as typeof import('../front-end/curly');
    return (this.curly ??= new curly.CurlyFrontEnd({
      environment: this.environment,
      debug: this.options.debug,
      typeOf: (global) => this.checker.typeOf(global),
    }));
  }

  globalNamed(name: string, dialect: Dialect): Global | undefined {
    const meaning = this.environment.lookup(name, dialect);
    return meaning?.kind === 'variable' && meaning.variable.kind === 'global'
      ? meaning.variable
      : undefined;
  }

  showType(type: Type, dialect: Dialect): string {
    return printType(type, this.frontEnd(dialect).notation);
  }

  /** Looks at a text and leaves everything as it was. */
  analyse(input: Span, mode: InputMode): Analysis {
    const transaction = this.checker.begin();
    try {
      const { expansion, checked, findings } = this.analysed(input, mode);
      const program = expansion && !hasErrors(expansion.findings) ? expansion.program : undefined;
      if (!checked || hasErrors(findings)) return { findings, program };
      const type = this.showType(checked.type(), mode.dialect);
      return { findings, program, typed: checked.program, type };
    } finally {
      transaction.rollBack();
    }
  }

  /** Checks an input and enters it, as far as the attempt's journal allows, or halts the attempt. */
  accept(input: Input<Datum>, mode: InputMode, attempt: Attempt): Accepted {
    const { values, types } = this.environment.namespace;
    for (const name of mode.superseded?.names ?? []) {
      attempt.journal.set(values, name, undefined);
      attempt.journal.set(types, name, undefined);
    }
    const { expansion, checked, findings, data = [] } = this.awaitingMacros(input, mode);
    for (const path of expansion?.uses?.files.keys() ?? []) this.filesRead.add(path);
    if (!expansion || !checked) throw new Halt(FAILED, findings);
    attempt.pass(findings);
    expansion.commit(attempt.journal);
    return { dialect: mode.dialect, expansion, checked, data };
  }

  /**
   * A function at the prompt may use a macro that is yet to come. If it is refused for operands that
   * are not expressions, it is tried again with such uses postponed.
   */
  private awaitingMacros(input: Input<Datum>, mode: InputMode): Analysed {
    if (mode.wholeProgram || mode.isEarly) return this.analysed(input, mode);
    const tried = (mode: InputMode): Analysed => {
      const transaction = this.checker.begin();
      let isSound = false;
      try {
        const analysed = this.analysed(input, mode);
        isSound = !hasErrors(analysed.findings);
        return analysed;
      } finally {
        if (isSound) transaction.commit();
        else transaction.rollBack();
      }
    };
    const first = tried(mode);
    const codes = first.findings.map(({ code }) => code);
    const hasUnknown = codes.includes('unknown-name') || codes.includes('forward-reference');
    if (!hasErrors(first.findings) || !hasUnknown || !definesFunction(first)) return first;
    let last = first.checked ? first : tried({ ...mode, operandFaults: [] });
    const operandFaults = last.findings.filter(({ code }) => code === 'not-a-procedure');
    if (operandFaults.length > 0) last = tried({ ...mode, operandFaults });
    const { findings } = last;
    const isRepeated = ({ code, span }: Finding): boolean =>
      code === 'forward-reference' &&
      findings.some((it) => it.code === 'unknown-name' && it.span === span);
    return hasErrors(findings)
      ? first
      : { ...last, findings: findings.filter((it) => !isRepeated(it)) };
  }

  /** The findings as they count in this session. */
  judge(findings: readonly Finding[]): readonly Finding[] {
    if (!this.isStrict) return findings;
    return findings.map((each) =>
      each.severity === 'warning' ? { ...each, severity: 'error' } : each,
    );
  }

  analysed(input: Input<Datum>, mode: InputMode): Analysed {
    const analysed = analyse(input, this.frontEnd(mode.dialect), this.checker, mode);
    // A saved session may have a function after its callers, since it was reloaded after them.
    const isNews = ({ code, severity }: Finding): boolean =>
      !(mode.isReplay && code === 'forward-reference' && severity === 'note');
    const findings = analysed.findings
      .filter(isNews)
      .map((finding) =>
        /unknown-(name|constructor)$/.test(finding.code) &&
        finding.span &&
        this.definitions.retired.has(textOf(finding.span))
          ? { ...finding, hint: RETIRED_HINT }
          : finding,
      );
    return { ...analysed, findings: this.judge(findings) };
  }

  /** Opens a transaction of the checker's, which ends when the journal does. */
  begin(journal: Journal): void {
    const transaction = this.checker.begin();
    journal.add({
      keep: () => transaction.commit(),
      undo: (hasRun) => (hasRun ? transaction.abandon() : transaction.rollBack()),
    });
  }

  /** The variables that an input defines, with the types that they have now. */
  announce({ expansion, dialect }: Accepted): Result[] {
    const variables = expansion.definitions.flatMap((defined) =>
      defined.kind === 'variable' ? [defined.variable] : [],
    );
    return [...new Set(variables)].flatMap((variable): Result[] => {
      const type = this.checker.typeOf(variable);
      if (!type) return [];
      return [{ kind: 'definition', name: variable.name, type: this.showType(type, dialect) }];
    });
  }
}

/** Nothing else is ever expanded again. */
function definesFunction({ expansion }: Analysed): boolean {
  const [form, another] = expansion?.program ?? [];
  return !another && form?.kind === 'define' && form.value.kind === 'lambda';
}
