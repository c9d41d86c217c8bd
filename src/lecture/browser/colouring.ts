/** Colours and indents the editor's text by the compiler's own lexers. */
import { indentService } from '@codemirror/language';
import { EditorState, type Extension, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import type { Dialect } from '../../core/dialect';
import { completeness } from '../../curly/syntax/completeness';
import { tokenizeCurly } from '../../curly/visible-tokens';
import { roleOf } from '../../explain/token-roles';
import { tokenize } from '../../read/tokens';
import { curlyIndentation, lispIndentation } from '../../repl/indentation';

/** A line that wraps goes on a little to the right of its own indentation, but no further than this. */
const DEEPEST_HANG = 16;

export interface Notation {
  readonly dialect: Dialect;
  /** Only the compiler knows which names are special forms and macros. */
  readonly keywords: readonly string[];
}

export const setNotation = StateEffect.define<Notation>();

const notation = StateField.define<Notation>({
  create: () => ({ dialect: 'splisp', keywords: [] }),
  update: (old, { effects }) => effects.findLast((effect) => effect.is(setNotation))?.value ?? old,
});

export function dialectIn(state: EditorState): Dialect {
  return state.field(notation).dialect;
}

function colours(state: EditorState): DecorationSet {
  const { dialect, keywords } = state.field(notation);
  const text = state.doc.toString();
  const tokens = dialect === 'curly' ? tokenizeCurly(text) : tokenize(text);
  const marks = tokens.flatMap(({ kind, start, end }) => {
    const role = keywords.includes(text.slice(start, end)) ? 'keyword' : roleOf(kind);
    return role === 'plain' ? [] : Decoration.mark({ class: role }).range(start, end);
  });
  return Decoration.set(marks);
}

function hangingIndents({ doc }: EditorState): DecorationSet {
  const lines = [...doc.toString().matchAll(/^ */gm)].map(({ 0: indent, index }) => {
    const style = `--hang: ${Math.min(DEEPEST_HANG, indent.length + 2)}ch`;
    return Decoration.line({ attributes: { style } }).range(index);
  });
  return Decoration.set(lines);
}

export const colouring: Extension = [
  notation,
  EditorView.decorations.compute(['doc', notation], colours),
  EditorView.decorations.compute(['doc'], hangingIndents),
  indentService.of(({ state, simulatedBreak }, offset) => {
    // When Enter is pressed, the line to indent does not exist yet.
    const before = state.sliceDoc(0, offset) + (simulatedBreak === null ? '' : '\n');
    const isCurly = dialectIn(state) === 'curly';
    if (!isCurly) return lispIndentation(before, tokenize(before));
    return completeness(before) === 'incomplete' ? curlyIndentation(before) : 0;
  }),
  EditorState.languageData.of((state) => [
    { commentTokens: { line: dialectIn(state) === 'curly' ? '#' : ';;' } },
  ]),
];
