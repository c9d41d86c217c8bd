import { CHARACTER_NAMES, ESCAPES } from './characters';
import type { Atom, Datum, RealNumber } from './datum';
import { tokenAt } from './tokens';

const PREFIXES: ReadonlyMap<string, string> = new Map([
  ['quote', "'"],
  ['quasiquote', '`'],
  ['unquote', ','],
  ['unquote-splicing', ',@'],
  ['syntax', "#'"],
  ['quasisyntax', '#`'],
  ['unsyntax', '#,'],
  ['unsyntax-splicing', '#,@'],
]);

/** A datum on one line, in a notation that reads back. */
export function printDatum(datum: Datum): string {
  switch (datum.kind) {
    case 'list': {
      const short = abbreviation(datum);
      if (short) return short.prefix + printDatum(short.datum);
      const tail = datum.tail ? ` . ${printDatum(datum.tail)}` : '';
      return `(${datum.items.map(printDatum).join(' ')}${tail})`;
    }
    case 'vector':
      return `#(${datum.items.map(printDatum).join(' ')})`;
    case 'labelled':
      return `#${datum.label}=${printDatum(datum.datum)}`;
    case 'label-reference':
      return `#${datum.label}#`;
    default:
      return printAtom(datum);
  }
}

/** `(quote x)` and its kind as a prefix and a datum. */
export function abbreviation(datum: Datum): { prefix: string; datum: Datum } | undefined {
  if (datum.kind !== 'list' || datum.items.length !== 2 || datum.tail) return undefined;
  const [head, quoted] = datum.items;
  const prefix = head?.kind === 'symbol' ? PREFIXES.get(head.name) : undefined;
  // `,` before a name that starts with `@` would read back as `,@`.
  if (quoted?.kind === 'symbol' && quoted.name.startsWith('@')) return undefined;
  return prefix && quoted ? { prefix, datum: quoted } : undefined;
}

export function printAtom(atom: Atom): string {
  switch (atom.kind) {
    case 'integer':
    case 'ratio':
    case 'float':
      return printReal(atom);
    case 'complex':
      return `${printReal(atom.real)}${printReal(atom.imaginary).replace(/^(?![+-])/, '+')}i`;
    case 'boolean':
      return atom.value ? '#t' : '#f';
    case 'char':
      return `#\\${characterName(atom.codePoint)}`;
    case 'string':
      return quoted(atom.value, '"');
    case 'symbol':
      return isPlainSymbol(atom.name) ? atom.name : quoted(atom.name, '|');
    case 'bytevector':
      return `#u8(${atom.bytes.join(' ')})`;
    case 'packed': {
      const texts = atom.numbers.map((value) =>
        typeof value === 'bigint' ? value : printReal({ kind: 'float', value }),
      );
      return `#${atom.element}(${texts.join(' ')})`;
    }
    case 'unit':
      return '#<unit>';
    case 'eof':
      return '#<eof>';
    case 'opaque':
      return atom.contents ? printDatum(atom.contents) : '#<value>';
  }
}

function printReal(number: RealNumber): string {
  if (number.kind === 'integer') return `${number.value}`;
  if (number.kind === 'ratio') return `${number.numerator}/${number.denominator}`;
  const { value } = number;
  if (Number.isNaN(value)) return '+nan.0';
  if (!Number.isFinite(value)) return value > 0 ? '+inf.0' : '-inf.0';
  const scientific = value.toExponential().replace('e+', 'e');
  const digits = Object.is(value, -0) ? '-0' : `${value}`;
  const plain = /[.e]/.test(digits) ? digits : `${digits}.0`;
  // This is the choice that `number->string` makes.
  const size = Math.abs(value);
  const isOrdinary = size === 0 || (size >= 0.001 && size < 1e10);
  return isOrdinary || (size <= 2 ** 53 && plain.length <= scientific.length) ? plain : scientific;
}

function characterName(codePoint: number): string {
  const name = Object.keys(CHARACTER_NAMES).find((key) => CHARACTER_NAMES[key] === codePoint);
  const character = String.fromCodePoint(codePoint);
  return name ?? (/[\p{C}\p{Z}]/u.test(character) ? `x${codePoint.toString(16)}` : character);
}

function isPlainSymbol(name: string): boolean {
  const token = name.startsWith('|') ? undefined : tokenAt(name, 0);
  const isName = token?.kind === 'symbol' || token?.kind === 'keyword';
  return isName && token.start === 0 && token.end === name.length;
}

function quoted(text: string, quote: '"' | '|'): string {
  const inside = text.replace(/[\p{Cc}"|\\]/gu, (character) => {
    if (character !== quote && '"|'.includes(character)) return character;
    const letter = Object.keys(ESCAPES).find((key) => ESCAPES[key] === character);
    return `\\${letter ?? `x${character.charCodeAt(0).toString(16)};`}`;
  });
  return quote + inside + quote;
}
