import type { Finding } from '../../src/diagnostics/finding';
import { renderFindings } from '../../src/diagnostics/render';
import type { Source } from '../../src/diagnostics/span';

export function sourceOf(text: string, name = 'test.splisp'): Source {
  return { name, text, firstLine: 1 };
}

/** What a snapshot holds: the program, and the whole of what its user would see. */
export function report(program: string, findings: readonly Finding[]): string {
  return `\n${program}\n-----\n${renderFindings(findings)}`;
}

/** A quick seeded run. FUZZ_SCALE and FUZZ_SEED make a long one. */
export function fuzzSettings(runs: number): { seed: number; numRuns: number } {
  const { FUZZ_SEED = '1', FUZZ_SCALE = '1' } = process.env;
  return { seed: Number(FUZZ_SEED), numRuns: runs * Number(FUZZ_SCALE) };
}
