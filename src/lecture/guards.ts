/**
 * Whoever can make a request can run code, so each must pass three tests. `Host` stops a site whose
 * name has been pointed at this machine (DNS rebinding), `Origin` stops any other site's scripts
 * and forms, and the token stops this machine's other users.
 */
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { LARGEST_REQUEST } from './protocol';

export const LOOPBACK = '127.0.0.1';

/** A request that will not be served, and what it is told. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Gives what follows the token in the request's path, or refuses the request. */
export function admit({ headers, socket, url = '' }: IncomingMessage, token: string): string {
  const port = socket.localPort;
  const hosts = [LOOPBACK, 'localhost'].map((name) => (port === 80 ? name : `${name}:${port}`));
  const host = headers.host?.toLowerCase() ?? '';
  if (!hosts.includes(host)) throw new Refusal(403, `This server is only ${hosts.join(' or ')}.`);
  if (headers.origin !== undefined && headers.origin !== `http://${host}`) {
    throw new Refusal(403, 'This server answers only its own page.');
  }
  const [, given = '', route = ''] = /^\/([^/?]*)([^?]*)/.exec(url) ?? [];
  if (!isSame(Buffer.from(given), Buffer.from(token))) {
    throw new Refusal(403, 'Open the whole address that `splisp lecture` printed, with its token.');
  }
  return route;
}

function isSame(given: Buffer, token: Buffer): boolean {
  return given.length === token.length && timingSafeEqual(given, token);
}

/** The fields of a request's body, which must be a JSON object of a limited size. */
export async function readBody(request: IncomingMessage): Promise<Record<string, unknown>> {
  const tooLarge = new Refusal(413, `The program is larger than ${LARGEST_REQUEST >> 20} MiB.`);
  if (Number(request.headers['content-length']) > LARGEST_REQUEST) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  // The socket must outlast the loop, to carry the refusal.
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > LARGEST_REQUEST) throw tooLarge;
    chunks.push(chunk);
  }
  try {
    return { ...(JSON.parse(Buffer.concat(chunks).toString()) as object) };
  } catch {
    throw new Refusal(400, 'The request is not JSON.');
  }
}

export function textField(body: Record<string, unknown>, name: string): string {
  const value = body[name];
  if (typeof value !== 'string') throw new Refusal(400, `The request needs "${name}", a string.`);
  return value;
}
