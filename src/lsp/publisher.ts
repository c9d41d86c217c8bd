import type { Connection } from 'vscode-languageserver';
import { diagnosticOf, findingsOfOpenFiles } from './features/diagnostics';
import type { Workspace } from './workspace';

/** Long enough for the edits that are already waiting to be read, so that one check serves them all. */
const PAUSE_MILLISECONDS = 2;

/** Keeps the editor's diagnostics true of every open file. */
export class Publisher {
  private readonly published = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly onFailure: (thrown: unknown) => void,
  ) {}

  /** Something has changed. A file that was edited is answered even if its diagnostics are the same. */
  schedule(editedUri?: string): void {
    if (editedUri !== undefined) this.published.delete(editedUri);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.publish(), PAUSE_MILLISECONDS);
  }

  withdraw(uri: string): void {
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.schedule(uri);
  }

  private publish(): void {
    const { workspace } = this;
    const { files } = workspace;
    try {
      for (const [path, findings] of findingsOfOpenFiles(workspace)) {
        const [uri, version] = [files.uriOf(path), files.documentAt(path)?.version];
        const diagnostics = findings.map((finding) => diagnosticOf(finding, files));
        const text = JSON.stringify(diagnostics);
        if (this.published.get(uri) === text) continue;
        this.published.set(uri, text);
        void this.connection.sendDiagnostics({ uri, version, diagnostics });
      }
    } catch (thrown) {
      this.onFailure(thrown);
    }
  }
}
