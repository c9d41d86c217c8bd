/** The candidate that `name` is most likely a slip for, if any is close enough. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const allowed = Math.min(3, Math.floor(name.length / 3));
  const wanted = simplified(name);
  let best: string | undefined;
  let bestScore = Infinity;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > allowed) continue;
    const distance = editDistance(wanted, simplified(candidate));
    if (distance > allowed) continue;
    // People seldom get the first letter wrong, so it settles ties.
    const score = distance + (candidate[0] === name[0] ? 0 : 0.5);
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

/** Letter case and `_` for `-` are habits from other languages, and cost nothing. */
function simplified(name: string): string {
  return name.toLowerCase().replaceAll('_', '-');
}

/** The fewest insertions, deletions, replacements and swaps of neighbours between two texts. */
function editDistance(from: string, to: string): number {
  const cost = (row: readonly number[], column: number): number => row[column] ?? Infinity;
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const isSwap = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      current.push(
        Math.min(
          cost(previous, column) + 1,
          cost(current, column - 1) + 1,
          cost(previous, column - 1) + (from[row - 1] === to[column - 1] ? 0 : 1),
          isSwap ? cost(older, column - 2) + 1 : Infinity,
        ),
      );
    }
    [older, previous] = [previous, current];
  }
  return cost(previous, to.length);
}
