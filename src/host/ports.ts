/** The host's end of the library's ports: the standard streams, and one session's open files. */
import { closeSync, readSync } from 'node:fs';
import { WORD_BYTES } from '../core/layout';
import { type Direction, system } from '../core/system';
import type { Machine } from '../jit/machine';
import { DESCRIPTOR, isReadable, readSome, writeAll } from './descriptors';
import { detectorFor } from './encodings';
import { FileError, onFile, SystemError } from './failures';
import { openFile, standardStreamNamed } from './files';
import { Input, isTextual, type PortBuffer } from './input';
import type { Streams } from './streams';
import { encodeUtf8 } from './utf8';

const SCRATCH_BYTES = 1 << 16;
/** Kept from the program, so that the compiler can still load its own parts and read source. */
const RESERVED_DESCRIPTORS = 8;

/** What lies behind a port that is not on a standard stream. */
export interface Device {
  /** Fills some of `target`. Gives 0 only at the end of the input. */
  read(target: Uint8Array): number;
  write(bytes: Uint8Array, deadline: number): void;
  isReady(): boolean;
  isEndPassing(): boolean;
  close(): void;
}

interface OpenFile {
  readonly path: string;
  readonly device: Device;
  readonly text: Input;
}

/**
 * A port knows its stream or file by a *handle*, a fixnum. A standard stream's is its descriptor. A
 * file's has the same bits as the address of a word of data that is allocated for the purpose, so
 * `reachableAddresses` tells which files a program can still use.
 */
export class Ports {
  /** When output stops waiting for its reader. */
  deadline = Infinity;
  /** Memory that all files pass their text through. */
  private readonly scratch = new Uint8Array(SCRATCH_BYTES);
  private readonly files = new Map<number, OpenFile>();
  private readonly input = new Input(() => this.streams.read());

  constructor(
    private readonly machine: Machine,
    private readonly streams: Streams,
  ) {}

  get areOnProcessStreams(): boolean {
    return this.streams.belongToProcess ?? false;
  }

  /** When descriptors are short, a first try gives `false`, so that the program can free some. */
  open(path: string, direction: Direction, ifExists: string, isFirstTry: boolean): number | false {
    const isShort = system.spareDescriptors(RESERVED_DESCRIPTORS + 1) <= RESERVED_DESCRIPTORS;
    if (isShort && isFirstTry) return false;
    const { descriptor, kind } = onFile('open', path, () => {
      if (isShort && standardStreamNamed(path, direction) === undefined) {
        throw new SystemError('EMFILE');
      }
      return openFile(path, direction, ifExists);
    });
    if (kind === 'stream') return descriptor;
    return this.attach(path, {
      // A regular file never makes its reader wait.
      read: (target) => (kind === 'regular' ? readSync : readSome)(descriptor, target),
      write: (bytes, deadline) => writeAll(descriptor, bytes, deadline),
      isReady: () => isReadable(descriptor),
      isEndPassing: () => kind === 'device',
      close: () => closeSync(descriptor),
    });
  }

  /** Gives a new handle. */
  attach(path: string, device: Device): number {
    const text = new Input((most) => {
      const count = device.read(this.scratch.subarray(0, most));
      return count === 0 ? undefined : this.scratch.subarray(0, count);
    });
    const handle = this.machine.allocateData(WORD_BYTES) / WORD_BYTES;
    this.files.set(handle, { path, device, text });
    return handle;
  }

  /** With no name, the text itself decides, and a guess that could be wrong is reported. */
  setEncoding(handle: number, encoding: string): void {
    const file = handle === DESCRIPTOR.input ? undefined : this.file(handle);
    const input = file?.text ?? this.input;
    if (encoding !== '') return input.readAs(encoding);
    const warn = (message: string): void =>
      this.streams.write('error', Buffer.from(`warning: ${message}\n`));
    input.detector = detectorFor(file ? JSON.stringify(file.path) : 'standard input', warn);
  }

  /** Fills some of the buffer. Gives 0 only at the end of the input. */
  read(handle: number, buffer: PortBuffer): number {
    if (handle === DESCRIPTOR.input) return this.input.read(buffer);
    const { path, device, text } = this.file(handle);
    return onFile('read', path, () =>
      isTextual(buffer) ? text.read(buffer) : device.read(buffer),
    );
  }

  /** Whether asking again at the end of the input might wait, as it does on a terminal. */
  isEndPassing(handle: number): boolean {
    return handle === DESCRIPTOR.input || this.file(handle).device.isEndPassing();
  }

  /** Takes back what a port was last given of standard input and did not use. */
  unread(count: number): void {
    this.input.unread(count);
  }

  isReady(handle: number): boolean {
    if (handle === DESCRIPTOR.input) return this.input.hasPending || this.streams.isReady();
    return this.file(handle).device.isReady();
  }

  /** Gives whether later output should be sent line by line. */
  write(handle: number, contents: PortBuffer): boolean {
    const bytes = isTextual(contents) ? encodeUtf8(contents, this.scratch) : contents;
    if (handle === DESCRIPTOR.output || handle === DESCRIPTOR.error) {
      this.streams.write(handle === DESCRIPTOR.output ? 'output' : 'error', bytes, this.deadline);
      return this.streams.isTerminal;
    }
    const { path, device } = this.file(handle);
    onFile('write', path, () => device.write(bytes, this.deadline));
    return false;
  }

  /** The standard streams stay open: they belong to the session. */
  close(handle: number): void {
    const file = this.files.get(handle);
    if (!file) return;
    this.files.delete(handle);
    this.machine.freeData(handle * WORD_BYTES, WORD_BYTES);
    onFile('close', file.path, () => file.device.close());
  }

  closeUnreachable(): void {
    const reachable = new Set(this.machine.reachableAddresses());
    for (const handle of this.files.keys()) {
      if (!reachable.has(handle * WORD_BYTES)) this.close(handle);
    }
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
