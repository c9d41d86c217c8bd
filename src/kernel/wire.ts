/**
 * Jupyter's wire format. A message's frames are its sender's identities, a delimiter, a signature,
 * and four JSON objects: its header, its parent's header, metadata and content.
 */
import { createHmac, randomUUID, timingSafeEqual } from 'node:crypto';
import type { Connection } from './connection';
import { type Content, type Envelope, type Message, PROTOCOL_VERSION } from './messages';

const DELIMITER = Buffer.from('<IDS|MSG>');

/** How many signatures are kept, by which a message that is sent again is known. */
const REMEMBERED = 1 << 16;

export class Wire {
  private readonly session = randomUUID();
  private readonly seen = new Set<string>();

  constructor(private readonly connection: Pick<Connection, 'key' | 'hash'>) {}

  /** Gives why the frames are not to be obeyed, if they are not. Nothing unsigned is parsed. */
  decode(frames: readonly Buffer[]): Message | string {
    const start = frames.findIndex((frame) => frame.equals(DELIMITER));
    const [signature, ...parts] = frames.slice(start + 1, start + 6);
    if (start < 0 || !signature || parts.length < 4) return 'it lacks some frames';
    if (this.connection.key !== '') {
      const expected = Buffer.from(this.sign(parts));
      if (signature.length !== expected.length || !timingSafeEqual(signature, expected)) {
        return 'its signature is wrong';
      }
      if (!this.isNew(signature.toString())) return 'it has been sent before';
    }
    const [header, , , content] = parts.map(objectIn);
    const type = header?.['msg_type'];
    if (!header || !content || typeof type !== 'string') return 'its JSON is malformed';
    // A frame is a view of a larger buffer, all of which would be copied to the other thread.
    const identities = frames.slice(0, start).map((frame) => Uint8Array.from(frame));
    return { type, content, envelope: { identities, header } };
  }

  encode(type: string, content: Content, { identities, header: parent }: Envelope): Buffer[] {
    const header = {
      msg_id: randomUUID(),
      msg_type: type,
      session: this.session,
      username: 'splisp',
      date: new Date().toISOString(),
      version: PROTOCOL_VERSION,
    };
    const parts = [header, parent, {}, content].map((part) => Buffer.from(JSON.stringify(part)));
    const route = identities.map((identity) => Buffer.from(identity));
    return [...route, DELIMITER, Buffer.from(this.sign(parts)), ...parts];
  }

  private sign(parts: readonly Buffer[]): string {
    const { key, hash } = this.connection;
    if (key === '') return '';
    return parts.reduce((hmac, part) => hmac.update(part), createHmac(hash, key)).digest('hex');
  }

  private isNew(signature: string): boolean {
    if (this.seen.has(signature)) return false;
    const [oldest = ''] = this.seen.add(signature);
    if (this.seen.size > REMEMBERED) this.seen.delete(oldest);
    return true;
  }
}

function objectIn(frame: Buffer): Content | undefined {
  try {
    const value: unknown = JSON.parse(frame.toString());
    return typeof value === 'object' && value !== null ? (value as Content) : undefined;
  } catch {
    return undefined;
  }
}
