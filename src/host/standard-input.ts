import { DESCRIPTOR, isReadable } from './descriptors';
import { errorCode, systemReason } from './failures';
import { readChunk } from './files';
import { StreamStop } from './streams';

/** The process's standard input as it comes. Ctrl-C ends a wait for it. */
export class StandardInput {
  read(): Uint8Array | undefined {
    try {
      return readChunk(DESCRIPTOR.input);
    } catch (error) {
      const code = errorCode(error);
      // A terminal that has hung up gives EIO.
      if (code === 'EOF' || code === 'EIO') return undefined;
      throw new StreamStop('failed', `cannot read standard input: ${systemReason(error)}`);
    }
  }

  isReady(milliseconds = 0): boolean {
    return isReadable(DESCRIPTOR.input, milliseconds);
  }
}
