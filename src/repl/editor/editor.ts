import { displayWidth } from '../../diagnostics/width';
import { type Draft, insert, lineEnd, lineStart, replace } from './draft';
import { Editing } from './editing';
import type { Key, Keyboard } from './keyboard';
import { Search } from './recall';
import type { Highlight, Paint, Screen, View } from './screen';

/** What the editor must ask about the text, since it knows no language itself. */
export interface Assistant {
  prompt(): string;
  readonly paintPrompt: Paint;
  readonly paintMatch: Paint;
  history(): readonly string[];
  isComplete(text: string): boolean;
  /** How many spaces should start a line that follows this text. */
  indentation(before: string): number;
  /** The cursor is absent once the input has been entered. */
  highlights(text: string, cursor?: number): readonly Highlight[];
  complete(before: string): Completions;
  /** What should be kept of a pasted text. */
  cleanPaste(text: string): string;
}

export interface Completions {
  /** Where the text that each candidate would replace starts. */
  readonly start: number;
  readonly candidates: readonly string[];
}

export type Entry =
  { readonly kind: 'entered'; readonly text: string } | { readonly kind: 'cancelled' | 'ended' };

/** Reads one input, of any number of lines, from a terminal. */
export class Editor {
  private readonly editing: Editing;
  private search: Search | undefined;

  constructor(
    private readonly keyboard: Keyboard,
    private readonly screen: Screen,
    private readonly assistant: Assistant,
  ) {
    this.editing = new Editing(() => assistant.history());
  }

  read(): Promise<Entry> {
    this.editing.restart();
    return this.keyboard.whileRaw(async () => {
      for (;;) {
        if (!this.keyboard.hasPending) this.screen.draw(this.view());
        const key = await this.keyboard.next();
        const entry = key && this.handle(key);
        if (entry) return entry;
      }
    });
  }

  private handle(key: Key): Entry | undefined {
    switch (key.kind) {
      case 'closed':
        return { kind: 'ended' };
      case 'resized':
        this.screen.resized();
        return undefined;
      case 'resumed':
        return undefined;
      case 'text':
        if (this.search) this.search.extend(key.text);
        else this.editing.type(key.text);
        return undefined;
      case 'paste':
        if (!this.search) return this.paste(key.text);
        this.search.extend(key.text);
        return undefined;
      case 'command':
        return this.search ? this.pressInSearch(this.search, key.name) : this.press(key.name);
    }
  }

  private press(key: string): Entry | undefined {
    const { draft } = this.editing;
    if (key === 'enter' && this.assistant.isComplete(draft.text)) return this.enter();
    if (key === 'ctrl-c') {
      this.screen.finish(this.settledView(), '^C');
      return { kind: 'cancelled' };
    }
    if (key === 'ctrl-d' && draft.text === '') {
      this.screen.finish(this.settledView());
      return { kind: 'ended' };
    }
    if (key === 'enter' || key === 'alt-enter') this.breakLine();
    else if (key === 'tab') this.tab();
    else if (key === 'ctrl-r') this.search = new Search(this.assistant.history(), draft);
    else if (key === 'ctrl-l') this.screen.clear();
    else if (key === 'ctrl-z') this.suspend();
    else this.editing.press(key);
    return undefined;
  }

  private pressInSearch(search: Search, key: string): Entry | undefined {
    if (key === 'ctrl-r') search.again(-1);
    else if (key === 'ctrl-s') search.again(1);
    else if (key === 'backspace') search.shorten();
    else if (key === 'ctrl-g' || key === 'ctrl-c') this.search = undefined;
    else {
      this.search = undefined;
      this.editing.change(search.found);
      if (key !== 'tab' && key !== 'escape') return this.press(key);
    }
    return undefined;
  }

  private enter(): Entry {
    const text = this.editing.draft.text.replace(/\n\s*$/, '');
    this.editing.change({ text, cursor: 0 });
    this.screen.finish(this.settledView());
    return { kind: 'entered', text };
  }

  /** A paste that ends with a line break is entered, as it would have been if typed. */
  private paste(pasted: string): Entry | undefined {
    const { draft } = this.editing;
    // After a bracket, `> ` is no prompt.
    const startsLine = draft.text.slice(lineStart(draft), draft.cursor).trim() === '';
    this.editing.change(insert(draft, startsLine ? this.assistant.cleanPaste(pasted) : pasted));
    const { text, cursor } = this.editing.draft;
    const isEntered = pasted.endsWith('\n') && cursor === text.length;
    return isEntered && this.assistant.isComplete(text) ? this.enter() : undefined;
  }

  private breakLine(): void {
    this.editing.change(insert(this.editing.draft, '\n'));
    // Text that arrives faster than anyone types brings its own indentation.
    if (!this.keyboard.hasPending) this.indentLine();
  }

  private indentLine(): void {
    const { draft } = this.editing;
    const start = lineStart(draft);
    const blanks = draft.text.slice(start, lineEnd(draft)).search(/[^ \t]|$/);
    const spaces = ' '.repeat(this.assistant.indentation(draft.text.slice(0, start)));
    this.editing.change(replace(draft, start, start + blanks, spaces));
  }

  private tab(): void {
    const { draft } = this.editing;
    if (draft.text.slice(lineStart(draft), draft.cursor).trim() !== '') this.complete(draft);
    else if (this.keyboard.hasPending) this.editing.type('\t');
    else this.indentLine();
  }

  /** Fills in as much as the candidates share, and lists them if that is nothing. */
  private complete(draft: Draft): void {
    const { start, candidates } = this.assistant.complete(draft.text.slice(0, draft.cursor));
    const shared = sharedPrefix(candidates);
    const typed = draft.text.slice(start, draft.cursor);
    if (shared !== typed && (shared.includes(typed) || candidates.length === 1)) {
      this.editing.change(replace(draft, start, draft.cursor, shared));
    } else if (candidates.length > 1) {
      this.screen.finish(this.settledView());
      this.screen.print(inColumns(candidates, this.screen.columns, this.screen.height - 2));
    }
  }

  private suspend(): void {
    this.screen.finish(this.settledView());
    this.keyboard.suspend();
  }

  private view(): View {
    const { assistant, search } = this;
    if (!search) {
      const { text, cursor } = this.editing.draft;
      return this.viewWith(assistant.highlights(text, cursor));
    }
    const draft = search.found;
    const end = draft.cursor + search.query.length;
    return {
      prompt: `(${search.isFailing ? 'failed ' : ''}search '${search.query}') `,
      paintPrompt: assistant.paintPrompt,
      draft,
      highlights: search.isFailing
        ? []
        : [{ start: draft.cursor, end, paint: assistant.paintMatch }],
    };
  }

  private settledView(): View {
    return this.viewWith(this.assistant.highlights(this.editing.draft.text));
  }

  private viewWith(highlights: readonly Highlight[]): View {
    const { paintPrompt } = this.assistant;
    return { prompt: this.assistant.prompt(), paintPrompt, draft: this.editing.draft, highlights };
  }
}

function sharedPrefix(candidates: readonly string[]): string {
  const prefix = Array.from(candidates[0] ?? '');
  while (!candidates.every((candidate) => candidate.startsWith(prefix.join('')))) prefix.pop();
  return prefix.join('');
}

function inColumns(names: readonly string[], width: number, height: number): string {
  const columnWidth = names.reduce((widest, name) => Math.max(widest, displayWidth(name)), 0) + 2;
  const columnCount = Math.max(1, Math.floor(width / columnWidth));
  const shown = names.slice(0, columnCount * Math.max(1, height - 1));
  const rows = Array<string>(Math.ceil(shown.length / columnCount)).fill('');
  shown.forEach((name, index) => {
    rows[index % rows.length] += name + ' '.repeat(columnWidth - displayWidth(name));
  });
  if (shown.length < names.length) rows.push(`… and ${names.length - shown.length} more`);
  return rows.map((row) => `${row.trimEnd()}\r\n`).join('');
}
