/**
 * `(if hit (+ count 1) count)` should be a conditional move, since the test may be unpredictable. The
 * sum's side exit would prevent that, so the sum is also done before the branch. LLVM then drops the
 * second, and is left with two empty arms.
 */
import { KINDS } from '../core/kinds';
import type { Operand, Register } from '../flatten/flat';
import type { ProbedBlock } from './probes';
import type { Operate } from './version';
import type { Path } from './virtual';

const MOST_SUMS = 2;

export function hoistSums(path: Path, arms: readonly ProbedBlock[]): void {
  const ends = new Set(
    arms.map(({ exit }, index) => (exit.kind === 'jump' ? exit.to : -1 - index)),
  );
  if (ends.size !== 1) return;
  const sums: Operate[] = [];
  for (const { instructions } of arms) {
    const written = new Map<Register, Operand | undefined>();
    const before = (it: Operand): Operand | undefined =>
      it.kind === 'register' && written.has(it.register) ? written.get(it.register) : it;
    for (const instruction of instructions) {
      if (instruction.kind === 'observe') continue;
      if (instruction.kind === 'move') {
        written.set(instruction.target, before(instruction.operand));
        continue;
      }
      if (instruction.kind !== 'operate' || instruction.operation.kind !== 'primitive') return;
      if (instruction.operation.name !== '%add' && instruction.operation.name !== '%subtract')
        return;
      const operands = instruction.operands.flatMap((it) => before(it) ?? []);
      const isPlain = (it: Operand): boolean =>
        path.facts.of(it).kinds === KINDS.fixnum && !path.facts.of(it).virtual;
      if (operands.filter(isPlain).length !== 2) return;
      written.set(instruction.target, undefined);
      sums.push({
        ...instruction,
        target: { name: '' },
        operands: operands.map((it) => path.facts.annotate(it)),
        result: KINDS.fixnum,
      });
    }
  }
  if (sums.length > MOST_SUMS) return;
  for (const sum of sums)
    path.output.push({ ...sum, otherwise: { ...path.sideExit(), isHunch: true } });
}
