/** What the library asks about text beyond ASCII, answered from JavaScript's own Unicode tables. */
import { foldCase } from '../read/case-folding';
import type { PortBuffer } from './input';

const DOTTED_CAPITAL_I = 'İ';

/** The planes from here on are unassigned, or hold only tags and characters for private use. */
const END_OF_SCRIPTS = 0x40000;

/** Characters with no case of one character, which fold to another that has the same full folding. */
const FOLDED_TO_TWIN: Readonly<Partial<Record<string, string>>> = {
  '\u1fd3': '\u0390',
  '\u1fe3': '\u03b0',
  '\ufb05': '\ufb06',
};

interface Property {
  /** Unicode's name for the characters that have the property. */
  readonly holders: string;
  /** Above zero. Without this, it is 1 for each holder. */
  readonly value?: (character: string, page: string) => number | undefined;
}

const PROPERTIES: Readonly<Partial<Record<string, Property>>> = {
  alphabetic: { holders: 'Alphabetic' },
  whitespace: { holders: 'White_Space' },
  'upper-case': { holders: 'Uppercase' },
  'lower-case': { holders: 'Lowercase' },
  digit: { holders: 'Nd', value: (digit) => digitValue(digit) + 1 },
  upcase: { holders: 'Changes_When_Casemapped', value: simpleUpperCase },
  downcase: { holders: 'Changes_When_Casemapped', value: simpleLowerCase },
  foldcase: { holders: 'Changes_When_Casemapped', value: simpleFolding },
};

/**
 * Writes a property's value for each code point from `start` on into `page`, which is all zeros.
 * Gives whether any of them has the property.
 */
export function describePage(name: string, start: number, page: PortBuffer): boolean {
  const property = PROPERTIES[name];
  if (!property) throw new Error(`there is no Unicode property called ${name}`);
  if (start >= END_OF_SCRIPTS) return false;
  const text = textOfRange(start, page.length);
  const holders = text.match(new RegExp(`\\p{${property.holders}}`, 'gu')) ?? [];
  for (const holder of holders) {
    const value = property.value ? property.value(holder, text) : 1;
    page[(holder.codePointAt(0) ?? 0) - start] = value ?? 0;
  }
  return holders.length > 0;
}

/** Where there are characters other than for private use: no surrogates, and then the tags' plane. */
const ASSIGNED_RANGES = [
  [0, 0xd800],
  [0xe000, END_OF_SCRIPTS],
  [0xe0000, 0xe0800],
] as const;

/** The first code point of each run of those in a regular expression's class, and the one after it. */
export function boundsOfClass(members: string): number[] {
  const step = 0x800;
  const runs = new RegExp(`[${members}]+`, 'gu');
  const bounds: number[] = [];
  for (const [start, end] of ASSIGNED_RANGES) {
    for (let page = start; page < end; page += step) {
      for (const run of textOfRange(page, step).match(runs) ?? []) {
        const first = run.codePointAt(0) ?? 0;
        if (bounds.at(-1) === first) bounds.pop();
        else bounds.push(first);
        bounds.push(first + run.length / (first > 0xffff ? 2 : 1));
      }
    }
  }
  return bounds;
}

function textOfRange(start: number, length: number): string {
  const codes = new Array<number>(length);
  for (let index = 0; index < length; index++) codes[index] = start + index;
  return String.fromCodePoint(...codes);
}

/** `mode` is `upper`, `lower` or `fold`. */
export function convertCase(mode: string, text: string): string {
  if (mode === 'upper') return text.toUpperCase();
  if (mode === 'lower') return text.toLowerCase();
  return foldCase(text);
}

/**
 * JavaScript gives a character's *full* mapping, which may be several characters, and a procedure on
 * characters needs the *simple* one. In full ᾳ is ΑΙ; its simple upper case is its title case, ᾼ.
 */
function simpleUpperCase(character: string, page: string): number | undefined {
  const titleCase = (): string | undefined =>
    page.match(/\p{Lt}/gu)?.find((title) => title.toLowerCase() === character);
  return soleCodePoint(character.toUpperCase()) ?? titleCase()?.codePointAt(0);
}

function simpleLowerCase(character: string): number | undefined {
  return soleCodePoint(character === DOTTED_CAPITAL_I ? 'i' : character.toLowerCase());
}

function simpleFolding(character: string): number | undefined {
  return (
    soleCodePoint(foldCase(character)) ??
    soleCodePoint(FOLDED_TO_TWIN[character] ?? character.toLowerCase())
  );
}

function soleCodePoint(text: string): number | undefined {
  return Array.from(text).length === 1 ? text.codePointAt(0) : undefined;
}

/** Unicode lays out every set of decimal digits as a run from zero to nine. */
function digitValue(digit: string): number {
  const code = digit.codePointAt(0) ?? 0;
  let before = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - before - 1))) before += 1;
  return before % 10;
}
