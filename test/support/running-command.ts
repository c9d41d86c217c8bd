import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { commandPath, type CommandResult, plainEnvironment } from './command';

/** The built command on pipes that stay open, for tests of what it does and when. */
export class RunningCommand {
  readonly child: ChildProcessWithoutNullStreams;
  private readonly seen = { stdout: '', stderr: '' };
  private readonly closed: Promise<unknown>;

  constructor(args: readonly string[], cwd?: string) {
    this.child = spawn(process.execPath, [commandPath(), ...args], {
      cwd,
      env: plainEnvironment(),
      timeout: 100_000,
      killSignal: 'SIGKILL',
    });
    for (const stream of ['stdout', 'stderr'] as const) {
      this.child[stream]
        .setEncoding('utf8')
        .on('data', (text: string) => (this.seen[stream] += text));
    }
    this.child.stdin.on('error', () => undefined);
    this.closed = once(this.child, 'close');
  }

  /** Its standard output so far. */
  get output(): string {
    return this.seen.stdout;
  }

  get errors(): string {
    return this.seen.stderr;
  }

  send(text: string | Uint8Array): void {
    this.child.stdin.write(text);
  }

  interrupt(): void {
    this.child.kill('SIGINT');
  }

  async waitFor(text: string, stream: 'stdout' | 'stderr' = 'stdout', from = 0): Promise<void> {
    while (!this.seen[stream].includes(text, from)) {
      const isOver = await Promise.race([
        once(this.child[stream], 'data').then(() => false),
        this.closed.then(() => true),
      ]);
      if (isOver) throw new Error(`it ended before ${text}: ${JSON.stringify(this.seen)}`);
    }
  }

  /** Waits for it to end by itself. */
  async ended(): Promise<CommandResult> {
    await this.closed;
    return { ...this.seen, status: this.child.signalCode ?? this.child.exitCode };
  }

  endInput(): Promise<CommandResult> {
    this.child.stdin.end();
    return this.ended();
  }
}
