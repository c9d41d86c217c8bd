/** `:doc` and `:apropos`. */
import { splisp } from '../support/command';

const SHAPES = `(define-library (shapes) (export Shape Square Sized size (rename area surface) twice)
  (import (splisp))
  (begin
    (define-type Shape Dot (Square Int))
    (define-class (Sized a) (size (-> a Int)))
    (define-instance (Sized Shape) (define (size s) (area s)))
    (define-syntax twice (syntax-rules () ((_ e) (* 2 e))))
    (define (area s) "How much paint it takes." (match s (Dot 0) ((Square n) (* n n))))))`;

function answers(imported: string, ...inputs: string[]): string[] {
  const input = [`(import ${imported})`, ...inputs.map((each) => `${each}\n:help quit`)].join('\n');
  const { stdout, stderr } = splisp(['repl'], { input, files: { 'shapes.sld': SHAPES } });
  expect(stderr).toBe('');
  return stdout.split(/\n {2}:quit +leave\n/).slice(0, -1);
}

test(':doc knows types, classes, macros, libraries and imported names', () => {
  const names = ['Shape', 'Sized', 'size', 'surface', 'twice', '(shapes)', 'Int', 'Show', ':watch'];
  expect(answers('(shapes)', ...names.map((name) => `:doc ${name}`)).join('\n')).toMatchSnapshot();
});

test('a comment above a definition documents it, and a type need not be exported', () => {
  const files = {
    'shapes.sld': SHAPES,
    'a.splisp':
      '(import (only (shapes) Square))\n;; Its edges.\n(: four Int)\n(define four 4) (define five 5)',
  };
  const input = ':doc four\n:apropos its edges\n:doc five\n:doc Shape\n';
  const { stdout } = splisp(['repl', 'a.splisp'], { input, files });
  expect(stdout.match(/^four : Int\n {2}Its edges\.$/gm)).toHaveLength(2);
  expect(stdout).toMatch(/five : Int\n {2}Defined .*\nShape : type\n {2}Dot\n/);
});

test(':env lists an import by the name that it has here', () => {
  expect(answers('(only (shapes) surface)', ':env')).toEqual(['surface : (-> Shape Int)']);
});

test(':apropos searches names and then docs, and says what to import', () => {
  const [split = '', paint, none, curly] = answers(
    '(only (shapes) Shape)',
    ':apropos SPLIT',
    ':apropos much paint',
    ':apropos zzz',
    ':lang curly\n:apropos string_to_number',
  );
  expect(split).toMatch(/^string-split : [^]*^\S+ : .*\n {2}.*split/m);
  expect(paint).toBe(
    'surface : (-> Shape Int)  after (import (shapes))\n  How much paint it takes.',
  );
  expect(none).toBe('Nothing mentions zzz.');
  expect(curly).toContain('string->number : ');
});
