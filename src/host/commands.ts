/** The services that run other programs, and the programs that one session has running. */
import { statSync } from 'node:fs';
import { Child } from './child';
import { isReadable } from './descriptors';
import { FileError, onFile, SystemError } from './failures';
import type { Ports } from './ports';
import { request, type Requests } from './request';

export class Commands {
  private readonly running = new Map<number, { readonly child: Child; readonly name: string }>();

  constructor(private readonly ports: Ports) {}

  get services(): Requests {
    return {
      // No word can hold a null character, so that separates them.
      'start-command': request(
        ['text', 'text', 'boolean', 'boolean', 'boolean'],
        (words, folder, ...isPiped) => this.start(words.split('\0'), folder, isPiped),
      ),
      'send-to-command': request(['integer', 'text'], (id, text) =>
        this.using(id, (child) => child.send(Buffer.from(text))),
      ),
      'attach-command': request(['integer'], (id) =>
        this.using(id, (child, name) => this.attach(child, name)),
      ),
      'finish-command': request(['integer'], (id) =>
        this.using(id, (child) => [
          child.finish(),
          ...[child.output, child.errors].map(({ chunks }) => Buffer.concat(chunks).toString()),
        ]),
      ),
      'end-command': request(['integer'], (id) => this.end(id)),
    };
  }

  /** For a run that is cut short, which leaves no `dynamic-wind`. */
  endAll(): void {
    for (const id of this.running.keys()) this.end(id);
  }

  private start(words: readonly string[], folder: string, isPiped: readonly boolean[]): number {
    const [name = ''] = words;
    if (folder !== '') onFile('enter', folder, () => void statSync(`${folder}/.`));
    const pipes = isPiped.map((wanted) => wanted || !this.ports.areOnProcessStreams);
    const child = onFile('run', name, () => new Child(words, folder, pipes));
    if (!isPiped[0]) child.input.close();
    this.running.set(child.id, { child, name });
    return child.id;
  }

  /** Gives the handles of a port from the program and of one to it. */
  private attach(child: Child, name: string): number[] {
    const { input, output } = child;
    const common = {
      read: (target: Uint8Array) => child.receive(target),
      write: (bytes: Uint8Array) => {
        if (!child.send(bytes)) throw new SystemError('EPIPE');
      },
      isReady: () => output.chunks.length > 0 || !output.isOpen || isReadable(output.descriptor),
      isEndPassing: () => false,
    };
    return [output, input].map((pipe) =>
      this.ports.attach(name, { ...common, close: () => pipe.close() }),
    );
  }

  private using<Result>(id: number, use: (child: Child, name: string) => Result): Result {
    const found = this.running.get(id);
    if (!found) throw new FileError('the program has ended already');
    return onFile('run', found.name, () => use(found.child, found.name));
  }

  private end(id: number): void {
    this.running.get(id)?.child.end();
    this.running.delete(id);
  }
}
