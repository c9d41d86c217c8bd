import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { splisp } from './systems';
import { Failed } from './workbench';

/** A REPL that is given one input at a time, as a person would. */
export class Conversation {
  private readonly child: ChildProcessByStdio<Writable, Readable, Readable>;
  private readonly answers: AsyncIterator<string>;
  private complaint = '';

  constructor(limitSeconds: number) {
    const [program, ...args] = splisp('repl');
    this.child = spawn(program, args, { timeout: limitSeconds * 1000 });
    this.answers = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
    // An input that fails has no answer, so the REPL is ended rather than waited for.
    this.child.stderr.on('data', (chunk: Buffer) => {
      this.complaint ||= chunk.toString().split('\n')[0] ?? '';
      this.close();
    });
  }

  /** The input must be answered by exactly one line. */
  async ask(input: string): Promise<string> {
    if (this.child.stdin.writable) this.child.stdin.write(`${input}\n`);
    const answer = await this.answers.next();
    if (answer.done) throw new Failed(`no answer to ${input}: ${this.complaint}`);
    return answer.value;
  }

  residentMegabytes(): number {
    const status = readFileSync(`/proc/${this.child.pid}/status`, 'utf8');
    return Number(/VmRSS:\s*(\d+)/.exec(status)?.[1]) / 1024;
  }

  close(): void {
    this.child.stdin.end();
  }
}
