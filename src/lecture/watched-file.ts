/** FILE, which the page and other editors may both change. Neither loses the other's work unasked. */
import { createHash } from 'node:crypto';
import { accessSync, constants, readFileSync, statSync, writeFileSync } from 'node:fs';
import { decodeSource, encodeLike } from '../diagnostics/decode';
import { errorCode, fileFailure, SystemError } from '../host/failures';
import { replaceFile } from '../host/files';
import type { Disk } from './protocol';

const POLL_MILLISECONDS = 200;

export class WatchedFile {
  constructor(readonly path: string) {}

  read(): Disk {
    try {
      const bytes = this.bytes();
      const decoded = decodeSource(bytes, this.path);
      const version = versionOf(bytes);
      if ('source' in decoded) return { version, text: decoded.source.text };
      return { version, problem: decoded.finding.message };
    } catch (error) {
      const problem = fileFailure('read', this.path, error).message;
      return { version: errorCode(error) ?? '', problem };
    }
  }

  /**
   * Tells of the file now, and whenever it changes, until the function that it gives is called.
   * Reading by name sees what a watch on the file misses: a save by renaming, a link that is
   * pointed elsewhere, a network disk.
   */
  watch(tell: (disk: Disk) => void): () => void {
    let told: string | undefined;
    const look = (): void => {
      const disk = this.read();
      if (disk.version !== told) tell(disk);
      told = disk.version;
    };
    look();
    const timer = setInterval(look, POLL_MILLISECONDS);
    return () => clearInterval(timer);
  }

  /**
   * Writes the text in the file's own encoding and line ends, and gives its new state. It gives
   * nothing, and writes nothing, if the file is there but is no longer that version.
   */
  save(text: string, version: string): Disk | undefined {
    const old = statSync(this.path, { throwIfNoEntry: false }) && this.bytes();
    if (old && versionOf(old) !== version) return undefined;
    const bytes = encodeLike(old ?? Buffer.alloc(0), text);
    if (old) {
      // Replacing asks only the folder's permission.
      accessSync(this.path, constants.W_OK);
      replaceFile(this.path, bytes);
    } else writeFileSync(this.path, bytes, { flag: 'wx' });
    return { version: versionOf(bytes), text };
  }

  /** Reading a pipe would hold up the server. */
  private bytes(): Buffer {
    const status = statSync(this.path);
    if (!status.isFile()) throw new SystemError(status.isDirectory() ? 'EISDIR' : 'EINVAL');
    return readFileSync(this.path);
  }
}

function versionOf(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('hex');
}
