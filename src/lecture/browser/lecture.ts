/** The live page: an editor, whose text the panels follow. */
import type { EditorState } from '@codemirror/state';
import type { Dialect } from '../../core/dialect';
import { all, byId, make } from '../../explain/page/browser/dom';
import { type LecturePage, startPage } from '../../explain/page/browser/page';
import type { View } from '../../explain/page/views';
import type { Draft, Lesson, Opening, Update } from '../protocol';
import { baseName, download } from './download';
import { Editor, replacement, stateAsJson } from './editor';
import { FileLink } from './file-link';
import { recall, remember } from './memory';
import { News } from './news';
import { keepOutdated } from './outdated';
import { NO_SERVER, updatesFor } from './requests';

/** How long a pause in typing is. */
const PAUSE_MILLISECONDS = 250;

/** FILE or a lesson. Each keeps its edits and its steps while another is shown. */
interface Sheet extends Lesson {
  /** Out of date while the sheet is the one in the editor. */
  state: EditorState;
  /** Only if one was chosen. */
  dialect?: Dialect;
  readonly places: Map<string, number>;
}

export class Lecture {
  private readonly editor: Editor;
  private readonly page: LecturePage;
  private readonly news: News;
  private readonly sheets: Sheet[];
  private readonly file: { readonly sheet: Sheet; readonly link: FileLink } | undefined;
  private readonly memoryKey: string;
  private sheet: Sheet;
  /** The one that the panels are of. */
  private rendered: Sheet | undefined;
  private pause: number | undefined;
  private rendering = new AbortController();

  constructor({ file, lessons }: Opening) {
    this.editor = new Editor(all('#source .content')[0] as HTMLElement, {
      edited: () => this.edited(),
      pointed: (range) => this.page.spotlight.point(range),
      picked: (range) => this.page.spotlight.hold(range),
    });
    this.page = startPage({ source: this.editor });
    this.news = new News(byId('messages'));
    const own = file && { ...file, title: baseName(file.name), text: file.disk.text ?? '' };
    const programs: (Lesson & Pick<Sheet, 'dialect'>)[] = own ? [own, ...lessons] : [...lessons];
    this.memoryKey = programs.map(({ name }) => name).join('\n');
    const memory = recall(this.memoryKey);
    this.sheets = programs.map((program, index) => {
      const { state, dialect = program.dialect, places } = memory?.sheets[index] ?? {};
      return {
        ...program,
        state: this.editor.newState(program.text, state),
        dialect,
        places: new Map(places),
      };
    });
    this.sheet = this.sheets[memory?.shown ?? 0] as Sheet;
    if (file) {
      const sheet = this.sheets[0] as Sheet;
      const copy = {
        read: () => this.stateOf(sheet).doc.toString(),
        write: (text: string) => this.write(sheet, text),
        compared: () => this.showTitle(),
      };
      this.file = { sheet, link: new FileLink(file, memory?.base ?? file.disk, copy, this.news) };
    }
    byId('sheets').append(
      ...this.sheets.map(
        (sheet) => new Option(sheet.title, undefined, false, sheet === this.sheet),
      ),
    );
    for (const [name, value] of Object.entries(memory?.appearance ?? {})) {
      document.documentElement.setAttribute(name, value);
    }
    this.page.show(memory?.view ?? 'overview');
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
    else download(name, text);
  }

  /** Goes back to FILE as it is on disk, or to the lesson as it came. That can be undone. */
  revert(): void {
    if (this.sheet === this.file?.sheet) this.file.link.load();
    else this.write(this.sheet, this.sheet.text);
  }

  remember(): void {
    const { attributes } = document.documentElement;
    remember(this.memoryKey, {
      sheets: this.sheets.map((sheet) => ({
        state: stateAsJson(this.stateOf(sheet)),
        dialect: sheet.dialect,
        places: [...sheet.places],
      })),
      shown: this.sheets.indexOf(this.sheet),
      base: this.file?.link.base,
      view: this.page.main.dataset['view'] as View,
      appearance: Object.fromEntries([...attributes].map(({ name, value }) => [name, value])),
    });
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
    if (sheet === this.sheet) this.editor.showEdit(transaction);
    else sheet.state = transaction.state;
  }

  private showSheet(): void {
    this.editor.open(this.sheet.state);
    this.file?.link.reconcile({ mayLoad: true });
    this.page.player.places = this.sheet.places;
    this.page.spotlight.hold(undefined);
    for (const outdated of all('.outdated')) outdated.remove();
    byId('save').textContent = this.sheet === this.file?.sheet ? 'Save' : 'Download';
    this.showTitle();
    void this.render();
  }

  private showTitle(): void {
    const isFile = this.sheet === this.file?.sheet;
    const isUnsaved = isFile && this.isUnsaved;
    const isEdited = isFile ? isUnsaved : this.draft.text !== this.sheet.text;
    byId<HTMLButtonElement>('revert').disabled = !isEdited;
    const title = `${baseName(this.sheet.name)}${isUnsaved ? ' (not saved)' : ''}`;
    for (const heading of all('h1')) heading.textContent = title;
    document.title = `${title} · splisp`;
  }

  private edited(): void {
    this.cancel();
    this.pause = window.setTimeout(() => void this.render(), PAUSE_MILLISECONDS);
    this.file?.link.reconcile();
    this.showTitle();
  }

  /** So whatever arrives is about the text as it is. Dropping the request also ends its program. */
  private cancel(): void {
    window.clearTimeout(this.pause);
    this.rendering.abort();
    this.page.main.ariaBusy = 'true';
  }

  async render(): Promise<void> {
    this.cancel();
    this.remember();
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
    this.news.say('server', trouble === NO_SERVER ? trouble : undefined);
    this.news.say('run', trouble === NO_SERVER ? undefined : trouble);
    if (content) {
      page.spotlight.held = editor.catchUp(page.spotlight.held);
      const isStopped =
        this.rendered === this.sheet && diagnostics?.some(({ severity }) => severity === 'error');
      page.replace(content.parts, isStopped ? keepOutdated : undefined);
      this.rendered = this.sheet;
    }
    page.main.ariaBusy = String(!isFinal);
    page.main.classList.toggle('stale', !content && editor.isAhead);
    if (content || editor.isAhead) return;
    for (const panel of all('#stack .content, #result .content')) {
      panel.replaceChildren(make('p', 'absence', 'The program did not finish.'));
    }
  }
}
