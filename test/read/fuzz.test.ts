import fc from 'fast-check';
import { decodeSource } from '../../src/diagnostics/decode';
import { renderFindings } from '../../src/diagnostics/render';
import { isComplete, printDatum, read, tokenize } from '../../src/read';
import { fuzzSettings, sourceOf } from './support';

const FRAGMENTS = [
  ...'()[]\'`,@."|\\#;=+-/ \n\t01eix“”‘😀',
  ...'#( #u8( #; #| |# #\\ #0= #0# #t #x #e #i #:k #!fold-case #lang inf.0 \\x41; abc 1.5'.split(
    ' ',
  ),
];

const soup = fc
  .array(fc.constantFrom(...FRAGMENTS), { maxLength: 30, size: 'max' })
  .map((parts) => parts.join(''));

test('any text gives data that read back, or findings that can be shown', () => {
  fc.assert(
    fc.property(soup, (text) => {
      const { data, findings } = read(sourceOf(text));
      if (findings.length > 0) {
        expect(renderFindings(findings)).toMatch(/^test\.splisp:\d+:\d+: error: /);
        return;
      }
      expect(isComplete(text)).toBe(true);
      const printed = data.map(printDatum);
      expect(read(sourceOf(printed.join('\n'))).data.map(printDatum)).toEqual(printed);
    }),
    fuzzSettings(5000),
  );
});

test('tokens lie in order, and only blanks lie between them', () => {
  fc.assert(
    fc.property(soup, (text) => {
      let offset = 0;
      for (const { start, end } of tokenize(text)) {
        expect(start >= offset && end > start && end <= text.length).toBe(true);
        expect(text.slice(offset, start).trim()).toBe('');
        offset = end;
      }
      expect(text.slice(offset).trim()).toBe('');
    }),
    fuzzSettings(2000),
  );
});

test('any float prints in a form that reads back', () => {
  fc.assert(
    fc.property(fc.double(), (value) => {
      const source = sourceOf('');
      const text = printDatum({ kind: 'float', value, span: { source, start: 0, end: 0 } });
      expect(read(sourceOf(text)).data).toMatchObject([{ kind: 'float', value }]);
    }),
    fuzzSettings(1000),
  );
});

test('any bytes give a text or a finding', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const decoded = decodeSource(bytes, 'f');
      const findings = 'source' in decoded ? read(decoded.source).findings : [decoded.finding];
      expect(renderFindings(findings)).toMatch(/^$|error: /);
    }),
    fuzzSettings(1000),
  );
});
