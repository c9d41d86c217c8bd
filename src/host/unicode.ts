/** What the library asks about text beyond ASCII, answered from JavaScript's own Unicode tables. */

const DOTTED_CAPITAL_I = 'İ';
const DOTLESS_SMALL_I = 'ı';

/** The fields that `%unicode-field` in `src/library/text/unicode.scm` reads, in its order. */
export function unicodeCharacter(code: number): number[] {
  const character = String.fromCodePoint(code);
  const lower = character === DOTTED_CAPITAL_I ? 'i' : character.toLowerCase();
  const properties = [/\p{Alphabetic}/u, /\p{White_Space}/u, /\p{Uppercase}/u, /\p{Lowercase}/u];
  return [
    soleCodePoint(character.toUpperCase()) ?? code,
    soleCodePoint(lower) ?? code,
    soleCodePoint(foldCharacter(character)) ?? soleCodePoint(character.toLowerCase()) ?? code,
    digitValue(code),
    ...properties.map((property) => Number(property.test(character))),
  ];
}

/** `mode` is `upper`, `lower` or `fold`. */
export function unicodeCase(mode: string, text: string): string {
  if (mode === 'upper') return text.toUpperCase();
  if (mode === 'lower') return text.toLowerCase();
  return Array.from(text, foldCharacter).join('');
}

/**
 * JavaScript has no case folding, but passing through upper case merges the same characters, such as
 * ß with ss and ς with σ. Unicode keeps the Turkish ı apart from i, and folds Cherokee upwards.
 */
function foldCharacter(character: string): string {
  if (character === DOTLESS_SMALL_I) return character;
  const upper = character.toLowerCase().toUpperCase();
  return /\p{Script=Cherokee}/u.test(character) ? upper : upper.toLowerCase();
}

function soleCodePoint(text: string): number | undefined {
  return Array.from(text).length === 1 ? text.codePointAt(0) : undefined;
}

/** Unicode lays out every set of decimal digits as a run from zero to nine. Any other has -1. */
function digitValue(code: number): number {
  let run = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - run))) run += 1;
  return run === 0 ? -1 : (run - 1) % 10;
}
