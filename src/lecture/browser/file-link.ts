/** Keeps the editor's copy of FILE and the one on disk in step. Where both have changed, it asks. */
import type { Disk, Save } from '../protocol';
import type { News } from './news';
import { post, reasonOf } from './requests';

/** The editor's copy, which need not be the text that is being shown. */
export interface Copy {
  read(): string;
  write(text: string): void;
  /** Hears when it may have become saved or unsaved. */
  compared(): void;
}

export class FileLink {
  /** The file as it was when the copy was last the same. */
  private base: Disk;
  private isSaving = false;

  constructor(
    private readonly name: string,
    private disk: Disk,
    private readonly copy: Copy,
    private readonly news: News,
  ) {
    this.base = disk;
    new EventSource('events').addEventListener('message', ({ data }) => {
      this.disk = JSON.parse(data as string) as Disk;
      this.reconcile({ mayLoad: true });
    });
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
      this.news.say('save', `Not saved: ${reasonOf(error)}`);
    }
    this.isSaving = false;
    this.reconcile({ mayLoad: true });
  }

  private load(): void {
    const { text } = this.disk;
    if (text === undefined) return;
    this.base = this.disk;
    this.news.say('disk');
    this.news.say('save');
    if (this.isUnsaved) this.copy.write(text);
  }
}
