import type { Atom, RealNumber } from './datum';

export type NumberAtom = Extract<Atom, { kind: RealNumber['kind'] | 'complex' }>;

/** Why something that is written as a number has no value. */
export type NumberFault = 'zero-denominator' | 'not-exact' | 'too-large';

type Exactness = 'e' | 'i' | undefined;

const RADIXES: Readonly<Record<string, Radix>> = {
  b: { digits: /^[01]+$/, prefix: '0b' },
  o: { digits: /^[0-7]+$/, prefix: '0o' },
  d: { digits: /^\d+$/, prefix: '' },
  x: { digits: /^[\da-f]+$/, prefix: '0x' },
};

interface Radix {
  readonly digits: RegExp;
  /** How `BigInt` is told the radix. */
  readonly prefix: string;
}

/** `#e1e999999999` would take minutes to build. */
const LARGEST_EXACT_EXPONENT = 100_000;

/** Nearly every number in a program, which JavaScript reads as it is. */
const PLAIN = /^-?\d+(\.\d+)?$/;

export function isNumber(word: string): boolean {
  return PLAIN.test(word) || parseNumber(word) !== undefined;
}

/** The number that a word spells by R7RS's grammar, or nothing if it is not a number at all. */
export function parseNumber(word: string): NumberAtom | NumberFault | undefined {
  if (!/^([\d#]|[.+-][\d.in])/i.test(word)) return undefined;
  if (PLAIN.test(word)) {
    return word.includes('.') ? float(Number(word)) : { kind: 'integer', value: BigInt(word) };
  }

  const [, prefixes = '', body = ''] =
    /^(#[bodx](?:#[ei])?|#[ei](?:#[bodx])?)?(.*)$/.exec(word.toLowerCase()) ?? [];
  const radix = RADIXES[/[bodx]/.exec(prefixes)?.[0] ?? 'd'];
  const exactness = prefixes.includes('e') ? 'e' : prefixes.includes('i') ? 'i' : undefined;
  if (!radix) return undefined;
  const real = (text: string): RealNumber | NumberFault | undefined =>
    parseReal(text, radix, exactness);

  if (body.includes('@')) {
    const at = body.indexOf('@');
    return combine(real(body.slice(0, at)), real(body.slice(at + 1)), (magnitude, angle) =>
      polar(magnitude, angle, exactness),
    );
  }
  if (!body.endsWith('i')) return real(body);
  const sign = imaginarySign(body, radix);
  if (sign === undefined) return undefined;
  const imaginary = body.slice(sign, -1);
  return combine(
    real(sign === 0 ? '0' : body.slice(0, sign)),
    real(imaginary.length === 1 ? `${imaginary}1` : imaginary),
    rectangular,
  );
}

/** The last sign that does not belong to an exponent. */
function imaginarySign(body: string, radix: Radix): number | undefined {
  for (let at = body.length - 2; at >= 0; at--) {
    if (body[at] !== '+' && body[at] !== '-') continue;
    const isExponent = radix.prefix === '' && /[\d.][esfdl]$/.test(body.slice(at - 2, at));
    if (!isExponent) return at;
  }
  return undefined;
}

function combine(
  first: RealNumber | NumberFault | undefined,
  second: RealNumber | NumberFault | undefined,
  make: (first: RealNumber, second: RealNumber) => NumberAtom | NumberFault,
): NumberAtom | NumberFault | undefined {
  if (first === undefined || second === undefined) return undefined;
  if (typeof first === 'string') return first;
  return typeof second === 'string' ? second : make(first, second);
}

function rectangular(real: RealNumber, imaginary: RealNumber): NumberAtom {
  if (isExactZero(imaginary)) return real;
  if (real.kind !== 'float' && imaginary.kind !== 'float') {
    return { kind: 'complex', real, imaginary };
  }
  return { kind: 'complex', real: inexact(real), imaginary: inexact(imaginary) };
}

function polar(
  magnitude: RealNumber,
  angle: RealNumber,
  exactness: Exactness,
): NumberAtom | NumberFault {
  if (isExactZero(angle)) return magnitude;
  const [length, turn] = [inexact(magnitude).value, inexact(angle).value];
  const [x, y] = [length * Math.cos(turn), length * Math.sin(turn)];
  if (exactness !== 'e') return rectangular(float(x), float(y));
  return Number.isFinite(x) && Number.isFinite(y) ? rectangular(exact(x), exact(y)) : 'not-exact';
}

function exact(value: number): RealNumber {
  let [numerator, denominator] = [value, 1n];
  while (!Number.isInteger(numerator)) [numerator, denominator] = [2 * numerator, 2n * denominator];
  return ratio(BigInt(numerator), denominator);
}

function isExactZero(number: RealNumber): boolean {
  return number.kind === 'integer' && number.value === 0n;
}

function parseReal(
  text: string,
  radix: Radix,
  exactness: Exactness,
): RealNumber | NumberFault | undefined {
  const sign = text.startsWith('-') ? -1 : 1;
  if (/^[+-](inf|nan)\.0$/.test(text)) {
    return exactness === 'e' ? 'not-exact' : float(text.includes('inf') ? sign * Infinity : NaN);
  }
  const unsigned = text.replace(/^[+-]/, '');
  const parts = unsigned.split('/');
  if (parts.length <= 2 && parts.every((part) => radix.digits.test(part))) {
    const [numerator = 0n, denominator = 1n] = parts.map((part) => BigInt(radix.prefix + part));
    if (exactness === 'i') return float(sign * quotientAsFloat(numerator, denominator));
    return denominator === 0n ? 'zero-denominator' : ratio(BigInt(sign) * numerator, denominator);
  }
  return radix.prefix === '' ? parseDecimal(unsigned, sign, exactness) : undefined;
}

function parseDecimal(
  text: string,
  sign: number,
  exactness: Exactness,
): RealNumber | NumberFault | undefined {
  const match = /^(\d*)(?:\.(\d*))?(?:[esfdl]([+-]?\d+))?$/.exec(text);
  const [, whole = '', fraction = '', exponent = '0'] = match ?? [];
  if (whole + fraction === '') return undefined;
  if (exactness !== 'e') return float(sign * Number(`0${whole}.${fraction}0e${exponent}`));

  const digits = BigInt(sign) * BigInt(whole + fraction);
  if (digits === 0n) return { kind: 'integer', value: 0n };
  if (Math.abs(Number(exponent)) > LARGEST_EXACT_EXPONENT) return 'too-large';
  const scale = BigInt(Number(exponent) - fraction.length);
  return scale >= 0n ? ratio(digits * 10n ** scale, 1n) : ratio(digits, 10n ** -scale);
}

function ratio(numerator: bigint, denominator: bigint): RealNumber {
  let [divisor, remainder] = [denominator, numerator < 0n ? -numerator : numerator];
  while (remainder !== 0n) [divisor, remainder] = [remainder, divisor % remainder];
  return divisor === denominator
    ? { kind: 'integer', value: numerator / divisor }
    : { kind: 'ratio', numerator: numerator / divisor, denominator: denominator / divisor };
}

function float(value: number): RealNumber & { readonly kind: 'float' } {
  return { kind: 'float', value };
}

function inexact(number: RealNumber): RealNumber & { readonly kind: 'float' } {
  switch (number.kind) {
    case 'float':
      return number;
    case 'integer':
      return float(Number(number.value));
    case 'ratio': {
      const sign = number.numerator < 0n ? -1n : 1n;
      return float(Number(sign) * quotientAsFloat(sign * number.numerator, number.denominator));
    }
  }
}

/** Divides before converting, since either part alone may be too large for a float. */
function quotientAsFloat(numerator: bigint, denominator: bigint): number {
  if (denominator === 0n) return Number(numerator) / 0;
  const shift = 64 + denominator.toString(2).length - numerator.toString(2).length;
  const top = shift > 0 ? numerator << BigInt(shift) : numerator;
  const bottom = shift > 0 ? denominator : denominator << BigInt(-shift);
  // The lowest bit records a remainder, so that the quotient is rounded the right way.
  const quotient = (top / bottom) | (top % bottom === 0n ? 0n : 1n);
  const half = Math.trunc(shift / 2);
  return Number(quotient) * 2 ** -half * 2 ** (half - shift);
}
