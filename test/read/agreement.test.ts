/** There are two readers: the compiler's, of source text, and the library's `read`. They must agree. */
import fc from 'fast-check';
import { normaliseText } from '../../src/diagnostics/decode';
import { printDatum, read } from '../../src/read';
import { TestSession, valueOf } from '../support/evaluate';
import { fuzzSettings, sourceOf } from './support';

const LEXICAL = [
  ...'()[]\'`,@."|\\#;=/ \n\r\taBx1“‘{é😀ß\x01\x1a\x85\xa0\u200b\u2028',
  ...'#( #u8( #; #| |# #\\ #0= #0# #1= #1# #t #false #:K #: #! #!r7rs #!fold-case'.split(' '),
  ...['#!no-fold-case', '#lang', '\\x41;', '\\n', 'space', 'x3bb', '255', ' . ', '\r\n'],
];

const NUMERIC = [
  ...'0011279aefiilsE++--../@',
  ...'#x #b #o #d #e #i #X inf.0 nan.0 /0 e-32 18014398509481985'.split(' '),
];

/** `agrees?` also checks that `write` gives a text which reads back. */
const COMPARISON = `
  (define (read-all text)
    (let ((port (open-input-string text)))
      (guard (e ((read-error? e) 'refused))
        (let loop ()
          (let ((datum (read port)))
            (if (eof-object? datum) '() (cons datum (loop))))))))
  (define (written data) (with-output-to-string (lambda () (write-shared data))))
  ;; Polar notation calls two different maths libraries, whose last digits may differ.
  (define (alike? text found expected)
    (or (string=? (written found) (written expected))
        (and (string-index text #\\@)
             (pair? found) (pair? expected) (number? (car found)) (number? (car expected))
             (eq? (exact? (car found)) (exact? (car expected)))
             (< (magnitude (- (/ (car found) (car expected)) 1)) 1e-15))))
  (define (agrees? text expected)
    (let ((found (read-all text)))
      (or (and (alike? text found expected)
               (equal? (read-all (written found)) (list found)))
          (list found expected))))`;

let session: TestSession;

beforeAll(() => {
  session = new TestSession({ dialect: 'scheme', verify: false });
  expect(session.evaluate(COMPARISON).failed).toBe(false);
});

afterAll(() => session.dispose());

function expectAgreement(text: string): void {
  const source = sourceOf(normaliseText(text));
  const { data, findings } = read(source);
  // Only source text limits the exponent of an exact number.
  if (findings.some(({ message }) => message.includes('too large'))) return;
  const quoted = data.map((datum) => `(quote ${printDatum(datum)})`);
  const expected = findings.length > 0 ? "'refused" : `(list ${quoted.join(' ')})`;
  const span = { source, start: 0, end: 0 };
  const literal = printDatum({ kind: 'string', value: text, span });
  expect(session.valueOf(`(agrees? ${literal} ${expected})`)).toBe('#t');
}

function soupOf(fragments: readonly string[], most: number): fc.Arbitrary<string> {
  return fc
    .array(fc.constantFrom(...fragments), { maxLength: most, size: 'max' })
    .map((parts) => parts.join(''));
}

test.each([
  "a'b",
  "(f x' y'')",
  'a|b c|d',
  '#x1.8',
  '#x+inf.0',
  '(a ;c\rb)',
  '"a\rb\r\nc"',
  "#\\'a",
  '1/0',
  '#i-1/0',
  '#e1@2',
  '{a}',
  '|{a}| |1/0| |a\u200bb|',
  '#!fold-case Straße #:KEY',
  '(#;#0=a #0#)',
  '#u8(#0=1)',
  '(#0=a #0#b)',
])('the readers agree on %j', expectAgreement);

test('the readers agree on any text', () => {
  fc.assert(fc.property(soupOf(LEXICAL, 7), expectAgreement), fuzzSettings(700));
});

test('the readers agree on any word that is like a number', () => {
  fc.assert(fc.property(soupOf(NUMERIC, 6), expectAgreement), fuzzSettings(700));
});

test.each([8189, 8190, 8191, 8192])('a quote ends a word %i characters into a file', (offset) => {
  const input = `${' '.repeat(offset)}a'b c' d`;
  const program = '(let* ((a (read)) (b (read)) (c (read))) (list a b c (read)))';
  expect(valueOf(program, { dialect: 'scheme', input })).toBe("(a (quote b) |c'| d)");
});
