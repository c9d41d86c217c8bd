/** CodeMirror, as the page's source panel. */
import {
  defaultKeymap,
  history,
  historyField,
  historyKeymap,
  indentSelection,
  indentWithTab,
  isolateHistory,
} from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import {
  type ChangeDesc,
  EditorState,
  MapMode,
  StateEffect,
  StateField,
  type Transaction,
} from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers, type ViewUpdate } from '@codemirror/view';
import type { Range } from '../../explain/page/browser/dom';
import type { Mark, SourceView } from '../../explain/page/browser/source-view';
import type { Diagnostic } from '../protocol';
import { colouring, dialectIn, type Notation, setNotation } from './colouring';

export interface EditorListener {
  edited(): void;
  /** The pointer is over this character, or over none. */
  pointed(range: Range | undefined): void;
  /** The cursor was moved to this text, or Escape was pressed. */
  picked(range: Range | undefined): void;
}

const SEVERITIES = { error: 'error', warning: 'warning', note: 'info' } as const;

const KEPT_FIELDS = { history: historyField };

const setMark = StateEffect.define<{ kind: Mark; range: Range | undefined }>();

const marks = StateField.define({
  create: () => Decoration.none,
  update(old, { changes, effects }) {
    let set = old.map(changes);
    for (const effect of effects) {
      if (!effect.is(setMark)) continue;
      const { kind, range } = effect.value;
      const isEmpty = !range || range.start >= range.end;
      set = set.update({
        filter: (_from, _to, { spec }) => (spec as { class: string }).class !== kind,
        add: isEmpty ? [] : [Decoration.mark({ class: kind }).range(range.start, range.end)],
      });
    }
    return set;
  },
  provide: (field) => EditorView.outerDecorations.from(field),
});

export class Editor implements SourceView {
  readonly view: EditorView;
  /** The edits since the text that the other panels show, in which the page's ranges are. */
  private unshown: ChangeDesc | undefined;

  constructor(
    panel: HTMLElement,
    private readonly listener: EditorListener,
  ) {
    panel.replaceChildren();
    panel.removeAttribute('tabindex');
    this.view = new EditorView({ parent: panel });
    panel.addEventListener('pointermove', (event) => {
      if (!this.isAhead) listener.pointed(this.characterUnder(event));
    });
  }

  /** Whether the other panels are of an earlier text. */
  get isAhead(): boolean {
    return this.unshown !== undefined;
  }

  /** A text with a history of its own, or else what `stateAsJson` gave for an earlier one. */
  newState(text: string, json?: unknown): EditorState {
    const leave = (view: EditorView): boolean => {
      this.listener.picked(undefined);
      view.contentDOM.blur();
      return true;
    };
    const indent = (view: EditorView): boolean =>
      (dialectIn(view.state) === 'curly' ? indentWithTab.run : indentSelection)?.(view) ?? false;
    const config = {
      doc: text,
      extensions: [
        ...[lineNumbers(), history(), bracketMatching(), EditorView.lineWrapping],
        ...[colouring, marks],
        keymap.of([
          { key: 'Escape', run: leave },
          { key: 'Tab', run: indent },
          // It is the page's key to run the program again.
          { key: 'Mod-Enter', run: () => true },
        ]),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ 'aria-label': 'Source' }),
        EditorView.updateListener.of((update) => this.notice(update)),
      ],
    };
    return json ? EditorState.fromJSON(json, config, KEPT_FIELDS) : EditorState.create(config);
  }

  /** Makes an edit that was not typed here, and scrolls to it. */
  showEdit(transaction: Transaction): void {
    this.view.dispatch(transaction);
    transaction.changes.iterChangedRanges((from) => this.scrollTo(from));
  }

  /** Shows another text, as if it had been typed over this one. */
  open(state: EditorState): void {
    const whole = this.view.state.changes({
      from: 0,
      to: this.view.state.doc.length,
      insert: state.doc,
    });
    this.unshown = this.unshown?.composeDesc(whole) ?? whole;
    this.view.setState(state);
    this.scrollTo(state.selection.main.head);
  }

  /** The other panels are about to show the text as it is. Gives where a range of the old one is now. */
  catchUp(range: Range | undefined): Range | undefined {
    const moved = this.moved(range);
    this.unshown = undefined;
    return moved;
  }

  annotate(diagnostics: readonly Diagnostic[], notation: Notation | undefined): void {
    const effects = notation && setNotation.of(notation);
    const shown = diagnostics.map(({ severity, ...rest }) => ({
      ...rest,
      severity: SEVERITIES[severity],
    }));
    this.view.dispatch(setDiagnostics(this.view.state, shown), { effects });
  }

  mark(kind: Mark, range: Range | undefined): void {
    this.view.dispatch({ effects: setMark.of({ kind, range: this.moved(range) }) });
  }

  reveal(range: Range): void {
    const moved = this.moved(range);
    if (moved) this.scrollTo(moved.start);
  }

  private scrollTo(position: number): void {
    // CodeMirror's own way would scroll the whole page too, on a narrow screen.
    const { scrollDOM, documentPadding } = this.view;
    const { top, height } = this.view.lineBlockAt(position);
    const offset = top + documentPadding.top - scrollDOM.scrollTop;
    if (offset < 0 || offset + height > scrollDOM.clientHeight) {
      scrollDOM.scrollTop += offset - scrollDOM.clientHeight / 3;
    }
  }

  private moved(range: Range | undefined): Range | undefined {
    const changes = this.unshown ?? this.view.state.changes();
    if (!range || range.end > changes.length) return undefined;
    // An expression is gone once either of its ends has been deleted.
    const start = changes.mapPos(range.start, 1, MapMode.TrackAfter);
    const end = changes.mapPos(range.end, -1, MapMode.TrackBefore);
    return start === null || end === null || start > end ? undefined : { start, end };
  }

  private notice(update: ViewUpdate): void {
    if (update.docChanged) {
      this.unshown = this.unshown?.composeDesc(update.changes) ?? update.changes;
      this.listener.edited();
    } else if (!this.isAhead && update.transactions.some((each) => each.isUserEvent('select'))) {
      // The page answers by marking the text, which cannot be done during an update.
      queueMicrotask(() => this.listener.picked(this.selected()));
    }
  }

  /** A cursor stands for the character after it, or the one before if that is the end of a word. */
  private selected(): Range | undefined {
    const { state } = this.view;
    const { from, to } = state.selection.main;
    if (from < to) return { start: from, end: to };
    const start = [from, from - 1].find((at) => at >= 0 && /\S/.test(state.sliceDoc(at, at + 1)));
    return start === undefined ? undefined : { start, end: start + 1 };
  }

  private characterUnder({ clientX: x, clientY: y }: PointerEvent): Range | undefined {
    const nearest = this.view.posAtCoords({ x, y }) ?? 0;
    const start = [nearest, nearest - 1].find((at) => {
      const box = at >= 0 && at < this.view.state.doc.length && this.view.coordsForChar(at);
      return box && box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
    });
    return start === undefined ? undefined : { start, end: start + 1 };
  }
}

export function stateAsJson(state: EditorState): unknown {
  return state.toJSON(KEPT_FIELDS);
}

/** One edit, which can be undone, and which leaves alone what is the same at either end. */
export function replacement(state: EditorState, text: string): Transaction {
  const old = state.doc.toString();
  const most = Math.min(old.length, text.length);
  let [from, kept] = [0, 0];
  while (from < most && old[from] === text[from]) from++;
  while (from + kept < most && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
  return state.update({
    changes: { from, to: old.length - kept, insert: text.slice(from, text.length - kept) },
    annotations: isolateHistory.of('full'),
  });
}
