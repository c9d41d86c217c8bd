/** What to do about a mismatch: first by the two types, and then by where they met. */
import type { Dialect } from '../../core/dialect';
import { partsOfType } from '../../core/print-type';
import { BUILT_IN_TYPES, type Type, type TypeName } from '../../core/types';
import { type Span, textOf } from '../../diagnostics/span';
import { named } from '../graph/to-type';
import type { Words } from '.';
import { fits, isAmong, isNumber } from './fits';
import type { Shown } from './mismatch';
import { type ProblemOf, quoted } from './phrases';

type Mismatch = ProblemOf<'mismatch'>;

const { Int, Float, Bool, Char, String, Symbol, Unit, List, Pair, Vector, Gen, OrFalse, Values } =
  BUILT_IN_TYPES;
const { Seq } = BUILT_IN_TYPES;
const LISTERS = new Map([
  ['Table', 'hash-table->alist'],
  ['Hashmap', 'hashmap->alist'],
  ['Set', 'set->list'],
  ['Heap', 'heap->list'],
  ['Queue', 'queue->list'],
  ['Json', 'json-items'],
]);
const OTHER_WAYS = 'give each its own variant with `define-type`, or run with `--lang scheme`.';

/** A hint, which may come with the edit that it describes. */
type Advice = string | Pick<Words, 'hint' | 'fix'> | undefined;

export function mismatchHint(mismatch: Mismatch, shown: Shown, dialect: Dialect): Advice {
  const { expectedPart, foundPart } = mismatch;
  if (
    expectedPart.kind === 'named' &&
    foundPart.kind === 'named' &&
    expectedPart.name !== foundPart.name &&
    expectedPart.name.text === foundPart.name.text
  ) {
    if (!expectedPart.name.span && !foundPart.name.span) return 'The two tuples differ in size.';
    return `\`${expectedPart.name.text}\` was defined again, which made a new type. What was made or checked under the old one must be entered again.`;
  }
  // The other hints are in Lisp's words.
  if (dialect === 'curly') return undefined;
  if (mismatch.isMissingElse) return 'Add an else branch.';
  return hintByPlace(mismatch, shown) ?? hintByTypes(mismatch, shown);
}

function hintByPlace(mismatch: Mismatch, shown: Shown): Advice {
  const { expectation, found, expected, span } = mismatch;
  if (isAmong(mismatch.foundPart, Int, Float) && isAmong(mismatch.expectedPart, Int, Float))
    return undefined;
  switch (expectation.kind) {
    case 'condition':
      if (isNumber(found))
        return `Compare it, as in (not (= ${quoted(span)} 0)). With \`--lang scheme\`, every value but #f is true.`;
      if (isAmong(found, List, Pair))
        return `Ask (null? ${quoted(span)}) or (pair? ${quoted(span)}): an empty list is not false.`;
      if (found.kind === 'function' && fits(found.result, named(Bool)))
        return `To call it, write (${quoted(span)} …).`;
      return 'Use a comparison or a predicate. With `--lang scheme`, every value but #f is true.';
    case 'branch':
      return `To mix them, write (the Any …) around the whole, ${OTHER_WAYS}`;
    case 'pattern':
      return `Every pattern must be one for ${shown.found}. To tell types apart, match (the Any …).`;
    case 'sequence':
      return isNumber(found)
        ? rewriting(span, 'To count, write', (it) => `(range 0 ${it})`)
        : undefined;
    case 'callback':
      return isAmong(expected, Bool) ? 'End it with a comparison or a predicate.' : undefined;
    case 'element': {
      const container = expectation.container === 'list' ? 'List' : 'Vector';
      return `To mix them, write (the (${container} Any) …), ${OTHER_WAYS}`;
    }
    case 'assignment':
      return `A variable keeps its type. To let it hold both, write its first value as (the Any …), ${OTHER_WAYS}`;
    default:
      return undefined;
  }
}

function hintByTypes(mismatch: Mismatch, shown: Shown): Advice {
  const { expectedPart: expected, foundPart: found, expectation, span } = mismatch;
  const isWhole = shown.found === shown.foundPart && expectation.kind !== 'handed-on';
  const text = isWhole ? quoted(span) : '…';
  const [element] = partsOfType(found);
  const asList = (of = element): boolean => of !== undefined && fits(named(List, of), expected);
  const rewrite = (lead: string, around: (code: string) => string): Advice =>
    isWhole ? rewriting(span, lead, around) : `${lead} ${around(text)}.`;
  const convert = (procedure: string): Advice =>
    rewrite('To convert it, write', (it) => `(${procedure} ${it})`);
  const callee = expectation.kind === 'argument' ? expectation.callee.name : undefined;
  if (isAmong(found, OrFalse) && fits(element, expected)) {
    return rewrite(
      `It may be #f. Test it first, as in (let ((found ${text})) (if found … …)), or write`,
      (it) => `(or ${it} (error "not found"))`,
    );
  }
  if (isAmong(found, Float) && isAmong(expected, Int))
    return rewrite('To make it an Int, write', (it) => `(exact (round ${it}))`);
  if (isNumber(found) && isAmong(expected, Float))
    return /^-?\d+$/.test(textOf(span)) ? rewrite('Write', (it) => `${it}.0`) : convert('inexact');
  if (isRigid(found) || isRigid(expected)) {
    const variable = isRigid(found) ? shown.foundPart : shown.expectedPart;
    return `The declaration says that ${variable} can be any type, so the definition may assume nothing about it.`;
  }
  if (callee === '=' && !isNumber(found))
    return '`=` compares numbers. For other values use `equal?`.';
  if (callee === '+' && isAmong(found, String))
    return `To join strings, use \`string-append\`. To read a number from one, write (or (string->number ${text}) 0).`;
  if (isAmong(expected, List, Pair) && callee === 'length' && isAmong(found, String, Vector)) {
    return `Use \`${isAmong(found, String) ? 'string' : 'vector'}-length\`.`;
  }
  if (isAmong(expected, String)) {
    if (isNumber(found)) return convert('number->string');
    if (isAmong(found, Symbol)) return convert('symbol->string');
    if (isAmong(found, Char)) return convert('string');
  }
  const lister = found.kind === 'named' && LISTERS.get(found.name.text);
  if (lister && isBuiltIn(found.name) && isAmong(expected, List, Seq)) return convert(lister);
  if (isAmong(expected, List, Pair)) {
    if (isAmong(found, Vector) && asList()) return convert('vector->list');
    if (isAmong(found, String) && isWhole && asList(named(Char))) return convert('string->list');
    if (isAmong(found, Gen) && asList()) return convert('gen->list');
  }
  if (isAmong(expected, Vector) && isAmong(found, List) && fits(element, partsOfType(expected)[0]))
    return convert('list->vector');
  if (isNumber(expected) && isAmong(found, Char) && fits(named(Int), expected))
    return convert('char->integer');
  if (isAmong(expected, Char) && isAmong(found, String))
    return 'A character is written as in #\\a.';
  if (isAmong(found, Values))
    return 'To take several values apart, use `let-values` or `call-with-values`.';
  if (isAmong(found, Unit)) return 'This is done for its effect, and gives no value.';
  if (found.kind === 'function') {
    if (expected.kind === 'function') return 'The two take different numbers of arguments.';
    if (isWhole && fits(found.result, expected))
      return `This is a procedure. To call it, write (${text}${found.required.length > 0 ? ' …' : ''}).`;
  }
  if (mismatch.found.kind === 'function') return undefined;
  if ((!isWhole && !isAmong(expected, Pair)) || callee?.endsWith('!'))
    return `If you mean to mix ${shown.expectedPart} and ${shown.foundPart}, declare Any in their place, ${OTHER_WAYS}`;
  return undefined;
}

function rewriting(span: Span, lead: string, around: (code: string) => string): Advice {
  return { hint: `${lead} ${around(quoted(span))}.`, fix: { span, text: around(textOf(span)) } };
}

function isBuiltIn({ shapes }: TypeName): boolean {
  return shapes.every(({ serial }) => serial === 0);
}

/** An inferred variable agrees with everything, so one that disagrees was declared. */
function isRigid(type: Type): boolean {
  return type.kind === 'variable' && !isNumber(type);
}
