import type { Dialect } from '../../core/dialect';
import type { Global, Program, TopLevelForm } from '../../core/expression';
import type { Span } from '../../diagnostics/span';
import type { Environment, Expansion } from '../../expand';
import type { Located } from '../../front-end';
import { LAST_RESULT } from '../last-result';
import { type Effects, effectsOf, mayChangeAnything } from './effects';

/** How an input was taken, and what came of it. */
export interface Run {
  readonly input: Span;
  readonly dialect: Dialect;
  readonly isFile: boolean;
  readonly foldsCase: boolean;
  readonly outcome: 'value' | 'no-value' | 'failure';
  /** Whether it used files, input, the clock or the environment. */
  readonly usedOutside: boolean;
}

export interface Entry extends Run {
  readonly steps: readonly Step[];
  /** Whether it did work that no form stands for, as a type, a macro or an `import` does. */
  readonly hasSyntax: boolean;
}

/** What is remembered of a top-level form. */
export interface Step {
  readonly span: Span;
  /** `constant` defines a variable as an atom, and `data` as anything else that is no lambda. */
  readonly kind: 'declaration' | 'function' | 'constant' | 'data' | 'assignment' | 'expression';
  /** The variable that it declares or defines. */
  readonly variable?: Global;
  readonly effects?: Effects;
  /** Whether it is an expression of a file that can be cut out of the file's text. */
  readonly isSeparable?: boolean;
}

/** The inputs that made a session what it is, oldest first. */
export class Transcript {
  readonly entries: Entry[] = [];
  readonly lastResult: Global;
  private readonly macroNames = new Set<string>();
  /** Until some code has an effect or reads `it`, only the last plain expression can matter. */
  private expressionsMatter = false;

  constructor(private readonly environment: Environment) {
    this.lastResult = environment.namespace.global(LAST_RESULT);
  }

  record(
    run: Run,
    { program, definitions, transformers = [] }: Expansion,
    data: readonly Located[] = [],
  ): void {
    const alone = run.isFile ? formsAlone(program, data) : new Set();
    const steps = program.map((form) => {
      const step = this.stepOf(form);
      return step.kind === 'expression' && alone.has(form) ? { ...step, isSeparable: true } : step;
    });
    const loads =
      run.outcome !== 'failure' &&
      steps.some(({ kind, effects }) => kind !== 'function' && effects?.loads);
    const hasSyntax =
      steps.length === 0 || loads || definitions.some(({ kind }) => kind !== 'variable');
    // Expanding the input again will need what its macros read.
    const expanding = transformers.map((value) =>
      this.stepOf({ kind: 'evaluate', value, span: value.span }),
    );
    const entry = { ...run, steps: [...expanding, ...steps], hasSyntax };
    for (const defined of definitions)
      if (defined.kind === 'macro') this.macroNames.add(defined.name);
    this.expressionsMatter ||= entry.steps.some(
      ({ effects }) =>
        effects && (mayChangeAnything(effects) || effects.mentions.has(this.lastResult)),
    );
    if (!this.expressionsMatter && isPlainExpression(entry)) {
      if (run.outcome !== 'value') return;
      if (isPlainExpression(this.entries.at(-1))) this.entries.pop();
    }
    this.entries.push(entry);
  }

  /** Whether a global's name would mean something else, if no definition of it came first. */
  hidesAnother(global: Global): boolean {
    const { name } = global;
    if (global === this.lastResult || this.macroNames.has(name)) return true;
    return this.environment.library.publicMeaning(name, 'scheme') !== undefined;
  }

  private stepOf(form: TopLevelForm): Step {
    const { span } = form;
    if (form.kind === 'declare') return { span, kind: 'declaration', variable: form.variable };
    const { value } = form;
    const effects = effectsOf(value, this.environment.library);
    if (form.kind === 'evaluate') {
      return { span, kind: value.kind === 'assign' ? 'assignment' : 'expression', effects };
    }
    const isAtom = value.kind === 'constant' && !HAS_PARTS.includes(value.datum.kind);
    const kind = value.kind === 'lambda' ? 'function' : isAtom ? 'constant' : 'data';
    return { span, kind, variable: form.variable, effects };
  }
}

/** The forms that are all that some top-level datum became. */
function formsAlone(program: Program, data: readonly Located[]): Set<TopLevelForm> {
  const whole = new Map(data.map(({ span }) => [span.start, span]));
  const isAlone = ({ span }: TopLevelForm, index: number): boolean => {
    const covers = (other: Span | undefined): boolean =>
      other?.source === span.source && other.start >= span.start && other.end <= span.end;
    const neighbours = [program[index - 1]?.span, program[index + 1]?.span];
    return covers(whole.get(span.start)) && !neighbours.some(covers);
  };
  return new Set(program.filter(isAlone));
}

const HAS_PARTS: readonly string[] = [
  'list',
  'vector',
  'string',
  'bytevector',
  'packed',
  'labelled',
];

function isPlainExpression(entry: Entry | undefined): boolean {
  return entry?.hasSyntax === false && entry.steps.every(({ kind }) => kind === 'expression');
}
