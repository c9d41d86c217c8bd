const DOTLESS_SMALL_I = 'ı';

/** Unicode's full case folding, as `string-foldcase` and `#!fold-case` apply it. */
export function foldCase(text: string): string {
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
