/** Turns the checker's problems into findings. */
import type { Dialect } from '../../core/dialect';
import type { TypeNotation } from '../../core/print-type';
import type { Finding, Severity } from '../../diagnostics/finding';
import type { Problem } from '../problem';
import {
  wordArgumentCount,
  wordBadKeyword,
  wordCertainWrongType,
  wordNotAProcedure,
} from './calls';
import {
  wordAmbiguousType,
  wordConstrainedAssignment,
  wordMissingConstraint,
  wordNoInstance,
  wordOverlap,
  wordRedefinedMethod,
} from './classes';
import { wordDeclaration } from './declarations';
import { withLeniency } from './leniencies';
import {
  wordFormatMismatch,
  wordSymbolForVariant,
  wordUnusedCopy,
  wordUnusedGenerator,
} from './lints';
import { wordDeadClause, wordMayBeEmpty, wordMissingCase } from './matches';
import { wordInfiniteType, wordMismatch } from './mismatch';
import { wordName } from './names';

export interface Voice {
  readonly dialect: Dialect;
  readonly originHint?: ((name: string) => string | undefined) | undefined;
  readonly notation?: TypeNotation | undefined;
  readonly visibleNames?: (() => Iterable<string>) | undefined;
}

/** A finding without what every one gets from its problem alone. */
export type Words = Omit<Finding, 'code' | 'severity'>;

/** Looking for a near miss reads every name in scope, so a file full of unknown names gets few. */
const MOST_SUGGESTIONS = 20;

const WARNINGS: readonly Problem['kind'][] = [
  'dead-clause',
  'unused-generator',
  'unused-copy',
  'symbol-for-variant',
  'format-mismatch',
];

export function wordProblems(problems: readonly Problem[], voice: Voice): Finding[] {
  const seen = new Set<string>();
  const distinct = problems.filter((problem) => {
    const isAboutName =
      problem.kind === 'forward-reference' ||
      problem.kind === 'unknown-name' ||
      problem.kind === 'certain-unknown-name';
    // A macro may repeat a piece of text, and one missing definition explains all uses of its name.
    const key = isAboutName
      ? problem.name
      : `${problem.kind} ${problem.span.source.name} ${problem.span.start} ${problem.span.end}`;
    return !seen.has(key) && seen.add(key);
  });
  return distinct
    .toSorted((one, other) => one.span.start - other.span.start)
    .map((problem, index) => ({
      code: problem.kind === 'mismatch' ? 'type-mismatch' : problem.kind,
      severity: severityOf(problem),
      span: problem.span,
      ...withLeniency(
        word(problem, index < MOST_SUGGESTIONS ? voice : { ...voice, visibleNames: undefined }),
        problem,
        voice,
      ),
    }));
}

export function isError(problem: Problem): boolean {
  return severityOf(problem) === 'error';
}

function severityOf({ kind, leniency }: Problem): Severity {
  if (leniency) return 'warning';
  if (kind === 'forward-reference') return 'note';
  return WARNINGS.includes(kind) || kind.startsWith('certain-') ? 'warning' : 'error';
}

function word(problem: Problem, voice: Voice): Words {
  switch (problem.kind) {
    case 'mismatch':
      return wordMismatch(problem, voice);
    case 'not-a-procedure':
    case 'certain-non-procedure':
      return wordNotAProcedure(problem, voice);
    case 'argument-count':
    case 'certain-argument-count':
      return wordArgumentCount(problem, voice);
    case 'certain-wrong-type':
      return wordCertainWrongType(problem, voice);
    case 'unknown-name':
    case 'certain-unknown-name':
    case 'forward-reference':
    case 'used-before-definition':
      return wordName(problem, voice);
    case 'declared-only':
    case 'too-general':
    case 'not-generic':
    case 'type-too-large':
      return wordDeclaration(problem, voice);
    case 'missing-case':
      return wordMissingCase(problem, voice);
    case 'may-be-empty':
      return wordMayBeEmpty(problem);
    case 'infinite-type':
      return wordInfiniteType(problem, voice);
    case 'unused-generator':
      return wordUnusedGenerator(problem);
    case 'unused-copy':
      return wordUnusedCopy(problem);
    case 'symbol-for-variant':
      return wordSymbolForVariant(problem);
    case 'format-mismatch':
      return wordFormatMismatch(problem, voice);
    case 'bad-keyword':
      return wordBadKeyword(problem);
    case 'no-instance':
      return wordNoInstance(problem, voice);
    case 'missing-constraint':
      return wordMissingConstraint(problem);
    case 'ambiguous-type':
      return wordAmbiguousType(problem);
    case 'overlapping-instances':
      return wordOverlap(problem);
    case 'redefined-method':
      return wordRedefinedMethod(problem);
    case 'constrained-assignment':
      return wordConstrainedAssignment(problem);
    case 'dead-clause':
      return wordDeadClause();
  }
}
