/** What a clause of a `match` can learn from the failure of an earlier one. */
import type { Pattern } from '../core/expression';
import { subpatternsOf } from '../core/patterns';
import { constructorOf } from './constructors';

export function isFalsePattern(pattern: Pattern): boolean {
  return pattern.kind === 'literal' && pattern.datum.kind === 'boolean' && !pattern.datum.value;
}

/**
 * Whether `earlier` takes every value that fits `later` and has `#f` where `part` stands. After
 * `(list _ #f)`, the `n` of `(list 1 n)` is not `#f`.
 */
export function takesFalseAt(part: Pattern, earlier: Pattern, later: Pattern): boolean {
  if (earlier.kind === 'wildcard' || earlier.kind === 'bind') return true;
  if (earlier.kind === 'test') return false;
  if (earlier.kind === 'and') return earlier.parts.every((each) => takesFalseAt(part, each, later));
  if (earlier.kind === 'or')
    return earlier.alternatives.some((each) => takesFalseAt(part, each, later));
  if (later === part) return isFalsePattern(earlier);
  const inner = subpatternsOf(later);
  switch (later.kind) {
    case 'wildcard':
    case 'bind':
      return false;
    case 'or':
      return inner.every((each) => takesFalseAt(part, earlier, each));
    case 'and':
    case 'test':
      return inner.some((each) => takesFalseAt(part, earlier, each));
    default:
      return (
        constructorOf(earlier).key === constructorOf(later).key &&
        subpatternsOf(earlier).every((each, index) =>
          takesFalseAt(part, each, inner[index] ?? each),
        )
      );
  }
}
