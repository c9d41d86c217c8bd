import { splisp } from '../support/command';
import { inProject, type Project } from '../support/project';

function library(name: string, exports: string, body: string, imports = ''): string {
  return `(define-library (${name}) (export ${exports}) (import (splisp) ${imports}) (begin ${body}))`;
}

const util = (text: string): string => library('util', 'f', `(define (f) ${text})`);

/** What a new session answers after it has loaded what this one saves. */
async function afterSaving(project: Project, ...inputs: string[]): Promise<string[]> {
  await project.ask(':save! saved.splisp');
  const input = `${[':load saved.splisp', ...inputs].join('\n')}\n`;
  const { stdout, stderr } = splisp(['repl'], { input, cwd: project.folder });
  expect(stderr).toBe('');
  return stdout.trimEnd().split('\n');
}

test('it reloads what changed and what depends on it, and nothing else', () =>
  inProject(
    {
      'util.sld': util('1'),
      'middle.sld': library('middle', 'g', '(define k (f)) (define (g) (+ k 10))', '(util)'),
      'counter.sld': library(
        'counter',
        'next!',
        '(define n 0) (define (next!) (set! n (+ n 1)) n)',
      ),
      'part.scm': '(define (h) 100)',
      'main.splisp': '(import (middle) (counter)) (include "part.scm") (define total (+ (g) (h)))',
      'other.splisp': '(display "other\\n") (define unrelated 1)',
      'late.splisp': '(define twice (* 2 total))',
    },
    async (project) => {
      await project.answers(':load main.splisp', ':load other.splisp', ':load late.splisp');
      await project.answers('(next!)', '(define (typed) (g))');
      expect(await project.answers(':reload')).toEqual([]);
      project.edit('util.sld', util('2'));
      expect(await project.answers(':reload', '(list twice (typed) (next!))')).toEqual([
        'Reloaded middle.sld, util.sld, part.scm, main.splisp and late.splisp.',
        '(224 12 2) : (List Int)',
      ]);
      project.edit('part.scm', '(define (h) 200)');
      expect(await project.answers(':reload', 'twice')).toEqual([
        'Reloaded part.scm, main.splisp and late.splisp.',
        '424 : Int',
      ]);
      expect(await afterSaving(project, '(list twice (typed))')).toEqual(['(424 12) : (List Int)']);
    },
  ));

test.each([
  ['in a file', ':load main.scm', '(load "part.scm")'],
  ['by a computed name', ':load main.scm', '(load (string-append "part" ".scm"))'],
  ['at the prompt', '(load "part.scm")', ''],
  ['by include at the prompt', '(include "part.scm")', ''],
])('it follows a file that is loaded %s', (_, input, main) =>
  inProject({ 'main.scm': main, 'part.scm': '(define (f) 1)' }, async (project) => {
    await project.answers(input);
    project.edit('part.scm', '(define (f) 2)');
    const [said, value] = await project.answers(':reload', '(f)');
    expect([said?.includes('part.scm'), value]).toEqual([true, '2 : Int']);
    expect(await project.answers(':reload')).toEqual([]);
    expect(await afterSaving(project, '(f)')).toEqual(['2 : Int']);
  }),
);

test.each([
  ['a type error in a library', 'util.sld', util('(+ 1 "a")')],
  ['an open bracket', 'util.sld', '(define-library (util)'],
  ['an error in a later file', 'b.splisp', '(define-type T Other) (define y (car (cdr (list 1))))'],
])('a reload that meets %s changes nothing', (_, name, text) => {
  const files = {
    'util.sld': util('1'),
    'a.splisp': '(import (util)) (define x (f)) (define (gone) 5)',
    'b.splisp': '(define-type T Only) (define y (+ x 1))',
  };
  return inProject(files, async (project) => {
    await project.answers(':load a.splisp', ':load b.splisp');
    project.edit('util.sld', util('2'));
    project.edit('a.splisp', '(import (util)) (define x (* 10 (f))) (define fresh 1)');
    project.edit(name, text);
    expect((await project.ask(':reload')).err).toContain(`${name}:1:`);
    const state = '(tuple (f) x y (gone) Only)';
    expect((await project.answers(state))[0]).toContain('(tuple 1 1 2 5 Only)');
    expect((await project.ask('fresh')).err).toContain('`fresh` is not defined');

    project.edit('util.sld', util('3'));
    project.edit('b.splisp', files['b.splisp']);
    expect((await project.answers(':reload', 'y')).at(-1)).toBe('31 : Int');
  });
});

test('typed functions, macros, types and instances follow a library’s macros and types', () => {
  const shapes = (variants: string, factor: number): string =>
    library(
      'shapes',
      'Shape Sq scaled Sized size',
      `(define-type Shape ${variants}) (define-class (Sized a) (size (-> a Int)))
       (define-syntax scaled (syntax-rules () ((_ e) (* ${factor} e))))`,
    );
  return inProject({ 'shapes.sld': shapes('(Sq Int) Line', 2) }, async (project) => {
    await project.answers(
      '(import (shapes))',
      '(define-syntax more (syntax-rules () ((_ e) (+ 1 (scaled e)))))',
      '(: side (-> Shape Int))',
      '(define (side s) (match s ((Sq n) (more n)) (_ 0)))',
      '(define (through s) (side s))',
      '(define-type Box (Box Shape))',
      '(define-instance (Sized Box) (define (size b) (match b ((Box s) (through s)))))',
      '(define one (Sq 1))',
    );
    project.edit('shapes.sld', shapes('(Sq Int) Line', 3));
    expect((await project.answers(':reload', '(size (Box one))')).at(-1)).toBe('4 : Int');
    project.edit('shapes.sld', shapes('Dot (Sq Int)', 5));
    expect((await project.answers(':reload', '(size (Box (Sq 1)))')).at(-1)).toBe('6 : Int');
    expect(await afterSaving(project, '(size (Box (Sq 1)))')).toEqual(['6 : Int']);
  });
});

test('what a file or a library no longer defines is gone, and its users are named', () =>
  inProject(
    {
      'util.sld': library('util', 'f g', '(define (f) 1) (define (g) 2)'),
      'main.splisp': '(import (util)) (define (helper) 3) (define (run) (helper))',
    },
    async (project) => {
      await project.answers(':load main.splisp', '(define (typed) (+ (g) (helper)))');
      project.edit('main.splisp', '(import (util)) (define (run) (helper))');
      expect((await project.ask(':reload')).err).toContain('`helper` is not defined');
      project.edit('util.sld', util('1'));
      project.edit('main.splisp', '(import (util)) (define (run) (f))');
      expect((await project.ask(':reload')).err).toMatch(/typed uses .*helper.* no longer defined/);
      expect((await project.ask('(helper)')).err).toContain('It was retired');
      expect((await project.ask('(g)')).err).toContain('`g` is not defined');
    },
  ));

test('a typed import that no longer fits does not stop a reload, and a typed override survives one', () =>
  inProject(
    { 'util.sld': library('util', 'f g h', '(define (f) 1) (define g f) (define h f)') },
    async (project) => {
      await project.answers(
        '(import (only (util) f h))',
        '(import (only (util) g))',
        '(define (h) 9)',
      );
      project.edit('util.sld', library('util', 'f h', '(define (f) 2) (define h f)'));
      const { out, err } = await project.ask(':reload', '(list (f) (h))');
      expect(err).toMatch(/^<stdin>:2:\d+: warning: an earlier input no longer fits/);
      expect(out).toEqual(['Reloaded util.sld.', '(2 9) : (List Int)']);
      expect(await afterSaving(project, '(list (f) (h))')).toEqual(['(2 9) : (List Int)']);
    },
  ));

test('optimised callers see a reloaded library, and a new type of its function', () =>
  inProject(
    { 'util.sld': util('1') },
    async (project) => {
      await project.answers(
        '(import (util))',
        '(define (sum n) (if (= n 0) 0 (+ (f) (sum (- n 1)))))',
      );
      expect(await project.answers('(sum 1000)')).toEqual(['1000 : Int']);
      project.edit('util.sld', util('0.5'));
      expect((await project.answers(':reload', '(sum 1000)')).at(-1)).toMatch(/^500\.0? : /);
    },
    ['--tier', 'optimised'],
  ));

test('a saved session has one version of a file, unless a value needs the old one', () =>
  inProject({ 'a.splisp': '(define-type T A) (define (f) 1)' }, async (project) => {
    await project.answers(':load a.splisp');
    project.edit('a.splisp', '(define-type T A) (define (f) 2)');
    await project.answers(':reload', '(define two (f))');
    project.edit('a.splisp', '(define-type T A) (define (f) 3)');
    await project.answers(':reload');
    expect(await afterSaving(project, '(list two (f))')).toEqual(['(2 3) : (List Int)']);
    expect(project.read('saved.splisp')).not.toContain('(define (f) 1)');
  }));

test(':save says which values came from a library that has changed since', () =>
  inProject(
    { 'util.sld': util('1'), 'main.splisp': '(import (util)) (define (g) (f))' },
    async (project) => {
      await project.answers(':load main.splisp', '(define old (g))');
      project.edit('util.sld', library('util', 'renamed', '(define (renamed) 2)'));
      project.edit('main.splisp', '(import (util)) (define (g) (renamed))');
      await project.answers(':reload');
      expect((await project.ask(':save s.splisp')).err).toContain(
        'code that has been reloaded since',
      );
      expect(await afterSaving(project, '(list old (g))')).toEqual(['(2 2) : (List Int)']);
    },
  ));

test('Curly’s values outlive a reload, and its typed functions follow a type that changes', () => {
  const text = (fields: string, origin: string): string =>
    `Point = type ${fields}\norigin: Point = ${origin}\n`;
  return inProject(
    { 'p.curly': text('x: Int & y: Int', '{x = 0, y = 1}') },
    async (project) => {
      await project.answers('kept = origin', 'height p: Point = p.y');
      project.edit('p.curly', text('x: Int & y: Int', '{x = 0, y = 2}'));
      expect((await project.answers(':reload', '[height kept, height origin]')).at(-1)).toBe(
        '[1, 2] : [Int]',
      );
      project.edit('p.curly', text('y: Int & z: Int & x: Int', '{y = 3, z = 0, x = 0}'));
      expect((await project.answers(':reload', 'height origin')).at(-1)).toBe('3 : Int');
    },
    ['p.curly'],
  );
});

test(':load takes up an edited library, and :reload a file that failed to load', () =>
  inProject(
    { 'util.sld': util('1'), 'a.splisp': '(import (util))', 'b.splisp': '(oops)' },
    async (project) => {
      await project.ask(':load a.splisp', ':load b.splisp');
      project.edit('util.sld', util('2'));
      expect((await project.answers(':load a.splisp', '(f)')).at(-1)).toBe('2 : Int');
      project.edit('b.splisp', '(define b (f))');
      expect(await project.answers(':reload', 'b')).toEqual(['Reloaded b.splisp.', '2 : Int']);
    },
  ));

test(':watch reloads before each input, and reports a faulty edit once', () =>
  inProject({ 'util.sld': util('1') }, async (project) => {
    await project.answers('(import (util))', ':watch');
    project.edit('util.sld', util('2'));
    expect(await project.answers('(f)', '(f)')).toEqual([
      'Reloaded util.sld.',
      '2 : Int',
      '2 : Int',
    ]);
    project.edit('util.sld', util('(oops)'));
    const { out, err } = await project.ask('(f)', '(f)');
    expect([out, err.match(/error:/g)?.length]).toEqual([['2 : Int', '2 : Int'], 1]);
    project.edit('util.sld', util('"three"'));
    expect((await project.answers(':type (f)')).at(-1)).toBe('(f) : String');
    await project.answers(':watch off');
    project.edit('util.sld', util('4'));
    expect(await project.answers('(f)')).toEqual(['"three" : String']);
  }));

test(':enter evaluates among a library’s own names, and what is typed there is saved', () =>
  inProject(
    { 'my/util.sld': library('my util', 'f', '(define (secret) 1) (define (f) (secret))') },
    async (project) => {
      await project.answers('(define outside 0)', ':enter (my util)');
      expect(await project.answers('(secret)', '(define (secret) 2)')).toContain('1 : Int');
      expect((await project.ask('outside')).err).toContain('`outside` is not defined');
      await project.answers(':enter', '(import (my util))');
      expect(await project.answers('(+ outside (f))')).toEqual(['2 : Int']);
      expect((await project.ask('(secret)')).err).toContain('`secret` is not defined');
      expect(await afterSaving(project, '(f)')).toEqual(['2 : Int']);

      await project.answers(':enter (my util)');
      project.edit('my/util.sld', library('my util', 'f', '(define (secret) 3) (define f secret)'));
      expect((await project.answers(':reload', '(secret)')).at(-1)).toBe('3 : Int');
      expect(await afterSaving(project, '(f)')).toEqual(['3 : Int']);
      expect((await project.ask(':enter (scheme base)')).err).toContain('is built in');
    },
  ));

test('a reload that fails undoes its assignments to globals', () =>
  inProject(
    { 'a.splisp': '(define hits 0)', 'b.splisp': '(set! hits (+ hits 1))' },
    async (project) => {
      await project.answers(':load a.splisp', ':load b.splisp');
      project.edit('b.splisp', '(set! hits 50) (error "late")');
      expect(await project.ask(':reload', 'hits')).toMatchObject({
        out: ['1 : Int'],
        err: expect.stringContaining('error: late') as string,
      });
    },
  ));

test('a file or a library that is gone is reported once, and then stops no reload', () =>
  inProject(
    {
      'util.sld': util('1'),
      'spare.sld': library('spare', 's', '(define s 5)'),
      'a.splisp': '(import (util)) (define x (f))',
    },
    async (project) => {
      await project.answers(':load a.splisp', '(import (spare))');
      project.remove('a.splisp');
      project.edit('util.sld', util('2'));
      const first = await project.ask(':reload', 'x');
      expect([first.err, first.out]).toEqual([
        expect.stringContaining('cannot read a.splisp'),
        ['1 : Int'],
      ]);
      expect((await project.answers(':reload', 'x')).at(-1)).toBe('2 : Int');
      project.remove('spare.sld');
      expect((await project.ask(':reload')).err).toMatch(/warning: .*no library named \(spare\)/);
      project.edit('util.sld', util('3'));
      expect((await project.answers(':reload', '(+ x s)')).at(-1)).toBe('8 : Int');
    },
  ));

test('an edit to a file of which a saved session has a copy is followed', () =>
  inProject({ 'a.splisp': '(define (f) 1)' }, async (project) => {
    await project.answers(':load a.splisp', ':save s.splisp', ':reset', ':load s.splisp');
    project.edit('a.splisp', '(define (f) 2)');
    expect((await project.answers(':reload', '(f)')).at(-1)).toBe('2 : Int');
    expect(await project.answers(':reload')).toEqual([]);
  }));

test('it follows the modules of Racket, Guile and R6RS', () => {
  const modules = (value: number, exports: string): Record<string, string> => ({
    'm.rkt': `#lang racket\n(provide ${exports}) (define (f) ${value}) (define (spare) 0)`,
    'g.scm': `(define-module (g) #:export (g)) (define (g) ${value})`,
    'h.sls': `(library (h) (export h) (import (rnrs)) (define (h) ${value}))`,
  });
  return inProject(
    modules(1, 'f spare'),
    async (project) => {
      await project.answers(
        '(#%require "m.rkt")',
        '(#%require (only "m.rkt" spare))',
        '(use-modules (g))',
        '(import (h))',
      );
      for (const [name, text] of Object.entries(modules(2, 'f'))) project.edit(name, text);
      expect((await project.ask(':reload', '(list (f) (g) (h))')).out).toEqual([
        'Reloaded m.rkt, g.scm and h.sls.',
        '(2 2 2) : (List Int)',
      ]);
      expect(await project.answers(':enter "m.rkt"', '(spare)')).toEqual(['0 : Int']);
    },
    ['--lang', 'scheme'],
  );
});

test('an import of a library that has been edited says that it gets the old code', () =>
  inProject({ 'util.sld': util('1'), 'a.scm': '(import (util))' }, async (project) => {
    await project.answers('(import (util))', '(import (util))');
    project.edit('util.sld', util('2'));
    for (const input of ['(import (util))', '(load "a.scm")'])
      expect((await project.ask(input)).err).toContain('warning: (util) has been edited');
    expect((await project.answers(':reload', '(import (util))', '(f)')).at(-1)).toBe('2 : Int');
  }));
