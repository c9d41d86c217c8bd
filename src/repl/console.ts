import { type Colours, colours } from '../diagnostics/colours';
import type { Finding } from '../diagnostics/finding';
import { renderFinding } from '../diagnostics/render';
import { Interrupted } from '../diagnostics/interrupt';
import { DESCRIPTOR, graceDeadline, isTerminal, writeAll } from '../host/descriptors';
import { errorCode, systemReason } from '../host/failures';
import { type OutputStream, type Streams, StreamStop } from '../host/streams';

/** Where a running program's standard input comes from. */
export type ProgramInput = Pick<Streams, 'read' | 'isReady'>;

const NEWLINE = 0x0a;

export function wantsColour(toTerminal: boolean, environment: NodeJS.ProcessEnv): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = environment;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return toTerminal && TERM !== 'dumb';
}

/** The process's standard streams. Nothing is buffered here, so every way out is a flushed one. */
export class Console implements Streams {
  readonly isTerminal = isTerminal(DESCRIPTOR.output);
  readonly belongToProcess: boolean = true;
  readonly hasColour = wantsColour(this.isTerminal, process.env);
  private readonly errorsToTerminal = isTerminal(DESCRIPTOR.error);
  protected isAtLineStart = true;

  constructor(public input: ProgramInput) {}

  get colours(): Colours {
    return colours(this.hasColour);
  }

  get columns(): number {
    return (this.isTerminal && process.stdout.columns) || 80;
  }

  get rows(): number {
    return (this.isTerminal && process.stdout.rows) || 24;
  }

  read(): Uint8Array | undefined {
    return this.input.read();
  }

  isReady(): boolean {
    return this.input.isReady();
  }

  write(stream: OutputStream, bytes: Uint8Array, deadline?: number): void {
    if (bytes.length === 0) return;
    if (stream === 'output' || this.sharesTerminal) this.isAtLineStart = bytes.at(-1) === NEWLINE;
    try {
      writeAll(DESCRIPTOR[stream], bytes, deadline);
    } catch (error) {
      if (error instanceof Interrupted) throw error;
      // There is nowhere to say that errors cannot be written.
      if (stream === 'error') return;
      if (errorCode(error) === 'EPIPE' || errorCode(error) === 'ECONNRESET') {
        throw new StreamStop('closed');
      }
      throw new StreamStop('failed', `cannot write to standard output: ${systemReason(error)}`);
    }
  }

  /** Writes text from the start of a line. */
  begin(text: string): void {
    this.write('output', Buffer.from(this.isAtLineStart ? text : `\n${text}`));
  }

  print(text: string): void {
    if (text !== '') this.begin(`${text}\n`);
  }

  printError(text: string, deadline?: number): void {
    const gap = this.sharesTerminal && !this.isAtLineStart ? '\n' : '';
    this.write('error', Buffer.from(gap + text), deadline);
  }

  /** Says so unless that would wait, since what was interrupted may have been just such a wait. */
  reportInterrupt(where: readonly string[] = []): void {
    try {
      this.printError(`${['interrupted', ...where].join('\n  ')}\n`, graceDeadline());
    } catch (thrown) {
      if (!(thrown instanceof Interrupted)) throw thrown;
    }
  }

  report(finding: Finding): void {
    const colour = wantsColour(this.errorsToTerminal, process.env);
    this.printError(renderFinding(finding, { colour }));
  }

  /** Takes note of what the terminal has shown of the user's typing. */
  echoed(text: string): void {
    if (this.isTerminal) this.isAtLineStart = text.endsWith('\n');
  }

  private get sharesTerminal(): boolean {
    return this.isTerminal && this.errorsToTerminal;
  }
}
