import { join } from 'node:path';
import { theMachine } from '../../src/jit/machine';
import { isSealed } from '../../src/session/sealing';
import { inFolder } from '../support/command';
import { evaluate, runProgram, withSession } from '../support/evaluate';

describe('results', () => {
  test('a value, a definition, and nothing for Unit or a comment', () => {
    const { lines, output } = evaluate('(define x 2) (set! x 3) (display x) (* x 2) ; done');
    expect([lines, output]).toEqual([['x : Int', '6 : Int'], '3']);
  });

  test('`it` is the last value, whatever came between', () => {
    const { lines } = evaluate('(+ 1 2) (define s "a") (newline) (car 1) (* it 2) s it');
    expect(lines.slice(-3)).toEqual(['6 : Int', '"a" : String', '"a" : String']);
  });

  test("a user's own `it` is left alone", () => {
    expect(evaluate('1 (define it "mine") 2 it').lines.at(-1)).toBe('"mine" : String');
  });

  test('`exit` ends the text with its output flushed', () => {
    const { output, exitStatus } = evaluate('(begin (display "a") (exit 3)) (display "b")');
    expect([output, exitStatus]).toEqual(['a', 3]);
  });
});

describe('an input that fails leaves no definition behind', () => {
  test.each([
    ['reading', '(define x #\\nonsense)'],
    ['expanding', '(begin (define x "s") (if))'],
    ['checking', '(begin (define x "s") (+ 1 #t))'],
    ['running', '(begin (define x "s") (define-syntax y (syntax-rules () ((_) 1))) (error "no"))'],
    [
      'running, after an eval',
      '(begin (eval \'(define x "s") (interaction-environment)) (error "no"))',
    ],
  ])('in %s', (_, input) => {
    withSession({}, (session) => {
      session.evaluate('(define x 1) (define (f) (+ x 1))');
      expect(session.evaluate(input).failed).toBe(true);
      expect(session.evaluate('x (f)').lines).toEqual(['1 : Int', '2 : Int']);
      expect(session.session.isSyntax('y')).toBe(false);
    });
  });

  test('a built-in that it hid is there again', () => {
    expect(evaluate('(define car (error "no")) (car \'(1))').lines).toEqual(['1 : Int']);
  });

  test('nor does one that is interrupted', () => {
    withSession({}, (session) => {
      session.evaluate('(define x 1)');
      theMachine().interrupt();
      const [evaluation] = session.session.evaluate(session.source('(define x "s")'));
      expect(evaluation?.ending.kind).toBe('interrupted');
      expect(session.valueOf('x')).toBe('1');
    });
  });

  test('nor does a fault in the compiler, which shows no JavaScript', () => {
    withSession({}, (session) => {
      session.evaluate('(define x 1)');
      jest.spyOn(session.session.engine, 'compile').mockImplementationOnce(() => {
        throw new TypeError('secret detail');
      });
      const { rendered } = session.evaluate('(define x "s")');
      expect(rendered).toContain('internal error');
      expect(rendered).not.toMatch(/secret detail|\.ts:/);
      expect(session.valueOf('(+ x 1)')).toBe('2');
    });
  });
});

test('a run-time error shows its expression and who called', () => {
  const { rendered } =
    runProgram(`(define (down n) (if (= n 0) (quotient 1 n) (+ 1 (down (- n 1)))))
(define (start) (* 2 (down 5)))
(display (start))`);
  expect(rendered).toMatchSnapshot();
});

describe('eval and load', () => {
  const scheme = { dialect: 'scheme' } as const;

  test("eval sees the running file's definitions, and may replace them", () => {
    const program = `(define (f) 1) (define (g) (f))
      (display (eval '(g) (interaction-environment)))
      (eval '(define (f) 2) (interaction-environment))
      (display (g))`;
    expect(runProgram(program, scheme).output).toBe('12');
  });

  test('code that eval refuses is an error that can be caught', () => {
    const program = "(guard (e (#t (display 'caught))) (eval '(if) (interaction-environment)))";
    expect(runProgram(program, scheme)).toMatchObject({ output: 'caught', failed: false });
  });

  test('load finds a file beside the program, and shows the faults in it', () => {
    inFolder({ 'good.scm': '(define (f) 7)', 'bad.scm': '\n(let (x 1) x)' }, (folder) => {
      const options = { ...scheme, name: join(folder, 'main.scm') };
      const loading = (name: string): string => `(load (string-append "${name}" ".scm"))`;
      expect(runProgram(`${loading('good')} (display (f))`, options).output).toBe('7');
      expect(runProgram(loading('bad'), options).rendered).toContain('2 | (let (x 1) x)');
      expect(runProgram(loading('none'), options).rendered).toContain('none.scm');
    });
  });

  test('a file is loaded into the environment that is given, which keeps its definitions', () => {
    const files = {
      'own.scm': '(define x (square 3))',
      'prints.scm': '(display 1)',
      'c.curly': '1',
    };
    inFolder(files, (folder) => {
      withSession({ ...scheme, name: join(folder, 'main.scm') }, (session) => {
        session.evaluate("(define x 1) (define base (environment '(scheme base)))");
        expect(session.valueOf(`(load "own.scm" base) (list x (eval 'x base))`)).toBe('(1 9)');
        expect(session.evaluate("(eval 'x (environment '(scheme base)))").failed).toBe(true);
        expect(session.evaluate('(load "prints.scm" base)').rendered).toContain('display');
        expect(session.evaluate('(load "c.curly" base)').rendered).toContain('is Curly');
        expect(session.valueOf('(load "own.scm" (interaction-environment)) x')).toBe('9');
      });
    });
  });

  test('a global that a nested eval assigns is no constant', () => {
    const program = `(define x 1)
      (eval '(eval '(set! x 2) (interaction-environment)) (environment '(scheme eval) '(scheme base) '(scheme repl)))
      (display x)`;
    expect(runProgram(program, scheme).output).toBe('2');
  });

  test('a small constant given to eval has its type', () => {
    withSession({}, (session) => {
      expect(session.evaluate("(eval '(define xs '(1 2))) xs").lines).toEqual([
        '(1 2) : (List Int)',
      ]);
    });
  });

  test.each([
    ['(display 1)', true],
    ["(eval '1 (environment '(scheme base)))", false],
    ["(define (f) (eval '1)) (f) (define (eval x) x)", false],
    ["(define (f) (eval '1)) (define (eval x) x) (f)", true],
    ["(define (eval x e) x) (eval '1 '())", true],
    ["(eval '1 (interaction-environment))", false],
    ['(define real eval) (define (eval x e) x)', false],
    ['(map load (list "a"))', false],
  ])('%s is sealed: %s', (text, expected) => {
    withSession(scheme, (session) => {
      const { program } = session.session.analyse(session.source(text));
      expect(program && isSealed(program, session.session.library)).toBe(expected);
    });
  });
});

test('analysing a text runs and defines nothing', () => {
  withSession({}, (session) => {
    const analysis = session.session.analyse(session.source('(define z (read-line)) (list 1)'));
    expect(analysis.type).toBe('(List Int)');
    expect(session.evaluate('z').failed).toBe(true);
  });
});

test('a current port that is set lasts for its own session, and for no other', () => {
  withSession({}, (first) => {
    first.evaluate('(define port (open-output-string)) (current-output-port port) (display 1)');
    expect(evaluate('(display 2)').output).toBe('2');
    expect(first.valueOf('(display 3) (get-output-string port)')).toBe('"13"');
  });
});

test('a parameter may be declared as a procedure of no arguments', () => {
  expect(evaluate('(: p (-> Int)) (define p (make-parameter 1)) (p)').values).toEqual(['1']);
});
