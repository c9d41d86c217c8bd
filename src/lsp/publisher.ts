import type { Connection } from 'vscode-languageserver';
import { isOfStandardLibrary } from './built-ins';
import { diagnosticOf, findingsOfOpenFiles, type Placed } from './features/diagnostics';
import { pathOfUri } from './files';
import { revisedFindings } from './revision';
import type { Workspace } from './workspace';

/** Long enough for the edits that are already waiting to be read, so that one check serves them all. */
const GATHERING_MILLISECONDS = 1;
/** After a quick answer, the whole check waits for this long a pause in the typing. */
const PAUSE_MILLISECONDS = 300;

/** Keeps the editor's diagnostics true of every open file. */
export class Publisher {
  private readonly published = new Map<string, string>();
  /** The files whose edits have had no answer. Any other change stands as `undefined`. */
  private readonly pending = new Set<string | undefined>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly onFailure: (thrown: unknown) => void,
  ) {}

  /** Something has changed. A file that was edited is answered even if its diagnostics are the same. */
  schedule(editedUri?: string): void {
    if (editedUri !== undefined) this.published.delete(editedUri);
    this.pending.add(editedUri);
    this.wait(GATHERING_MILLISECONDS);
  }

  withdraw(uri: string): void {
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.published.delete(uri);
    this.schedule();
  }

  private wait(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.publish(), milliseconds);
  }

  private publish(): void {
    const [edited, ...others] = this.pending;
    this.pending.clear();
    try {
      if (edited !== undefined && others.length === 0 && this.answerQuickly(pathOfUri(edited)))
        return this.wait(PAUSE_MILLISECONDS);
      for (const [path, findings] of findingsOfOpenFiles(this.workspace)) this.send(path, findings);
    } catch (thrown) {
      this.onFailure(thrown);
    }
  }

  private answerQuickly(path: string): boolean {
    if (isOfStandardLibrary(path)) return false;
    const unit = this.workspace.unitBeforeEdits(path);
    const source = this.workspace.files.sourceAt(path);
    const findings = unit && source && revisedFindings(unit, source);
    if (findings) this.send(path, findings);
    return findings !== undefined;
  }

  private send(path: string, findings: readonly Placed[]): void {
    const { files } = this.workspace;
    const [uri, version] = [files.uriOf(path), files.documentAt(path)?.version];
    const diagnostics = findings.map((finding) => diagnosticOf(finding, files));
    const text = JSON.stringify(diagnostics);
    if (this.published.get(uri) === text) return;
    this.published.set(uri, text);
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}
