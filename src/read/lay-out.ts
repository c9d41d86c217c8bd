/** Breaks Lisp text into indented lines. */
import type { PrintedLine, Span } from '../diagnostics/span';
import type { Datum } from './datum';
import { abbreviation, printDatum } from './print';

export type Tree =
  | string
  /** A word with an identity, so that it can have a span of its own. */
  | { readonly word: string }
  /** A list whose operands line up under the first, as in a call. */
  | readonly Tree[]
  /** A list whose head stays on the first line and whose body is indented, as in a `lambda`. */
  | { readonly head: readonly Tree[]; readonly body: readonly Tree[] };

/** How many operands stay on the first line of each form that has a body. */
const HEAD_OPERANDS: ReadonlyMap<string, number> = new Map([
  ['begin', 0],
  ['case-lambda', 0],
  ['do', 2],
  ['for-fold', 2],
  ...'define lambda let let* letrec letrec* when unless case match for where for-all for-some'
    .split(' ')
    .map((name) => [name, 1] as const),
]);

/** Code as a programmer would indent it. */
export function layOutDatum(datum: Datum, width: number): string {
  return layOut(treeOf(datum), width);
}

export function layOut(tree: Tree, width: number, column = 0): string {
  if (isWord(tree) || room(tree, width - column) >= 0) return flat(tree);
  // Indenting past the margin would make the text of a deep tree quadratic in size.
  const below = (parts: readonly Tree[], wanted: number): string[] => {
    const indent = Math.min(wanted, Math.floor(width * 0.75));
    return parts.map((part) => `\n${' '.repeat(indent)}${layOut(part, width, indent)}`);
  };

  if ('head' in tree) {
    const lead = tree.head.slice(0, -1).map((part) => `${flat(part)} `);
    const last = layOut(tree.head.at(-1) ?? '', width, column + 1 + lead.join('').length);
    return `(${[...lead, last, ...below(tree.body, column + 2)].join('')})`;
  }
  const [first = '', second] = tree;
  const hangs = isWord(first) && second !== undefined && flat(first).length <= 12;
  const lead = hangs ? `(${flat(first)} ` : '(';
  const inner = column + lead.length;
  const rest = below(tree.slice(hangs ? 2 : 1), inner);
  return `${lead}${layOut(hangs ? second : first, width, inner)}${rest.join('')})`;
}

/** As `layOut`, and gives each character the span of the innermost tree that has one. */
export function layOutLines(
  root: Tree,
  width: number,
  spans: ReadonlyMap<Tree, Span>,
): PrintedLine[] {
  const text = layOut(root, width);
  const lines: PrintedLine[][] = [[]];
  let reached = 0;
  const take = (word: string, span: Span | undefined, spanOfGap: Span | undefined): void => {
    const start = text.indexOf(word, reached);
    const [gap = '', indent] = text.slice(reached, start).split('\n');
    if (indent !== undefined) lines.push([{ text: indent }]);
    lines.at(-1)?.push({ text: gap, span: spanOfGap }, { text: word, span });
    reached = start + word.length;
  };
  const visit = (tree: Tree, outer: Span | undefined): void => {
    const span = spans.get(tree) ?? outer;
    if (isWord(tree)) return take(flat(tree), span, outer);
    take('(', span, outer);
    for (const part of partsOf(tree)) visit(part, span);
    take(')', span, span);
  };
  visit(root, undefined);
  return lines.map((runs) => ({ text: runs.map((run) => run.text).join(''), runs }));
}

type Word = Extract<Tree, string | { readonly word: string }>;

function isWord(tree: Tree): tree is Word {
  return typeof tree === 'string' || 'word' in tree;
}

function partsOf(tree: Exclude<Tree, Word>): readonly Tree[] {
  return 'head' in tree ? [...tree.head, ...tree.body] : tree;
}

function flat(tree: Tree): string {
  if (typeof tree === 'string') return tree;
  return 'word' in tree ? tree.word : `(${partsOf(tree).map(flat).join(' ')})`;
}

/** The columns left after the tree is put on one line. It stops counting once there are none. */
function room(tree: Tree, columns: number): number {
  if (isWord(tree)) return columns - flat(tree).length;
  let left = columns - 1;
  for (const part of partsOf(tree)) {
    if (left < 0) break;
    left = room(part, left) - 1;
  }
  return left;
}

function treeOf(datum: Datum): Tree {
  if (datum.kind !== 'list' || datum.tail || abbreviation(datum)) return printDatum(datum);
  const parts = datum.items.map(treeOf);
  const [first, second] = parts;
  const operands = typeof first === 'string' ? HEAD_OPERANDS.get(first) : undefined;
  if (operands === undefined) return parts;
  const length = 1 + operands + (first === 'let' && typeof second === 'string' ? 1 : 0);
  return { head: parts.slice(0, length), body: parts.slice(length) };
}
