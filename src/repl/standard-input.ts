import { fstatSync, readFileSync, readSync } from 'node:fs';
import { type Machine, theMachine } from '../jit/machine';
import { StreamStop } from '../host/streams';
import { errorCode, systemReason } from '../session/wording';
import { DESCRIPTOR, isTerminal, type ProgramInput } from './console';

const CHUNK_BYTES = 1 << 16;

/** Standard input as it comes. Ctrl-C ends a wait for it. */
export class StandardInput implements ProgramInput {
  private started: Machine | undefined;

  read(): Uint8Array | undefined {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (;;) {
      this.wait();
      try {
        const length = readSync(DESCRIPTOR.input, chunk);
        return length === 0 ? undefined : chunk.subarray(0, length);
      } catch (error) {
        const code = errorCode(error);
        // A terminal that has hung up gives EIO.
        if (code === 'EOF' || code === 'EIO') return undefined;
        if (code === 'EAGAIN' || code === 'EINTR') continue;
        throw new StreamStop('failed', `cannot read standard input: ${systemReason(error)}`);
      }
    }
  }

  readAll(): Uint8Array {
    const chunks: Uint8Array[] = [];
    for (let chunk = this.read(); chunk; chunk = this.read()) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  isReady(milliseconds = 0): boolean {
    return this.machine.waitForInput(DESCRIPTOR.input, milliseconds) === 'ready';
  }

  wait(): void {
    if (this.machine.waitForInput(DESCRIPTOR.input) !== 'interrupted') return;
    this.machine.takeInterrupt();
    throw new StreamStop('interrupted');
  }

  private get machine(): Machine {
    return (this.started ??= theMachine());
  }
}

/** Lines that a person types for a running program, through readline-sync's blocking prompt. */
export class TerminalInput implements ProgramInput {
  private readonly standard = new StandardInput();

  constructor(private readonly echoed: (text: string) => void) {}

  read(): Uint8Array | undefined {
    const bytes = isControllingTerminal() ? this.ask() : this.standard.read();
    if (bytes?.at(-1) === 0x0a) this.echoed('\n');
    return bytes;
  }

  isReady(): boolean {
    return this.standard.isReady();
  }

  /** readline-sync cannot be interrupted, so it is called only once a line is there. */
  private ask(): Uint8Array | undefined {
    this.standard.wait();
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
    const prompts = require('readline-sync') as typeof import('readline-sync');
    prompts.question('', { keepWhitespace: true, history: false, bufferSize: CHUNK_BYTES });
    // Only the raw input tells Ctrl-D, as a NUL, from an empty line.
    const typed = prompts.getRawInput().replace('\0', '');
    return typed === '' ? undefined : Buffer.from(typed);
  }
}

/** readline-sync reads /dev/tty, which is not always the terminal that standard input is. */
function isControllingTerminal(): boolean {
  try {
    const status = readFileSync('/proc/self/stat', 'latin1');
    const [, , , , terminal] = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return Number(terminal) === fstatSync(DESCRIPTOR.input).rdev;
  } catch {
    return false;
  }
}

/** The input of a program that has standard input to itself. */
export function programInput(echoed: (text: string) => void): ProgramInput {
  return isTerminal(DESCRIPTOR.input) ? new TerminalInput(echoed) : new StandardInput();
}
