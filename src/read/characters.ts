/** The names that may follow `#\`. Where several name one character, the first is printed. */
export const CHARACTER_NAMES: Readonly<Record<string, number>> = {
  null: 0x00,
  alarm: 0x07,
  backspace: 0x08,
  tab: 0x09,
  newline: 0x0a,
  return: 0x0d,
  escape: 0x1b,
  space: 0x20,
  delete: 0x7f,
  nul: 0x00,
  linefeed: 0x0a,
  altmode: 0x1b,
  rubout: 0x7f,
  esc: 0x1b,
};

/** What each letter stands for after a backslash in a string or a `|symbol|`. */
export const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  t: '\t',
  n: '\n',
  r: '\r',
  '"': '"',
  '|': '|',
  '\\': '\\',
};

/** The character that hexadecimal digits name, unless Unicode has no such character. */
export function scalarValue(digits: string): number | undefined {
  const value = Number.parseInt(digits, 16);
  return value <= 0x10ffff && (value < 0xd800 || value > 0xdfff) ? value : undefined;
}

/** The character that the text after `#\` stands for. */
export function parseCharacter(text: string): number | undefined {
  const first = text.codePointAt(0);
  if (first === undefined) return undefined;
  if (String.fromCodePoint(first) === text) return first;
  if (/^x[\da-f]+$/i.test(text)) return scalarValue(text.slice(1));
  const name = text.toLowerCase();
  return Object.hasOwn(CHARACTER_NAMES, name) ? CHARACTER_NAMES[name] : undefined;
}

/** The inside of a string or `|symbol|` with its escapes replaced. Bad ones are reported. */
export function unescape(text: string, reportBad: (start: number, end: number) => void): string {
  return text.replace(
    /\\(?:[ \t]*\r?\n[ \t]*|[xX]([\da-fA-F]+);|([^]))/gu,
    (escape, digits: string | undefined, letter: string | undefined, start: number) => {
      if (digits === undefined && letter === undefined) return '';
      const codePoint = digits === undefined ? undefined : scalarValue(digits);
      const meant =
        codePoint === undefined ? ESCAPES[letter ?? ''] : String.fromCodePoint(codePoint);
      if (meant === undefined) reportBad(start, start + escape.length);
      return meant ?? '';
    },
  );
}
