/** `splisp lsp`: the Language Server Protocol's requests, each handed to a file of `features/`. */
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  type InitializeParams,
  MessageType,
  type Range,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  TextDocuments,
  TextDocumentSyncKind,
  type TextEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../diagnostics/span';
import { internalError } from '../session/wording';
import { completions } from './features/completion';
import { quickFixes } from './features/diagnostics';
import { hover } from './features/hover';
import { indent } from './features/indentation';
import { inlayHints } from './features/inlay-hints';
import { definitions, highlights, references } from './features/navigation';
import { prepareRename, rename } from './features/rename';
import { signatureHelp } from './features/signature-help';
import { documentSymbols, flatSymbols, SymbolSearch } from './features/symbols';
import { EXTENSIONS, pathOfUri } from './files';
import { Publisher } from './publisher';
import { type ServerSettings, withOptions } from './settings';
import type { Point, Unit } from './unit';
import { Workspace } from './workspace';

const CAPABILITIES: ServerCapabilities = {
  positionEncoding: 'utf-16',
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  hoverProvider: true,
  inlayHintProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  completionProvider: {},
  signatureHelpProvider: { triggerCharacters: [' '], retriggerCharacters: [')'] },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  renameProvider: { prepareProvider: true },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  documentOnTypeFormattingProvider: { firstTriggerCharacter: '\n' },
};

/** Serves one editor on the standard streams. The connection ends the process when the editor goes. */
export function serve(settings: ServerSettings, version: string): Promise<never> {
  const connection = createConnection(process.stdin, process.stdout);
  new Server(connection, settings, version);
  connection.listen();
  return new Promise(() => undefined);
}

class Server {
  private readonly workspace: Workspace;
  private readonly publisher: Publisher;
  private client: ClientCapabilities = {};
  private options: object = {};

  constructor(
    private readonly connection: Connection,
    private readonly settings: ServerSettings,
    version: string,
  ) {
    this.workspace = new Workspace(settings);
    this.publisher = new Publisher(connection, this.workspace, (thrown) =>
      this.show(MessageType.Error, failureText(thrown)),
    );
    connection.onInitialize((parameters) => {
      this.initialise(parameters);
      return { capabilities: CAPABILITIES, serverInfo: { name: 'splisp', version } };
    });
    this.followChanges();
    this.answerRequests();
  }

  private initialise(parameters: InitializeParams): void {
    const { capabilities, workspaceFolders, rootUri } = parameters;
    const uris = workspaceFolders?.length ? workspaceFolders.map(({ uri }) => uri) : [rootUri];
    this.client = capabilities;
    this.workspace.folders = uris.flatMap((uri) => (uri ? pathOfUri(uri) : []));
    this.options = { ...(parameters.initializationOptions as object) };
    this.configure({});
  }

  private configure(changes: object): void {
    const { workspace } = this;
    const options = { ...this.options, ...changes };
    const { settings, complaints } = withOptions(this.settings, options, workspace.folders[0]);
    for (const message of complaints) this.show(MessageType.Warning, message);
    workspace.configure(settings);
    this.publisher.schedule();
  }

  private show(type: MessageType, message: string): void {
    void this.connection.sendNotification('window/showMessage', { type, message });
  }

  private followChanges(): void {
    const { connection, workspace, publisher } = this;
    const rescan = (): void => {
      workspace.rescan();
      publisher.schedule();
    };
    const documents = new TextDocuments(TextDocument);
    documents.onDidOpen(rescan);
    documents.onDidSave(rescan);
    documents.onDidChangeContent(({ document }) => {
      workspace.files.update(document);
      publisher.schedule(document.uri);
    });
    documents.onDidClose(({ document }) => {
      workspace.files.close(document.uri);
      workspace.rescan();
      publisher.withdraw(document.uri);
    });
    documents.listen(connection);
    connection.onDidChangeWatchedFiles(rescan);
    connection.onDidChangeConfiguration(({ settings }) => {
      const own = (settings as { splisp?: object } | null)?.splisp;
      if (own) this.configure(own);
    });
    connection.onInitialized(() => {
      if (!this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
      const watchers = EXTENSIONS.map((extension) => ({ globPattern: `**/*${extension}` }));
      // Without a watch, a file's change is still seen at the next edit.
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers })
        .catch(() => {});
    });
  }

  private answerRequests(): void {
    const { connection, workspace } = this;
    const { files } = workspace;
    const search = new SymbolSearch(workspace);
    const indented = (unit: Unit, span: Span, isTyping = false): TextEdit[] =>
      indent(span, unit.dialect, isTyping).map((fix) => files.editOf(fix));

    connection.onHover(
      this.atPoint((point) =>
        hover(point, this.client.textDocument?.hover?.contentFormat?.includes('markdown') ?? false),
      ),
    );
    connection.onDefinition(this.atPoint(definitions));
    connection.onDocumentHighlight(this.atPoint(highlights));
    connection.onReferences(
      this.atPoint((point, { context }) =>
        references(workspace, point, context.includeDeclaration),
      ),
    );
    connection.onCompletion(this.atPoint((point) => completions(workspace, point)));
    connection.onSignatureHelp(
      this.atPoint((point) => {
        const { signatureInformation } = this.client.textDocument?.signatureHelp ?? {};
        return signatureHelp(
          point,
          !!signatureInformation?.parameterInformation?.labelOffsetSupport,
        );
      }),
    );
    connection.onPrepareRename(this.atPoint(prepareRename));
    connection.onRenameRequest(
      this.atPoint((point, { newName }) => rename(workspace, point, newName)),
    );
    connection.onCodeAction(this.inRange((_, span) => quickFixes(workspace, span)));
    connection.languages.inlayHint.on(this.inRange(inlayHints));
    connection.onDocumentSymbol(
      this.inRange((unit, { source }, { textDocument: { uri } }) => {
        const symbols = documentSymbols(unit, source);
        const isNested =
          this.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
        return isNested ? symbols : flatSymbols(symbols, uri);
      }),
    );
    connection.onWorkspaceSymbol(({ query }) => guarded(() => search.find(query)));
    connection.onDocumentFormatting(this.inRange((unit, span) => indented(unit, span)));
    connection.onDocumentRangeFormatting(this.inRange((unit, span) => indented(unit, span)));
    connection.onDocumentOnTypeFormatting(
      this.atPoint(({ unit, source, offset }) =>
        indented(unit, { source, start: offset, end: offset }, true),
      ),
    );
  }

  private atPoint<Request extends TextDocumentPositionParams, Answer>(
    answer: (point: Point, request: Request) => Answer,
  ): (request: Request) => Answer | null {
    return (request) => {
      const { textDocument, position } = request;
      const handler = this.inRange((unit, { source, start }) =>
        answer({ unit, source, offset: start }, request),
      );
      return handler({ textDocument, range: { start: position, end: position } });
    };
  }

  /** A request without a range is about the whole document. */
  private inRange<Request extends { textDocument: TextDocumentIdentifier; range?: Range }, Answer>(
    answer: (unit: Unit, span: Span, request: Request) => Answer,
  ): (request: Request) => Answer | null {
    const { workspace } = this;
    return (request) =>
      guarded(() => {
        const path = pathOfUri(request.textDocument.uri);
        const unit = workspace.unitOf(path);
        const source = unit?.textAt(path)?.source;
        if (!unit || !source) return null;
        const { range } = request;
        const start = range ? workspace.files.offsetOf(source, range.start) : 0;
        const end = range ? workspace.files.offsetOf(source, range.end) : source.text.length;
        return answer(unit, { source, start, end }, request);
      });
  }
}

/** A fault of the server fails one request, in the words that the prompt would use. */
function guarded<Answer>(work: () => Answer): Answer {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof ResponseError) throw thrown;
    throw new ResponseError(ErrorCodes.InternalError, failureText(thrown));
  }
}

function failureText(thrown: unknown): string {
  const { message, hint, details = [] } = internalError(thrown);
  return [`${message}. ${hint}`, ...details].join('\n');
}
