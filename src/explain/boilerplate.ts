/**
 * Leaves out of IR and assembly what is the same in every function, so that the user's code stands
 * out: declarations, linkage and alignment, unused registers of the calling convention, the check
 * of the argument count, and the bodies of blocks that only call the runtime in a rare case.
 */
import type { ViewLine } from '../jit/views';

/** What a rare block is for, told from what it calls. */
const RARE_CALLS: readonly (readonly [RegExp, string])[] = [
  [/splisp_side_exit/, 'a guess was wrong: go on in unoptimised code'],
  [/splisp_poll/, 'stack overflow or Ctrl-C'],
  [/splisp\.slow\.refill/, 'collect garbage'],
  [/splisp\.slow\.remember/, 'tell the collector of the change'],
  [/splisp\.slow\.(?:box|store)/, 'put a huge or tiny float in the heap'],
  [/splisp\.slow\./, 'big or mixed numbers'],
  [/lisp\.%wrong-argument-count/, 'error: wrong number of arguments'],
  [/lisp\.%wrong-type/, 'error: wrong type'],
  [/lisp\.%bad-index/, 'error: index out of range'],
  [/lisp\.%not-a-procedure/, 'error: not a procedure'],
  [/lisp\.%undefined/, 'error: not defined yet'],
];

const NOISE =
  /\b(?:dso_local|internal|notail|preserve_mostcc|unnamed_addr) |, align \d+|\s*; preds = .*/g;

/** A call of the library passes no closure, then the count of its arguments. */
const LIBRARY_CALL_HEAD = /(?<=@"?lisp\.[^(]*\()i64 undef, i64 \d+(?:, )?/;
const UNUSED_ARGUMENTS = /, (?:i64|double) (?:undef|poison)/g;

/** A slot of the header module that the user knows: a global of theirs, or `repl.last`. */
const USER_SLOT = /^@(?!"?(?:splisp|lisp\.|module\.|literal))\S+ = external .*global i64$/;

export function tidyIr(lines: readonly ViewLine[]): ViewLine[] {
  const cleaned = lines.map((line) => ({
    ...line,
    text: line.text.replace(NOISE, '').replace(LIBRARY_CALL_HEAD, '').replace(UNUSED_ARGUMENTS, ''),
  }));
  const slots = cleaned.filter(({ text }) => USER_SLOT.test(text));
  const functions = splitBefore(cleaned, ({ text }) => text.startsWith('define '))
    .filter(([first]) => first?.text.startsWith('define '))
    .map((rest) => tidyFunction(rest.slice(0, rest.findIndex(({ text }) => text === '}') + 1)));
  return [slots, ...functions]
    .filter((group) => group.length > 0)
    .flatMap((group, index) => (index === 0 ? group : [{ text: '' }, ...group]));
}

function tidyFunction([heading, ...rest]: readonly ViewLine[]): ViewLine[] {
  if (!heading) return [];
  const body = rest.slice(0, -1).filter(({ text }) => text !== '');
  const blocks = withoutCountCheck(splitBefore(body, isLabel));
  const kept = blocks.flatMap((block) => (isRareBlock(block) ? fold(block, ';') : block));
  const used = new Set(kept.flatMap(({ text }) => text.match(/%\w+/g) ?? []));
  const text = heading.text
    .replace(/(?:i64|double) (%(?:closure|count|\d+))(?:, |(?=\)))/g, (parameter, name: string) =>
      used.has(name) ? parameter : '',
    )
    .replace(', )', ')');
  return [{ ...heading, text }, ...kept, { text: '}' }];
}

function isLabel({ text }: ViewLine): boolean {
  return /^\S+:/.test(text);
}

/** LLVM may merge a rare block with the next, and keep the name of that one. */
function isRareBlock([label, first]: readonly ViewLine[]): boolean {
  if (!label || label.text === 'entry:') return false;
  return /\.(?:fail|slow)/.test(label.text) || (first?.text.includes('@splisp.slow.') ?? false);
}

/** A function of one clause starts by checking its count. Its clause then stands as its entry. */
function withoutCountCheck(blocks: readonly ViewLine[][]): readonly ViewLine[][] {
  const [entry = [], ...others] = blocks;
  const isCheck =
    entry.length === 3 && entry[2]?.text.endsWith('%clause, label %wrong-argument-count.fail');
  if (!isCheck) return blocks;
  const renamed = (line: ViewLine): ViewLine => ({
    ...line,
    text: line.text.replace(/(?<=^|%)clause(?![\w.])/g, 'entry'),
  });
  return others
    .filter(([label]) => label?.text !== 'wrong-argument-count.fail:')
    .map((block) => block.map(renamed));
}

export function tidyAssembly(lines: readonly ViewLine[]): ViewLine[] {
  const endsBlock = (line?: ViewLine): boolean => /^ +(?:j[a-z]+|ret)\b/.test(line?.text ?? '');
  const startsBlock = (line: ViewLine, index: number): boolean =>
    isLabel(line) || line.text === '' || endsBlock(lines[index - 1]);
  // The block that a function starts with is never rare, whatever it calls.
  const isEntry = ([first]: readonly ViewLine[]): boolean => /^[^ .]/.test(first?.text ?? '');
  return splitBefore(lines, startsBlock).flatMap((block) =>
    isEntry(block) ? block : fold(block, '#'),
  );
}

/** One line in place of a block, if it is one of the known rare ones. */
function fold(block: readonly ViewLine[], commentSign: string): readonly ViewLine[] {
  const calls = block.filter(({ text }) => /\bcall /.test(text));
  const [call] = calls;
  const [, purpose] = RARE_CALLS.find(([callee]) => callee.test(call?.text ?? '')) ?? [];
  const callsUserCode = calls.some(({ text }) => text.includes('.code'));
  if (!call || purpose === undefined || callsUserCode) return block;
  const [first = call] = block;
  return [{ ...call, text: `${isLabel(first) ? first.text : ' '} ${commentSign} … ${purpose}` }];
}

function splitBefore(
  lines: readonly ViewLine[],
  startsGroup: (line: ViewLine, index: number) => boolean,
): ViewLine[][] {
  const groups: ViewLine[][] = [];
  lines.forEach((line, index) => {
    if (index === 0 || startsGroup(line, index)) groups.push([]);
    groups.at(-1)?.push(line);
  });
  return groups;
}
