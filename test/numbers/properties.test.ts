/** Seeded comparisons of the numeric tower with JavaScript's own big integers and floats. */
import fc from 'fast-check';
import { fuzzSettings } from '../read/support';
import { TestSession } from '../support/evaluate';

let session: TestSession;

beforeAll(() => {
  session = new TestSession({ dialect: 'scheme' });
});

afterAll(() => session.dispose());

/** Integers of any size, many of them at the edges of fixnums and of GMP's limbs. */
const integers = fc.oneof(
  fc.bigInt({ min: -(2n ** 200n), max: 2n ** 200n }),
  fc
    .tuple(fc.constantFrom(0n, 30n, 53n, 60n, 63n, 64n, 128n), fc.bigInt(-2n, 2n), fc.boolean())
    .map(([bits, offset, isNegative]) => (2n ** bits + offset) * (isNegative ? -1n : 1n)),
);

const floats = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((x) => x !== 0);

/** The text of a procedure's result for each list of arguments, in one run. */
function mapped(procedure: string, cases: readonly (readonly (bigint | string)[])[]): string[] {
  const lists = cases.map((operands) => `(${operands.join(' ')})`).join(' ');
  const text = session.valueOf(
    `(map (lambda (operands) (apply ${procedure} operands)) '(${lists}))`,
  );
  return text.slice(1, -1).split(' ');
}

test.each<[string, (a: bigint, b: bigint) => bigint | string]>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['quotient', (a, b) => a / b],
  ['remainder', (a, b) => a % b],
  ['modulo', (a, b) => ((a % b) + b) % b],
  ['bitwise-and', (a, b) => a & b],
  ['bitwise-ior', (a, b) => a | b],
  ['bitwise-xor', (a, b) => a ^ b],
  ['<', (a, b) => (a < b ? '#t' : '#f')],
  ['(lambda (a b) (arithmetic-shift a (remainder b 99)))', (a, b) => a << (b % 99n)],
  ['(lambda (a b) (* (- (+ (/ a b) 1/3) 1/3) b))', (a) => a],
])('%s agrees with BigInt', (procedure, expected) => {
  const divisors = integers.filter((b) => b !== 0n);
  const cases = fc.sample(fc.tuple(integers, divisors), fuzzSettings(300));
  expect(mapped(procedure, cases)).toEqual(cases.map(([a, b]) => String(expected(a, b))));
});

test('an integer becomes the nearest float', () => {
  const cases = fc.sample(fc.tuple(integers), fuzzSettings(300));
  expect(mapped('inexact', cases).map(Number)).toEqual(cases.map(([n]) => Number(n)));
});

test.each([
  ['string->number', '(lambda (text) (string->number text))'],
  ['exact', '(lambda (text) (inexact (exact (string->number text))))'],
  ['an exact decimal', '(lambda (text) (inexact (string->number (string-append "#e" text))))'],
  ['radix 7', '(lambda (text) (string->number (number->string (string->number text) 7) 7))'],
])('a float survives %s, and prints with its shortest digits', (_route, procedure) => {
  const samples = fc.sample(floats, fuzzSettings(200));
  const printed = mapped(
    procedure,
    samples.map((x) => [`"${x}"`]),
  );
  const digitsOf = (text: string): string => text.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '');
  expect(printed.map(Number)).toEqual(samples);
  expect(printed.map(digitsOf)).toEqual(samples.map((x) => digitsOf(String(x))));
});
