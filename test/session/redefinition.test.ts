import { evaluate, SETTINGS, withSession } from '../support/evaluate';

describe.each(SETTINGS)('%s', (_, options) => {
  test('hot callers and older closures see a new definition', () => {
    const { values } = evaluate(
      `(define (f) 1)
       (define (sum n total) (if (= n 0) total (sum (- n 1) (+ total (f)))))
       (define kept (list (lambda () (f))))
       (sum 100000 0)
       (define (f) 2)
       (sum 100000 0) ((car kept))`,
      options,
    );
    expect(values).toEqual(['100000', '200000', '2']);
  });

  test.each(['splisp', 'scheme'] as const)(
    'in %s, older functions see a shadowed built-in',
    (dialect) => {
      const text = `(define (area r) (* 3 (square r))) (area 2)
                  (define (square x) (+ x 100)) (area 2)`;
      expect(evaluate(text, { ...options, dialect }).values).toEqual(['12', '306']);
    },
  );
});

test('a name that is awaited gets a note, and its users their types when it arrives', () => {
  withSession({}, (session) => {
    const first = session.evaluate('(define (top x) (middle x)) (define (middle x) (bottom x))');
    expect(first.findings.map(({ severity }) => severity)).toEqual(['note', 'note']);
    expect(session.evaluate('(top "s")').rendered).toContain('bottom');
    expect(session.evaluate('(define (bottom s) (string-length s))').findings).toEqual([]);
    expect(session.evaluate('top (top "abc")').types).toEqual(['(-> String Int)', 'Int']);
  });
});

test('a user that still fits takes a new type, but data that was computed keeps its own', () => {
  const { lines, findings } = evaluate(
    '(define x 1) (define (get) x) (define copy x) (define x "s") (get) copy',
  );
  expect([lines.slice(-2), findings]).toEqual([['"s" : String', '1 : Int'], []]);
});

test('users that no longer fit are named, fail cleanly, and work again once they fit', () => {
  withSession({}, (session) => {
    session.evaluate(`(define (scale x) (* x 2))
(define (one) (+ 1 (scale 2)))
(define (other) (if #t (scale 3) 0))
(define (fine) (list (scale 4)))`);
    expect(session.evaluate('(define (scale x) (number->string x))').rendered).toMatchSnapshot();
    expect(session.evaluate('(other)').rendered).toContain('other no longer fits');
    expect(session.evaluate('(fine)').lines).toEqual(['("4") : (List String)']);
    expect(session.evaluate('(define (scale x) (* x 10)) (one)')).toMatchObject({
      values: ['21'],
      findings: [],
    });
  });
});

test('a new definition may call the users of the old one', () => {
  const text = '(define x 1) (define (next) (+ x 1)) (define x (number->string (next))) x';
  expect(evaluate(text).values).toEqual(['"2"']);
});

test('checking a user again does not undo an assignment to it', () => {
  const text = `(define (g) 1) (define (f) (g) 'old) (set! f (lambda () 'new))
                (define (g) "s") (f)`;
  expect(evaluate(text).values).toEqual(['new']);
});

test('shadowing a built-in leaves the library, and what its macros write, alone', () => {
  const text = "(define (f x) `(a ,@x b)) (define (append a b) 'mine) (f '(1))";
  expect(evaluate(text, { dialect: 'scheme' }).values).toEqual(['(a 1 b)']);
});
