/** Machine words and virtual objects must be invisible, whatever tier runs the code and wherever it leaves. */
import fc from 'fast-check';
import { fuzzSettings } from '../read/support';
import { evaluate, runProgram } from '../support/evaluate';
import { programs } from './programs';

test.each([0, 1])('generated programs print the same in every tier: set %i', (set) => {
  const property = fc.property(programs, (program) => {
    const dialect = 'scheme';
    const { output, failed, rendered } = runProgram(program, { dialect, tier: 'baseline' });
    expect(failed ? rendered : '').toBe('');
    expect(runProgram(program, { dialect, tier: 'optimised' }).output).toBe(output);
    expect(runProgram(program, { dialect, tier: 'restless', collectEvery: 53 }).output).toBe(
      output,
    );
    expect(evaluate(program, { dialect, tier: 'restless' }).output).toBe(output);
  });
  const { seed, numRuns } = fuzzSettings(6);
  fc.assert(property, { seed: 2 * seed + set, numRuns, endOnFailure: true });
});
