/** A day's scripts, beside the same in Python and in Node, on generated files. */
import { appendFileSync } from 'node:fs';
import { race } from '../harness/race';
import { megabytes, ratio, type Measurement, type Row } from '../harness/row';
import { splisp } from '../harness/systems';
import {
  Unavailable,
  benchPath,
  findProgram,
  type Command,
  type Workbench,
} from '../harness/workbench';

const MEGABYTE = 1e6;
const CITIES = ['Lisbon', 'Oslo', 'São Paulo', 'Nairobi', 'Osaka', 'Zürich', 'Lima', 'Perth'];
const WORDS = ['orders', 'users', 'search', 'static', 'cart', 'reports', 'login', 'images'];
const STATUSES = [200, 200, 200, 200, 200, 304, 404, 500];

/** The same numbers on every run, by Park and Miller's generator. */
class Dice {
  private state = 1;

  below(limit: number): number {
    this.state = (this.state * 48271) % 0x7fffffff;
    return this.state % limit;
  }

  oneOf<Choice>(choices: readonly Choice[]): Choice | undefined {
    return choices[this.below(choices.length)];
  }

  twoDigits(limit: number): string {
    return String(1 + this.below(limit)).padStart(2, '0');
  }
}

function logLine(dice: Dice): string {
  const address = `10.${dice.below(4)}.${dice.below(256)}.${dice.below(256)}`;
  const time = `${dice.twoDigits(28)}/Mar/2024:${dice.twoDigits(23)}:${dice.twoDigits(59)}:00 +0000`;
  const request = `${dice.below(5) ? 'GET' : 'POST'} /${dice.oneOf(WORDS)}/${dice.below(500)} HTTP/1.1`;
  return `${address} - - [${time}] "${request}" ${dice.oneOf(STATUSES)} ${dice.below(50_000)}\n`;
}

function saleLine(dice: Dice, id: number): string {
  const day = `2024-${dice.twoDigits(12)}-${dice.twoDigits(28)}`;
  const note = dice.below(10) ? dice.oneOf(WORDS) : '"late, and marked ""fragile"""';
  const price = (dice.below(100_000) / 100).toFixed(2);
  return `${id},${day},${dice.oneOf(CITIES)},item-${dice.below(1000)},${dice.below(20)},${price},${note}\n`;
}

function userRecord(dice: Dice, id: number): string {
  const user = {
    id,
    name: `user ${dice.below(1e6)}`,
    active: dice.below(3) > 0,
    score: dice.below(100_000) / 100,
    address: { city: dice.oneOf(CITIES), floor: dice.below(5) || null },
    tags: Array.from({ length: dice.below(5) }, () => dice.oneOf(WORDS)),
    note: dice.below(10) ? 'nothing to report this week' : 'said "later"\nand left',
  };
  return `${id === 0 ? '' : ',\n'}${JSON.stringify(user)}`;
}

/** Adds records to a file, a thousand at a time, until there are enough. */
function fill(
  path: string,
  record: (dice: Dice, index: number) => string,
  isEnough: (count: number, bytes: number) => boolean,
): string {
  const dice = new Dice();
  for (let count = 0, bytes = 0; !isEnough(count, bytes); count += 1000) {
    const text = Array.from({ length: 1000 }, (_, index) => record(dice, count + index)).join('');
    appendFileSync(path, text);
    bytes += Buffer.byteLength(text);
  }
  return path;
}

function logFile(bench: Workbench): string {
  return fill(bench.write('access.log', ''), logLine, (count) => count >= 1e6);
}

function csvFile(bench: Workbench, size = 100 * MEGABYTE): string {
  const path = bench.write('sales.csv', 'id,day,city,item,quantity,price,note\n');
  return fill(path, saleLine, (_, bytes) => bytes >= size);
}

function jsonFile(bench: Workbench): string {
  const path = fill(
    bench.write('users.json', '['),
    userRecord,
    (_, bytes) => bytes >= 50 * MEGABYTE,
  );
  appendFileSync(path, ']\n');
  return path;
}

function inSplisp(name: string, file: string): Command {
  return splisp('run', '--strict', benchPath('scripts', `${name}.splisp`), file);
}

function measureScript(
  bench: Workbench,
  name: string,
  file: string,
  peer: 'Python' | 'Node',
): Measurement {
  const python = findProgram('python3');
  if (python === undefined) throw new Unavailable("needs Python (Debian's python3)");
  const commands: Record<typeof peer, Command> = {
    Python: [python, benchPath('scripts', `${name}.py`), file],
    Node: [process.execPath, benchPath('scripts', `${name}.js`), file],
  };
  const guest = peer === 'Python' ? 'Node' : 'Python';
  return race(bench, {
    ours: ['splisp', inSplisp(name, file)],
    peer: [peer, commands[peer]],
    guest: [guest, commands[guest]],
  });
}

function scriptRow(
  name: string,
  work: string,
  makeFile: (bench: Workbench) => string,
  peer: 'Python' | 'Node',
  atMost: number,
): Row {
  return {
    name,
    title: `${work} ÷ ${peer}`,
    charted: true,
    targets: [{ of: 'worst', atMost }],
    trials: (bench) => [{ name, measure: () => measureScript(bench, name, makeFile(bench), peer) }],
  };
}

function measureGrowth(bench: Workbench): Measurement {
  const peak = (size: number): number =>
    bench.once(inSplisp('sales', csvFile(bench, size * MEGABYTE))).megabytes;
  return ratio(megabytes('100 MB', peak(100)), megabytes('10 MB', peak(10)));
}

export const SCRIPT_ROWS: readonly Row[] = [
  scriptRow('log', 'A million log lines through a pattern and a table', logFile, 'Python', 0.7),
  scriptRow('sales', '100 MB of CSV, grouped and summed', csvFile, 'Python', 1),
  {
    name: 'sales-memory',
    title: 'Peak memory for 100 MB of CSV ÷ for 10 MB',
    charted: false,
    targets: [{ of: 'worst', atMost: 1.25 }],
    trials: (bench) => [{ name: 'sales', measure: () => measureGrowth(bench) }],
  },
  scriptRow('users', '50 MB of JSON, parsed', jsonFile, 'Node', 2),
];
