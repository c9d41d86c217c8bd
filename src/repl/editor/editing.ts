import {
  adjacentLine,
  type Draft,
  EMPTY_DRAFT,
  insert,
  lineEnd,
  lineStart,
  nextCharacter,
  nextWord,
  previousCharacter,
  previousName,
  previousWord,
  replace,
  transpose,
} from './draft';
import { Recall } from './recall';

type Motion = (draft: Draft) => number;
type Keymap<T> = Readonly<Partial<Record<string, T>>>;

const MOTIONS: Keymap<Motion> = {
  left: previousCharacter,
  'ctrl-b': previousCharacter,
  right: nextCharacter,
  'ctrl-f': nextCharacter,
  'alt-b': previousWord,
  'alt-left': previousWord,
  'ctrl-left': previousWord,
  'alt-f': nextWord,
  'alt-right': nextWord,
  'ctrl-right': nextWord,
  home: lineStart,
  'ctrl-a': lineStart,
  end: lineEnd,
  'ctrl-e': lineEnd,
  'alt-<': () => 0,
  'alt->': ({ text }) => text.length,
};

const DELETIONS: Keymap<Motion> = {
  backspace: previousCharacter,
  delete: nextCharacter,
  'ctrl-d': nextCharacter,
};

/** Deletions that keep their text for Ctrl-Y. */
const KILLS: Keymap<Motion> = {
  'ctrl-k': (draft) => (lineEnd(draft) > draft.cursor ? lineEnd(draft) : nextCharacter(draft)),
  'ctrl-u': lineStart,
  'ctrl-w': previousName,
  'alt-backspace': previousWord,
  'alt-d': nextWord,
  'ctrl-delete': nextWord,
};

/** The keys that only change the draft, and what they must remember from one to the next. */
export class Editing {
  draft = EMPTY_DRAFT;
  private undone: Draft[] = [];
  private killed = '';
  private recall: Recall | undefined;
  /** Runs of typing are undone together, and runs of kills are yanked together. */
  private previous: 'typing' | 'killing' | 'other' = 'other';

  constructor(private readonly history: () => readonly string[]) {}

  restart(): void {
    this.draft = EMPTY_DRAFT;
    this.undone = [];
    this.recall = undefined;
    this.previous = 'other';
  }

  change(draft: Draft): void {
    if (draft.text !== this.draft.text) this.undone.push(this.draft);
    this.draft = draft;
    this.recall = undefined;
    this.previous = 'other';
  }

  type(text: string): void {
    if (this.previous === 'typing' && text !== ' ') this.draft = insert(this.draft, text);
    else this.change(insert(this.draft, text));
    this.previous = 'typing';
  }

  /** Keys that mean nothing here are ignored. */
  press(key: string): void {
    const { draft } = this;
    const motion = MOTIONS[key];
    const deletion = DELETIONS[key];
    const kill = KILLS[key];
    if (motion) this.moveTo(motion(draft));
    else if (deletion) this.change(replace(draft, draft.cursor, deletion(draft), ''));
    else if (kill) this.kill(kill(draft));
    else if (key === 'ctrl-y') this.change(insert(draft, this.killed));
    else if (key === 'ctrl-t') this.change(transpose(draft));
    else if (key === 'ctrl-_') this.undo();
    else if (key === 'up' || key === 'ctrl-p') this.moveVertically('up');
    else if (key === 'down' || key === 'ctrl-n') this.moveVertically('down');
    else if (key === 'pageup' || key === 'alt-p') this.browse(-1);
    else if (key === 'pagedown' || key === 'alt-n') this.browse(1);
  }

  private moveTo(cursor: number): void {
    this.draft = { text: this.draft.text, cursor };
    this.previous = 'other';
  }

  private kill(to: number): void {
    const { text, cursor } = this.draft;
    const kept = this.previous === 'killing' ? this.killed : '';
    if (to < cursor) this.killed = text.slice(to, cursor) + kept;
    if (to > cursor) this.killed = kept + text.slice(cursor, to);
    this.change(replace(this.draft, cursor, to, ''));
    this.previous = 'killing';
  }

  private undo(): void {
    this.draft = this.undone.pop() ?? this.draft;
    this.recall = undefined;
    this.previous = 'other';
  }

  private moveVertically(direction: 'up' | 'down'): void {
    const cursor = adjacentLine(this.draft, direction);
    if (cursor === undefined) this.browse(direction === 'up' ? -1 : 1);
    else this.moveTo(cursor);
  }

  private browse(steps: number): void {
    this.recall ??= new Recall(this.history(), this.draft.text);
    const recalled = this.recall.move(steps);
    if (recalled.text !== this.draft.text) this.draft = recalled;
    this.previous = 'other';
  }
}
