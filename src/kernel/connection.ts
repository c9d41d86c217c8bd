/** The file in which Jupyter tells a kernel where to listen, and the key that signs its messages. */
import { getHashes } from 'node:crypto';

export const CHANNELS = ['shell', 'control', 'stdin', 'iopub', 'hb'] as const;

export type Channel = (typeof CHANNELS)[number];

export interface Connection {
  readonly addresses: Readonly<Record<Channel, string>>;
  /** Empty if Jupyter has turned signing off. */
  readonly key: string;
  readonly hash: string;
}

/** Gives what is wrong with the text, if it is not a connection file. */
export function parseConnection(text: string): Connection | string {
  let fields: Partial<Record<string, unknown>>;
  try {
    fields = Object(JSON.parse(text)) as typeof fields;
  } catch {
    return 'it is not JSON';
  }
  const { ip, key, transport = 'tcp', signature_scheme: scheme = 'hmac-sha256' } = fields;
  if (typeof ip !== 'string') return 'it has no "ip"';
  // A file that merely lacks the key must not let anybody run code.
  if (typeof key !== 'string') return 'it has no "key"';
  if (transport !== 'tcp' && transport !== 'ipc') return 'its "transport" is neither tcp nor ipc';
  const hash = getHashes().find((name) => scheme === `hmac-${name}`);
  if (hash === undefined) return 'its "signature_scheme" is not one like hmac-sha256';
  const portOf = (channel: Channel): unknown => fields[`${channel}_port`];
  const lacking = CHANNELS.find((channel) => !Number.isInteger(portOf(channel)));
  if (lacking) return `it has no "${lacking}_port"`;
  const addresses = CHANNELS.map((channel) => [
    channel,
    `${transport}://${ip}${transport === 'tcp' ? ':' : '-'}${Number(portOf(channel))}`,
  ]);
  return { addresses: Object.fromEntries(addresses) as Connection['addresses'], key, hash };
}
