/** What the library asks of the host with `%host`: I/O, clocks, the process and Unicode. */
import { existsSync } from 'node:fs';
import type { Word } from '../core/layout';
import { theMachine } from '../jit/machine';
import type { Streams } from './streams';
import { deleteFile, FileError } from './files';
import { Ports } from './ports';
import { unicodeCase, unicodeCharacter } from './unicode';
import { Operands, replyWord, type Reply } from './operands';

export interface ServicesOptions {
  readonly streams: Streams;
  readonly commandLine: readonly string[];
}

export class Services {
  private readonly machine = theMachine();
  private readonly ports: Ports;
  private readonly commandLine: readonly string[];

  constructor({ streams, commandLine }: ServicesOptions) {
    this.ports = new Ports(streams);
    this.commandLine = commandLine;
  }

  /** A request about a file that fails is answered with a string, which the library raises. */
  serve(name: string, operands: readonly Word[]): Word {
    try {
      return replyWord(this.machine, this.reply(name, new Operands(this.machine, operands)));
    } catch (error) {
      if (error instanceof FileError) return replyWord(this.machine, error.message);
      throw error;
    }
  }

  dispose(): void {
    this.ports.closeAll();
  }

  private reply(name: string, operands: Operands): Reply {
    switch (name) {
      case 'write':
        return this.ports.write(
          operands.integer(0),
          operands.buffer(1).subarray(0, operands.integer(2)),
        );
      case 'read':
        return this.ports.read(operands.integer(0), operands.buffer(1));
      case 'unread':
        this.ports.unread(operands.text(0));
        return true;
      case 'ready?':
        return this.ports.isReady(operands.integer(0));
      case 'open-input':
        return this.ports.open(operands.text(0), 'r');
      case 'open-output':
        return this.ports.open(operands.text(0), 'w');
      case 'close':
        this.ports.close(operands.integer(0));
        return true;
      case 'file-exists?':
        return existsSync(operands.text(0));
      case 'delete-file':
        deleteFile(operands.text(0));
        return true;
      case 'seconds':
        return { float: Date.now() / 1e3 };
      case 'microseconds':
        return Math.floor(process.uptime() * 1e6);
      case 'command-line':
        return this.commandLine;
      case 'environment-variable':
        return environmentVariable(operands.text(0));
      case 'environment-variables':
        return Object.entries(process.env).map(([car, cdr = '']) => ({ car, cdr }));
      case 'unicode-character':
        return unicodeCharacter(operands.integer(0));
      case 'unicode-case':
        return unicodeCase(operands.symbol(0), operands.text(1));
      default:
        throw new Error(`the host serves no request named ${name}`);
    }
  }
}

function environmentVariable(name: string): string | false {
  return Object.hasOwn(process.env, name) && (process.env[name] ?? false);
}
