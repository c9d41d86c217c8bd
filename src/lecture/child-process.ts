/** One child process, which does one job within limits of time and memory. */
import { type ChildProcess, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { packageRoot } from '../core/artefacts';
import { CHILD_VARIABLE, type Job, type Report, REPORT_DESCRIPTOR } from './job';
import type { Update } from './protocol';

const MEBIBYTE = 2 ** 20;
/** For Node, LLVM and whatever the program allocates outside its heap and stack. */
const OTHER_MEMORY = 512 * MEBIBYTE;
const MEMORY_POLL_MILLISECONDS = 100;
/** How long an interrupted child has to report what it recorded. */
const GRACE_MILLISECONDS = 3000;

/**
 * A child that is running machine code cannot notice that the server has died. This shell can: its
 * input ends, however the server does, and it then kills the child's process group.
 */
const GUARDIAN = 'read line; kill -s KILL -- "-$0"';

export class Child {
  /** Settles once the process has gone. */
  readonly ended: Promise<void>;
  private readonly process: ChildProcess;
  private readonly guardian: ChildProcess | undefined;
  private deadline: NodeJS.Timeout | undefined;
  private memoryWatch: NodeJS.Timeout | undefined;
  private listener: ((update: Update) => void) | undefined;
  private trouble: string | undefined;
  private isKilled = false;

  /** It starts at once, so that it has loaded the compiler by the time its job comes. */
  constructor() {
    this.process = spawn(process.execPath, [join(packageRoot(), 'bin', 'splisp.js'), 'lecture'], {
      // Here no file is named `lecture`.
      cwd: packageRoot(),
      env: { ...process.env, [CHILD_VARIABLE]: '1' },
      stdio: ['pipe', 'ignore', 'ignore', 'pipe'],
      // A group of its own, which the programs that it starts are in too.
      detached: true,
    });
    const { pid, stdin } = this.process;
    stdin?.on('error', () => undefined);
    if (pid !== undefined) {
      this.guardian = spawn('/bin/sh', ['-c', GUARDIAN, `${pid}`], {
        stdio: ['pipe', 'ignore', 'ignore'],
        detached: true,
      }).on('error', () => undefined);
    }
    this.ended = new Promise((resolve) => {
      const end = (cause: string): void => {
        this.stop(`The program’s process ended unexpectedly (${cause}).`);
        resolve();
      };
      this.process.on('exit', () => this.kill());
      this.process.on('error', (error) => end(error.message));
      this.process.on('close', (status, signal) => end(signal ?? `status ${status}`));
    });
  }

  get isUsable(): boolean {
    return !this.isKilled && this.process.pid !== undefined;
  }

  /** The listener's last update is a final one. Running may take `seconds`, and compiling twice that. */
  start(job: Job, seconds: number, listener: (update: Update) => void): void {
    this.listener = listener;
    const reports = this.process.stdio?.[REPORT_DESCRIPTOR] as Readable | undefined;
    if (!reports) return;
    createInterface({ input: reports })
      .on('error', () => undefined)
      .on('line', (line) => this.hear(line, seconds));
    const most = job.options.maxHeap + job.options.maxStack + OTHER_MEMORY;
    this.memoryWatch = setInterval(() => {
      if (this.memory() <= most) return;
      this.stop(`The program was stopped, as it took more than ${most / MEBIBYTE} MiB of memory.`);
    }, MEMORY_POLL_MILLISECONDS);
    this.process.stdin?.end(JSON.stringify(job));
  }

  /** Ends the job, if it has not ended, and tells its listener why. */
  stop(trouble: string): void {
    this.finish({ isFinal: true, trouble });
  }

  private hear(line: string, seconds: number): void {
    if (!this.listener) return;
    let report: Report;
    try {
      report = JSON.parse(line) as Report;
    } catch {
      // The child died in the middle of a line, and its end will be reported.
      return;
    }
    if (report !== 'started' && report.isFinal) return this.finish(report);
    if (report !== 'started') this.listener(report);
    if (this.trouble !== undefined) return;
    clearTimeout(this.deadline);
    const [subject, limit] =
      report === 'started' ? ['Compiling', 2 * seconds] : ['The program', seconds];
    const time = `${limit} second${limit === 1 ? '' : 's'}`;
    const trouble = `${subject} was stopped after ${time}. To allow longer, start the lecture with --time-limit.`;
    this.deadline = setTimeout(() => this.interrupt(trouble), limit * 1000);
  }

  /** As Ctrl-C would, so that the steps so far are not lost. */
  private interrupt(trouble: string): void {
    this.trouble = trouble;
    this.process.kill('SIGINT');
    this.deadline = setTimeout(() => this.stop(trouble), GRACE_MILLISECONDS);
  }

  private finish(update: Update): void {
    const { listener, trouble = update.trouble } = this;
    this.listener = undefined;
    clearTimeout(this.deadline);
    clearInterval(this.memoryWatch);
    this.kill();
    listener?.({ ...update, trouble });
  }

  private kill(): void {
    const { pid } = this.process;
    if (this.isKilled || pid === undefined) return;
    this.isKilled = true;
    try {
      process.kill(-pid, 'SIGKILL');
    } catch {
      // The whole group has ended by itself.
    }
    this.guardian?.kill('SIGKILL');
  }

  /** Its resident memory, in bytes. */
  private memory(): number {
    try {
      const status = readFileSync(`/proc/${this.process.pid}/status`, 'latin1');
      return 1024 * Number(/^VmRSS:\s*(\d+)/m.exec(status)?.[1] ?? 0);
    } catch {
      return 0;
    }
  }
}
