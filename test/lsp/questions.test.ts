import type {
  CompletionItem,
  DocumentSymbol,
  Hover,
  InlayHint,
  Location,
  MarkupContent,
  SignatureHelp,
  SymbolInformation,
} from 'vscode-languageserver';
import { type Editor, withEditor } from './client';
import { CURLY, PROJECT } from './project';

async function hover(editor: Editor, file: string, place: string): Promise<string[]> {
  const answer = await editor.at<Hover | null>('hover', file, place);
  const { value = '' } = (answer?.contents ?? {}) as Partial<MarkupContent>;
  return value.split('\n').filter((line) => line !== '' && !line.startsWith('```'));
}

async function places(
  editor: Editor,
  method: string,
  file: string,
  place: string,
): Promise<string[]> {
  const context = { includeDeclaration: true };
  return (await editor.at<Location[]>(method, file, place, { context })).map((it) =>
    editor.show(it),
  );
}

/** Types a text with `^` for the cursor, and asks there. */
async function askWhileTyping<Answer>(
  editor: Editor,
  method: string,
  file: string,
  text: string,
): Promise<Answer> {
  await editor.type(file, text.replace('^', ''));
  return editor.at<Answer>(method, file, text);
}

test('hover shows types and documentation', () =>
  withEditor({ ...PROJECT, 'a.curly': CURLY }, async (editor) => {
    const main = (place: string): Promise<string[]> => hover(editor, 'main.splisp', place);
    expect(await main('map ^area')).toEqual([
      'area : (-> Shape Float)',
      'The room that a shape takes.',
    ]);
    expect(await main('area ^shapes')).toEqual(['shapes : (List Shape)']);
    expect(await main('^(map area')).toEqual(['(map area shapes) : (List Float)']);
    expect(await main('u:sq^uare')).toEqual(['u:square : (-> num num)', 'A number times itself.']);
    await editor.type('b.splisp', '(let ((n (string->number "1"))) (if n (display n)))');
    expect(await hover(editor, 'b.splisp', 'display ^n')).toEqual([
      'n : (OrFalse Number)',
      'here : Number',
    ]);
    expect((await main('^fold-left')).join('\n')).toMatch(/^fold-left : \(-> .*⇒.*From \(/s);
    expect((await main('(^define unit'))[1]).toMatch(/^\(define name value\)/);
    expect(await hover(editor, 'geo/shapes.sld', 'export ^Shape')).toEqual([
      '(define-type Shape (Circle (radius : Float)) (Rect Float Float))',
    ]);
    expect(await hover(editor, 'report.splisp', '+ ^size')).toEqual(['size : num']);
    expect(await hover(editor, 'geo/util.sld', 'A ^number')).toEqual([]);
    expect(await hover(editor, 'a.curly', '2, ^norm')).toEqual([
      'norm : Point -> Int',
      'How far from the origin.',
    ]);
    expect(await hover(editor, 'a.curly', 'p.^y')).toEqual(['y : Int']);
  }));

test("a user's comment stays text in a hover", () =>
  withEditor({ 'a.scm': ';; ![x](http://h/i.png) <b>\n(define |a```b| 1)' }, async (editor) => {
    const { contents } = await editor.at<Hover>('hover', 'a.scm', '|^a');
    expect((contents as MarkupContent).value).toBe(
      '````scheme\na```b : Int\n````\n\n!\\[x\\](http://h/i.png) \\<b>',
    );
  }));

test('the good forms have their types beside an open bracket, and so do the variables in it', () =>
  withEditor({}, async (editor) => {
    await editor.type(
      'a.splisp',
      '(define (f s)\n  (let ((n (string-length s)))\n    (+ n\n(define (g x) (not x))',
    );
    expect(await hover(editor, 'a.splisp', '(^g x')).toEqual(['g : (-> Bool Bool)']);
    expect(await hover(editor, 'a.splisp', '+ ^n')).toEqual(['n : Int']);
    await editor.type('a.curly', 'f s = (1 +\ng x = [x, true]');
    expect(await hover(editor, 'a.curly', '^g x')).toEqual(['g : Bool -> [Bool]']);
  }));

test('inlay hints give the types that are not written', () =>
  withEditor({}, async (editor) => {
    const hinted = async (file: string, text: string): Promise<string> => {
      await editor.type(file, text);
      const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
      const hints = await editor.ask<InlayHint[]>('inlayHint', file, { range });
      const edits = hints.map(({ position, label }) => ({
        range: { start: position, end: position },
        newText: `‹${label as string}›`,
      }));
      return editor.edited(file, edits);
    };
    for (const [file, text] of [
      [
        'a.splisp',
        '(define (f s)‹: (-> String (List Int))› (let ((n‹: Int› (string-length s))) (list n)))',
      ],
      ['a.splisp', '(: n Int) (define n 1) (define s‹: String› "a") (define-type T (A (x : Int)))'],
      [
        'a.scm',
        '(define (swap p)‹: (-> (Pair a b) (Pair b a))› (let ((y‹: b› (cdr p))) (cons y (car p))))',
      ],
      ['a.curly', 'C = enum A | B\nc‹: C› = A'],
      ['a.curly', 'x‹: Float› = 1.5\nn: Int = 2\nf s = with t‹: Bool› = not s, t‹f: Bool -> Bool›'],
    ] as const)
      expect(await hinted(file, text.replace(/‹.*?›/g, ''))).toBe(text);
  }));

test('definitions are found across libraries, includes and buffers', () =>
  withEditor({ ...PROJECT, 'a.curly': CURLY }, async (editor) => {
    const main = (place: string): Promise<string[]> =>
      places(editor, 'definition', 'main.splisp', place);
    expect(await main('map ^area')).toEqual(['geo/shapes.sld:6 area']);
    expect(await main('(^u:square')).toEqual(['geo/util.sld:6 square']);
    expect(await main('(^report (')).toEqual(['report.splisp:1 report']);
    expect(await main('(^Circle-radius')).toEqual(['geo/shapes.sld:5 radius']);
    expect(await main('geo ^shapes')).toEqual(['geo/shapes.sld:1 (geo shapes)']);
    expect(await main('"^report')).toEqual(['report.splisp:1 ']);
    const [builtIn = ''] = await main('^fold-left');
    expect(builtIn).toMatch(/src\/library\/lists\/folding\.scm:\d+ fold-left$/);
    expect(await places(editor, 'definition', 'report.splisp', 'area ^unit')).toEqual([
      'main.splisp:7 unit',
    ]);
    await editor.type('geo/shapes.sld', `\n\n${PROJECT['geo/shapes.sld']}`);
    expect(await main('map ^area')).toEqual(['geo/shapes.sld:8 area']);
    expect(await places(editor, 'definition', 'a.curly', 'norm: ^Point')).toEqual([
      'a.curly:1 Point',
    ]);
    expect(await places(editor, 'definition', 'a.curly', 'name ^Green')).toEqual([
      'a.curly:2 Green',
    ]);
    expect(await places(editor, 'definition', 'a.curly', 'p.^y')).toEqual(['a.curly:1 y']);
  }));

test('references are found in files that are not open, under any name', () =>
  withEditor(PROJECT, async (editor) => {
    expect(await places(editor, 'references', 'geo/util.sld', 'define (^square')).toEqual([
      'geo/shapes.sld:3 square',
      'geo/shapes.sld:9 square',
      'geo/util.sld:2 square',
      'geo/util.sld:6 square',
      'geo/util.sld:7 square',
      'main.splisp:8 u:square',
      'test/util.splisp:1 square',
      'test/util.splisp:1 sq',
      'test/util.splisp:2 sq',
    ]);
    expect(await places(editor, 'references', 'geo/util.sld', 'define (^cube')).toContain(
      'test/util.splisp:2 cubed',
    );
    expect(await places(editor, 'references', 'geo/util.sld', '(cube ^x')).toHaveLength(3);
  }));

test('completion offers what is in scope, nearest first', () =>
  withEditor(PROJECT, async (editor) => {
    const offered = async (text: string, file = 'a.splisp'): Promise<string[]> => {
      const items = await askWhileTyping<CompletionItem[]>(editor, 'completion', file, text);
      items.sort((one, other) => ((one.sortText ?? '') < (other.sortText ?? '') ? -1 : 1));
      return items.map(({ label, detail }) => `${label} ${detail}`);
    };
    const first = async (count: number, text: string, file?: string): Promise<string[]> =>
      (await offered(text, file)).slice(0, count);
    expect(
      await first(2, '(import (geo shapes))\n(define (f arc) (string-length arc) (ar^'),
    ).toEqual(['arc String', 'area (-> Shape Float)']);
    expect(await first(1, '(import (prefix (geo util) u:))\n(u:s^)')).toEqual([
      'u:square (-> num num)',
    ]);
    expect(await first(1, '(string-leng^')).toEqual(['string-length (-> String Int)']);
    expect(await first(1, '(the Stri^')).toEqual(['String type']);
    const labels = async (text: string): Promise<unknown[]> =>
      (await offered(text)).map((it) => it.split(' ')[0]);
    expect(await labels('(import (geo ^))')).toEqual(['shapes', 'util']);
    expect(await labels('(import (only (scheme wr^')).toEqual(['write']);
    expect(await labels('(define (f #:key (width 1) (height 2)) 1)\n(f #:w^')).toEqual(['#:width']);
    const names = async (text: string, file?: string): Promise<unknown[]> =>
      (await offered(text, file))
        .map((each) => each.split(' ')[0])
        .filter((name) => /^zz/.test(name ?? ''));
    expect(
      await names('(define (f zz1) (let* ((zz2 1) (zz3 ^) (zz4 2)) 1))\n(define (g zz5) 1)'),
    ).toEqual(['zz1', 'zz2']);
    expect(
      await names('(define (f zz1)\n  (match zz1\n    ((cons zz2 _) (if ^\n(define zz3 1)'),
    ).toEqual(['zz1', 'zz2', 'zz3']);
    expect(
      await names('(define-syntax m (syntax-rules () ((_ e) (let ((zz1 1)) e))))\n(m zz^)'),
    ).toEqual([]);
    expect(await offered('(display "a^ b") ; c')).toEqual([]);
    expect(await names('zz1 = 1\nf zz2 = with zz3 = 2, 1 + ^\ng zz4 = 1', 'a.curly')).toEqual([
      'zz2',
      'zz3',
      'zz1',
    ]);
    expect(await first(1, 'x = string_leng^', 'a.curly')).toEqual(['string_length String -> Int']);
    const fields = await offered(
      'P = type x: Int & y: Int\nQ = type z: Int & w: Int\nf p: P = p.^',
      'a.curly',
    );
    expect(fields.map((each) => each[0])).toEqual(['x', 'y']);
  }));

test('signature help marks the parameter that is being written', () =>
  withEditor({}, async (editor) => {
    const helped = async (text: string, file = 'a.splisp'): Promise<string> => {
      const help = await askWhileTyping<SignatureHelp | null>(editor, 'signatureHelp', file, text);
      const { label = '', parameters = [] } = help?.signatures[0] ?? {};
      const [start, end] = (parameters[help?.activeParameter ?? -1]?.label ?? []) as number[];
      return end
        ? `${label.slice(0, start)}‹${label.slice(start, end)}›${label.slice(end)}`
        : label;
    };
    const pad = '(define (pad s n #:key (with #\\a)) (string-append s (make-string n with)))\n';
    expect(await helped(`${pad}(pad ^`)).toBe(
      '(pad ‹(s : String)› (n : Int) [#:with Char]) : String',
    );
    expect(await helped(`${pad}(pad (string #\\() ^)`)).toContain('‹(n : Int)›');
    expect(await helped(`${pad}(pad "a" 1^)`)).toContain('‹(n : Int)›');
    expect(await helped(`${pad}(pad "a" 1 #:with ^)`)).toContain('‹[#:with Char]›');
    expect(await helped(`${pad}(pad (string-append "a" "b" ^`)).toMatch(
      /^\(string-append ‹.*String.* …›\) : String$/,
    );
    expect(await helped('(if ^')).toBe('(if condition result-if-true result-if-false)');
    expect(await helped('(define-syntax m (syntax-rules () ((_ a b ...) a)))\n(m ^')).toBe(
      '(m a b ...)',
    );
    expect(await helped(`${pad}^`)).toBe('');
    expect(await helped('f: Int -> String -> Int\nf n s = n\nx = 1 + f (2 * 3) ^', 'a.curly')).toBe(
      'f (n: Int) ‹(s: String)› -> Int',
    );
  }));

test('symbols', () =>
  withEditor({ ...PROJECT, 'a.curly': CURLY }, async (editor) => {
    const outline = (symbols: readonly DocumentSymbol[]): string =>
      symbols
        .map(({ name, children }) => (children?.length ? `${name}[${outline(children)}]` : name))
        .join(' ');
    const of = async (file: string): Promise<string> =>
      outline(await editor.ask('documentSymbol', file));
    expect(await of('geo/shapes.sld')).toBe('(geo shapes)[Shape[Circle Circle-radius Rect] area]');
    expect(await of('a.curly')).toBe('Point[x y] Color[Red Green] norm fact name scaled count');
    await editor.type(
      'b.scm',
      '(define (f) (define (g) 1) (g)\n(define-values (x y) (values 1 2))',
    );
    expect(await of('b.scm')).toBe('f[g] x y');
    const found = await editor.request<SymbolInformation[]>('workspace/symbol', { query: 'REA' });
    expect(found.map(({ location }) => editor.show(location))).toEqual([
      'geo/shapes.sld:6 area',
      'geo/shapes.sld:5 radius',
    ]);
  }));
