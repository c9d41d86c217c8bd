import { type Checked, Checker } from '../check/checker';
import type { Dialect } from '../core/dialect';
import type { Global } from '../core/expression';
import { printType } from '../core/print-type';
import type { Type } from '../core/types';
import { type Finding, hasErrors } from '../diagnostics/finding';
import type { Span } from '../diagnostics/span';
import { Environment, type ExpandOptions, type Expansion, type StandardLibrary } from '../expand';
import type { Attempt } from './attempt';
import { CurlyFrontEnd } from './curly-front-end';
import { Definitions } from './definitions';
import type { Analysis, Result } from './evaluation';
import type { FrontEnd, Translation } from './front-end';
import type { Journal } from '../core/journal';
import { LispFrontEnd } from './lisp-front-end';
import { Halt } from './runner';

export interface Manner {
  readonly dialect: Dialect;
  /** A file, in which every name must be defined somewhere, rather than a form at the prompt. */
  readonly wholeProgram: boolean;
}

/** An input that is fit to run, and whose names and types have been entered. */
export interface Accepted {
  readonly dialect: Dialect;
  readonly expansion: Expansion;
  readonly checked: Checked;
}

/** The stages up to the checker, and what they know of a session's globals. */
export class Analyser {
  readonly environment: Environment;
  readonly checker: Checker;
  readonly definitions = new Definitions();
  readonly lisp: Readonly<Record<'splisp' | 'scheme', LispFrontEnd>>;
  private curly: CurlyFrontEnd | undefined;

  constructor(
    readonly library: StandardLibrary,
    private readonly options: Omit<ExpandOptions, 'dialect'>,
  ) {
    this.environment = new Environment(library);
    this.checker = new Checker(library);
    this.lisp = {
      splisp: new LispFrontEnd(this.environment, { ...options, dialect: 'splisp' }),
      scheme: new LispFrontEnd(this.environment, { ...options, dialect: 'scheme' }),
    };
  }

  frontEnd(dialect: Dialect): FrontEnd {
    if (dialect !== 'curly') return this.lisp[dialect];
    return (this.curly ??= new CurlyFrontEnd({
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
  analyse(input: Span, manner: Manner): Analysis {
    const { data, expansion, findings } = this.frontEnd(manner.dialect).translate(input, manner);
    if (!expansion) return { findings };
    const transaction = this.checker.begin();
    try {
      const checked = this.check(expansion, manner);
      const all = inTextOrder(findings, checked.findings);
      const program = hasErrors(findings) ? undefined : expansion.program;
      if (hasErrors(all)) return { findings: all, data, program };
      const type = this.showType(checked.type(), manner.dialect);
      return { findings: all, data, program, typed: checked.program, type };
    } finally {
      transaction.rollBack();
    }
  }

  /** Checks an input and enters it, as far as the attempt's journal allows, or halts the attempt. */
  accept({ expansion, findings }: Translation, manner: Manner, attempt: Attempt): Accepted {
    // At the prompt the first error is enough, and a later stage's could only follow from it.
    if (!expansion || (hasErrors(findings) && !manner.wholeProgram)) {
      throw new Halt({ kind: 'failed' }, findings);
    }
    const checked = this.check(expansion, manner);
    attempt.pass(inTextOrder(findings, checked.findings));
    expansion.commit(attempt.journal);
    return { dialect: manner.dialect, expansion, checked };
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

  private check(expansion: Expansion, { dialect, wholeProgram }: Manner): Checked {
    return this.checker.check(expansion.program, {
      dialect,
      notation: this.frontEnd(dialect).notation,
      allowsForwardReferences: !wholeProgram,
      visibleNames: () => expansion.names(),
    });
  }
}

function inTextOrder(early: readonly Finding[], late: readonly Finding[]): Finding[] {
  const findings = [...early, ...late];
  const sources = [...new Set(findings.map((finding) => finding.span?.source))];
  const rank = (finding: Finding): number => sources.indexOf(finding.span?.source);
  return findings.sort(
    (one, other) => rank(one) - rank(other) || (one.span?.start ?? 0) - (other.span?.start ?? 0),
  );
}
