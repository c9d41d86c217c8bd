import fc from 'fast-check';
import { Oracle } from '../../src/check/oracle';
import {
  completeness,
  continuesStatement,
  CurlyFrontEnd,
  curlyTrees,
  parse,
  tokenizeCurly,
} from '../../src/curly';
import type { TreeNode } from '../../src/curly/tree-view';
import { renderFindings } from '../../src/diagnostics/render';
import type { Source } from '../../src/diagnostics/span';
import { Environment, loadLibrary } from '../../src/expand';
import { fuzzSettings } from '../read/support';

function source(text: string): Source {
  return { name: 'test.curly', text, firstLine: 1 };
}

function outline({ label, children }: TreeNode): string {
  const text = label.replace(/^(Ident|Int|Infix|Type) /, '');
  return children.length === 0 ? text : `(${[text, ...children.map(outline)].join(' ')})`;
}

test.each([
  ['a xor b or c and d == e', '(xor a (or b (and c (== d e))))'],
  ['a < b ^ c | d & e << f + g * h', '(< a (^ b (| c (& d (<< e (+ f (* g h)))))))'],
  ['a - b - c / d % e', '(- (- a b) (% (/ c d) e))'],
  ['f n - 1', '(- (Apply f n) 1)'],
  ['-f x.y * 2', '(* (Negate (Apply f (Attribute x y))) 2)'],
  ['grid.0.1 1.5 2e3', '(Apply (Attribute (Attribute grid 0) 1) Float 1.5 Float 2e3)'],
  ['f a \\\n b # note\n\ng', '(Apply f a b); g'],
  ['[\n1,\n2,\n]', '(List 1 2)'],
  ["{a, b = f' (*c)}", "(Braces a (Label b (Apply f' (Spread c))))"],
  ['x in xs where x in ys', '(Where x xs (in x ys))'],
  ['for all p in ps\nf p', '(ForAll p ps (Apply f p))'],
  ['with a: Int,\na = 2,\nh..t = b, a', '(With (Declare a Int) (Assign a 2) (Split h t b) a)'],
  ['if a\nthen x = 1\nelse x.0 = 2\nb', '(If a (Assign x 1) (Update x 0 2)); b'],
  ['match v\nto 1 => a\nto h..t => b\nelse c', '(Match v (Arm 1 a) (Arm (Cons h t) b) (Arm _ c))'],
  ['f 0 n: Int e: E.bin = n', '(Clause f 0 (Typed n Int) (Typed e E bin) n)'],
  ['f: [a] -> *b >> c', '(Declare f (Arrow (ListOf a) (Arrow (GeneratorOf b) c)))'],
  [
    'T = type A => x: A & y: B * C\n| D A',
    '(DefineType T A (Union (Product (Intersection (Label x A) (Label y B)) C) (D A)))',
  ],
  ['E = enum A\n| B\nF: Enum = C', '(DefineEnum E A B); (DefineEnum F C)'],
  ['Box T: Type = [T]', '(DefineType Box T (ListOf T))'],
])('%j parses', (text, expected) => {
  const { trees, findings } = curlyTrees(source(text));
  expect(findings).toEqual([]);
  expect(trees.map(outline).join('; ')).toBe(expected);
});

test.each([
  [
    'complete',
    ['', '# note', 'x = 1', 'x: Int', 'if a then b else c', '1 + )', 'match a to 1 => 2 else 3'],
  ],
  [
    'incomplete',
    ['x =', '1 +', '[1,', '(f', '"a', 'f \\', 'with a = 1,', 'for i in xs', 'if a', 'match a'],
  ],
  ['open', ['if a then b', 'match a\nto 1 => 2', 'T = type a: Int', 'E = enum A']],
])('%s texts', (expected, texts) => {
  for (const text of texts) expect([text, completeness(`${text}\n`)]).toEqual([text, expected]);
});

test('only a few words carry a statement on to the next line', () => {
  const lines = ['  to 1 => 2', 'else 3', '| b: Int', 'total = 1', 'x'];
  expect(lines.map(continuesStatement)).toEqual([true, true, true, false, false]);
});

test('a statement with bad syntax is skipped whole', () => {
  const parsed = parse(source('x = [1,\n,\n3]\nmatch x\nto => 1\nto 2 => 3\ny = 2'));
  expect(parsed.map(({ kind }) => kind)).toEqual(['problem', 'problem', 'statement']);
});

describe('any text gives a program or findings that can be shown', () => {
  const words = `x y f T Int Type Enum _ 0 1.5 "s" 'c' true ( ) [ ] { } , , : = = . .. -> => + - * / | & ==
    < in and with if then else for all where match to pass stop debug type enum class \\ # " !`;
  const word = fc.constantFrom(...words.split(/\s+/), '\n', '\n');
  const soup = fc.array(word, { maxLength: 14 }).map((parts) => parts.join(' '));

  const { term } = fc.letrec<{ term: string }>((tie) => {
    const inner = tie('term');
    const filled = (template: string): fc.Arbitrary<string> =>
      fc
        .tuple(inner, inner, inner)
        .map((parts) => template.replace(/\$(\d)/g, (_, index: string) => `(${parts[+index]})`));
    const templates = `$0 $1; $0 $1 $2; $0.$1; $0.leaf; $0.x.0; $0 + $1; $0 == $1; [$0, *$1]; {$0, $1};
      {leaf = $0}; {x = $0, $1}; f (*$0); T $0; if $0 then $1 else $2; for x in $0 $1; p.x = $0;
      with g x..y {a, 1} = $0, g $1; with h..t = $0, $1; match $0 to {leaf = x} => $1 to [y] => $2`;
    const leaves = fc.constantFrom('1', '"s"', 'f', 'p', 't', 'x', 'A', 'map', 'range', 'pass');
    return { term: fc.oneof({ maxDepth: 3 }, leaves, ...templates.split(/;\s+/).map(filled)) };
  });
  const prelude = `T = type a => leaf: a | branch: (T a * T a)
    P = type x: Int & y: P
    E = enum A | B
    f a b = {a, b}
    p: P = p
    t: T Int = {1, 2}
    x = `;

  test.each([
    ['characters', fc.string({ unit: 'binary', maxLength: 20 })],
    ['tokens', soup],
    ['terms', term.map((text) => prelude + text)],
  ])('of %s', (_, texts) => {
    const environment = new Environment(loadLibrary());
    const property = fc.property(texts, (text) => {
      const { library } = environment;
      const frontEnd = new CurlyFrontEnd(
        environment,
        (global) => library.typeOf(global),
        () => new Oracle(library),
      );
      const { findings } = frontEnd.expand(parse(source(text)), { wholeProgram: true });
      for (const { span } of findings) expect(span?.end).toBeLessThanOrEqual(text.length);
      expect(renderFindings(findings)).not.toContain('undefined');
      expect(tokenizeCurly(text).every(({ start, end }) => start < end)).toBe(true);
    });
    fc.assert(property, fuzzSettings(200));
  });
});
