import { execFileSync, spawnSync } from 'node:child_process';
import {
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { packageRoot } from '../../src/core/artefacts';
import type { Options } from './options';

export type Command = readonly [program: string, ...args: string[]];

export interface Run {
  readonly seconds: number;
  readonly megabytes: number;
  readonly output: string;
}

export interface Program {
  readonly name: string;
  readonly text: string;
}

/** A measurement that could not be made. The others go on. */
export class Failed extends Error {}

/** A measurement whose peer is not installed. */
export class Unavailable extends Error {}

export function findProgram(...names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export function benchPath(...parts: readonly string[]): string {
  return join(packageRoot(), 'bench', ...parts);
}

/** A scratch folder, and the means to time whole processes. */
export class Workbench {
  readonly folder = mkdtempSync(join(tmpdir(), 'splisp-bench-'));
  private readonly measurer = join(this.folder, 'measure');

  constructor(readonly options: Options) {
    execFileSync('cc', ['-O1', benchPath('harness', 'measure.c'), '-o', this.measurer]);
  }

  wants(name: string): boolean {
    return this.options.programs.length === 0 || this.options.programs.includes(name);
  }

  /** Those of a folder's programs that were asked for. */
  programsIn(folder: string, extension: string): Program[] {
    return readdirSync(folder)
      .filter((file) => file.endsWith(extension) && this.wants(basename(file, extension)))
      .sort()
      .map((file) => ({
        name: basename(file, extension),
        text: readFileSync(join(folder, file), 'utf8'),
      }));
  }

  write(name: string, text: string): string {
    const path = join(this.folder, name);
    writeFileSync(path, text);
    return path;
  }

  /** The quickest of several runs, since noise only ever adds time. */
  best(command: Command, inputFile?: string, runs = this.options.runs): Run {
    return Array.from({ length: runs }, () => this.once(command, inputFile)).reduce(quicker);
  }

  once(command: Command, inputFile = '/dev/null'): Run {
    const input = openSync(inputFile, 'r');
    const result = spawnSync(this.measurer, [String(this.options.limitSeconds), ...command], {
      stdio: [input, 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
      maxBuffer: Infinity,
      // Guile keeps what it compiles here.
      env: { ...process.env, XDG_CACHE_HOME: this.folder },
    });
    closeSync(input);
    if (result.status === 128 + constants.signals.SIGALRM) {
      throw new Failed(`${basename(command[0])} took over ${this.options.limitSeconds} s`);
    }
    if (result.status !== 0) {
      const complaint = result.stderr.trim().split('\n').slice(0, 2).join(' ');
      throw new Failed(`${basename(command[0])} ended with status ${result.status}: ${complaint}`);
    }
    const [seconds = NaN, kilobytes = NaN] = (result.output[3] ?? '').split(' ').map(Number);
    return { seconds, megabytes: kilobytes / 1024, output: result.stdout };
  }

  dispose(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export function quicker(first: Run, second: Run): Run {
  return second.seconds < first.seconds ? second : first;
}

export function expectOutput(actual: string, expected: string): void {
  if (actual === expected) return;
  const expectedLines = expected.split('\n');
  const lines = actual.split('\n');
  const differing = lines.findIndex((line, index) => line !== expectedLines[index]);
  const at = differing < 0 ? lines.length : differing;
  const show = (line = ''): string => JSON.stringify(line.slice(0, 60));
  throw new Failed(`line ${at + 1} is ${show(lines[at])}, not ${show(expectedLines[at])}`);
}
