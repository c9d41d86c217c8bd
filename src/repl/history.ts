import { appendFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import type { Dialect } from '../core/dialect';

const FORMAT_VERSION = 1;
const KEPT_ENTRIES = 5000;
/** A longer input is a pasted file, which is recalled in this session only. */
const LONGEST_STORED = 100_000;

interface StoredEntry {
  readonly version: number;
  readonly dialect: string;
  readonly text: string;
}

export function historyPath(environment: NodeJS.ProcessEnv): string {
  const state = environment['XDG_STATE_HOME'] ?? '';
  return join(isAbsolute(state) ? state : join(homedir(), '.local', 'state'), 'splisp', 'history');
}

/**
 * Earlier inputs, kept as one JSON object a line. Each is appended in a single write, so that two
 * REPLs can share the file, and a line that was cut short or is of another version is passed over.
 * A REPL works without its history, so no failure to read or write it is an error.
 */
export class History {
  private readonly entries: StoredEntry[];
  private endsMidLine = false;

  constructor(private readonly path: string) {
    const lines = this.readLines();
    if (lines.length > 2 * KEPT_ENTRIES) this.replaceFile(lines.slice(-KEPT_ENTRIES));
    this.entries = lines.slice(-KEPT_ENTRIES).flatMap(parseEntry);
  }

  /** Oldest first. The two Lisp dialects share their inputs, since they share their syntax. */
  of(dialect: Dialect): string[] {
    const suits = (entry: StoredEntry): boolean =>
      entry.text.startsWith(':') || (entry.dialect === 'curly') === (dialect === 'curly');
    return this.entries.filter(suits).map((entry) => entry.text);
  }

  add(text: string, dialect: Dialect): void {
    if (text.trim() === '' || this.entries.at(-1)?.text === text) return;
    const entry = { version: FORMAT_VERSION, dialect, text };
    this.entries.push(entry);
    if (text.length > LONGEST_STORED) return;
    attempt(() => {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      const line = `${this.endsMidLine ? '\n' : ''}${JSON.stringify(entry)}\n`;
      appendFileSync(this.path, line, { mode: 0o600 });
      this.endsMidLine = false;
    });
  }

  private readLines(): string[] {
    const text = attempt(() => readFileSync(this.path, 'utf8')) ?? '';
    this.endsMidLine = text !== '' && !text.endsWith('\n');
    return text.split('\n').filter((line) => line !== '');
  }

  private replaceFile(lines: readonly string[]): void {
    const temporary = `${this.path}.${process.pid}`;
    attempt(() => {
      writeFileSync(temporary, `${lines.join('\n')}\n`, { mode: 0o600 });
      renameSync(temporary, this.path);
    });
  }
}

function parseEntry(line: string): StoredEntry[] {
  const entry = attempt(() => JSON.parse(line) as Partial<StoredEntry> | null);
  const { version, dialect, text } = entry ?? {};
  const isUsable =
    version === FORMAT_VERSION && typeof dialect === 'string' && typeof text === 'string';
  return isUsable ? [{ version, dialect, text }] : [];
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
