import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CodeAction, Hover } from 'vscode-languageserver';
import { splisp } from '../support/command';
import { brief, withEditor } from './client';
import { PROJECT } from './project';

test('a mismatch is reported with its related place and its hint, and goes when it is mended', () =>
  withEditor({}, async (editor) => {
    const [found] = await editor.type('a.splisp', '(define (f x) (string-length x))\n(f 12)');
    expect(found).toMatchObject({ code: 'type-mismatch', severity: 1, source: 'splisp' });
    expect(editor.textIn('a.splisp', found?.range)).toBe('12');
    expect(found?.message).toContain('hint: To convert it, write (number->string 12).');
    expect(found?.relatedInformation?.map(({ location }) => editor.show(location))).toEqual([
      'a.splisp:1 x',
    ]);
    expect(await editor.type('a.splisp', '(define (f x) (string-length x))\n(f "12")')).toEqual([]);
  }));

test('each dialect is known by its file, its #lang line or the language of an unnamed buffer', () =>
  withEditor({}, async (editor) => {
    const mixed = '(display (if 1 2 3))';
    expect(brief(await editor.type('a.splisp', mixed))).toEqual(['1 type-mismatch']);
    expect(await editor.type('a.scm', mixed)).toEqual([]);
    expect(await editor.type('b.splisp', `#lang r7rs\n${mixed}`)).toEqual([]);
    expect(brief(await editor.type('c.scm', '#lang klingon\n'))).toEqual([
      '1 unsupported-language',
    ]);
    expect(brief(await editor.type('a.curly', 'x = 1\ny = [x, "a"]'))).toEqual(['2 type-mismatch']);
    expect(brief(await editor.type('untitled:1', 'y = z', 'curly'))).toEqual([
      '1 curly-unknown-name',
    ]);
  }));

test('places count UTF-16 units, whatever the line endings, and after a byte-order mark', () =>
  withEditor(
    { 'lib.sld': '\ufeff(define-library (lib) (export f)\r\n (begin (define (f) 1)))' },
    async (editor) => {
      const text = '\ufeff(import (lib)) (display "😀é") (one)\r\n\r\n(display "😀") (f) (two)\r\n';
      const found = await editor.type('a.splisp', text);
      expect(found.map(({ range }) => editor.textIn('a.splisp', range))).toEqual(['one', 'two']);
      const { range } = await editor.at<Hover>('hover', 'a.splisp', '(^display "😀é")');
      expect(editor.textIn('a.splisp', range)).toBe('display');
      const options = { context: { includeDeclaration: true } };
      expect(await editor.at('references', 'a.splisp', '(^f)', options)).toMatchObject([
        { range: { start: { line: 2, character: 16 } } },
        { range: { start: { line: 0, character: 30 } } },
        { range: { start: { line: 1, character: 17 } } },
      ]);
    },
  ));

test('an unsaved edit to a library refreshes its importers, and closing it brings back the file', () =>
  withEditor(PROJECT, async (editor) => {
    for (const file of Object.keys(PROJECT)) expect(await editor.type(file)).toEqual([]);
    const library = PROJECT['geo/shapes.sld'];
    await editor.type('geo/shapes.sld', library.replace('Rect area', 'Rect'));
    expect(brief(editor.diagnostics('report.splisp'))).toEqual(['2 unknown-name']);
    await editor.close('geo/shapes.sld');
    await editor.type('test/util.splisp');
    expect(editor.diagnostics('report.splisp')).toEqual([]);
  }));

test('a library that appears on disk is found, and its error shows at the import', () =>
  withEditor({}, async (editor) => {
    const text = '(import (late))\n(f)';
    expect(brief(await editor.type('a.splisp', text))).toEqual(['1 unknown-library']);
    const library = '(define-library (late) (export f)\n  (begin (define (f) (g 1)\n';
    writeFileSync(join(editor.folder, 'late.sld'), library);
    const [found, ...others] = await editor.type('a.splisp', text);
    expect(others).toEqual([]);
    expect(found?.message).toMatch(/^late.sld has an error: this \( is never closed/);
    expect(editor.textIn('a.splisp', found?.range)).toBe('(late)');
  }));

test('hints are quick fixes', () =>
  withEditor({}, async (editor) => {
    const type = '(define-type T (A Int) B)';
    const record = 'P = type width: Int & height: Int\nf p: P =';
    const cases = [
      ['(lenght (list 1))', '(length (list 1))'],
      ['(define (f x)\n  (+ x 1)\n(f 1)', '(define (f x)\n  (+ x 1))\n(f 1)'],
      ['(+ 1 2))', '(+ 1 2)'],
      ['(let ([x 1)) x)', '(let ([x 1]) x)'],
      ['(display “a”)', '(display "a")'],
      ['(display #\\spcae)', '(display #\\space)'],
      ['(string-length 12)', '(string-length (number->string 12))'],
      ['(display (1 + 2))', '(display (+ 1 2))'],
      ['(display (1 2 3))', "(display '(1 2 3))"],
      ['(display ((+ 1 2)))', '(display (+ 1 2))'],
      ['(define f (x y) (+ x y))', '(define (f x y) (+ x y))'],
      ['(: f (Int -> Int)) (define (f x) x)', '(: f (-> Int Int)) (define (f x) x)'],
      ['(the (List Strng) (list))', '(the (List String) (list))'],
      ['(import (scheme bsae))', '(import (scheme base))'],
      [
        `${type}\r\n(define (f t)\r\n  (match t\r\n    ((A n) n)))`,
        `${type}\r\n(define (f t)\r\n  (match t\r\n    ((A n) n)\r\n    (B (error "not written yet"))))`,
      ],
      [
        '(define (f o) (match o (None 0) ((Some 1) 1)))',
        '(define (f o) (match o (None 0) ((Some 1) 1) ((Some _) (error "not written yet"))))',
      ],
      ...[
        ['R = type a: Int | b: Bool\nf r = match r\n  to {a = n} => n', '\n  to {b = _}'],
        ['C = enum Red | Green\nf c = match c to Red => 1', ' to Green'],
        ['f l = match l to [] => 0', ' to (_.._)'],
        ['f p = match p to {false, _} => 0 to {true, 1} => 1', ' to {true, _}'],
      ].map(([text = '', arm]): [string, string, string] => [
        text,
        `${text}${arm} => error "not written yet"`,
        'a.curly',
      ]),
      ['total = 1\nx = totl + 1', 'total = 1\nx = total + 1', 'a.curly'],
      ['f x = if x = 1 then 2 else 3', 'f x = if x == 1 then 2 else 3', 'a.curly'],
      ['x = true && false', 'x = true and false', 'a.curly'],
      ['x = (1 + 2\ny = 3', 'x = (1 + 2)\ny = 3', 'a.curly'],
      ['x: Strng = "a"', 'x: String = "a"', 'a.curly'],
      [`${record} p.widht`, `${record} p.width`, 'a.curly'],
    ];
    for (const [text, mended, file = 'a.splisp'] of cases) {
      const diagnostics = await editor.type(file, text);
      const request = { range: diagnostics[0]?.range, context: { diagnostics } };
      const actions = await editor.ask<CodeAction[]>('codeAction', file, request);
      expect([text, ...actions.map(({ edit }) => editor.applied(edit ?? {})[file])]).toEqual([
        text,
        mended,
      ]);
      expect(await editor.type(file, mended)).toEqual([]);
    }
  }));

test('the program is never run', () =>
  withEditor({}, async (editor) => {
    const path = join(editor.folder, 'made');
    const text = `(call-with-output-file "${path}" (lambda (port) (write 1 port)))\n(exit 3)`;
    expect(await editor.type('a.scm', text)).toEqual([]);
    expect(existsSync(path)).toBe(false);
  }));

test('settings come from the command line and from the editor, and a wrong one is named', () =>
  withEditor(
    { 'one/a.sld': '(define-library (a))', 'two/b.sld': '(define-library (b))' },
    async (editor) => {
      const text = '(import (a) (b))\n(define (f) (car 1))';
      expect(await editor.type('x.scm', text)).toMatchObject([
        { code: 'unknown-library' },
        { severity: 1 },
      ]);
      expect(editor.messages).toEqual(['There is no setting colour.']);
      const splisp = { libraryPaths: ['one', 'two'], strict: false, colour: undefined };
      await editor.notify('workspace/didChangeConfiguration', { settings: { splisp } });
      expect(await editor.type('x.scm', text)).toMatchObject([{ severity: 2 }]);
    },
    { args: ['--stdio', '--strict'], settings: { libraryPaths: ['one'], colour: 1 } },
  ));

test('a file named lsp is still run', () => {
  expect(splisp(['lsp'], { files: { lsp: '(display "ran")' } }).stdout).toBe('ran');
});
