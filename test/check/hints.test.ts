/** A hint that gives code gives code that checks. */
import type { Finding } from '../../src/diagnostics/finding';
import { withSession } from '../support/evaluate';

const VALUES = [
  '1',
  '2.5',
  '"a"',
  '#\\a',
  "'a",
  "'(1)",
  '\'("a")',
  '#(1)',
  '#("a")',
  '(range 0 2)',
];
const MORE = ['(string->number "1")', "(memv 1 '(1))", 'one', 'text'];
const USES = [
  '(+ _ 1)',
  '(string-length _)',
  '(vector-ref #(1) _)',
  '(the Float _)',
  "(append '(1) _)",
  '(list->string _)',
  '(vector-append #(1) _)',
  '(if _ 1 2)',
  '(gen->list (for ((x _)) x))',
];
const PRELUDE = '(define (one) 1) (define (text) "a")';

test('what a hint says to write in place of a value fits there', () => {
  withSession({}, (test) => {
    const analyse = (text: string): readonly Finding[] =>
      test.session.analyse(test.source(PRELUDE + text)).findings;
    const rewritten = USES.flatMap((use) =>
      [...VALUES, ...MORE].flatMap((value) => {
        const hint = analyse(use.replace('_', value))[0]?.hint ?? '';
        const code = /(?:[Ww]rite|as in) (\([^…]*?\)|[\d.]+\d)\.(?: |$)/.exec(hint)?.[1];
        return code === undefined || code.includes('#\\a.') ? [] : use.replace('_', code);
      }),
    );
    expect(rewritten.length).toBeGreaterThan(25);
    expect(rewritten.filter((text) => analyse(text).length > 0)).toEqual([]);
  });
});
