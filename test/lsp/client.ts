import { spawn } from 'node:child_process';
import { readFileSync, realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  createProtocolConnection,
  type Diagnostic,
  type Location,
  type Position,
  type PublishDiagnosticsParams,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { commandPath, type Files, makeFolder, removeFolder } from '../support/command';

interface Options {
  readonly args?: readonly string[];
  readonly settings?: object;
}

/** Runs a test with the built server, in a fresh folder that is its workspace. */
export async function withEditor(
  files: Files,
  use: (editor: Editor) => Promise<void>,
  options: Options = {},
): Promise<void> {
  const editor = new Editor(realpathSync(makeFolder(files)), options.args ?? []);
  try {
    await editor.start(options.settings);
    await use(editor);
  } finally {
    await editor.stop();
    removeFolder(editor.folder);
  }
}

export function brief(diagnostics: readonly Diagnostic[]): string[] {
  return diagnostics.map(({ code, range }) => `${range.start.line + 1} ${code}`);
}

/** A client. A place is given as a piece of a file's text, with `^` where the cursor is. */
export class Editor {
  readonly messages: string[] = [];
  private readonly child;
  private readonly ended: Promise<unknown>;
  private readonly connection;
  private readonly buffers = new Map<string, TextDocument>();
  private readonly published = new Map<string, Diagnostic[]>();
  private onPublished = (_: PublishDiagnosticsParams): void => undefined;

  constructor(
    readonly folder: string,
    args: readonly string[],
  ) {
    this.child = spawn(process.execPath, [commandPath(), 'lsp', ...args], {
      stdio: ['pipe', 'pipe', 'inherit'],
      env: { ...process.env, SPLISP_TRACE: '1' },
    });
    this.ended = new Promise((resolve) => this.child.on('exit', resolve));
    this.connection = createProtocolConnection(this.child.stdout, this.child.stdin);
    this.connection.onNotification(
      'textDocument/publishDiagnostics',
      (it: PublishDiagnosticsParams) => {
        this.published.set(it.uri, it.diagnostics);
        this.onPublished(it);
      },
    );
    this.connection.onNotification('window/showMessage', ({ message }: { message: string }) => {
      this.messages.push(message);
    });
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  async start(initializationOptions?: object): Promise<void> {
    const textDocument = {
      hover: { contentFormat: ['markdown'] },
      signatureHelp: {
        signatureInformation: { parameterInformation: { labelOffsetSupport: true } },
      },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    };
    const rootUri = pathToFileURL(this.folder).href;
    await this.request('initialize', {
      rootUri,
      capabilities: { textDocument },
      initializationOptions,
    });
    await this.notify('initialized', {});
  }

  async stop(): Promise<void> {
    await this.request('shutdown', {});
    await this.connection.sendNotification('exit');
    expect(await this.ended).toBe(0);
  }

  request<Answer>(method: string, parameters: object): Promise<Answer> {
    return this.connection.sendRequest(method, parameters);
  }

  notify(method: string, parameters: object): Promise<void> {
    return this.connection.sendNotification(method, parameters);
  }

  uri(file: string): string {
    return file.startsWith('untitled:') ? file : pathToFileURL(join(this.folder, file)).href;
  }

  text(file: string): string {
    return this.buffers.get(file)?.getText() ?? readFileSync(join(this.folder, file), 'utf8');
  }

  /** Opens a file or edits its buffer, and gives the diagnostics that answer it. */
  async type(file: string, text = this.text(file), languageId = ''): Promise<Diagnostic[]> {
    await this.firstAnswer(file, text, languageId);
    // The other files' diagnostics come before the answer to any later request.
    await this.ask('documentHighlight', file, { position: { line: 0, character: 0 } });
    return this.diagnostics(file);
  }

  async firstAnswer(file: string, text: string, languageId = ''): Promise<Diagnostic[]> {
    const [uri, version] = [this.uri(file), (this.buffers.get(file)?.version ?? 0) + 1];
    this.buffers.set(file, TextDocument.create(uri, languageId, version, text));
    const answered = this.nextAnswer(file);
    await (version === 1
      ? this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version, text } })
      : this.notify('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        }));
    return answered;
  }

  nextAnswer(file: string): Promise<Diagnostic[]> {
    const { uri, version } = this.buffers.get(file) ?? {};
    return new Promise((resolve) => {
      this.onPublished = (it) => {
        if (it.uri === uri && it.version === version) resolve(it.diagnostics);
      };
    });
  }

  close(file: string): Promise<void> {
    this.buffers.delete(file);
    return this.notify('textDocument/didClose', { textDocument: { uri: this.uri(file) } });
  }

  diagnostics(file: string): Diagnostic[] {
    return this.published.get(this.uri(file)) ?? [];
  }

  position(file: string, place: string): Position {
    const index = this.text(file).indexOf(place.replace('^', ''));
    if (index < 0) throw new Error(`${file} does not have ${place}`);
    return this.document(file).positionAt(index + Math.max(0, place.indexOf('^')));
  }

  ask<Answer>(method: string, file: string, parameters: object = {}): Promise<Answer> {
    const textDocument = { uri: this.uri(file) };
    return this.request(`textDocument/${method}`, { textDocument, ...parameters });
  }

  at<Answer>(method: string, file: string, place: string, parameters = {}): Promise<Answer> {
    return this.ask(method, file, { position: this.position(file, place), ...parameters });
  }

  textIn(file: string, range: Range | undefined): string | undefined {
    return range && this.document(file).getText(range);
  }

  /** As `file:line text`. */
  show({ uri, range }: Location): string {
    return `${this.fileOf(uri)}:${range.start.line + 1} ${this.textIn(this.fileOf(uri), range)}`;
  }

  edited(file: string, edits: TextEdit[]): string {
    return TextDocument.applyEdits(this.document(file), edits);
  }

  /** The new text of each file that would change. */
  applied({ changes = {} }: WorkspaceEdit): Record<string, string> {
    const files = Object.entries(changes).map(([uri, edits]) => [this.fileOf(uri), edits] as const);
    return Object.fromEntries(files.map(([file, edits]) => [file, this.edited(file, edits)]));
  }

  private fileOf(uri: string): string {
    return uri.startsWith('file:') ? relative(this.folder, fileURLToPath(uri)) : uri;
  }

  private document(file: string): TextDocument {
    return TextDocument.create(this.uri(file), '', 0, this.text(file));
  }
}
