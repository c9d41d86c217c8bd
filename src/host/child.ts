/** Another program that is running. Every wait serves all of its pipes, so neither side can block. */
import { closeSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { getSystemErrorName } from 'node:util';
import { system } from '../core/system';
import { checkInterrupt } from '../diagnostics/interrupt';
import { isReadable } from './descriptors';
import { errorCode, SystemError } from './failures';

const CHUNK_BYTES = 1 << 16;
const LONGEST_WAIT_MILLISECONDS = 50;
/** How long a program has to tidy up between SIGTERM and SIGKILL. */
const GRACE_MILLISECONDS = 500;
/** Output that waits in memory. More than this could not become a string. */
const MOST_WAITING_BYTES = 500 * 2 ** 20;

class Pipe {
  /** What has been read and not yet taken. */
  readonly chunks: Uint8Array[] = [];
  private size = 0;

  /** The descriptor is negative once it is closed, or if the stream is not piped. */
  constructor(public descriptor: number) {}

  get isOpen(): boolean {
    return this.descriptor >= 0;
  }

  readIfReady(): void {
    if (!this.isOpen || !isReadable(this.descriptor)) return;
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const count = readSync(this.descriptor, chunk);
    if (count === 0) return this.close();
    this.chunks.push(count === CHUNK_BYTES ? chunk : Buffer.from(chunk.subarray(0, count)));
    this.size += count;
    if (this.size > MOST_WAITING_BYTES) throw new SystemError('ENOBUFS');
  }

  take(target: Uint8Array): number {
    const [chunk = new Uint8Array()] = this.chunks;
    const count = Math.min(chunk.length, target.length);
    target.set(chunk.subarray(0, count));
    if (count < chunk.length) this.chunks[0] = chunk.subarray(count);
    else this.chunks.shift();
    this.size -= count;
    return count;
  }

  close(): void {
    if (this.isOpen) closeSync(this.descriptor);
    this.descriptor = -1;
  }
}

export class Child {
  readonly id: number;
  readonly input: Pipe;
  readonly output: Pipe;
  readonly errors: Pipe;
  private unsent: Uint8Array = new Uint8Array();
  private knownStatus: number | undefined;

  constructor(words: readonly string[], folder: string, isPiped: readonly boolean[]) {
    const environment = Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
    const [id, input, output, errors] = system.startProcess(words, environment, folder, isPiped);
    if (id < 0) throw new SystemError(getSystemErrorName(id));
    this.id = id;
    [this.input, this.output, this.errors] = [new Pipe(input), new Pipe(output), new Pipe(errors)];
  }

  private get status(): number | undefined {
    return (this.knownStatus ??= system.takeExitStatus(this.id));
  }

  /** Gives false if the program stopped reading before it had taken all of it. */
  send(bytes: Uint8Array): boolean {
    this.unsent = bytes;
    this.serveUntil(() => this.unsent.length === 0 || !this.input.isOpen);
    return this.unsent.length === 0;
  }

  /** Fills some of `target`. Gives 0 only at the end of the output. */
  receive(target: Uint8Array): number {
    this.serveUntil(() => this.output.chunks.length > 0 || !this.output.isOpen);
    return this.output.take(target);
  }

  /** Ends its input, and gives its status once it has ended and all its output has been read. */
  finish(): number {
    this.input.close();
    this.serveUntil(() => !this.output.isOpen && !this.errors.isOpen && this.status !== undefined);
    return this.status ?? 0;
  }

  /** Ends it if it has not ended, with whatever it has started. Ctrl-C does not cut this short. */
  end(): void {
    if (this.status === undefined) {
      const family = familyOf(this.id);
      signal(family, 'SIGTERM');
      if (!this.endsWithin(GRACE_MILLISECONDS)) {
        signal(familyOf(this.id), 'SIGKILL');
        this.endsWithin(GRACE_MILLISECONDS);
      }
    }
    for (const pipe of [this.input, this.output, this.errors]) pipe.close();
  }

  private endsWithin(milliseconds: number): boolean {
    for (let left = milliseconds; left > 0 && this.status === undefined; left--) {
      system.waitForPipes([], [], 1);
    }
    return this.status !== undefined;
  }

  private serveUntil(isDone: () => boolean): void {
    // Nothing signals the end of a program that has no pipe left, so the waits start short.
    for (let turn = 0; !isDone(); turn++) {
      const reading = [this.output, this.errors].filter((pipe) => pipe.isOpen);
      const writing = this.input.isOpen && this.unsent.length > 0 ? [this.input.descriptor] : [];
      const milliseconds = Math.min(1 + (turn >> 3), LONGEST_WAIT_MILLISECONDS);
      system.waitForPipes(
        reading.map((pipe) => pipe.descriptor),
        writing,
        milliseconds,
      );
      checkInterrupt();
      for (const pipe of reading) pipe.readIfReady();
      if (writing.length > 0) this.writeSome();
    }
  }

  private writeSome(): void {
    const result = system.writeOnce(this.input.descriptor, this.unsent);
    if (result >= 0) this.unsent = this.unsent.subarray(result);
    else if (getSystemErrorName(result) === 'EPIPE') this.input.close();
  }
}

/** A process and its descendants. They share this process's group, and so its terminal. */
function familyOf(id: number): number[] {
  try {
    const children = readdirSync(`/proc/${id}/task`).flatMap(
      (thread) => readFileSync(`/proc/${id}/task/${thread}/children`, 'utf8').match(/\d+/g) ?? [],
    );
    return [id, ...children.map(Number).flatMap(familyOf)];
  } catch {
    return [id];
  }
}

function signal(ids: readonly number[], name: NodeJS.Signals): void {
  for (const id of ids) {
    try {
      process.kill(id, name);
    } catch (error) {
      // It has ended meanwhile, or now belongs to another user.
      if (errorCode(error) === undefined) throw error;
    }
  }
}
