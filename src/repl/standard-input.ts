import { fstatSync, readFileSync } from 'node:fs';
import { DESCRIPTOR, isTerminal, waitUntilReady } from '../host/descriptors';
import { StandardInput } from '../host/standard-input';
import type { ProgramInput } from './console';

const LINE_BYTES = 1 << 16;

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
    waitUntilReady(DESCRIPTOR.input, 'reading');
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
    const prompts = require('readline-sync') as typeof import('readline-sync');
    prompts.question('', { keepWhitespace: true, history: false, bufferSize: LINE_BYTES });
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
