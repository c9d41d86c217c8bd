/** The session's end of the thread that has the sockets. */
import { once } from 'node:events';
import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { packageRoot } from '../core/artefacts';
import { sleep } from '../host/descriptors';
import type { Connection } from './connection';
import type { Content, Envelope, Message, SocketsData, ToSession, ToSockets } from './messages';

const SOCKETS_BUNDLE = 'dist/kernel/sockets.js';
const INPUT_POLL_MILLISECONDS = 20;

export class Link {
  private readonly channel = new MessageChannel();
  private readonly inputChannel = new MessageChannel();
  private readonly worker: Worker;
  private readonly queue: ToSession[] = [];
  private lastSent: Message | undefined;
  private wake: (() => void) | undefined;

  constructor(connection: Connection, information: Content) {
    const [port, inputPort] = [this.channel.port2, this.inputChannel.port2];
    this.worker = new Worker(join(packageRoot(), SOCKETS_BUNDLE), {
      workerData: { connection, information, port, inputPort } satisfies SocketsData,
      transferList: [port, inputPort],
    });
    const hear = (message: ToSession): void => {
      this.queue.push(message);
      this.wake?.();
    };
    this.channel.port1.on('message', hear);
    this.worker.on('error', ({ message }) => hear({ kind: 'stop', failure: message }));
  }

  /** The next request of the shell, unless the kernel has been told to stop. */
  async next(): Promise<ToSession> {
    for (;;) {
      const message = this.waiting().find(({ kind }) => kind === 'stop') ?? this.queue.shift();
      if (message) return message;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  /** What has arrived and not been taken. */
  waiting(): readonly ToSession[] {
    for (let got; (got = receiveMessageOnPort(this.channel.port1));) {
      this.queue.push(got.message as ToSession);
    }
    return this.queue;
  }

  send(
    channel: 'shell' | 'stdin' | 'iopub',
    type: string,
    content: Content,
    envelope: Envelope,
  ): void {
    const last = this.lastSent;
    const continues =
      type === 'stream' && last?.envelope === envelope && last.content['name'] === content['name'];
    this.lastSent = { type, content, envelope };
    const message: ToSockets = continues
      ? String(content['text'])
      : { kind: 'send', channel, ...this.lastSent };
    this.channel.port1.postMessage(message);
  }

  /** Asks the user for a line, and waits for it or for an interrupt. */
  ask(envelope: Envelope): string {
    const take = (): Message | undefined =>
      receiveMessageOnPort(this.inputChannel.port1)?.message as Message | undefined;
    // An answer that came after its question was interrupted is not for this one.
    while (take());
    this.send('stdin', 'input_request', { prompt: '', password: false }, envelope);
    for (; ; sleep(INPUT_POLL_MILLISECONDS)) {
      const value = take()?.content['value'];
      if (typeof value === 'string') return value;
    }
  }

  /** Waits until all that was sent has left. */
  async close(): Promise<void> {
    this.channel.port1.postMessage({ kind: 'close' } satisfies ToSockets);
    // A thread that has ended has the id -1.
    if (this.worker.threadId >= 0) await once(this.worker, 'exit').catch(() => undefined);
  }
}
