/** The live page: an editor, whose text the panels follow. */
import type { EditorState } from '@codemirror/state';
import type { Dialect } from '../../core/dialect';
import { all, byId, make } from '../../explain/page/browser/dom';
import { type LecturePage, startPage } from '../../explain/page/browser/page';
import type { Draft, Opening, Update } from '../protocol';
import { Editor, replacement } from './editor';
import { FileLink } from './file-link';
import { News } from './news';
import { updatesFor } from './requests';

/** How long a pause in typing is. */
const PAUSE_MILLISECONDS = 250;

/** FILE or a lesson. Each keeps its edits while another is shown. */
interface Sheet {
  readonly title: string;
  readonly name: string;
  /** Out of date while the sheet is the one in the editor. */
  state: EditorState;
  /** Only if one was chosen. */
  dialect?: Dialect;
}

export class Lecture {
  private readonly editor: Editor;
  private readonly page: LecturePage;
  private readonly news: News;
  private readonly sheets: Sheet[];
  private readonly file: { readonly sheet: Sheet; readonly link: FileLink } | undefined;
  private sheet: Sheet;
  private pause: number | undefined;
  private rendering = new AbortController();

  constructor({ file, lessons }: Opening) {
    this.editor = new Editor(all('#source .content')[0] as HTMLElement, {
      edited: () => this.edited(),
      pointed: (range) => this.page.spotlight.point(range),
      picked: (range) => this.page.spotlight.hold(range),
    });
    this.page = startPage({ source: this.editor });
    this.news = new News(this.page.main);
    this.sheets = lessons.map((lesson) => ({
      ...lesson,
      state: this.editor.newState(lesson.text),
    }));
    if (file) {
      const state = this.editor.newState(file.disk.text ?? '');
      const sheet = { ...file, title: baseName(file.name), state };
      const copy = {
        read: () => this.stateOf(sheet).doc.toString(),
        write: (text: string) => this.write(sheet, text),
        compared: () => this.showTitle(),
      };
      this.sheets.unshift(sheet);
      this.file = { sheet, link: new FileLink(file.name, file.disk, copy, this.news) };
    }
    byId('sheets').append(...this.sheets.map(({ title }) => make('option', '', title)));
    this.sheet = this.sheets[0] as Sheet;
    this.showSheet();
  }

  /** A lesson's edits are not counted: they are for trying things out. */
  get isUnsaved(): boolean {
    return this.file?.link.isUnsaved ?? false;
  }

  open(index: number): void {
    this.sheet.state = this.editor.view.state;
    this.sheet = this.sheets[index] ?? this.sheet;
    this.showSheet();
  }

  chooseDialect(dialect: Dialect): void {
    this.sheet.dialect = dialect;
    void this.render();
  }

  /** A lesson is never written to FILE. It is saved as a download. */
  save(): void {
    const { name, text } = this.draft;
    if (this.sheet === this.file?.sheet) void this.file.link.save();
    else download(name, text, 'text/plain');
  }

  async export(): Promise<void> {
    const { draft } = this;
    this.news.say('export', 'Exporting…');
    for await (const { page, trouble } of updatesFor('export', draft)) {
      if (page !== undefined)
        download(draft.name.replace(/(\.[^./]*)?$/, '.html'), page, 'text/html');
      this.news.say('export', trouble);
    }
  }

  private get draft(): Draft {
    const { name, dialect } = this.sheet;
    return { name, dialect, text: this.editor.view.state.doc.toString() };
  }

  private stateOf(sheet: Sheet): EditorState {
    return sheet === this.sheet ? this.editor.view.state : sheet.state;
  }

  private write(sheet: Sheet, text: string): void {
    const transaction = replacement(this.stateOf(sheet), text);
    if (sheet === this.sheet) this.editor.view.dispatch(transaction);
    else sheet.state = transaction.state;
  }

  private showSheet(): void {
    this.editor.open(this.sheet.state);
    this.page.spotlight.hold(undefined);
    byId('save').textContent = this.sheet === this.file?.sheet ? 'Save' : 'Download';
    this.showTitle();
    void this.render();
  }

  private showTitle(): void {
    const isUnsaved = this.sheet === this.file?.sheet && this.isUnsaved;
    const title = `${baseName(this.sheet.name)}${isUnsaved ? ' (not saved)' : ''}`;
    for (const heading of all('h1')) heading.textContent = title;
    document.title = `${title} · splisp`;
  }

  private edited(): void {
    this.cancel();
    this.pause = window.setTimeout(() => void this.render(), PAUSE_MILLISECONDS);
    this.file?.link.reconcile();
  }

  /** So whatever arrives is about the text as it is. Dropping the request also ends its program. */
  private cancel(): void {
    window.clearTimeout(this.pause);
    this.rendering.abort();
    this.page.main.ariaBusy = 'true';
  }

  private async render(): Promise<void> {
    this.cancel();
    this.news.say('export');
    this.rendering = new AbortController();
    const { signal } = this.rendering;
    for await (const update of updatesFor('render', this.draft, signal)) {
      if (signal.aborted) return;
      this.apply(update);
    }
  }

  private apply({ content, diagnostics, dialect, keywords = [], trouble, isFinal }: Update): void {
    const { editor, page } = this;
    if (diagnostics) editor.annotate(diagnostics, dialect && { dialect, keywords });
    if (dialect) byId<HTMLSelectElement>('dialect').value = dialect;
    this.news.say('run', trouble);
    if (content) {
      page.spotlight.held = editor.catchUp(page.spotlight.held);
      page.replace(content.html);
    }
    page.main.ariaBusy = String(!isFinal);
  }
}

function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

function download(path: string, text: string, type: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(make('a', ''), { href, download: baseName(path) }).click();
  URL.revokeObjectURL(href);
}
