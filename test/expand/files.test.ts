import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { report } from '../read/support';
import { core, expansionOf, type Options } from './support';

const FILES = {
  'beside.scm': '(define beside 1)',
  'upper.scm': '(DEFINE UPPER 2)',
  'self.scm': '(include "self.scm")',
  'broken.scm': '(define (f x)',
  'tools.scm': '(define-syntax one (syntax-rules () ((_) 1)))',
  'lib/demo/a.sld': '(define-library (demo a) (include-library-declarations "a.txt"))',
  'lib/demo/a.txt': '(export a) (cond-expand (splisp (include "a.scm")))',
  'lib/demo/a.scm': '\ufeff(define a "x\r\ny")',
  'lib/demo/b.sld': '(define-library (demo b) (export b) (import (demo a)) (begin (define b a)))',
  'lib/ring/a.sld': '(define-library (ring a) (import (ring b)))',
  'lib/ring/b.sld': '(define-library (ring b) (import (ring a)))',
  'lib/other.sld': '(define-library (another))',
};

let folder: string;
let options: Options;

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'splisp-expand-'));
  options = { name: join(folder, 'main.scm'), libraryPaths: [join(folder, 'lib')] };
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
});

afterAll(() => {
  rmSync(folder, { recursive: true });
});

test('include looks beside the file, and include-ci folds case', () => {
  expect(core('(include "beside.scm") (include-ci "upper.scm")', options)).toBe(
    '(define beside 1) (define upper 2)',
  );
});

test('a library is found in the search folders, and expanded once', () => {
  expect(core('(import (demo b) (demo a)) (list a b)', options)).toBe(
    '(define a "x\\ny") (define b a) (list a b)',
  );
});

test("a file sees the macros of a file that it loads, if that file's text is certain", () => {
  expect(core('(load "tools.scm") (one)', options)).toBe('1');
  for (const text of ['(load "absent.scm")', '(load "tools.scm") (open-output-file name)']) {
    expect(core(text, options)).toBe(text);
  }
});

test.each([
  ['missing-file', '(include "absent.scm")'],
  ['includes-itself', '(include "self.scm")'],
  ['unclosed-list', '(include "broken.scm")'],
  ['unknown-library', '(import (demo c))'],
  ['import-cycle', '(import (ring a))'],
  ['library-not-in-file', '(import (other))'],
])('%s', (code, text) => {
  const { findings } = expansionOf(text, options);
  expect(findings.map((finding) => finding.code)).toEqual([code]);
  expect(report(text, findings).replaceAll(folder, 'FOLDER')).toMatchSnapshot();
});
