/** Generated programs must print what another Scheme prints. */
import { spawnSync } from 'node:child_process';
import { fuzzSettings } from '../read/support';
import { inFolder } from '../support/command';
import { runProgram, SETTINGS } from '../support/evaluate';
import { describeWith } from '../support/tools';
import { ProgramGenerator } from './programs';

const { seed, numRuns } = fuzzSettings(80);
const DEPTH = 4;

interface Peer {
  readonly command: string;
  readonly flags: readonly string[];
  readonly prelude: string;
}

const PEERS: readonly Peer[] = [
  { command: 'chezscheme', flags: ['--script'], prelude: '' },
  { command: 'chez', flags: ['--script'], prelude: '' },
  {
    command: 'guile',
    flags: ['--no-auto-compile'],
    prelude: '(import (scheme base) (scheme lazy))',
  },
];

const peer = PEERS.find(({ command }) => spawnSync(command, ['--version']).status === 0);

function programOf(expressions: readonly string[]): string {
  return expressions.map((expression) => `(write ${expression}) (newline)`).join('\n');
}

function outputOf({ command, flags, prelude }: Peer, program: string): string {
  return inFolder({ 'program.scm': `${prelude}\n${program}` }, (cwd) => {
    const run = spawnSync(command, [...flags, 'program.scm'], { cwd, encoding: 'utf8' });
    if (run.status !== 0) throw new Error(`${command} failed: ${run.stderr}`);
    return run.stdout;
  });
}

describeWith('Chez Scheme or Guile', peer !== undefined)('against another Scheme', () => {
  if (!peer) return;
  const generator = new ProgramGenerator(seed);
  const expressions = Array.from({ length: numRuns }, () => generator.expression(DEPTH));
  const program = programOf(expressions);
  const labelled = (output: string): string[] =>
    output.split('\n').map((line, index) => `${expressions[index] ?? 'the end'} => ${line}`);

  test.each(SETTINGS)(`generated programs print what ${peer.command} prints, %s`, (_, options) => {
    const run = runProgram(program, { ...options, dialect: 'scheme' });
    expect(run.rendered).toBe('');
    expect(labelled(run.output)).toEqual(labelled(outputOf(peer, program)));
  });
});
