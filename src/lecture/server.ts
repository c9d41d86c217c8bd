/**
 * Serves the live page. It compiles and runs nothing itself. Under `/TOKEN`:
 *
 *     GET  /         the page, with FILE and the lessons
 *     GET  /events   FILE as it changes, as server-sent events
 *     POST /render   a draft → its panels and diagnostics
 *     POST /export   a draft → the page that `explain --html` writes
 *     POST /save     writes FILE
 */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type Dialect, DIALECTS } from '../core/dialect';
import { fileFailure } from '../host/failures';
import { internalError } from '../session/wording';
import { admit, LOOPBACK, readBody, Refusal, textField } from './guards';
import type { Job, JobOptions } from './job';
import { JobRunner } from './job-runner';
import { readLessons } from './lessons';
import { livePage } from './live-page';
import type { Draft } from './protocol';
import type { WatchedFile } from './watched-file';

export interface LectureOptions extends JobOptions {
  readonly file?: WatchedFile;
  /** FILE's, if the command line gave it. */
  readonly dialect?: Dialect;
  readonly seconds: number;
}

/** A program that ends sooner than this has its panels sent only once. */
const PATIENCE_MILLISECONDS = 250;

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy':
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; connect-src 'self'; frame-ancestors 'none'",
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

export class LectureServer {
  private readonly token = randomBytes(16).toString('hex');
  private readonly server = createServer((request, response) => {
    this.serve(request, response).catch((thrown: unknown) => refuse(thrown, request, response));
  });
  private readonly jobs: JobRunner;

  constructor(private readonly options: LectureOptions) {
    const { file, dialect, seconds, ...jobOptions } = options;
    this.jobs = new JobRunner(jobOptions, seconds);
  }

  /** Gives the page's address. Port 0 is any that is free. */
  async listen(port: number): Promise<string> {
    await once(this.server.listen(port, LOOPBACK), 'listening');
    return `http://${LOOPBACK}:${(this.server.address() as AddressInfo).port}/${this.token}/`;
  }

  async close(): Promise<void> {
    this.server.close().closeAllConnections();
    await this.jobs.close();
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const route = admit(request, this.token);
    switch (`${request.method} ${route}`) {
      case 'GET ':
        return void response.writeHead(302, { Location: `/${this.token}/` }).end();
      case 'GET /':
        return this.sendPage(response);
      case 'GET /events':
        return this.sendEvents(response);
      case 'POST /render':
        return this.work('render', draftIn(await readBody(request)), response);
      case 'POST /export':
        return this.work('export', draftIn(await readBody(request)), response);
      case 'POST /save':
        return this.save(await readBody(request), response);
      default:
        throw new Refusal(404, 'There is nothing at this address.');
    }
  }

  private get file(): WatchedFile {
    if (!this.options.file) throw new Refusal(404, 'This lecture was started without a FILE.');
    return this.options.file;
  }

  private sendPage(response: ServerResponse): void {
    const { file, dialect } = this.options;
    const opening = {
      file: file && { name: file.path, dialect, disk: file.read() },
      lessons: readLessons(),
    };
    begin(response, 200, 'text/html').end(livePage(opening));
  }

  private sendEvents(response: ServerResponse): void {
    const { file } = this;
    begin(response, 200, 'text/event-stream');
    const stop = file.watch((disk) => response.write(`data: ${JSON.stringify(disk)}\n\n`));
    response.on('close', stop);
  }

  /** The page cancels a job by dropping its request. */
  private work(purpose: Job['purpose'], draft: Draft, response: ServerResponse): void {
    if (response.destroyed) return;
    begin(response, 200, 'application/x-ndjson');
    let held: NodeJS.Timeout | undefined;
    let unsent = '';
    const send = (): void => {
      response.write(unsent);
      unsent = '';
    };
    const cancel = this.jobs.start(purpose, draft, (update) => {
      clearTimeout(held);
      unsent = `${update.content ? '' : unsent}${JSON.stringify(update)}\n`;
      if (update.isFinal) response.end(unsent);
      else held = setTimeout(send, PATIENCE_MILLISECONDS);
    });
    response.on('close', cancel);
  }

  private save(body: Record<string, unknown>, response: ServerResponse): void {
    const { file } = this;
    const [text, version] = [textField(body, 'text'), textField(body, 'version')];
    try {
      const saved = file.save(text, version);
      const disk = saved ?? file.read();
      begin(response, saved ? 200 : 409, 'application/json').end(JSON.stringify(disk));
    } catch (error) {
      throw new Refusal(500, fileFailure('write', file.path, error).message);
    }
  }
}

function draftIn(body: Record<string, unknown>): Draft {
  const dialect = DIALECTS.find((each) => each === body['dialect']);
  if (!dialect && body['dialect'] !== undefined) {
    throw new Refusal(400, `The dialect must be one of ${DIALECTS.join(', ')}.`);
  }
  return { name: textField(body, 'name'), text: textField(body, 'text'), dialect };
}

function begin(response: ServerResponse, status: number, type: string): ServerResponse {
  return response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` });
}

function refuse(thrown: unknown, request: IncomingMessage, response: ServerResponse): void {
  if (response.headersSent) return void response.destroy();
  const { status, message } =
    thrown instanceof Refusal ? thrown : { status: 500, message: internalError(thrown).message };
  // The rest of the body is thrown away. A browser reads no answer until it has sent it all.
  request.resume();
  begin(response, status, 'text/plain').end(`${message}\n`);
}
