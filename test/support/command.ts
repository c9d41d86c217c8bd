import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const PROJECT_ROOT = join(__dirname, '..', '..');

export type Files = Readonly<Record<string, string | Uint8Array>>;

export interface CommandOptions {
  readonly input?: string | Uint8Array;
  /** Written to a fresh folder, in which the command then runs. */
  readonly files?: Files;
  /** A folder to run in instead of a fresh one. */
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string>>;
}

export interface CommandResult {
  readonly stdout: string;
  readonly stderr: string;
  /** The exit status, or the name of the signal that ended it. */
  readonly status: number | string | null;
}

/** The script that package.json installs as `splisp`. */
export function commandPath(): string {
  const manifest = JSON.parse(readFileSync(join(PROJECT_ROOT, 'package.json'), 'utf8')) as {
    bin: { splisp: string };
  };
  return join(PROJECT_ROOT, manifest.bin.splisp);
}

/** This process's environment, without the settings that would change what the command prints. */
export function plainEnvironment(): NodeJS.ProcessEnv {
  return { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined };
}

export function makeFolder(files: Files = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'splisp-test-'));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}

export function inFolder<T>(files: Files, use: (folder: string) => T): T {
  const folder = makeFolder(files);
  try {
    return use(folder);
  } finally {
    removeFolder(folder);
  }
}

/** Runs the built command to its end. */
export function splisp(args: readonly string[], options: CommandOptions = {}): CommandResult {
  return runProgram(process.execPath, [commandPath(), ...args], options);
}

/** Runs a script of bash's, in which `splisp` is the built command and `node` is this Node. */
export function shell(script: string, options: CommandOptions = {}): CommandResult {
  const functions = 'node() { "$NODE" "$@"; }; splisp() { "$NODE" "$SPLISP" "$@"; }';
  const env = { ...options.env, NODE: process.execPath, SPLISP: commandPath() };
  return runProgram('bash', ['-c', `${functions}\n${script}`], { ...options, env });
}

function runProgram(
  program: string,
  args: readonly string[],
  options: CommandOptions,
): CommandResult {
  return inFolder(options.files ?? {}, (folder) => {
    const { stdout, stderr, status, signal } = spawnSync(program, args, {
      cwd: options.cwd ?? folder,
      input: options.input ?? '',
      env: { ...plainEnvironment(), ...options.env },
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      timeout: 100_000,
      killSignal: 'SIGKILL',
    });
    return { stdout, stderr, status: signal ?? status };
  });
}
