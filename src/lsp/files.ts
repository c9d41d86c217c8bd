/** The texts that the server can see: the editor's buffers first, and then the disk. */
import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Location, Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { normaliseText } from '../diagnostics/decode';
import type { Fix } from '../diagnostics/finding';
import type { Source, Span } from '../diagnostics/span';
import { readSource } from '../session/program-file';

export const EXTENSIONS = ['.splisp', '.scm', '.ss', '.sld', '.sls', '.sps', '.rkt', '.curly'];

/** A home folder may be opened as a workspace, so a search gives up after so many entries. */
const MOST_ENTRIES = 50_000;

/** Tells whether a file has changed: a buffer's source, or the time and size of a file on disk. */
export type Stamp = Source | string;

interface OpenFile {
  readonly document: TextDocument;
  readonly source: Source;
  /** The editor counts a byte-order mark that it has left in the text. A `Source` has none. */
  readonly hasMark: boolean;
}

/** A file is known by its real path, and a buffer that has none by its URI. */
export class Files {
  private readonly open = new Map<string, OpenFile>();
  private readonly stored = new Map<string, { stamp: Stamp; source: Source | undefined }>();
  private readonly lines = new WeakMap<Source, TextDocument>();
  private readonly paths = new WeakMap<Source, string>();

  update(document: TextDocument): string {
    const [name, text] = [pathOfUri(document.uri), document.getText()];
    const source = { name, text: normaliseText(text), firstLine: 1 };
    this.open.set(name, { document, source, hasMark: text.startsWith('\ufeff') });
    return name;
  }

  close(uri: string): void {
    for (const [path, { document }] of this.open) if (document.uri === uri) this.open.delete(path);
  }

  openPaths(): string[] {
    return [...this.open.keys()];
  }

  documentAt(path: string): TextDocument | undefined {
    return this.open.get(path)?.document;
  }

  stampOf(path: string): Stamp {
    const open = this.open.get(path);
    if (open) return open.source;
    try {
      const status = statSync(path, { throwIfNoEntry: false });
      return status?.isFile() ? `${status.mtimeMs} ${status.ctimeMs} ${status.size}` : '';
    } catch {
      return '';
    }
  }

  /** There is none if the file is missing, or is not text. */
  sourceAt(path: string): Source | undefined {
    const stamp = this.stampOf(path);
    if (typeof stamp !== 'string') return stamp;
    if (this.stored.get(path)?.stamp !== stamp) {
      const file = stamp === '' ? undefined : readSource(path);
      this.stored.set(path, { stamp, source: file && 'source' in file ? file.source : undefined });
    }
    return this.stored.get(path)?.source;
  }

  pathOf(source: Source): string {
    const path = this.paths.get(source) ?? realPath(source.name);
    this.paths.set(source, path);
    return path;
  }

  uriOf(path: string): string {
    return this.documentAt(path)?.uri ?? pathToFileURL(path).href;
  }

  offsetOf(source: Source, { line, character }: Position): number {
    const mark = line === 0 ? this.markWidth(source) : 0;
    return this.linesOf(source).offsetAt({ line, character: Math.max(0, character - mark) });
  }

  positionOf(source: Source, offset: number): Position {
    const { line, character } = this.linesOf(source).positionAt(offset);
    return { line, character: character + (line === 0 ? this.markWidth(source) : 0) };
  }

  rangeOf({ source, start, end }: Span): Range {
    return { start: this.positionOf(source, start), end: this.positionOf(source, end) };
  }

  locationOf(span: Span): Location {
    return { uri: this.uriOf(this.pathOf(span.source)), range: this.rangeOf(span) };
  }

  /** New lines end as the buffer's do. */
  editOf({ span, text }: Fix): TextEdit {
    const buffer = text.includes('\n') ? this.documentAt(this.pathOf(span.source)) : undefined;
    const newText = buffer?.getText().includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
    return { range: this.rangeOf(span), newText };
  }

  private markWidth(source: Source): number {
    return this.open.get(this.pathOf(source))?.hasMark ? 1 : 0;
  }

  private linesOf(source: Source): TextDocument {
    const lines = this.lines.get(source) ?? TextDocument.create('', '', 0, source.text);
    this.lines.set(source, lines);
    return lines;
  }
}

export function pathOfUri(uri: string): string {
  try {
    return realPath(fileURLToPath(uri));
  } catch {
    return uri;
  }
}

/** A file that is not saved yet lies in the real folder of its path. */
export function realPath(path: string): string {
  if (/^[a-z][\w+.-]+:/i.test(path)) return path;
  const absolute = resolve(path);
  try {
    if (statSync(absolute, { throwIfNoEntry: false })) return realpathSync(absolute);
    return join(realPath(dirname(absolute)), basename(absolute));
  } catch {
    return absolute;
  }
}

/** The programs in some folders, nearest first. */
export function findPrograms(roots: readonly string[]): { paths: string[]; isWhole: boolean } {
  const folders = new Set(roots);
  const paths: string[] = [];
  let seen = 0;
  for (const folder of folders) {
    if (seen > MOST_ENTRIES) return { paths, isWhole: false };
    for (const entry of entriesOf(folder)) {
      seen++;
      const path = join(folder, entry.name);
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      if (entry.isDirectory()) folders.add(path);
      else if (EXTENSIONS.includes(extname(path).toLowerCase()))
        paths.push(entry.isSymbolicLink() ? realPath(path) : path);
    }
  }
  return { paths, isWhole: true };
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
