import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { brief, withEditor } from './client';

const STRUCTURE = `(define-macro (define-box name)
  \`(define (,(string->symbol (string-append "make-" (symbol->string name)))) 1))
(define-box thing)
(string-length (make-thing))
(lenght '())`;

test('transformers are not run unless asked: that is noted, and a slip is still found', () =>
  withEditor({}, async (editor) => {
    const found = await editor.type('a.splisp', STRUCTURE);
    expect(brief(found).sort()).toEqual(['3 macro-not-run', '5 unknown-name']);
    expect(found.find(({ severity }) => severity === 3)?.message).toContain('--run-macros');
    const endless = '(define-syntax m (let loop () (loop)))\n(m)';
    expect(await editor.type('b.scm', endless)).toMatchObject([{ code: 'macro-not-run' }]);
  }));

test('when they are on, their expansions are checked, and they have no effect', () =>
  withEditor(
    {},
    async (editor) => {
      expect(brief(await editor.type('a.splisp', STRUCTURE))).toEqual([
        '4 type-mismatch',
        '5 unknown-name',
      ]);
      expect(await editor.type('b.scm', '(define-macro (m) (display "noise") 1)\n(m)')).toEqual([]);
      const path = join(editor.folder, 'made');
      for (const effect of [
        `(call-with-output-file "${path}" newline)`,
        `((foreign-procedure "creat" (string int) int) "${path}" 384)`,
        '(read-line)',
      ]) {
        const found = await editor.type('b.scm', `(define-macro (m) ${effect} 1)\n(m)`);
        expect(brief(found)).toEqual(['2 macro-not-run']);
        expect(found[0]?.message).toContain('it would have an effect');
      }
      expect(existsSync(path)).toBe(false);
    },
    { args: ['--run-macros'], settings: { macroMilliseconds: 100_000 } },
  ));

test('one that does not end is stopped, and the rest is checked', () =>
  withEditor(
    {},
    async (editor) => {
      const text = '(define-macro (m x) (let loop () (loop)))\n(m y)\n(car 1)';
      const found = await editor.type('a.splisp', text);
      expect(brief(found).sort()).toEqual(['2 macro-not-run', '3 type-mismatch']);
      expect(found.find(({ severity }) => severity === 3)?.message).toContain('ran out');
    },
    { settings: { runMacros: true, macroMilliseconds: 200 } },
  ));
