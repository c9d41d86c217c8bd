/** Procedural macros as their users meet them. `language/procedural-macros.scm` has the facts of hygiene. */
import { readdirSync } from 'node:fs';
import { textOf } from '../../src/diagnostics/span';
import { inFolder, shell, splisp } from '../support/command';
import { evaluate, type Observed, runProgram, withSession } from '../support/evaluate';

const SCHEME = { dialect: 'scheme' } as const;

/** Each finding's severity, with the text that it points at. */
function blamed({ findings }: Observed): string[] {
  return findings.map(({ severity, span }) => `${severity}: ${span ? textOf(span) : ''}`);
}

const INCREMENTS = [
  "(define-syntax (inc form) (syntax-case form () ((_ e) #'(+ e 1))))",
  "(define-syntax inc (er-macro-transformer (lambda (f r c) (list (r '+) (cadr f) 1))))",
  '(define-syntax inc (ir-macro-transformer (lambda (f i c) `(+ ,(cadr f) 1))))',
  '(define-syntax inc (sc-macro-transformer (lambda (f e) `(+ ,(close-syntax (cadr f) e) 1))))',
  "(define-syntax inc (rsc-macro-transformer (lambda (f e) (list (close-syntax '+ e) (cadr f) 1))))",
  '(define-macro (inc e) `(+ ,e 1))',
];

describe.each(INCREMENTS)('%s', (macro) => {
  test("the typed dialect checks its expansion, and blames the user's text", () => {
    const uses = '(define (f x) (inc (* 2.0 x))) (inc "a") (inc (list 1)) (inc missing)';
    const observed = evaluate(`${macro} ${uses}`);
    expect(observed.lines).toEqual(['f : (-> Number Float)']);
    expect(blamed(observed)).toEqual(['error: "a"', 'error: (list 1)', 'error: missing']);
  });

  test('a function that used its name earlier is expanded again', () => {
    expect(evaluate(`(define (f x) (inc x)) ${macro} (f 1)`).values).toEqual(['2']);
  });
});

describe('a name that becomes a macro at the prompt', () => {
  const TWICE = '(define-macro (twice e) `(* 2 ,e))';

  test.each([
    ['was a function', `(define (twice x) 0) (define (f) (twice 2)) ${TWICE}`],
    ['another macro wrote', `(define-macro (via) '(twice 2)) (define (f) (via)) ${TWICE}`],
    ['at first did not fit', `(define (f) (twice 2)) (define-macro (twice) 0) ${TWICE}`],
    ['a transformer used', `(define-macro (f) (twice 2)) ${TWICE}`],
    [
      'a transformer failed at',
      `(define-macro (f) (twice 2)) (define-macro (twice) 0) (f) ${TWICE}`,
    ],
  ])('reaches a use that %s', (_, text) => {
    expect(evaluate(`${text} (f)`).values).toEqual(['4']);
  });

  describe.each(['splisp', 'scheme'] as const)('in %s', (dialect) => {
    const LAST = '(define-macro (final . parts) (car (reverse parts)))';

    test.each([
      '(final () (if) (a . b) n)',
      '(final ((> n 0) 1) n)',
      '(final (if) (twice (if) 2))',
    ])('reaches %s, whose operands are not expressions', (use) => {
      const macros = `${LAST} (define-macro (twice _ e) \`(* 2 ,e))`;
      expect(evaluate(`(define (f n) ${use}) ${macros} (f 4)`, { dialect }).values).toEqual(['4']);
    });

    test('such a use fails if the name becomes a function', () => {
      const observed = evaluate('(define (f) (g (if))) (define (g x) 1) (f)', { dialect });
      expect([blamed(observed), observed.values]).toEqual([['warning: g', 'error: g'], []]);
    });
  });

  test('does not excuse an operand of the wrong type', () => {
    expect(blamed(evaluate('(define (f) (later (+ 1 "a")))'))).toContain('error: "a"');
  });

  test('draws a warning for a closure, which cannot be made again', () => {
    const { rendered } = evaluate(`(define f (let ((n 2)) (lambda () (twice n)))) ${TWICE}`);
    expect(rendered).toContain('warning: f uses twice as a variable');
  });
});

describe('a transformer that fails', () => {
  test.each([
    ['(define-macro (m a b) (error "bad binding:" b))', '(x y)', 'bad binding: (x y)'],
    ['(define-syntax (m f) (assertion-violation \'m "bad" (caddr f)))', '(x y)', 'm: bad (x y)'],
    ['(define-syntax (m f) (syntax-violation #f "no number" f (cadr f)))', '1', 'm: no number'],
    ["(define-syntax (m f) (syntax-case (caddr f) () ((a) #'a)))", '(x y)', 'accepts (a)'],
    ['(define-syntax (m f) (syntax-case f () ((_) 0)))', '(m 1 (x y))', 'accepts (m)'],
    ['(define-macro (m a b) (vector-ref (vector) 1))', '(m 1 (x y))', 'vector-ref'],
    ['(define-macro (m a b) (exit 3))', '(m 1 (x y))', 'exit'],
    ['(define-macro (m a b) (make-engine a))', '(m 1 (x y))', 'belongs to Chez Scheme'],
    ['(define-macro (m a b) `(m ,a ,b))', '(m 1 (x y))', 'does not end'],
  ])('%s', (macro, culprit, words) => {
    const observed = evaluate(`${macro} (m 1 (x y)) (+ 1 2)`, SCHEME);
    expect(blamed(observed)).toEqual([`error: ${culprit}`]);
    expect(observed.rendered).toContain(words);
    expect(observed.values).toEqual(['3']);
  });

  test('is not run if its helper could not be expanded', () => {
    const text = `(define-syntax first (syntax-rules () 5))
      (define (helper x) (display x) (car (first x))) (define-macro (m x) (helper x)) (m 1)`;
    const observed = runProgram(text, SCHEME);
    expect([blamed(observed), observed.output]).toEqual([['error: 5'], '']);
  });

  test('is warned of before its first use', () => {
    const observed = runProgram('(define-macro (m x) (lenght x)) (display 1)');
    expect([blamed(observed), observed.output]).toEqual([['warning: lenght'], '1']);
  });
});

describe('the helpers in a file', () => {
  const TABLE = `(define table (make-hash-table))
    (define-macro (look-up key) (hash-table-ref/default table key 0))`;

  test('have their effects once, and in their turn', () => {
    const text = `(display "a") (define n (begin (display "b") 2)) (define-macro (m) n) (display (m))`;
    expect(runProgram(text, SCHEME).output).toBe('ab2');
  });

  test('include what changes their data before a use, and not after it', () => {
    const text = `${TABLE} (display (look-up k)) (hash-table-set! table 'k 1)
      (display (look-up k)) (hash-table-set! table 'k 2)`;
    expect(runProgram(text, SCHEME).output).toBe('01');
  });

  test('may not read the input of the program', () => {
    const options = { ...SCHEME, input: '7' };
    const change = "(hash-table-set! table 'k (read))";
    const text = `${TABLE} ${change} (display (list (look-up k) (hash-table-ref table 'k)))`;
    const observed = runProgram(text, options);
    expect([blamed(observed), observed.output]).toEqual([[`warning: ${change}`], '(0 7)']);
    const refused = runProgram('(define n (read)) (define-macro (m) n) (m)', options);
    expect(refused.rendered).toContain('cannot run during expansion');
    expect(refused.failed).toBe(true);
  });

  test('are all that `check` runs, with the transformers', () => {
    const files = {
      'sizes.sld': `(define-library (sizes) (export size) (import (scheme base) (scheme write))
        (begin (display "library") (define (size name) (string-length (symbol->string name)))))`,
      'main.scm': `(import (sizes))
        (define port (open-output-file "log"))
        (define-macro (m name) (display (size name)) 0)
        (display (m four))`,
    };
    inFolder(files, (cwd) => {
      expect(splisp(['check', 'main.scm'], { cwd })).toEqual({
        stdout: '4',
        stderr: '',
        status: 0,
      });
      expect(readdirSync(cwd).sort()).toEqual(['main.scm', 'sizes.sld']);
    });
  });
});

test.each(['run', 'check'])('Ctrl-C stops a transformer that loops under `%s`', (command) => {
  const text = `(define-macro (m) (close-port (open-output-file "started")) (let loop () (loop))) (m)`;
  const script = `set -m; "$NODE" "$SPLISP" ${command} main.scm & job=$!
    until [ -e started ] || ! kill -0 $job; do sleep 0.05; done; kill -INT $job; wait $job`;
  expect(shell(script, { files: { 'main.scm': text } }).status).toBe(130);
});

test('with a time limit, a transformer has no effects and cannot hang', () => {
  const options = { ...SCHEME, transformers: { milliseconds: 200 } };
  withSession(options, (session) => {
    const observed = session.runProgram('(define-macro (m) (display 1) (let loop () (loop))) (m)');
    expect([observed.output, observed.rendered]).toEqual(['', '']);
  });
});

test(':expand shows the result, or each step up to a fault', () => {
  const input = `${INCREMENTS[0] ?? ''}\n(define-macro (both e) \`(list ,e (inc)))
:expand (inc (inc 1))\n:expand --steps (both (inc 1))\n`;
  const { stdout, stderr } = splisp(['repl'], { input });
  expect(stdout.split('\n')).toEqual([
    '(+ (+ 1 1) 1)',
    '; 1. (both (inc 1))',
    '(list (inc 1) (inc))',
    '; 2. (inc 1)',
    '(list (+ 1 1) (inc))',
    '',
  ]);
  expect(stderr).toContain('no rule of the macro `inc` matches `(inc)`');
});

test('a test that a macro wrote keeps its branch from a warning', () => {
  const macro =
    '(define-syntax head (syntax-rules () ((_ e) (let ((v e)) (and (pair? v) (car v))))))';
  expect(blamed(runProgram(`${macro} (head 5)`, SCHEME))).toEqual([]);
});

describe.each(['splisp', 'scheme'] as const)('an unknown operator in %s', (dialect) => {
  test.each([
    ['(require-extension (some thing))', 'require-extension', 'belongs to Chicken;'],
    ['(define-method (area (s <square>)) 1)', 'define-method', 'belongs to Gauche and Guile;'],
    ['(handle-exceptions e () (if))', 'handle-exceptions', 'belongs to Chicken;'],
    ['(stream-cons first rest)', 'stream-cons', 'add (import (srfi 41))'],
    ['(mine thing)', 'mine', 'add (import (my own))'],
  ])('%s', (text, operator, hint) => {
    const library = '(define-library (my own) (export mine) (begin (define (mine x) x)))';
    for (const run of [evaluate, runProgram]) {
      const observed = run(`${library} ${text}`, { dialect });
      expect(blamed(observed)).toEqual([`error: ${operator}`]);
      expect(observed.rendered).toContain(hint);
    }
  });
});

test('an unknown operator that only Scheme sees by default has its library named', () => {
  expect(evaluate('(use-modules (ice-9 format))').rendered).toContain('add (import (guile))');
});

test('`check` warns of an unknown operator at the top level of Scheme', () => {
  const files = { 'main.scm': '(require-extension (some thing))' };
  const { stderr, status } = splisp(['check', 'main.scm'], { files });
  expect([stderr.match(/warning: .*/g), status]).toEqual([
    ['warning: `require-extension` is not defined'],
    0,
  ]);
});

test.each([
  [
    '(define-library (a) (import (only (scheme base) define)) (begin (let ((a 1)) a)))',
    '(scheme base)',
  ],
  ["(define (f) (for-all odd? '(1))) (f)", '(rnrs lists)'],
  ['(display else)', undefined],
])('the hint for the special form in %s', (text, library) => {
  const { findings } = evaluate(text, SCHEME);
  expect(findings.at(-1)?.severity).toBe('error');
  expect(findings.at(-1)?.hint).toBe(
    library && `It is in the library ${library}: add (import ${library}).`,
  );
});

test("a library's name is not taken for a sum's first operand", () => {
  expect(evaluate('(cut + 1 <>)').rendered).toContain('add (import (srfi 26))');
});

test("another Scheme's copy of a built-in library gives way if it cannot be loaded", () => {
  const files = {
    'base.sld': '(define-library (base) (export one) (begin (define one 1)))',
    'srfi/111.sld': '(define-library (srfi 111) (import (base) (other scheme)) (export box))',
    'main.scm': '(import (srfi 111) (base)) (display (unbox (box one)))',
  };
  const { stdout, stderr } = splisp(['main.scm'], { files });
  expect(stdout).toBe('1');
  expect(stderr).toContain('warning: the built-in (srfi 111) is used');
});
