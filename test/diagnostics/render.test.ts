import type { Finding } from '../../src/diagnostics/finding';
import { placeOf } from '../../src/diagnostics/position';
import { renderFinding } from '../../src/diagnostics/render';
import { NOWHERE, type Span } from '../../src/diagnostics/span';
import { nearestName } from '../../src/diagnostics/suggest';
import { displayWidth } from '../../src/diagnostics/width';
import { sourceOf } from '../read/support';

function spanOf(text: string, culprit: string, source = sourceOf(text)): Span {
  const start = text.indexOf(culprit);
  return { source, start, end: start + culprit.length };
}

function finding(span: Span, rest: Partial<Finding> = {}): Finding {
  return { code: 'type-mismatch', severity: 'error', message: 'wrong', span, ...rest };
}

function linesFor(text: string, culprit: string): string[] {
  return renderFinding(finding(spanOf(text, culprit))).split('\n');
}

describe('places', () => {
  test('count lines and characters from 1', () => {
    expect(placeOf(spanOf('a\n\t😀é x', 'x'))).toBe('test.splisp:2:5');
  });

  test("continue a stream's numbering", () => {
    const source = { name: '<stdin>', text: '\nx', firstLine: 7 };
    expect(placeOf(spanOf(source.text, 'x', source))).toBe('<stdin>:8:1');
  });
});

describe('rendering', () => {
  test('shows the culprit, related places in order, details and a hint', () => {
    const text = `(: f Int)${'\n'.repeat(9)}(define f "one")`;
    const source = sourceOf(text);
    const rendered = renderFinding(
      finding(spanOf(text, '"one"', source), {
        label: 'a String',
        related: [
          { span: spanOf(text, 'Int', source), text: 'declared here' },
          { span: spanOf('(f)', 'f', sourceOf('(f)', 'other.splisp')), text: 'used here' },
        ],
        details: ['in f'],
        hint: 'First line.\nSecond line.',
      }),
    );
    expect(rendered.split('\n')).toEqual([
      'test.splisp:10:11: error: wrong',
      '   1 | (: f Int)',
      '     |      --- declared here',
      '  10 | (define f "one")',
      '     |           ^^^^^ a String',
      '  other.splisp:1:2:',
      '   1 | (f)',
      '     |  - used here',
      '  in f',
      '  hint: First line.',
      '        Second line.',
      '',
    ]);
  });

  test.each(['\t(f\tbad)', '("日本語" bad)', '("😀e\u0301" bad)', '\f(f\u00a0bad)'])(
    'lines the carets up in %j',
    (text) => {
      const [, shown = '', carets = ''] = linesFor(text, 'bad');
      expect(carets.indexOf('^^^')).toBe(displayWidth(shown.slice(0, shown.indexOf('bad'))));
    },
  );

  test('underlines a wide character twice', () => {
    expect(linesFor('(f 日本)', '日本')[2]).toBe('    |    ^^^^');
  });

  test('underlines only the first line of a long culprit', () => {
    expect(linesFor('(f (g\n  x))', '(g\n  x)').slice(1, -1)).toEqual([
      '  1 | (f (g',
      '    |    ^^',
    ]);
  });

  test('shows a window on a very long line', () => {
    const [heading, shown = '', carets = ''] = linesFor(
      `${'1 '.repeat(50_000)}bad${' 2'.repeat(900)}`,
      'bad',
    );
    expect(heading).toContain(':1:100001:');
    expect(shown).toMatch(/^ {2}1 \| ….{100,120}…$/);
    expect(carets.indexOf('^^^')).toBe(shown.indexOf('bad'));
  });

  test("keeps a program's control characters away from the terminal", () => {
    expect(linesFor('"\x1b[2J" bad', 'bad')[1]).not.toContain('\x1b');
  });

  test('never points into the library or at data without text', () => {
    const library = { ...sourceOf('(car x)'), isLibrary: true };
    expect(renderFinding(finding(spanOf(library.text, 'x', library)))).toBe('error: wrong\n');
    expect(renderFinding(finding(NOWHERE))).toBe('error: wrong\n');
  });

  test('uses colour only when asked', () => {
    const subject = finding(spanOf('bad', 'bad'), { severity: 'warning' });
    expect(renderFinding(subject, { colour: true })).toContain('\x1b[33mwarning:');
    expect(renderFinding(subject)).not.toContain('\x1b');
  });
});

describe('suggestions', () => {
  const names = ['length', 'list', 'vector-ref', 'null?', 'car', 'cdr', 'x'];

  test.each([
    ['lenght', 'length'],
    ['vector_ref', 'vector-ref'],
    ['null', 'null?'],
    ['LIST', 'list'],
    ['cra', 'car'],
    ['y', undefined],
    ['frobnicate', undefined],
  ])('%s → %s', (name, meant) => {
    expect(nearestName(name, names)).toBe(meant);
  });
});
