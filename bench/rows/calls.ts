/** What it costs to call C, and to be called from JavaScript. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { againstChez } from '../harness/race';
import { type Measurement, ratio, type Row } from '../harness/row';
import { benchPath, type Workbench } from '../harness/workbench';

function measureEntry(bench: Workbench): Measurement {
  const addon = join(bench.folder, 'empty.node');
  execFileSync('cc', ['-O2', '-shared', '-fPIC', benchPath('calls', 'empty.c'), '-o', addon]);
  const { output } = bench.once([
    process.execPath,
    benchPath('calls', 'from-javascript.js'),
    addon,
  ]);
  const [ours = NaN, empty = NaN] = output.split(' ').map(Number);
  return ratio(
    { label: 'splisp', value: ours, unit: 'ns' },
    { label: 'empty', value: empty, unit: 'ns' },
  );
}

export const CALL_ROWS: readonly Row[] = [
  {
    name: 'c-calls',
    title: 'Loops that call C ÷ Chez',
    charted: true,
    targets: [{ of: 'worst', atMost: 1 }],
    trials: againstChez('calls'),
  },
  {
    name: 'js-calls',
    title: 'A call with numbers from JavaScript ÷ an empty N-API call',
    charted: true,
    targets: [{ of: 'worst', atMost: 5 }],
    trials: (bench) => [{ name: 'mean', measure: () => measureEntry(bench) }],
  },
];
