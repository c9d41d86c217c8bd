/** A session's view of standard input, output and error. Every call blocks until it is done. */
export interface Streams {
  /**
   * Some more of standard input as UTF-8, or nothing at its end. Where a REPL shares the input
   * with the program this is one line, so that neither takes what was meant for the other.
   */
  read(): Uint8Array | undefined;
  /** Whether `read` would return at once. */
  isReady(): boolean;
  /** Throws `Interrupted` if the reader has not taken it all by the time `deadline`. */
  write(stream: OutputStream, bytes: Uint8Array, deadline?: number): void;
  /** Whether a person is watching the output, which should then appear line by line. */
  readonly isTerminal: boolean;
  /** Whether they are the process's own, which another program can be handed. */
  readonly belongToProcess?: boolean;
}

export type OutputStream = 'output' | 'error';

/** Thrown by a stream to end the run at once. A program cannot catch it. */
export class StreamStop extends Error {
  constructor(
    /** `closed` is a reader that has gone away, as in `| head -1`. */
    readonly reason: 'closed' | 'failed',
    message: string = reason,
  ) {
    super(message);
  }
}

/** Streams that read a given text and keep what is written. */
export class MemoryStreams implements Streams {
  readonly isTerminal = false;
  private readonly lines: string[];
  private readonly written: Record<OutputStream, Buffer[]> = { output: [], error: [] };

  constructor(input = '') {
    this.lines = (input.match(/[^\n]*\n|[^\n]+/g) ?? []).reverse();
  }

  read(): Uint8Array | undefined {
    const line = this.lines.pop();
    return line === undefined ? undefined : Buffer.from(line);
  }

  isReady(): boolean {
    return true;
  }

  write(stream: OutputStream, bytes: Uint8Array): void {
    this.written[stream].push(Buffer.from(bytes));
  }

  /** What was written since the last call. */
  take(stream: OutputStream): string {
    return Buffer.concat(this.written[stream].splice(0)).toString();
  }
}

/** Other streams, with someone listening to their standard output. */
export class WatchedStreams implements Streams {
  readonly isTerminal: boolean;
  readonly belongToProcess: boolean;
  onOutput: ((bytes: Uint8Array) => void) | undefined;

  constructor(private readonly inner: Streams) {
    this.isTerminal = inner.isTerminal;
    this.belongToProcess = inner.belongToProcess ?? false;
  }

  read(): Uint8Array | undefined {
    return this.inner.read();
  }

  isReady(): boolean {
    return this.inner.isReady();
  }

  write(stream: OutputStream, bytes: Uint8Array, deadline?: number): void {
    if (stream === 'output') this.onOutput?.(bytes);
    this.inner.write(stream, bytes, deadline);
  }
}
