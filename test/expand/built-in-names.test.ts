/** Which built-in names are seen where. */
import { Environment, expandLibrary, Manifest, StandardLibrary } from '../../src/expand';
import { sourceOf } from '../read/support';
import { codes, core, expansionOf } from './support';

const OLD = `
  (public find (old) (-> Int) "One." (find) "1")
  (define (find) 1)`;
const NEW = `
  (traits _ needs-import)
  (public Crate (new 1) syntax "A type." 1 "1")
  (define-record-type Crate (%make-crate) %crate?)
  (public seek (new 1) (-> Crate) "A crate." (seek) "#<Crate>")
  (define (seek) (%make-crate))
  (public new-1:find (new 1) (-> Int) "Two." (find) "2")
  (define (new-1:find) 2)
  (re-export (newer) (library (new 1)) (rename find old-find))`;

const built = expandLibrary([sourceOf(OLD, 'old.scm'), sourceOf(NEW, 'new.scm')]);
const library = new StandardLibrary(new Manifest(built.manifest.text), () =>
  built.library.allDocumentation(),
);

/** The built-in that a name means after some text. */
function meaningAfter(text: string, name: string, dialect: 'splisp' | 'scheme' = 'splisp'): string {
  const environment = new Environment(library);
  const expansion = expansionOf(text, { environment, dialect });
  expect(expansion.findings).toEqual([]);
  expansion.commit();
  const meaning = environment.lookup(name, dialect);
  if (meaning?.kind !== 'variable' || meaning.variable.kind !== 'global') return 'nothing';
  return meaning.variable.origin === 'library' ? meaning.variable.name : 'own';
}

test.each([
  ['', 'seek', 'nothing'],
  ['(import (new 1))', 'seek', 'seek'],
  ['(import (newer))', 'seek', 'seek'],
  ['(import (prefix (new 1) n:))', 'n:find', 'new-1:find'],
  ['(import (prefix (new 1) n:))', 'find', 'find'],
  ['(import (new 1) (old))', 'find', 'new-1:find'],
  ['(import (old) (new 1))', 'find', 'new-1:find'],
  ['(import (newer))', 'old-find', 'find'],
  ['(define (seek) 0) (import (new 1))', 'seek', 'own'],
])('after %j, %s means %s', (text, name, meaning) => {
  expect(meaningAfter(text, name)).toBe(meaning);
});

test('Scheme sees the names that clash with no older one', () => {
  expect(meaningAfter('', 'seek', 'scheme')).toBe('seek');
  expect(meaningAfter('', 'find', 'scheme')).toBe('find');
  expect(new Environment(library).names('scheme')).toEqual(['find', 'seek']);
  expect(new Environment(library).names('splisp')).toEqual(['find']);
});

test('a type comes with its library', () => {
  const environment = new Environment(library);
  expect(codes('(the Crate 1)', { environment })).toEqual(['unknown-type']);
  expect(codes('(import (new 1)) (the Crate 1)', { environment })).toEqual([]);
});

test("a program's definition hides an imported built-in even where it is used first", () => {
  const environment = new Environment(library);
  const text = '(import (new 1)) (define (f) (find)) (define (find) 3)';
  expect(core(text, { environment })).not.toContain('new-1:find');
});

test('the libraries that have a name are known', () => {
  expect(library.librariesExporting('find')).toEqual(['(old)', '(new 1)']);
  expect(library.librariesExporting('old-find')).toEqual(['(newer)']);
  expect(library.librariesExporting('Crate')).toEqual(['(new 1)']);
  expect(library.librariesExporting('absent')).toEqual([]);
});

test.each(['(re-export (a) absent)', '(re-export (a) (library (absent)))'])(
  '%s is refused',
  (text) => {
    const { findings } = expandLibrary([sourceOf(text)]);
    expect(findings.map(({ code }) => code)).toEqual(['undefined-in-library']);
  },
);
