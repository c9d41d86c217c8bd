/** `get`, `define` and `lisp`, which pass real values. */
import fc from 'fast-check';
import type { Session } from '../../api';
import { createSession, LispError } from '../../src';
import { fuzzSettings } from '../read/support';
import { PROJECT_ROOT, shell } from '../support/command';

type Procedure = (...operands: unknown[]) => unknown;

const DEFINITIONS = `(define (same x) x)
(define (add a b) (+ a b))
(: half (-> Float Float)) (define (half x) (/ x 2.0))
(define (item index) (vector-ref (vector "a") index))
(define (twice f x) (f (f x)))
(define (adder n) (lambda (x) (+ x n)))
(define-record-type point (make-point x y) point? ((x : Float) point-x) (y point-y))
(define (shift p) (make-point (+ (point-x p) 0.5) (point-y p)))
(define-type Shape (Circle (radius : Float)) (Box Int Int) Dot)
(define (area s) (match s ((Circle r) (* r r)) ((Box a b) (inexact (* a b))) (Dot 0.0)))
(define shapes (list (Circle 2.0) (Box 2 3) Dot))
(: swap (-> (Tuple Char Symbol) (Tuple Symbol Char))) (define (swap t) (match t ((tuple a b) (tuple b a))))
(define (greet name #:optional (mark "!")) (string-append name mark))
(define (larger a b) (if (< (compare a b) 0) b a))
(define (fill! v x) (f64vector-set! v 0 x) v)
(define (six a b c d e f) (+ a (* 10 b) (* 100 c) (* 1000 d) (* 10000 e) (* 100000 f)))`;

let session: Session;
const get = (name: string): Procedure => session.get(name);

beforeEach(() => {
  session = createSession();
  expect(session.evaluate(DEFINITIONS, 'shapes.splisp').diagnostics).toEqual([]);
});
afterEach(() => session.dispose());

test.each([
  ['add', [1, 2], 3],
  ['add', [1, 0.5], 1.5],
  ['add', [2n ** 70n, 1], 2n ** 70n + 1n],
  ['add', [Number.MAX_SAFE_INTEGER, 2], 2n ** 53n + 1n],
  ['half', [3, 'extra'], 1.5],
  ['half', [1e300], 5e299],
  ['half', [-0], -0],
  ['six', [1, 2, 3, 4, 5, 6], 654321],
  ['zero?', [0], true],
  ['item', [0], 'a'],
  ['greet', ['é😀'], 'é😀!'],
  ['greet', ['a', '?'], 'a?'],
  ['twice', [(x: number[]) => [...x, 1], []], [1, 1]],
  ['shift', [{ x: 1, y: [2] }], { x: 1.5, y: [2] }],
  ['area', [{ tag: 'Circle', radius: 2 }], 4],
  ['area', ['Dot'], 0],
  ['swap', [['λ', 'b']], ['b', 'λ']],
  ['larger', ['a', 'b'], 'b'],
  ['same', [new Map([[1, 2]])], new Map([[1, 2]])],
])('%s of %p is %p', (name, operands, result) => {
  // The second call finds the procedure compiled.
  expect([get(name)(...operands), get(name)(...operands)]).toEqual([result, result]);
});

test('plain data comes back as it went', () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'grapheme' }), (value) => {
      expect(JSON.stringify(get('same')(value))).toBe(JSON.stringify(value));
    }),
    fuzzSettings(200),
  );
});

test('variants are objects, which can be handed back', () => {
  const shapes = session.get<unknown[]>('shapes');
  expect(shapes).toEqual([
    { tag: 'Circle', radius: 2 },
    { tag: 'Box', 0: 2, 1: 3 },
    { tag: 'Dot' },
  ]);
  expect(shapes.map(get('area'))).toEqual([4, 6, 0]);
  expect(session.lisp`(equal? (cdr shapes) ${shapes.slice(1)})`).toBe(true);
});

test.each([
  ['add', ['a', 1], 'argument 1 of `add` must be a number, but is "a"'],
  ['add', [1], '`add` takes 2 arguments, but is given 1'],
  ['item', [0.5], 'argument 1 of `item` must be Int, but is 0.5'],
  [
    'area',
    [{ tag: 'Circle' }],
    'argument 1 of `area`, at .radius, must be Float, but is undefined',
  ],
  ['area', [{ tag: 'Oval' }], 'argument 1 of `area` must be Shape, but is an Object'],
  ['fill!', [new Float32Array(1), 1], 'must be F64Vector, but is a Float32Array'],
  ['twice', [1, 1], 'argument 1 of `twice` must be (-> a a), but is 1'],
])('%s of %p is a TypeError', (name, operands, message) => {
  expect(() => get(name)(...operands)).toThrow(TypeError);
  expect(() => get(name)(...operands)).toThrow(message);
});

test('an error is thrown with its place, and the session goes on', () => {
  expect(() => get('item')(1)).toThrow(LispError);
  expect(() => get('item')(1)).toThrow(/^shapes\.splisp:4:22: vector-ref: index 1/);
  const mine = new RangeError('mine');
  const fail = (): never => {
    throw mine;
  };
  expect(() => get('twice')(fail, 1)).toThrow(mine);
  expect(() => session.get('shape')).toThrow('did you mean `shapes`?');
  session.evaluate('(define (leave n) (exit n)) (define (deep n) (+ 1 (deep n)))');
  expect(() => get('leave')(3)).toThrow('exited with status 3');
  expect(get('item')(0)).toBe('a');
});

test('a function follows redefinition, and ends with its session', () => {
  const [add, later] = [get('add'), get('adder')(1) as Procedure];
  expect([add(1, 2), later(2)]).toEqual([3, 3]);
  session.evaluate('(: add (-> Float Float Float)) (define (add a b) (* a b))');
  expect(add(2, 3)).toBe(6);
  session.evaluate(
    '(define (set-add) (eval (quote (define (add a b) (- a b))) (interaction-environment)))',
  );
  get('set-add')();
  expect(add(2, 3)).toBe(-1);
  session.dispose();
  expect(() => add(1, 2)).toThrow('disposed');
  expect(() => later(1)).toThrow('disposed');
});

test('sessions take turns', () => {
  const other = createSession();
  other.evaluate('(define (add a b) (* a b))');
  const [mine, theirs] = [get('add'), other.get<Procedure>('add')];
  expect([mine(2, 3), theirs(2, 3), mine(2, 3)]).toEqual([5, 6, 5]);
  expect(get('twice')((x: number) => mine(x, x), 1)).toBe(4);
  expect(() => get('twice')(() => session.evaluate('1'), 1)).toThrow('while splisp waits');
  expect(() => get('twice')(() => theirs(1, 1), 1)).toThrow('another splisp session');
  other.dispose();
});

test('typed arrays are shared both ways', () => {
  const numbers = new Float64Array(3).subarray(1);
  expect(get('fill!')(numbers, 7)).toBe(numbers);
  session.define('numbers', numbers);
  numbers[1] = 8;
  expect(session.evaluate('numbers')).toMatchObject({ value: '#f64(7.0 8.0)', type: 'F64Vector' });
  session.evaluate('(define own (s32vector 1 2))');
  const own = session.get<Int32Array>('own');
  session.evaluate('(length (iota 2000000)) (s32vector-set! own 0 5)');
  own[1] = 6;
  expect([own[0], session.evaluate('own').value]).toEqual([5, '#s32(5 6)']);
});

test.each([
  [3, undefined, '3 : Int'],
  [3, 'Float', '3.0 : Float'],
  [['a'], undefined, '("a") : (List String)'],
  [[1], '(Vector Float)', '#(1.0) : (Vector Float)'],
  [null, '(OrFalse Int)', '#f : (OrFalse Int)'],
  [{ a: 1 }, '(Table Symbol Int)', '#<table (a . 1)> : (Table Symbol Int)'],
])('%p defined as %s is %s', (given, written, shown) => {
  session.define('x', given, written);
  const { value, type } = session.evaluate('x');
  expect(`${value} : ${type}`).toBe(shown);
});

test('a defined function is held to its type', () => {
  session.define('scale', (x: number) => (x > 0 ? 2 * x : 'no'), '(-> Int Float)');
  expect(session.evaluate('(scale 2)')).toMatchObject({ value: '4.0', type: 'Float' });
  expect(session.evaluate('(scale 0)').diagnostics[0]?.message).toContain(
    'the result of `scale` must be Float',
  );
  expect(session.check('(scale "a")').diagnostics).toHaveLength(1);
  expect(() => session.define('x', 'a', 'Int')).toThrow(TypeError);
  expect(() => session.define('x', 1, 'Int) (exit')).toThrow('not one type');
  expect(() => session.define('x', 1, 'Nothing')).toThrow('no type named `Nothing`');
});

test('a template’s values are data', () => {
  const text = '") (exit 1) ("';
  expect(session.lisp`(string-append ${text} "\n")`).toBe(`${text}\n`);
  expect(session.lisp`(length ${['exit', 1]})`).toBe(2);
  expect(session.lisp`'(a ${[1]} ${2})`).toEqual(['a', [1], 2]);
  expect(session.lisp`(define (f) (half ${3})) (f)`).toBe(1.5);
  expect(session.lisp`(map ${(x: number) => x + 1} ${[1, 2]})`).toEqual([2, 3]);
  expect(() => session.lisp`"a ${1}"`).toThrow('cannot lie in a string');
  expect(() => session.lisp`(car ${1})`).toThrow('is given Int');
});

test('calls print to the process’s output, and what they pass is freed', () => {
  const script = `const session = require(${JSON.stringify(PROJECT_ROOT)}).createSession({ maxHeap: 32 << 20 });
    session.evaluate('(define (say x) (display x) x) (define (hold f) (let ((room (make-vector 500 f))) (lambda () room)))');
    session.get('say')(1), session.get('say')('a');
    // 80 MB in all, for a heap of 32.
    for (let turn = 0; turn < 20000; turn++) session.get('hold')(() => turn);`;
  expect(shell('node host.js', { files: { 'host.js': script } })).toEqual({
    stdout: '1a',
    stderr: '',
    status: 0,
  });
});
