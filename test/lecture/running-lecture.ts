import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type IncomingMessage, type OutgoingHttpHeaders, request } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import type { Draft, Update } from '../../src/lecture/protocol';
import { RunningCommand } from '../support/running-command';

export interface Asking {
  readonly body?: string;
  readonly headers?: OutgoingHttpHeaders;
}

/** `splisp lecture`, and a client that asks it and nothing else. */
export class RunningLecture {
  private constructor(
    readonly command: RunningCommand,
    readonly address: URL,
  ) {}

  /** Unless the arguments say otherwise, the time limit is too long for a busy machine to reach. */
  static async start(...args: string[]): Promise<RunningLecture> {
    const command = new RunningCommand(['lecture', '--time-limit', '90', ...args]);
    await command.waitFor('\n');
    return new RunningLecture(command, new URL(command.output.trim()));
  }

  get isRunning(): boolean {
    const { exitCode, signalCode } = this.command.child;
    return exitCode === null && signalCode === null;
  }

  /** A request with a body is a POST. */
  async open(path: string, { body, headers }: Asking = {}): Promise<IncomingMessage> {
    const method = body === undefined ? 'GET' : 'POST';
    const asking = request(new URL(path, this.address), { method, headers, agent: false }).end(
      body,
    );
    const [response] = (await once(asking, 'response')) as [IncomingMessage];
    asking.on('error', () => undefined);
    return response.setEncoding('utf8');
  }

  async ask(path: string, asking?: Asking): Promise<{ status?: number; text: string }> {
    const response = await this.open(path, asking);
    return { status: response.statusCode, text: (await response.toArray()).join('') };
  }

  /** The final update. */
  async run(text: string, draft: Partial<Draft> = {}, route = 'render'): Promise<Update> {
    const body = JSON.stringify({ name: 'main.splisp', text, ...draft });
    const answer = await this.ask(route, { body });
    return JSON.parse(answer.text.trim().split('\n').at(-1) ?? '') as Update;
  }

  /** All the processes under the server. */
  descendants(id = this.command.child.pid): number[] {
    const children = procFile(`${id}/task/${id}/children`).match(/\d+/g) ?? [];
    return children.map(Number).flatMap((child) => [child, ...this.descendants(child)]);
  }

  stop(signal: NodeJS.Signals = 'SIGINT'): ReturnType<RunningCommand['ended']> {
    this.command.child.kill(signal);
    return this.command.ended();
  }
}

function procFile(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}

/** A zombie has ended, though nothing has collected it. */
export function isAlive(id: number): boolean {
  return /\) [^ZX]/.test(procFile(`${id}/stat`));
}

export async function until(holds: () => boolean, what: string): Promise<void> {
  for (let turn = 0; !holds(); turn++) {
    if (turn > 1200) throw new Error(`it never came about that ${what}`);
    await setTimeout(50);
  }
}
