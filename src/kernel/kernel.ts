/** Answers the requests of Jupyter's shell channel, one at a time, from one session. */
import { uninterrupted } from '../diagnostics/interrupt';
import { renderFinding } from '../diagnostics/render';
import { sleep } from '../host/descriptors';
import type { OutputStream } from '../host/streams';
import { theMachine } from '../jit/machine';
import type { ReplOptions } from '../repl/repl';
import type { Ending } from '../session/evaluation';
import { internalError } from '../session/wording';
import type { Connection } from './connection';
import { CellConsole, viewOf } from './console';
import { withoutColours } from './html';
import { Link } from './link';
import type { Content, Message, ToSession } from './messages';
import { Notebook } from './notebook';
import { kernelInformation } from './specification';

/** "Run all" sends its cells at once. One that fails waits so long for the rest, to drop them. */
const STRAGGLER_MILLISECONDS = 50;

export class Kernel {
  private readonly machine = theMachine();
  private readonly console = new CellConsole();
  private readonly notebook: Notebook;
  private readonly information: Content;
  private readonly link: Link;
  private count = 0;
  /** The requests that were waiting when a cell failed. */
  private aborted = new Set<ToSession | Message>();

  constructor(connection: Connection, options: ReplOptions, version: string) {
    this.machine.watchInterrupts();
    this.notebook = new Notebook(this.console, options);
    this.information = kernelInformation(this.notebook.session.dialect, version);
    this.link = new Link(connection, this.information);
  }

  /** Serves until it is shut down. Gives why it could not, if it could not. */
  async serve(): Promise<string | undefined> {
    this.divert(process.stdout, 'output');
    this.divert(process.stderr, 'error');
    for (;;) {
      const request = await this.link.next();
      // An interrupt that came while nothing ran is not for this request.
      this.machine.takeInterrupt();
      if (request.kind === 'stop') {
        await this.link.close();
        return request.failure;
      }
      this.publish(request, 'status', { execution_state: 'busy' });
      const reply = await this.replyTo(request).catch((thrown) => this.failure(thrown));
      const type = request.type.replace(/request$/, 'reply');
      if (reply) this.link.send('shell', type, { status: 'ok', ...reply }, request.envelope);
      this.publish(request, 'status', { execution_state: 'idle' });
    }
  }

  private async replyTo(request: Message): Promise<Content | undefined> {
    const { code: text, cursor_pos: position } = request.content;
    const code = typeof text === 'string' ? text : '';
    // The protocol counts code points, and JavaScript counts UTF-16 units.
    const before = [...code].slice(0, typeof position === 'number' ? position : Infinity).join('');
    switch (request.type) {
      case 'execute_request':
        return this.aborted.has(request) ? { status: 'aborted' } : this.execute(request, code);
      case 'complete_request': {
        const { start, candidates } = this.notebook.completions(before);
        const [from, to] = [before.slice(0, start), before].map((part) => [...part].length);
        return { matches: candidates, cursor_start: from, cursor_end: to, metadata: {} };
      }
      case 'inspect_request': {
        const found = await this.notebook.describeAt(code, before.length);
        return { found: found !== undefined, data: found ? viewOf(found) : {}, metadata: {} };
      }
      case 'is_complete_request':
        return this.notebook.completeness(code);
      case 'kernel_info_request':
        return this.information;
      case 'history_request':
        return { history: [] };
      case 'comm_info_request':
        return { comms: {} };
      case 'comm_open':
        this.publish(request, 'comm_close', { comm_id: request.content['comm_id'], data: {} });
        return undefined;
      default:
        return undefined;
    }
  }

  private async execute(request: Message, code: string): Promise<Content> {
    const { console, link } = this;
    const { silent, store_history, allow_stdin, stop_on_error, user_expressions } = request.content;
    if (!silent && store_history !== false) this.count++;
    const counted = { execution_count: this.count };
    const publish = (type: string, content: Content): void =>
      silent ? undefined : this.publish(request, type, content);
    publish('execute_input', { code, ...counted });

    console.open({ publish, ask: allow_stdin ? () => link.ask(request.envelope) : undefined });
    const ending = await this.notebook.runCell(code, `<cell ${this.count}>`);
    const error = this.errorOf(ending);
    const result = console.close();
    if (result !== undefined) {
      publish('execute_result', { data: { 'text/plain': result }, metadata: {}, ...counted });
    }
    if (!error) {
      // A console obeys this and leaves. A notebook does not.
      const payload = ending.kind === 'exited' ? [{ source: 'ask_exit', keepkernel: false }] : [];
      return { ...counted, payload, user_expressions: await this.valuesOf(user_expressions) };
    }
    publish('error', error);
    if (!silent && stop_on_error !== false) {
      uninterrupted(() => sleep(STRAGGLER_MILLISECONDS));
      this.aborted = new Set(link.waiting());
    }
    return { status: 'error', ...counted, ...error };
  }

  /** Gives the content of an `error` message, if the code did not finish. */
  private errorOf(ending: Ending): Content | undefined {
    const { console } = this;
    const traceback = console.errors.flatMap((finding) =>
      renderFinding(finding, { colour: true }).trimEnd().split('\n'),
    );
    if (ending.kind === 'interrupted') {
      const evalue = 'the cell was stopped';
      const where = ending.where?.map((line) => `  ${line}`) ?? [];
      return { ename: 'interrupted', evalue, traceback: [...traceback, 'interrupted', ...where] };
    }
    if (ending.kind === 'exited') {
      const evalue = `The cell has ended with status ${ending.status}.`;
      if (ending.status !== 0) return { ename: 'exit', evalue, traceback: [evalue] };
      console.note(evalue);
    }
    const [first] = console.errors;
    return first && { ename: first.code, evalue: first.message, traceback };
  }

  /** The expressions that a client wants the values of after each cell, by its own names for them. */
  private async valuesOf(expressions: unknown): Promise<Content> {
    const values: [string, Content][] = [];
    for (const [name, code] of Object.entries(Object(expressions) as Content)) {
      let error: Content | undefined;
      const text = await this.console.capture(async () => {
        error = this.errorOf(await this.notebook.runCell(String(code), '<expression>'));
      });
      const data = { 'text/plain': withoutColours(text ?? '') };
      values.push([
        name,
        error ? { status: 'error', ...error } : { status: 'ok', data, metadata: {} },
      ]);
    }
    return Object.fromEntries(values);
  }

  private failure(thrown: unknown): Content {
    const { code, message } = internalError(thrown);
    return { status: 'error', ename: code, evalue: message, traceback: [message] };
  }

  private publish({ envelope }: Message, type: string, content: Content): void {
    this.link.send('iopub', type, content, envelope);
  }

  /** So that what a program's JavaScript logs is in its cell. */
  private divert(stream: NodeJS.WriteStream, name: OutputStream): void {
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      this.console.write(name, Buffer.from(chunk));
      const written = rest.at(-1);
      if (typeof written === 'function') process.nextTick(written);
      return true;
    };
  }
}
