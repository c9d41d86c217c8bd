import { Journal } from '../../src/core/journal';
import type { Global } from '../../src/core/expression';
import { walk } from '../../src/core/traverse';
import { Environment, expand, type Expansion } from '../../src/expand';
import { read } from '../../src/read';
import { sourceOf } from '../read/support';
import { core, expansionOf, LIBRARY, type Options } from './support';

function globalsUsed({ program }: Expansion): Global[] {
  const used: Global[] = [];
  for (const form of program) {
    if (form.kind === 'declare') continue;
    walk(form.value, (node) => {
      if (node.kind === 'reference' && node.variable.kind === 'global') used.push(node.variable);
    });
  }
  return used;
}

function origins(text: string, options?: Options): string[] {
  return globalsUsed(expansionOf(text, options)).map(({ origin, name }) => `${origin} ${name}`);
}

describe('at the prompt', () => {
  let environment: Environment;
  const enter = (text: string): Expansion =>
    expansionOf(text, { environment, wholeProgram: false });

  beforeEach(() => {
    environment = new Environment(LIBRARY);
  });

  test('nothing changes until a commit, which can be undone', () => {
    const expansion = enter('(define x 1) (define-syntax if (syntax-rules ())) (define-type T A)');
    const state = (): unknown[] => [
      environment.lookup('x', 'splisp')?.kind,
      environment.lookup('if', 'splisp')?.kind,
      environment.draft('splisp').typeName('T')?.text,
    ];
    expect(state()).toEqual([undefined, 'special', undefined]);
    const journal = new Journal();
    expansion.commit(journal);
    expect(state()).toEqual(['variable', 'macro', 'T']);
    journal.undo(true);
    expect(state()).toEqual([undefined, 'special', undefined]);
  });

  test('a name has one variable, before and after each definition', () => {
    const [awaited] = globalsUsed(enter('(lambda () later)'));
    for (const text of ['(define later 1)', '(define later 2)']) {
      const expansion = enter(text);
      expansion.commit();
      expect(expansion.program[0]?.kind === 'define' && expansion.program[0].variable).toBe(
        awaited,
      );
    }
  });

  test('a definition that hides a built-in says so, and its users can be expanded again', () => {
    const user = enter('(begin (define (f) (square 2)))');
    user.commit();
    const hiding = enter('(define (square x) x)');
    hiding.commit();
    expect(hiding.shadowed.map((global) => global.shadows)).toEqual([LIBRARY.global('square')]);

    const { data } = read(sourceOf('(define (f) (square 2))'));
    expect(globalsUsed(expand(data, environment, { dialect: 'splisp' }))).toEqual(hiding.shadowed);
  });

  test('a redefined type is a new type', () => {
    const serials = ['(define-type T A)', '(define-type T A)'].flatMap((text) =>
      enter(text).definitions.flatMap((each) => (each.kind === 'type' ? each.type.shapes : [])),
    );
    expect(new Set(serials.map((shape) => shape.serial)).size).toBe(2);
  });

  test('names are those that are defined or public', () => {
    enter('(define (mine) unknown)').commit();
    const names = environment.names();
    expect(names).toEqual(expect.arrayContaining(['mine', 'car', 'lambda', 'guard']));
    expect(names.filter((name) => /^(unknown$|%.|typed\/|public$)/.test(name))).toEqual([]);
  });
});

describe('in a file', () => {
  test("a name that it defines anywhere is the user's throughout", () => {
    expect(origins('(square 1) (define (square x) (list x))')).toEqual([
      'user square',
      'library list',
    ]);
    expect(
      origins('(define (f) (match 1 2)) (stop) (define (match a b) a) (define (stop) 1)'),
    ).toEqual(['user match', 'user stop']);
  });

  test('standard syntax keeps its meaning until it is redefined', () => {
    expect(core('(when a b) (define (when x y) x) (when a b)')).toBe(
      '(if a b) (define when (lambda (x y) x)) (when a b)',
    );
  });

  test('a macro may be used before its definition, and defined twice', () => {
    const macro = (value: number): string => `(define-syntax m (syntax-rules () ((_) ${value})))`;
    expect(core(`(f (m)) ${macro(1)} (f (m)) ${macro(2)} (f (m))`)).toBe('(f 1) (f 1) (f 2)');
  });

  test("an assigned built-in is the program's own copy", () => {
    expect(origins('(import (scheme base)) (car 1) (set! car cdr)')).toEqual([
      'library car',
      'user car',
      'library cdr',
    ]);
  });

  test("derived forms use the library's procedures, whatever the user defines", () => {
    expect(origins('(define (eqv?) 1) (define (not) 1) (case 1 ((1) (unless #t 1)))')).toEqual([
      'library eqv?',
      'library not',
    ]);
  });

  test('the typed dialects get typed versions, and nobody gets private names', () => {
    expect(origins('sqrt %run %car')).toEqual(['library typed/sqrt', 'user %run', 'user %car']);
    expect(origins('sqrt', { dialect: 'scheme' })).toEqual(['library sqrt']);
  });
});

describe('imports', () => {
  const SHAPES = `(define-library (shapes) (export (rename inside area) twice Shape Dot)
    (import (scheme base))
    (begin (define secret 1) (define (inside) 2) (define-type Shape Dot)
           (define-syntax twice (syntax-rules () ((_ e) (+ secret e e))))))`;

  test("a library's macros reach its private names, and its users do not", () => {
    expect(
      core(`${SHAPES} (import (prefix (shapes) s:)) (s:twice (s:area)) (the s:Shape s:Dot) secret`),
    ).toContain('(+ secret (inside) (inside)) (the Shape Dot) secret.1');
  });

  test('a file loses only the built-ins that it leaves out', () => {
    const text =
      '(import (except (scheme base) car) (rename (only (scheme write) write) (write w)))';
    expect(origins(`${text} car cdr w display fold`)).toEqual([
      'user car',
      'library cdr',
      'library write',
      'user display',
      'library fold',
    ]);
  });

  test("eval's environment sees only its imports", () => {
    const importSets = read(sourceOf('(scheme r5rs)')).data;
    expect(origins('(if car fold)', { closed: { serial: 1, importSets } })).toEqual([
      'library car',
      'user fold',
    ]);
  });

  test.each(
    'base case-lambda char complex cxr eval file inexact lazy load process-context read repl time write r5rs'.split(
      ' ',
    ),
  )('(scheme %s) exists', (name) => {
    expect(LIBRARY.exportedBy(`(scheme ${name})`)?.plain.length).toBeGreaterThan(0);
  });
});
