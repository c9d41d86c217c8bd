import type { Dialect } from '../core/dialect';
import type { Finding } from '../diagnostics/finding';
import type { Source } from '../diagnostics/span';
import type { Analysed, Located } from '../front-end';
import type { Session } from '../session/session';
import { type Files, realPath, type Stamp } from './files';
import { guessCurlyNames } from './names/guess-curly';
import { guessLispNames } from './names/guess-lisp';
import { NameIndex } from './names/name-index';
import { Recorder, type Text } from './names/recorder';
import { Typing } from './typing';

/** Texts that stand in for some files' own, to see what would follow from an edit. */
export type Drafts = ReadonlyMap<string, string>;

/**
 * A compilation unit: one file with all that it imports and includes, examined in a session of its
 * own. Only the findings are needed at every key, so the rest is worked out when it is asked for.
 */
export class Unit {
  readonly analysed: Analysed;
  private readonly recorder = new Recorder();
  /** Every path that was tried, since a file that appears changes the unit too. */
  private readonly stamps = new Map<string, Stamp>();
  private index: NameIndex | undefined;
  private types: Typing | undefined;

  /** `refusal` is why the text is in no dialect of ours, if it is not. */
  constructor(
    readonly root: Source,
    readonly session: Session,
    readonly files: Files,
    drafts: Drafts,
    refusal?: Finding,
  ) {
    const unsavedText = (name: string): string | undefined => {
      const path = realPath(name);
      const stamp = files.stampOf(path);
      this.stamps.set(path, stamp);
      return drafts.get(path) ?? (typeof stamp === 'string' ? undefined : stamp.text);
    };
    this.stamps.set(root.name, files.stampOf(root.name));
    try {
      this.analysed = refusal
        ? { findings: [refusal] }
        : session.examine(root, { listener: this.recorder, unsavedText });
    } finally {
      session.dispose();
    }
    this.recorder.finish({ source: root, forms: this.analysed.data ?? [] });
  }

  get dialect(): Dialect {
    return this.session.dialect;
  }

  /** The files that are no longer as the unit found them. */
  changedPaths(): string[] {
    return [...this.stamps].flatMap(([path, stamp]) =>
      this.files.stampOf(path) === stamp ? [] : path,
    );
  }

  /** The root's first. */
  get texts(): readonly Text[] {
    return this.recorder.texts;
  }

  textAt(path: string): Text | undefined {
    return this.texts.find(({ source }) => this.files.pathOf(source) === path);
  }

  formsOf(source: Source): readonly Located[] {
    return this.texts.find((text) => text.source === source)?.forms ?? [];
  }

  get names(): NameIndex {
    if (!this.index) {
      this.index = new NameIndex(this.recorder.mentions, (source) => this.files.pathOf(source));
      const guess = this.dialect === 'curly' ? guessCurlyNames : guessLispNames;
      for (const text of this.texts) guess(text, this.index, this);
    }
    return this.index;
  }

  get typing(): Typing {
    return (this.types ??= new Typing(this.analysed, this.session));
  }
}

/** A place in one of a unit's texts. */
export interface Point {
  readonly unit: Unit;
  readonly source: Source;
  readonly offset: number;
}
