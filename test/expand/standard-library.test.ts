import type { Expression } from '../../src/core/expression';
import { printExpression } from '../../src/core/print-core';
import { printType } from '../../src/core/print-type';
import {
  Environment,
  type ExpandedLibrary,
  expandLibrary,
  Manifest,
  StandardLibrary,
} from '../../src/expand';
import { isPublicSpecial, USAGE } from '../../src/expand/special-names';
import { report, sourceOf } from '../read/support';
import { core, LIBRARY } from './support';

const FIRST = `
  (public head (demo) (-> (List a) a) "The first." (head '(1)) "1")
  (traits head tail-calls (open-coded list))
  (define-inline (head pair) (checked (%car pair)))
  (define-inline (typed/head pair) (%car pair))
  (: %count Int)
  (define %count 0)
  (define (%hook) (set! %hook #f))`;
const SECOND = `
  (public checked (demo) syntax "Counts." (checked 1) "1")
  (define-syntax checked (syntax-rules () ((_ e) (begin %count e))))
  (public box (demo) (-> Any Box) "A box." (box 1) "#<box>")
  (define-record-type Box (box content) box? (content unbox))`;

function reloaded({ manifest, library }: ExpandedLibrary): StandardLibrary {
  return new StandardLibrary(new Manifest(manifest.text), () => library.allDocumentation());
}

test('a manifest is JSON, and finds each of its entries and no other', () => {
  const keys = ['', 'a', 'a b', 'a"', 'a":', 'ab', 'b\n', 'λ', '~'];
  for (let count = 0; count <= keys.length; count++) {
    const entries = keys.slice(0, count).map((key) => [key, `of ${key}`] as const);
    const manifest = Manifest.of({ form: new Map(entries) });
    expect(JSON.parse(manifest.text)).toMatchObject(
      Object.fromEntries(entries.map(([key, value]) => [`form ${key}`, value])),
    );
    expect(manifest.text).toMatch(/^[\n -~]*$/);
    expect(keys.map((key) => manifest.get('form', key))).toEqual(
      keys.map((_, at) => entries[at]?.[1]),
    );
    expect(manifest.get('type', 'a')).toBeUndefined();
  }
});

test.each([
  [
    'constants',
    `(define-inline (f) '(1 -0.0 +inf.0 +nan.0 2/3 123456789012345678901 #u8(1) "λ" #\\a))`,
  ],
  [
    'names that only a macro keeps apart',
    "(define-syntax m (syntax-rules () ((_ f a) (define-inline (f a x) (%cons a (%cons x 'x))))))\n(m f x)",
  ],
  [
    'patterns',
    '(define-type Shade (Light) (Dark Int))\n(define-inline (f s) (match s ((Dark n) (the Int n)) (_ s)))',
  ],
])('an inline procedure is stored expanded, with its %s', (_, text) => {
  const built = expandLibrary([sourceOf(text)]);
  expect(built.findings).toEqual([]);
  const [before, after] = [built.library, reloaded(built)].map((library) =>
    printExpression(library.inlineValue(library.global('f')) as Expression),
  );
  expect(after).toBe(before);
});

test('the manifest says for how many operands an inline procedure loops', () => {
  const loops = (name: string): boolean[] =>
    [1, 2, 3, 4, 20].map((operands) => LIBRARY.loops(LIBRARY.global(name), operands));
  expect(loops('map')).toEqual([false, true, true, false, false]);
  expect(loops('+').slice(1)).toEqual([false, true, true, true]);
  expect(loops('car')).not.toContain(true);
});

test('a stored accessor has the very shape that its type has', () => {
  const library = reloaded(expandLibrary([sourceOf(FIRST), sourceOf(SECOND)]));
  const value = library.inlineValue(library.global('unbox'));
  const body = value?.kind === 'lambda' ? value.clauses[0]?.body : undefined;
  expect(body?.kind === 'field' && body.shape).toBe(library.typeName('Box')?.shapes[0] ?? true);
});

describe('a library loaded from its manifest', () => {
  const built = expandLibrary([sourceOf(FIRST), sourceOf(SECOND)]);

  describe.each([
    ['as built', built.library],
    ['as loaded', reloaded(built)],
  ])('%s', (_name, library) => {
    test('has types', () => {
      const types = ['head', 'typed/head', '%count', 'box'].flatMap(
        (name) => library.typeOf(library.global(name)) ?? [],
      );
      expect(types.map((type) => printType(type))).toEqual([
        '(-> (List a) a)',
        '(-> (List a) a)',
        'Int',
        '(-> Any Box)',
      ]);
    });

    test('has inline values, record procedures among them', () => {
      const values = ['head', 'unbox', '%hook'].flatMap(
        (name) => library.inlineValue(library.global(name)) ?? [],
      );
      expect(values.map((value) => printExpression(value))).toEqual([
        '(lambda (pair) (begin %count (%car pair)))',
        '(lambda (box) (field Box.content box))',
      ]);
    });

    test('has traits, which a typed version shares', () => {
      const traits = ['head', 'typed/head', 'box'].map((name) =>
        library.traitsOf(library.global(name)),
      );
      const stated = { 'tail-calls': true, 'open-coded': 'list' };
      expect(traits).toEqual([stated, stated, {}]);
    });

    test('knows its procedures', () => {
      const names = ['head', '%count', '%hook'];
      expect(names.filter((name) => library.isProcedure(library.global(name)))).toEqual(['head']);
      expect(() => library.global('absent')).toThrow('absent');
    });

    test('has macros that reach its private names', () => {
      const environment = new Environment(library);
      expect(core('(checked %count)', { environment })).toBe('%count %count.1');
    });

    test('has documentation', () => {
      expect(library.documentation('head')).toMatchObject({
        library: '(demo)',
        example: "(head '(1))",
      });
    });
  });

  test('had no findings', () => {
    expect(built.findings).toEqual([]);
  });
});

test.each([
  ['undefined-in-library', '(define (first) (frist))'],
  ['undefined-in-library', '(public absent (demo) Int "One." absent "1")'],
  ['duplicate-name', '(define a 1)\n(define a 2)'],
  ['primitive-arity', '(define (f) (%car))'],
  [
    'ambiguous-stored-name',
    '(define-syntax m (syntax-rules () ((_ f a) (define-syntax f (syntax-rules () ((_ a x) x))))))\n(m g x)',
  ],
])('%s in %j', (code, text) => {
  const { findings } = expandLibrary([{ ...sourceOf(text, 'library.scm'), isLibrary: true }]);
  expect(findings.map((finding) => finding.code)).toEqual([code]);
  expect(report(text, findings)).toMatchSnapshot();
});

test.each(['quick', '(never-returns now)', '(open-coded)', '(open-coded loop)'])(
  'the trait %s is refused',
  (trait) => {
    const { findings } = expandLibrary([sourceOf(`(traits f ${trait}) (define (f) 1)`)]);
    expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining('a trait')]);
  },
);

describe('the real library', () => {
  test('documents every special form', () => {
    const undocumented = Object.keys(USAGE).filter(
      (name) => isPublicSpecial(name) && !LIBRARY.documentation(name),
    );
    expect(undocumented).toEqual([]);
  });

  test('gives every public name a type or a macro, and every inline value is sound', () => {
    const names = LIBRARY.libraryNames().flatMap((library) => LIBRARY.namesAtHome(library));
    for (const name of names) {
      const meaning = LIBRARY.importedMeaning(name, 'splisp');
      if (meaning?.kind !== 'variable' || meaning.variable.kind !== 'global') {
        expect([name, meaning?.kind]).toEqual([name, expect.stringMatching(/macro|special/)]);
        continue;
      }
      expect(LIBRARY.typeOf(meaning.variable)).toBeDefined();
      const value = LIBRARY.inlineValue(meaning.variable);
      expect(value ? printExpression(value) : '').not.toContain('(the Any #<unit>)');
    }
  });
});
