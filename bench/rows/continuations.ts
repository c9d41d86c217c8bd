/** What programs build from `call/cc`. */
import { againstChez } from '../harness/race';
import type { Row } from '../harness/row';

export const CONTINUATIONS_ROW: Row = {
  name: 'continuations',
  title: 'Generators, threads, backtracking and escapes by call/cc ÷ Chez',
  charted: true,
  targets: [{ of: 'worst', atMost: 2 }],
  trials: againstChez('continuations'),
};
