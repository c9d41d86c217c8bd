/** The thread that has the sockets, which is a bundle of its own. It loads nothing of the compiler. */
import { write } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { Publisher, Router } from 'zeromq';
import { type Channel, CHANNELS } from './connection';
import type { Content, Message, SocketsData, ToSession, ToSockets } from './messages';
import { Wire } from './wire';

/** Output is gathered for this long, since a notebook is slow to take it a line at a time. */
const GATHERING_MILLISECONDS = 50;
/** How long a cell has to stop, and the last messages have to leave, at a shutdown. */
const GRACE_MILLISECONDS = 2000;
const PARENT_POLL_MILLISECONDS = 1000;

type Outgoing = Extract<ToSockets, { kind: 'send' }>;

class Sockets {
  private readonly wire: Wire;
  private readonly sockets;
  /** A socket takes one message at a time. */
  private sending = Promise.resolve();
  /** The session's last `stream` message, and the text for it that has yet to be sent. */
  private stream: Outgoing | undefined;
  private gathered = '';

  constructor(private readonly data: SocketsData) {
    this.wire = new Wire(data.connection);
    // With no high-water mark, a slow client loses nothing.
    const options = { linger: GRACE_MILLISECONDS / 4, sendHighWaterMark: 0 };
    const router = (): Router => new Router(options);
    const iopub = new Publisher(options);
    this.sockets = { shell: router(), control: router(), stdin: router(), iopub, hb: router() };
  }

  async serve(): Promise<void> {
    const { connection, port, inputPort } = this.data;
    port.on('message', (order: ToSockets) => this.obey(order));
    for (const channel of CHANNELS) {
      const address = connection.addresses[channel];
      try {
        await this.sockets[channel].bind(address);
      } catch (error) {
        return this.stop(`cannot listen at ${address}: ${(error as Error).message}`);
      }
    }
    this.watchParent();
    await Promise.all([
      this.listen('shell', (message) => this.answer('shell', message)),
      this.listen('control', (message) => this.answer('control', message)),
      this.listen('stdin', (message) => inputPort.postMessage(message)),
      this.echoHeartbeats(),
    ]);
  }

  private async echoHeartbeats(): Promise<void> {
    for await (const frames of this.sockets.hb) await this.sockets.hb.send(frames);
  }

  private async listen(
    channel: Exclude<Channel, 'hb' | 'iopub'>,
    hear: (message: Message) => void,
  ): Promise<void> {
    for await (const frames of this.sockets[channel]) {
      const message = this.wire.decode(frames);
      if (typeof message !== 'string') hear(message);
      else log(`a message on ${channel} was ignored, as ${message}`);
    }
  }

  /** Answers what must not wait for a cell, and hands the shell's other requests to the session. */
  private answer(channel: 'shell' | 'control', message: Message): void {
    const { type, content, envelope } = message;
    const reply = (answer: Content): void => {
      const send = (to: Outgoing['channel'], type: string, content: Content): void =>
        this.send({ kind: 'send', channel: to, type, content, envelope });
      send('iopub', 'status', { execution_state: 'busy' });
      send(channel, type.replace(/request$/, 'reply'), { status: 'ok', ...answer });
      send('iopub', 'status', { execution_state: 'idle' });
    };
    if (type === 'shutdown_request') {
      reply({ restart: content['restart'] === true });
      this.stop();
    } else if (channel === 'shell') {
      this.data.port.postMessage({ kind: 'request', ...message } satisfies ToSession);
    } else if (type === 'interrupt_request') {
      process.kill(process.pid, 'SIGINT');
      reply({});
    } else if (type === 'kernel_info_request') {
      reply(this.data.information);
    }
  }

  /** Any message but more text sends what was gathered first, so that order is kept. */
  private obey(order: ToSockets): void {
    if (typeof order === 'string') {
      if (this.gathered === '') setTimeout(() => this.release(), GATHERING_MILLISECONDS);
      this.gathered += order;
      return;
    }
    this.release();
    if (order.kind === 'close') return void this.close();
    if (order.type !== 'stream') return this.send(order);
    this.stream = order;
    this.obey(String(order.content['text']));
  }

  private release(): void {
    const { stream, gathered: text } = this;
    this.gathered = '';
    if (stream && text !== '') this.send({ ...stream, content: { ...stream.content, text } });
  }

  private send({ channel, type, content, envelope }: Outgoing): void {
    // What is published has a topic in place of an address.
    const identities = channel === 'iopub' ? [Buffer.from(type)] : envelope.identities;
    const frames = this.wire.encode(type, content, { ...envelope, identities });
    const socket = this.sockets[channel];
    this.sending = this.sending.then(() => (socket.closed ? undefined : socket.send(frames)));
  }

  /** Jupyter sets this variable for a kernel that is to end when it does. */
  private watchParent(): void {
    const parent = Number(process.env['JPY_PARENT_PID']);
    if (!parent) return;
    const timer = setInterval(() => {
      try {
        process.kill(parent, 0);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ESRCH') return;
        clearInterval(timer);
        this.stop();
      }
    }, PARENT_POLL_MILLISECONDS).unref();
  }

  /** The session answers with `close`, unless it is stuck where no interrupt reaches it. */
  private stop(failure?: string): void {
    this.data.port.postMessage({ kind: 'stop', failure } satisfies ToSession);
    process.kill(process.pid, 'SIGINT');
    setTimeout(() => process.kill(process.pid, 'SIGKILL'), 2 * GRACE_MILLISECONDS).unref();
  }

  private async close(): Promise<void> {
    await this.sending;
    for (const channel of CHANNELS) this.sockets[channel].close();
    this.data.port.close();
  }
}

/** To Jupyter's log. Whether anything reads that must not matter. */
function log(sentence: string): void {
  write(2, `splisp kernel: ${sentence}\n`, () => undefined);
}

void new Sockets(workerData as SocketsData).serve();
