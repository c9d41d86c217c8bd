/** In a long file the first answer to an edit comes from the edited forms alone. */
import type { Diagnostic } from 'vscode-languageserver';
import { type Editor, brief, withEditor } from './client';

const numbered = (part: (n: number) => string): string =>
  Array.from({ length: 190 }, (_, n) => part(n)).join('\n');

const LISP = `${numbered((n) => `(: f${n} (-> Int Int))\n(define (f${n} x)\n  (+ x ${n}))`)}
(define (name) "n")
(define (size s) (string-length s))
(size (name))
(size 1)
`;
const CURLY = `${numbered((n) => `f${n} 0 = 0\nf${n} x =\n    x + (f${n} (x - ${n}))`)}
size s = string_length s
size 1
`;

/** What a server that knows no earlier text says. */
async function afresh(editor: Editor, file: string, text: string): Promise<Diagnostic[]> {
  await editor.close(file);
  await editor.type(file, '');
  return editor.type(file, text);
}

test.each([
  [
    'a.splisp',
    LISP,
    [
      ['(+ x 150)', '(+ x\n\n"a")'],
      ['(+ x 150))', '(+ x (* 2'],
      ['(+ x 150)', '(size x)'],
      ['(+ x 150)', '"text"'],
      ['(+ x 150))', '(+ x 150))\n(define (g) (nowhere))'],
      ['(define (f150 x)', '(define (other x)'],
      ['(name) "n"', '(name) 1'],
      ['(size 1)', '(size "1") ; mended'],
    ],
  ],
  [
    'a.sld',
    `(define-library (a)\n(export size)\n(begin\n${LISP}(car 1 2)))`,
    [
      ['(+ x 150)', '(car x (f1 x))'],
      ['(+ x 150))', '(+ x (* 2'],
      ['(export size)', '(export sise)'],
    ],
  ],
  [
    'a.curly',
    CURLY,
    [
      ['(x - 150)', '(x - "a")'],
      ['(x - 150))', '(x - '],
      ['f150 0 = 0', 'f150 0 = 0\nf150 1 = 1'],
    ],
  ],
] as const)('it is what a check of the whole of %s gives', (file, text, edits) =>
  withEditor({}, async (editor) => {
    const original = await editor.type(file, text);
    expect(original).toHaveLength(1);
    for (const [from, to] of edits) {
      const edited = text.replace(from, to);
      const first = await editor.firstAnswer(file, edited);
      expect([to, first]).toEqual([to, await afresh(editor, file, edited)]);
      expect([to, await editor.firstAnswer(file, text)]).toEqual([to, original]);
      await editor.type(file, text);
    }
  }),
);

test('what it misses comes unasked, after a pause', () =>
  withEditor({}, async (editor) => {
    await editor.type('a.splisp', LISP.replace('(name) "n"', '(name) (car 1)'));
    const first = await editor.firstAnswer('a.splisp', LISP.replace('(name) "n"', '(name) 1'));
    expect(brief(first)).toEqual(['574 type-mismatch']);
    expect(brief(await editor.nextAnswer('a.splisp'))).toEqual([
      '573 type-mismatch',
      '574 type-mismatch',
    ]);
  }));
