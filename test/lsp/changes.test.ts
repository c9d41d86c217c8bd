import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { splisp } from '../support/command';
import { type Editor, withEditor } from './client';
import { CURLY, PROJECT } from './project';

async function renamed(
  editor: Editor,
  file: string,
  place: string,
  newName: string,
): Promise<Record<string, string>> {
  return editor.applied(await editor.at<WorkspaceEdit>('rename', file, place, { newName }));
}

test('a rename reaches every file, and the program then prints what it did', () =>
  withEditor(PROJECT, async (editor) => {
    const files = await renamed(editor, 'main.splisp', 'u:^square', 'u:squared');
    expect(Object.keys(files).sort()).toEqual([
      'geo/shapes.sld',
      'geo/util.sld',
      'main.splisp',
      'test/util.splisp',
    ]);
    expect(files['main.splisp']).toContain('(u:squared 3.0)');
    expect(files['test/util.splisp']).toBe(
      '(import (rename (geo util) (squared sq)))\n(display (sq (cubed 2)))\n',
    );
    const run = (changed: object): ReturnType<typeof splisp> =>
      splisp(['main.splisp'], { files: { ...PROJECT, ...changed } });
    expect(run(files)).toEqual({ status: 0, stdout: '24.01.0', stderr: '' });
    const variant = await renamed(editor, 'main.splisp', '(^Circle 1', 'Disc');
    expect(variant['main.splisp']).toContain('(Disc-radius unit)');
    expect(run(variant).stdout).toBe('24.01.0');
  }));

test('a rename keeps to one binding, through macros, declarations and keywords', () =>
  withEditor({ 'use.splisp': '(import (lib)) (pad #:width 2)' }, async (editor) => {
    // `‹x›` marks what must change. The cursor is at the first.
    for (const [file, marked] of [
      ['a.scm', `(define (f ‹x›) (list ‹x› 'x "x" \`(x ,‹x›) (lambda (x) x))) ; x`],
      ['a.splisp', '(: ‹f› (-> Int Int)) (define (‹f› n) (‹f› n))\n(define (g) (‹f› 1'],
      [
        'a.scm',
        '(define (‹h›) 1) (define-syntax m (syntax-rules () ((_ e) (+ (‹h›) e)))) (let ((h 1)) (m h))',
      ],
      [
        'a.scm',
        "(define v 1) (define-syntax (m f) (syntax-case f () ((_ ‹v›) (identifier? #'‹v›) #`(list ‹v› '‹v›))))",
      ],
      ['a.scm', "(define-syntax (m f) (with-syntax (((‹a› ...) (cdr f))) #'(list ‹a› ...)))"],
      ['a.scm', '(define-macro (m e) e) (define (f ‹x›) (m (+ ‹x› 1)))'],
      [
        'a.sps',
        '(import (rnrs)) (define-record-type ‹pt› (fields (mutable x))) (‹pt›-x-set! (make-‹pt› 1) 2)',
      ],
      [
        'a.sps',
        '(library (l) (export (rename (f ‹g›))) (import (rnrs)) (define f 1))\n(import (l)) ‹g›',
      ],
      ['a.splisp', '(define-type (T ‹a›) (N (a : ‹a›) (T ‹a›))) (define-type (U a) (M a))'],
      ['a.curly', 'L = type ‹T› => one: ‹T› | more: (‹T› * L ‹T›)\nM = type T => x: T & y: T'],
      ['a.curly', CURLY.replaceAll('norm', '‹norm›')],
      ['a.curly', CURLY.replace(/\bx\b/g, '‹x›')],
    ] as const) {
      await editor.type(file, marked.replace(/[‹›]/g, ''));
      const place = `${marked.slice(0, marked.indexOf('‹'))}^`;
      expect(await renamed(editor, file, place, 'fresh')).toEqual({
        [file]: marked.replace(/‹.*?›/g, 'fresh'),
      });
    }
    const library =
      '(define-library (lib) (export pad) (begin (define (pad #:key (width 1)) width)))';
    await editor.type('lib.sld', library);
    expect(await renamed(editor, 'lib.sld', '(^width', 'size')).toEqual({
      'lib.sld': library.replaceAll('width', 'size'),
      'use.splisp': '(import (lib)) (pad #:size 2)',
    });
  }));

test('a rename that would change the program is refused, with the reason', () =>
  withEditor({ 'a.scm': '(define (f x y) (car (+ x y)))', 'a.curly': CURLY }, async (editor) => {
    for (const [place, name, reason, file = 'a.scm'] of [
      ['f ^x', 'car', 'Renaming to car would change what car means at a.scm:1:18.'],
      ['f ^x', 'y', 'Renaming to y would'],
      ['f ^x', 'two words', '"two words" is not a name.'],
      ['f ^x', '12', '"12" is not a name.'],
      ['^car', 'head', 'car is built in, so it cannot be renamed.'],
      ['^fact 0', 'with', '"with" is not a name.', 'a.curly'],
    ] as const)
      await expect(renamed(editor, file, place, name)).rejects.toThrow(reason);
  }));

test('a rename is refused while a transformer may write the old name', () =>
  withEditor({}, async (editor) => {
    for (const text of [
      '(define (old) 1) (define-macro (m) `(old))',
      "(define (old) 1) (define-syntax m (er-macro-transformer (lambda (f r c) (list (r 'old)))))",
      "(define (old) 1) (define (helper) '(old)) (define-macro (m) (helper))",
      "(define (f old) (m)) (define-macro (m) 'old)",
    ]) {
      await editor.type('a.scm', text);
      const place = `a.scm:1:${text.lastIndexOf('old') + 1}`;
      await expect(renamed(editor, 'a.scm', '^old', 'new')).rejects.toThrow(`quoted at ${place}.`);
    }
    const apart = "(define (f old) old) (define-macro (m) 'old)";
    await editor.type('a.scm', apart);
    expect(await renamed(editor, 'a.scm', '^old', 'new')).toEqual({
      'a.scm': apart.replace('old) old', 'new) new'),
    });
  }));

test('formatting indents as the prompt does, and leaves strings alone', () =>
  withEditor({}, async (editor) => {
    const lisp = `(define (f items)
  (for-list ((item items))
    (match-let (((cons a b) item))
      (do ((i 0 (+ i 1)))
          ((= i 2))
        (letter-of a
                   "two
lines")))))
`;
    const curly = 'f x =\n    if x\n    then 1\n    else 2\ny = 3\n';
    for (const [file, text] of Object.entries({ 'a.splisp': lisp, 'a.curly': curly })) {
      await editor.type(file, text.replace(/^ +/gm, ' '));
      expect(editor.edited(file, await editor.ask<TextEdit[]>('formatting', file))).toBe(text);
      await editor.type(file, text);
      expect(await editor.ask('formatting', file)).toEqual([]);
    }
  }));

test('a new line is indented as it is typed, in a form that is still open', () =>
  withEditor({}, async (editor) => {
    for (const [file, before, margin] of [
      ['a.scm', '(define (f x)\n  (if (zero? x)\n', '      '],
      ['a.scm', '(define (f x) x)\n', ''],
      ['a.curly', 'f x =\n', '    '],
      ['a.curly', 'f x = 1\n', ''],
    ] as const) {
      await editor.type(file, before);
      const edits = await editor.at<TextEdit[]>('onTypeFormatting', file, `${before}^`);
      expect(editor.edited(file, edits)).toBe(before + margin);
    }
  }));
