/**
 * Loop peeling. Gives a small loop a copy of its body for the first turn. What that turn proves of
 * the values that never change then holds in the loop, which need not check them again; and a sum
 * that starts as an exact 0 enters the loop as a float. A record that each turn replaces enters it
 * virtual, though the first was real.
 */
import { SMALL_NUMBER } from './arithmetic';
import type { Label, Register } from '../flatten/flat';
import { blockAt, sizeOf, successorsOf, writesOf } from '../flatten/graph';
import type { ProbedBlock, ProbedExit } from './probes';
import type { Exit, Instruction, VersionBlock } from './version';

/** A function's blocks, some of which are copies of others. */
export interface Layout {
  readonly blocks: readonly ProbedBlock[];
  /** The label in the function itself of the block that this one is, or is a copy of. */
  origin(label: Label): Label;
  /** Where a jump to this label goes from outside any loop. */
  entrance(label: Label): Label;
}

export interface Loop {
  readonly start: Label;
  readonly body: ReadonlySet<Label>;
}

const LARGEST_PEELED = 90;
/** Of a loop that would otherwise allocate at every turn. */
const LARGEST_ALLOCATING = 600;

export function peel(blocks: readonly ProbedBlock[], loops: readonly Loop[]): Layout {
  const origins = loops.flatMap(({ body }) => [...body]);
  const copies = new Map(origins.map((label, index) => [label, blocks.length + index]));
  const loopOf = new Map(loops.flatMap((loop) => [...loop.body].map((label) => [label, loop])));
  const copyOf = (label: Label): Label => copies.get(label) ?? label;
  const entrance = (label: Label): Label =>
    loopOf.get(label)?.start === label ? copyOf(label) : label;
  const redirected = (label: Label, isCopy: boolean): ProbedBlock => {
    const block = blockAt(blocks, label);
    const loop = loopOf.get(label);
    const exit = redirect(block.exit, (to) => {
      if (!loop?.body.has(to)) return entrance(to);
      return isCopy && to !== loop.start ? copyOf(to) : to;
    });
    return { ...block, exit };
  };
  return {
    blocks:
      loops.length === 0
        ? blocks
        : [
            ...blocks.map((_, label) => redirected(label, false)),
            ...origins.map((label) => redirected(label, true)),
          ],
    origin: (label) => origins[label - blocks.length] ?? label,
    entrance,
  };
}

export function redirect<E extends ProbedExit | Exit>(
  exit: E,
  replace: (label: Label) => Label,
): E {
  if (exit.kind === 'jump') return { ...exit, to: replace(exit.to) };
  if (exit.kind !== 'branch') return exit;
  return { ...exit, consequent: replace(exit.consequent), alternative: replace(exit.alternative) };
}

/** Judges by a version that was made without peeling. */
export function loopsWorthPeeling(blocks: readonly VersionBlock[]): Loop[] {
  const predecessors = new Map(blocks.map(({ label }): [Label, VersionBlock[]] => [label, []]));
  for (const block of blocks)
    for (const next of successorsOf(block.exit)) predecessors.get(next)?.push(block);
  const positions = new Map(blocks.map((block, position) => [block, position]));

  return blocks.flatMap((start, position) => {
    if (!start.loop) return [];
    const isLater = (block: VersionBlock): boolean => (positions.get(block) ?? 0) >= position;
    const body = new Set([start, ...(predecessors.get(start.label) ?? []).filter(isLater)]);
    for (const block of body) {
      if (block === start) continue;
      if (block.loop || !isLater(block)) return [];
      for (const earlier of predecessors.get(block.label) ?? []) body.add(earlier);
    }
    const instructions = [...body].flatMap((block) => block.instructions);
    const labels = [...body].filter(({ isEdge }) => !isEdge).map(({ label }) => label);
    const loop = { start: start.label, body: new Set(labels) };
    const allocates = (predecessors.get(start.label) ?? []).some(
      (it) =>
        it.isEdge &&
        body.has(it) &&
        it.instructions.some(({ kind }) => kind === 'operate' || kind === 'tag' || kind === 'owe'),
    );
    if (allocates && sizeOf([...body]) <= LARGEST_ALLOCATING) return loop;
    if (sizeOf([...body]) > LARGEST_PEELED || instructions.some(({ kind }) => kind === 'call'))
      return [];
    const mixesNumbers = start.live.some(({ kinds }) => kinds === SMALL_NUMBER);
    return mixesNumbers || testsInvariant(instructions) ? loop : [];
  });
}

function testsInvariant(instructions: readonly Instruction[]): boolean {
  const written = new Set<Register>(instructions.flatMap(writesOf));
  return instructions.some(
    (it) =>
      (it.kind === 'check' || (it.kind === 'guard' && it.guess.kind !== 'storage')) &&
      it.operand.kind === 'register' &&
      !written.has(it.operand.register),
  );
}
