import { emitKeypressEvents, type Key as DecodedKey } from 'node:readline';
import type { ReadStream, WriteStream } from 'node:tty';

export type Key =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'paste'; readonly text: string }
  /** Named as in `ctrl-a`, `alt-enter` or `left`. */
  | { readonly kind: 'command'; readonly name: string }
  /** The terminal changed its size, or the process came back from the background. */
  | { readonly kind: 'resized' | 'resumed' }
  | { readonly kind: 'closed' };

const BRACKETED_PASTE = { on: '\x1b[?2004h', off: '\x1b[?2004l' };
const PASTE_MARK = { start: '\x1b[200~', end: '\x1b[201~' };
const ENDING_SIGNALS = ['SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/**
 * The keys that the user presses. The terminal is raw only inside `whileRaw`, so that it is left
 * as it was found, and so that Ctrl-C is a signal whenever a program runs.
 */
export class Keyboard {
  private queue: Key[] = [];
  private taken = 0;
  private pasted: string[] | undefined;
  private previousSequence = '';
  private wake: (() => void) | undefined;

  constructor(
    private readonly input: ReadStream,
    private readonly output: WriteStream,
  ) {
    emitKeypressEvents(input);
    input.on('keypress', (_: unknown, key: DecodedKey) => this.decode(key));
    input.on('end', () => this.push({ kind: 'closed' }));
    input.on('error', () => this.push({ kind: 'closed' }));
    output.on('error', () => this.push({ kind: 'closed' }));
    output.on('resize', () => this.push({ kind: 'resized' }));
    input.pause();
  }

  /** Whether keys have arrived that nobody has taken, as when text is pasted without brackets. */
  get hasPending(): boolean {
    return this.taken < this.queue.length;
  }

  /** The next key, or nothing once `milliseconds` have passed without one. */
  async next(milliseconds?: number): Promise<Key | undefined> {
    if (!this.hasPending) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        if (milliseconds !== undefined) timer = setTimeout(resolve, milliseconds);
      });
      clearTimeout(timer);
    }
    return this.hasPending ? this.queue[this.taken++] : undefined;
  }

  /** Takes a whole line that was typed ahead, for a program that reads its input. */
  takeLine(): string | undefined {
    let line = '';
    for (let index = this.taken; index < this.queue.length; index++) {
      const key = this.queue[index];
      if (key?.kind === 'text') line += key.text;
      if (key?.kind === 'command' && key.name === 'enter') {
        this.taken = index + 1;
        return line;
      }
    }
    return undefined;
  }

  discardPending(): void {
    this.taken = this.queue.length;
  }

  /** `mode` holds further codes to send the terminal before and after, however the action ends. */
  async whileRaw<T>(action: () => Promise<T>, mode = { enter: '', leave: '' }): Promise<T> {
    const die = (signal: NodeJS.Signals): void => {
      leave();
      process.kill(process.pid, signal);
    };
    const leave = (): void => {
      for (const signal of ENDING_SIGNALS) process.off(signal, die);
      this.output.write(mode.leave);
      this.setRaw(false);
      this.input.pause();
    };
    for (const signal of ENDING_SIGNALS) process.on(signal, die);
    this.setRaw(true);
    this.output.write(mode.enter);
    this.input.resume();
    try {
      return await action();
    } finally {
      leave();
    }
  }

  /** Stops the process, as Ctrl-Z does in a terminal that is not raw, until the shell resumes it. */
  suspend(): void {
    this.setRaw(false);
    process.kill(0, 'SIGTSTP');
    this.setRaw(true);
    this.push({ kind: 'resumed' });
  }

  private setRaw(isRaw: boolean): void {
    this.input.setRawMode(isRaw);
    this.output.write(isRaw ? BRACKETED_PASTE.on : BRACKETED_PASTE.off);
  }

  private decode(key: DecodedKey): void {
    const sequence = key.sequence ?? '';
    const endsLineAgain = sequence === '\n' && this.previousSequence === '\r';
    this.previousSequence = sequence;
    if (endsLineAgain) return;
    if (sequence === PASTE_MARK.start) {
      this.pasted = [];
    } else if (sequence === PASTE_MARK.end) {
      this.push({ kind: 'paste', text: (this.pasted ?? []).join('') });
      this.pasted = undefined;
    } else if (this.pasted) {
      this.pasted.push(sequence === '\r' ? '\n' : sequence);
    } else {
      this.push(classify(key, sequence));
    }
  }

  private push(key: Key): void {
    if (!this.hasPending) {
      this.queue = [];
      this.taken = 0;
    }
    this.queue.push(key);
    this.wake?.();
  }
}

function classify(key: DecodedKey, sequence: string): Key {
  if (!/^\p{Cc}/u.test(sequence)) return { kind: 'text', text: sequence };
  if (sequence === '\x1f') return { kind: 'command', name: 'ctrl-_' };
  const base = key.name === 'return' ? 'enter' : (key.name ?? sequence.slice(-1));
  const alt = key.meta && base !== 'escape' ? 'alt-' : '';
  return { kind: 'command', name: `${key.ctrl ? 'ctrl-' : ''}${alt}${base}` };
}
