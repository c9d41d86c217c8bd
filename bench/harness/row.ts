import { Failed, type Workbench } from './workbench';

export interface Figure {
  readonly label: string;
  readonly value: number;
  readonly unit: 's' | 'ms' | 'ns' | 'MB';
}

export interface Measurement {
  readonly figures: readonly Figure[];
  /** The number that the row's targets are about. */
  readonly score: number;
}

/** One line of a row, not yet measured. */
export interface Trial {
  readonly name: string;
  readonly measure: () => Measurement | Promise<Measurement>;
}

export interface Target {
  readonly of: 'geometric mean' | 'worst';
  readonly atMost: number;
}

export interface Row {
  readonly name: string;
  readonly title: string;
  /** Whether scores are ratios of times, and so belong in the chart. */
  readonly charted: boolean;
  readonly targets: readonly Target[];
  readonly trials: (bench: Workbench) => readonly Trial[];
}

export type Line =
  ({ readonly name: string } & Measurement) | { readonly name: string; readonly failure: string };

export interface Verdict extends Target {
  readonly score: number;
}

export interface RowResult {
  readonly row: Row;
  readonly lines: readonly Line[];
  readonly verdicts: readonly Verdict[];
}

export function seconds(label: string, run: { readonly seconds: number }): Figure {
  return { label, value: run.seconds, unit: 's' };
}

export function megabytes(label: string, value: number): Figure {
  return { label, value, unit: 'MB' };
}

/** The first figure over the second, with any others beside them. */
export function ratio(ours: Figure, theirs: Figure, ...others: readonly Figure[]): Measurement {
  return { figures: [ours, theirs, ...others], score: ours.value / theirs.value };
}

export function median(values: readonly number[]): number {
  return values.toSorted((first, second) => first - second)[values.length >> 1] ?? NaN;
}

export async function attempt(trial: Trial): Promise<Line> {
  try {
    return { name: trial.name, ...(await trial.measure()) };
  } catch (error) {
    if (!(error instanceof Failed)) throw error;
    return { name: trial.name, failure: error.message };
  }
}

export function judge(targets: readonly Target[], lines: readonly Line[]): Verdict[] {
  const scores = lines.flatMap((line) => ('score' in line ? [line.score] : []));
  if (scores.length === 0) return [];
  const mean = Math.exp(scores.reduce((sum, score) => sum + Math.log(score), 0) / scores.length);
  return targets.map((target) => ({
    ...target,
    score: target.of === 'worst' ? Math.max(...scores) : mean,
  }));
}
