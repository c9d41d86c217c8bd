/**
 * A cell runs on the main thread and does not return to the event loop, yet the heartbeat, control
 * messages and its own output must flow meanwhile. So a second thread has the sockets. These are
 * the messages of Jupyter's protocol, and what the two threads say to each other.
 */
import type { MessagePort } from 'node:worker_threads';
import type { Channel, Connection } from './connection';

export const PROTOCOL_VERSION = '5.3';

export type Content = Readonly<Partial<Record<string, unknown>>>;

/** What an answer needs in order to reach the client that asked, and the right cell there. */
export interface Envelope {
  readonly identities: readonly Uint8Array[];
  readonly header: Content;
}

export interface Message {
  readonly type: string;
  readonly content: Content;
  readonly envelope: Envelope;
}

export interface SocketsData {
  readonly connection: Connection;
  /** The reply to `kernel_info_request`. */
  readonly information: Content;
  /** Takes `ToSockets`, and gives `ToSession`. */
  readonly port: MessagePort;
  /** Gives the `Message`s of the stdin channel. */
  readonly inputPort: MessagePort;
}

export type ToSockets =
  /** More text for the last message, which was a `stream`. It is far cheaper than a whole message. */
  | string
  | ({ readonly kind: 'send'; readonly channel: Exclude<Channel, 'hb'> } & Message)
  | { readonly kind: 'close' };

export type ToSession =
  ({ readonly kind: 'request' } & Message) | { readonly kind: 'stop'; readonly failure?: string };
