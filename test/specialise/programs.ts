/**
 * Random Scheme programs of the two kinds that optimised code keeps virtual: integers about the size
 * of a word, and small objects. Their loops change course on late turns, so that guesses fail.
 */
import fc from 'fast-check';
import { Dice } from '../check/dice';

const CONSTANTS = [
  ...['0', '1', '-1', '31', '255', '-77', '16777619', '2654435761', '#xffffffff', '#x100000000'],
  ...['1152921504606846975', '1152921504606846976', '-1152921504606846976', '-1152921504606846977'],
  ...['#x7fffffffffffffff', '#x8000000000000000', '-9223372036854775808', '#xffffffffffffffff'],
  ...['#x9e3779b97f4a7c15', '6364136223846793005', '(expt 2 64)', 'mask', 'modulus'],
];
const MASKS = [
  '#xffffffffffffffff',
  '#xffffffff',
  'mask',
  'mask',
  '(- (expt 2 64) 1)',
  '#xffffffffffff',
];
const MODULI = ['(expt 2 64)', 'modulus', '4294967296', '2305843009213693951', '1000000007'];
const COUNTS = ['1', '13', '32', '63', '64', '-1', '-7', '-32', '-33', '-63', '-64', '-70'];
const TURNS = 40;
const ROLLS = 3000;

/** Every sort of object holds two integers, and `cell` may also hold an object. */
const SORTS = {
  record: { make: 'make-cell', first: 'cell-a', second: 'cell-b', change: 'set-cell-a!' },
  pair: { make: 'cons', first: 'car', second: 'cdr', change: 'set-car!' },
  vector: { make: 'vector', first: 'item-0', second: 'item-1', change: 'set-item-0!' },
  closure: {
    make: 'make-counter',
    first: 'counter-a',
    second: 'counter-b',
    change: 'set-counter-a!',
  },
} as const;

type Sort = keyof typeof SORTS;
type Type = 'integer' | Sort;

const PRELUDE = `
(define mask (- (expt 2 64) 1))
(define modulus (+ mask 1))
(define-record-type cell (make-cell a b) cell? (a cell-a set-cell-a!) (b cell-b))
(define (item-0 v) (vector-ref v 0))
(define (item-1 v) (vector-ref v 1))
(define (set-item-0! v x) (vector-set! v 0 x))
(define (make-counter a b) (lambda (message x) (cond ((= message 0) a) ((= message 1) b) (else (set! a x) 0))))
(define (counter-a c) (c 0 0))
(define (counter-b c) (c 1 0))
(define (set-counter-a! c x) (c 2 x))
(define state 1)
(define turn 0)
(define kept '())
(define (keep! x) (set! kept (cons x kept)))
(define (opaque x) (car (list-copy (list x))))
(define shared-record (make-cell 1 2))
(define shared-pair (cons 3 4))
(define shared-vector (vector 5 6))
(define shared-closure (make-counter 7 8))`;

interface Procedure {
  readonly name: string;
  readonly parameters: readonly Type[];
  readonly result: Type;
}

type Scope = readonly (readonly [name: string, type: Type])[];

class Generator {
  private readonly procedures: Procedure[] = [];
  private readonly sorts: readonly Sort[];

  constructor(private readonly dice: Dice) {
    const all = Object.keys(SORTS) as Sort[];
    this.sorts = [this.pick(all), this.pick(all)];
  }

  private pick<T>(choices: readonly T[]): T {
    return this.dice.pick(choices);
  }

  private type(): Type {
    return this.pick<Type>(['integer', 'integer', ...this.sorts]);
  }

  private fresh(): string {
    return this.dice.name('v');
  }

  private leaf(type: Type, scope: Scope): string {
    const variables = scope.filter((it) => it[1] === type).map(([name]) => name);
    const others = type === 'integer' ? [this.pick(CONSTANTS), 'state'] : [`shared-${type}`];
    return this.pick([...variables, ...variables, ...others]);
  }

  private test(scope: Scope, depth: number): string {
    const integer = (): string => this.value('integer', scope, depth - 1);
    const sort = this.pick(this.sorts);
    return this.pick([
      () => `(${this.pick(['<', '=', '>=', 'eqv?'])} ${integer()} ${integer()})`,
      () => `(${this.pick(['odd?', 'even?', 'zero?', 'negative?'])} ${integer()})`,
      () => `(${this.pick(['=', '>'])} turn ${5 + this.dice.below(TURNS - 5)})`,
      () => `(eq? ${this.leaf(sort, scope)} ${this.value(sort, scope, depth - 1)})`,
    ])();
  }

  /** One that is kept from turn to turn, and so must not grow for ever. */
  private bounded(type: Type, scope: Scope, depth: number): string {
    const value = this.value(type, scope, depth);
    if (type !== 'integer') return value;
    return this.pick([
      `(bitwise-and ${value} ${this.pick(MASKS)})`,
      `(bitwise-and ${this.pick(MASKS)} ${value})`,
      `(${this.pick(['modulo', 'remainder'])} ${value} ${this.pick(MODULI)})`,
    ]);
  }

  private effect(scope: Scope, depth: number): string {
    const sort = this.pick(this.sorts);
    const word = (): string => this.bounded('integer', scope, depth - 1);
    return this.pick([
      () => `(set! state ${word()})`,
      () => `(let ((x ${word()})) (${SORTS[sort].change} ${this.leaf(sort, scope)} x))`,
      () => `(when ${this.test(scope, depth)} (keep! ${this.leaf(this.type(), scope)}))`,
      () => `(when ${this.test(scope, depth)} (set! shared-${sort} ${this.leaf(sort, scope)}))`,
    ])();
  }

  private loop(
    type: Type,
    scope: Scope,
    depth: number,
    turns: number,
    each = (_: string): string => '',
  ): string {
    const [counter, result, other, otherType] = [
      this.fresh(),
      this.fresh(),
      this.fresh(),
      this.type(),
    ];
    const inner: Scope = [...scope, [counter, 'integer'], [result, type], [other, otherType]];
    return `(do ((${counter} 0 (+ ${counter} 1))
      (${result} ${this.leaf(type, scope)} ${this.bounded(type, inner, depth - 1)})
      (${other} ${this.leaf(otherType, scope)} ${this.bounded(otherType, inner, depth - 1)}))
      ((= ${counter} ${turns}) (keep! ${other}) ${result}) ${each(counter)} ${this.effect(inner, depth - 1)})`;
  }

  private value(type: Type, scope: Scope, depth: number): string {
    if (depth <= 0) return this.leaf(type, scope);
    const inner = (of: Type = type): string => this.value(of, scope, depth - this.pick([1, 1, 2]));
    const word = (): string => this.bounded('integer', scope, depth - 1);
    const call = (): string => {
      const fitting = this.procedures.filter(({ result }) => result === type);
      const callee = fitting.length > 0 && this.pick(fitting);
      return callee
        ? `(${callee.name} ${callee.parameters.map((it) => inner(it)).join(' ')})`
        : inner();
    };
    const binding = (): string => {
      const [name, of] = [this.fresh(), this.type()];
      return `(let ((${name} ${inner(of)})) ${this.value(type, [...scope, [name, of]], depth - 1)})`;
    };
    const general = [
      call,
      call,
      binding,
      binding,
      () => `(if ${this.test(scope, depth)} ${inner()} ${inner()})`,
      () => `(begin ${this.effect(scope, depth)} ${inner()})`,
      () => `(let-values (((x y) (values ${inner()} ${inner('integer')}))) x)`,
      () => `(cell-b (make-cell ${inner('integer')} ${inner()}))`,
      () => this.pick([() => `(opaque ${inner()})`, () => this.loop(type, scope, depth - 1, 3)])(),
    ];
    if (type !== 'integer') {
      const make = (): string => `(${SORTS[type].make} ${word()} ${word()})`;
      return this.pick([...general, make, make, make, make, make])();
    }
    const sort = this.pick(this.sorts);
    const operator = (): string =>
      `(${this.pick(['+', '-', '*', '*', 'bitwise-xor', 'bitwise-xor', 'bitwise-ior', 'bitwise-and'])} ${inner()} ${inner()})`;
    const field = (): string =>
      `(${SORTS[sort][this.pick(['first', 'second'] as const)]} ${inner(sort)})`;
    const count = (): string =>
      this.pick([
        this.pick(COUNTS),
        `(${this.pick(['+', '-'])} (bitwise-and ${inner()} 63))`,
        '(- turn 30)',
      ]);
    const divisor = (): string =>
      this.pick([this.pick(MODULI), `(+ 1 (bitwise-and ${inner()} mask))`]);
    return this.pick([
      ...general,
      ...[operator, operator, operator, operator, operator, field, field, field, word, word],
      () => `(arithmetic-shift ${inner()} ${this.pick(COUNTS)})`,
      () => `(arithmetic-shift ${inner()} ${count()})`,
      () => `(${this.pick(['quotient', 'remainder', 'modulo'])} ${inner()} ${divisor()})`,
      () =>
        this.pick([
          `(bitwise-not ${inner()})`,
          `(exact (floor (* 0.5 ${word()})))`,
          `(exact (inexact ${word()}))`,
          `(bit-count ${inner()})`,
        ]),
    ])();
  }

  private procedure(): string {
    const [name, result] = [this.fresh(), this.type()];
    const scope: Scope = [this.type(), this.type()].map((type) => [this.fresh(), type]);
    const body = this.value(result, scope, 3);
    this.procedures.push({ name, parameters: scope.map(([, type]) => type), result });
    return `(define (${name} ${scope.map(([parameter]) => parameter).join(' ')}) ${body})`;
  }

  /** It prints all that was kept, and which of those are the same object. */
  program(): string {
    const definitions = [this.procedure(), this.procedure(), this.procedure()];
    const loop = this.loop(this.type(), [], 4, TURNS, (counter) => `(set! turn ${counter})`);
    return `${PRELUDE}\n${definitions.join('\n')}
(define (main) (keep! ${loop}))
(main) (main)
(define (shown x)
  (cond ((number? x) x)
        ((procedure? x) (list (length (memq x kept)) (counter-a x) (counter-b x)))
        (else (list (length (memq x kept)) x))))
(for-each keep! (list state shared-record shared-pair shared-vector shared-closure))
(write (map shown kept))`;
  }
}

export const programs: fc.Arbitrary<string> = fc
  .array(fc.noBias(fc.nat(9999)), { minLength: ROLLS, maxLength: ROLLS })
  .map((rolls) => new Generator(new Dice(rolls)).program());
