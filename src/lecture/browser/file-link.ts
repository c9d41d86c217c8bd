/** Keeps the editor's copy of FILE and the one on disk in step. Where both have changed, it asks. */
import type { Disk, Save } from '../protocol';
import { download } from './download';
import type { News } from './news';
import { NO_SERVER, post, reasonOf } from './requests';

/** The editor's copy, which need not be the text that is being shown. */
export interface Copy {
  read(): string;
  write(text: string): void;
  /** Hears when it may have become saved or unsaved. */
  compared(): void;
}

export class FileLink {
  private readonly name: string;
  private disk: Disk;
  private isSaving = false;
  private events: EventSource | undefined;

  /** `base` is the file as it was when the copy was last the same. */
  constructor(
    file: { readonly name: string; readonly disk: Disk },
    public base: Disk,
    private readonly copy: Copy,
    private readonly news: News,
  ) {
    ({ name: this.name, disk: this.disk } = file);
    document.addEventListener('visibilitychange', () => this.listen());
    this.listen();
  }

  get isUnsaved(): boolean {
    return this.copy.read() !== this.disk.text;
  }

  /** Only news from the disk may load it: an edit that undoes the others must not. */
  reconcile({ mayLoad = false } = {}): void {
    if (this.isSaving) return;
    const { disk, name } = this;
    const isEdited = this.copy.read() !== (this.base.text ?? '');
    if (disk.text !== undefined && (!this.isUnsaved || (mayLoad && !isEdited))) this.load();
    const overwrite = (): void => void this.save(this.disk.version);
    if (disk.text === undefined) {
      this.news.say('disk', `On disk: ${disk.problem}.`, { 'Write my text there': overwrite });
    } else if (disk.version !== this.base.version) {
      this.news.say('disk', `${name} has changed on disk, and you have edits that are not saved.`, {
        'Load it, in place of my edits': () => this.load(),
        'Save my edits over it': overwrite,
      });
    } else this.news.say('disk');
    this.copy.compared();
  }

  /** The server writes nothing unless the file is still this version. */
  async save(version = this.base.version): Promise<void> {
    if (this.isSaving) return;
    this.isSaving = true;
    try {
      const response = await post('save', { text: this.copy.read(), version } satisfies Save);
      this.disk = (await response.json()) as Disk;
      if (response.ok) this.base = this.disk;
      this.news.say('save', response.ok ? undefined : 'Not saved, as the file on disk is newer.');
    } catch (error) {
      this.news.say('save', `Not saved: ${reasonOf(error)}`, {
        'Download my text': () => download(this.name, this.copy.read()),
      });
    }
    this.isSaving = false;
    this.reconcile({ mayLoad: true });
  }

  load(): void {
    const { text } = this.disk;
    if (text === undefined) return;
    this.base = this.disk;
    this.news.say('disk');
    this.news.say('save');
    if (this.isUnsaved) this.copy.write(text);
  }

  /** A browser has only six connections to a server, so a tab that is out of sight gives its one up. */
  private listen(): void {
    this.events?.close();
    if (document.hidden) return;
    this.events = new EventSource('events');
    this.events.addEventListener('message', ({ data }) => {
      this.disk = JSON.parse(data as string) as Disk;
      this.news.say('server');
      this.reconcile({ mayLoad: true });
    });
    this.events.addEventListener('error', () => this.news.say('server', NO_SERVER));
  }
}
