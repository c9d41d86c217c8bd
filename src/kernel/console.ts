/** The prompt's console, with a notebook's cell in place of the standard streams. */
import type { Finding } from '../diagnostics/finding';
import { renderFinding } from '../diagnostics/render';
import type { OutputStream } from '../host/streams';
import { Console } from '../repl/console';
import { asHtml, asImage, withoutColours } from './html';
import type { Content } from './messages';

/** The cell that the console stands for just now. */
export interface Audience {
  publish(type: string, content: Content): void;
  /** Gives a line that the user types. Absent if nobody can. */
  readonly ask?: (() => string) | undefined;
}

const NOBODY: Audience = { publish: () => undefined };

const COLUMNS = 100;
/** Of one cell. A loop that prints or paints for ever would otherwise fill the browser's memory. */
const MOST_OUTPUT_BYTES = 10_000_000;
const MOST_PICTURES = { count: 200, bytes: 50_000_000 };
/** What a client answers when the user presses Ctrl-D. */
const END_OF_INPUT = '\x04';

export class CellConsole extends Console {
  override readonly isTerminal = true;
  override readonly belongToProcess = false;
  override readonly hasColour = true;
  /** They are sent together, when the cell has ended. */
  errors: Finding[] = [];
  /** Notes of names that are not defined yet, which the rest of the cell may define. */
  forwardReferences: Finding[] = [];
  private audience = NOBODY;
  private isRunning = false;
  private outputBytes = 0;
  private pictures = { count: 0, bytes: 0, isCut: false };
  private readonly decoders = { output: new TextDecoder(), error: new TextDecoder() };
  /** Held back, so that the lines of one view or of several definitions make one output. */
  private held: { readonly kind: 'view' | 'result'; readonly texts: string[] } | undefined;
  private printing: 'view' | 'result' = 'view';

  constructor() {
    super({ read: () => this.readLine(), isReady: () => !this.audience.ask });
  }

  override get columns(): number {
    return COLUMNS;
  }

  override get rows(): number {
    return Infinity;
  }

  /** Output goes on reaching an audience until the next, as a timer's may after its cell has ended. */
  open(audience: Audience): void {
    this.audience = audience;
    this.errors = [];
    this.isRunning = true;
    this.isAtLineStart = true;
    this.outputBytes = 0;
    this.pictures = { count: 0, bytes: 0, isCut: false };
  }

  /** What some work prints between two cells, which neither sees. Nothing if it reports an error. */
  async capture(work: () => Promise<unknown>): Promise<string | undefined> {
    const { audience } = this;
    this.open(NOBODY);
    await work();
    const text = this.errors.length > 0 ? undefined : this.held?.texts.join('\n');
    this.close();
    this.audience = audience;
    return text;
  }

  /** What is printed meanwhile is a value or a definition, rather than a command's view. */
  printingResults<Result>(work: () => Result): Result {
    this.printing = 'result';
    try {
      return work();
    } finally {
      this.printing = 'view';
    }
  }

  override print(text: string): void {
    if (text === '') return;
    if (this.held?.kind !== this.printing) this.release();
    (this.held ??= { kind: this.printing, texts: [] }).texts.push(text);
  }

  override write(stream: OutputStream, bytes: Uint8Array): void {
    const room = MOST_OUTPUT_BYTES - this.outputBytes;
    if (room < 0 || bytes.length === 0) return;
    this.outputBytes += bytes.length;
    this.stream(stream, this.decoders[stream].decode(bytes.subarray(0, room), { stream: true }));
    if (bytes.length > room) {
      const limit = `${MOST_OUTPUT_BYTES / 1e6} MB`;
      this.note(`\nThis cell has written ${limit}. It goes on, but its output is left out.`);
    }
  }

  override printError(text: string): void {
    this.stream('error', text);
  }

  override report(finding: Finding): void {
    if (!this.isRunning) this.show(finding);
    else if (finding.severity === 'error') this.errors.push(finding);
    else if (finding.code === 'forward-reference') this.forwardReferences.push(finding);
    else this.show(finding);
  }

  show(finding: Finding): void {
    this.printError(renderFinding(finding, { colour: true }));
  }

  /** The cell's error says so. */
  override reportInterrupt(): void {}

  note(sentence: string): void {
    this.printError(`${sentence}\n`);
  }

  showPicture(svg: string, text: string): void {
    const { pictures } = this;
    if (pictures.isCut) return;
    pictures.bytes += svg.length;
    pictures.isCut = ++pictures.count > MOST_PICTURES.count || pictures.bytes > MOST_PICTURES.bytes;
    if (pictures.isCut) {
      const limit = `${MOST_PICTURES.count} pictures, of ${MOST_PICTURES.bytes / 1e6} MB in all`;
      return this.note(`A cell may show ${limit}. It goes on, but its pictures are left out.`);
    }
    this.release();
    this.display({ 'image/svg+xml': svg, 'text/html': asImage(svg, text), 'text/plain': text });
  }

  /** A view is whole once its command has ended. */
  endInput(): void {
    if (this.held?.kind === 'view') this.release();
  }

  /** Shows what is held back, except for the result that the cell ended with, which it gives. */
  close(): string | undefined {
    const last = this.held?.kind === 'result' ? this.held.texts.pop() : undefined;
    this.release();
    this.isRunning = false;
    return last && withoutColours(last);
  }

  private release(): void {
    const { kind, texts = [] } = this.held ?? {};
    this.held = undefined;
    if (texts.length === 0) return;
    const text = texts.join('\n');
    this.display(kind === 'view' ? viewOf(text) : { 'text/plain': withoutColours(text) });
  }

  private display(data: Content): void {
    this.isAtLineStart = true;
    this.audience.publish('display_data', { data, metadata: {} });
  }

  private stream(stream: OutputStream, text: string): void {
    this.release();
    this.isAtLineStart = text.endsWith('\n');
    this.audience.publish('stream', { name: stream === 'output' ? 'stdout' : 'stderr', text });
  }

  private readLine(): Uint8Array | undefined {
    this.release();
    const line = this.audience.ask?.();
    if (line === undefined) this.note('Nobody can type here, so standard input is at its end.');
    return line === undefined || line === END_OF_INPUT ? undefined : Buffer.from(`${line}\n`);
  }
}

export function viewOf(text: string): Content {
  return { 'text/html': asHtml(text), 'text/plain': withoutColours(text) };
}
