/** The host's end of the library's ports, each known by a handle: its file descriptor. */
import type { Streams } from './streams';
import { FileError, OpenFile } from './files';
import { encodeUtf8, TextInput } from './utf8';

const STANDARD = { input: 0, output: 1, error: 2 } as const;

/** A textual port's code points, or a binary port's bytes. */
type PortBuffer = Uint32Array | Uint8Array;

const SCRATCH_BYTES = 1 << 14;

export class Ports {
  private readonly scratch = new Uint8Array(SCRATCH_BYTES);
  private readonly files = new Map<number, OpenFile>();
  private readonly input = new TextInput(() => this.streams.read());

  constructor(private readonly streams: Streams) {}

  open(path: string, flags: 'r' | 'w'): number {
    const file = new OpenFile(path, flags, this.scratch);
    this.files.set(file.descriptor, file);
    return file.descriptor;
  }

  /** Fills some of the buffer. Gives 0 only at the end of the input. */
  read(handle: number, buffer: PortBuffer): number {
    if (!isTextual(buffer)) return this.file(handle).read(buffer);
    return (handle === STANDARD.input ? this.input : this.file(handle).text).read(buffer);
  }

  /** Takes back standard input that a run was given and did not use. */
  unread(text: string): void {
    this.input.unread(text);
  }

  isReady(handle: number): boolean {
    return handle !== STANDARD.input || this.input.hasPending || this.streams.isReady();
  }

  /** Gives whether later output should be sent line by line. */
  write(handle: number, contents: PortBuffer): boolean {
    if (handle !== STANDARD.output && handle !== STANDARD.error) {
      this.file(handle).write(isTextual(contents) ? encodeUtf8(contents, this.scratch) : contents);
      return false;
    }
    const bytes = isTextual(contents) ? encodeUtf8(contents) : contents;
    this.streams.write(handle === STANDARD.output ? 'output' : 'error', bytes);
    return this.streams.isTerminal;
  }

  /** The standard streams stay open: they belong to the session. */
  close(handle: number): void {
    const file = this.files.get(handle);
    this.files.delete(handle);
    file?.close();
  }

  closeAll(): void {
    for (const handle of this.files.keys()) this.close(handle);
  }

  private file(handle: number): OpenFile {
    const file = this.files.get(handle);
    if (file === undefined) throw new FileError('the file was opened by another session');
    return file;
  }
}

function isTextual(buffer: PortBuffer): buffer is Uint32Array {
  return buffer.BYTES_PER_ELEMENT === Uint32Array.BYTES_PER_ELEMENT;
}
