/** Writes programs that are well typed by construction, and that neither fail nor loop. */
import type { Dice } from './dice';

type Sort =
  | { readonly kind: 'Int' | 'Float' | 'Number' | 'Bool' | 'String' | 'Symbol' }
  | { readonly kind: 'List' | 'Vector'; readonly element: Sort }
  | { readonly kind: 'Pair'; readonly head: Sort; readonly tail: Sort };

type Scope = readonly (readonly [string, Sort])[];

const INT: Sort = { kind: 'Int' };
const FLOAT: Sort = { kind: 'Float' };
const NUMBER: Sort = { kind: 'Number' };
const BOOL: Sort = { kind: 'Bool' };
const STRING: Sort = { kind: 'String' };

export const PRELUDE = `
  (define (pick c a b) (if c a b))
  (define (twice f x) (f (f x)))
  (define (sum items) (if (null? items) 0 (+ (car items) (sum (cdr items)))))
  (define (my-map f items) (if (null? items) '() (cons (f (car items)) (my-map f (cdr items)))))
  (define-type (Maybe a) Nothing (Just a))
  (define-record-type Cell (make-cell value) cell? (value cell-value set-cell-value!))`;

export function wellTypedProgram(dice: Dice): string {
  return new Writer(dice).expression(sortOf(dice, 2), [], 5);
}

function sortOf(dice: Dice, depth: number): Sort {
  const atoms = ['Int', 'Float', 'Number', 'Bool', 'String', 'Symbol'] as const;
  const kind = dice.pick(depth > 0 ? ([...atoms, 'List', 'Vector', 'Pair'] as const) : atoms);
  if (kind === 'List' || kind === 'Vector') return { kind, element: sortOf(dice, depth - 1) };
  return kind === 'Pair'
    ? { kind, head: sortOf(dice, depth - 1), tail: sortOf(dice, depth - 1) }
    : { kind };
}

function textOf(sort: Sort): string {
  if ('element' in sort) return `(${sort.kind} ${textOf(sort.element)})`;
  return sort.kind === 'Pair' ? `(Pair ${textOf(sort.head)} ${textOf(sort.tail)})` : sort.kind;
}

class Writer {
  constructor(private readonly dice: Dice) {}

  expression(sort: Sort, scope: Scope, depth: number): string {
    const { dice } = this;
    const variables = scope.filter(([, other]) => textOf(other) === textOf(sort));
    if (variables.length > 0 && (depth <= 0 || dice.below(4) === 0)) return dice.pick(variables)[0];
    if (depth <= 0) return this.literal(sort);
    const forms =
      dice.below(2) === 0
        ? this.ownForms(sort, scope, depth - 1)
        : this.generalForms(sort, scope, depth - 1);
    return dice.pick(forms)();
  }

  private literal(sort: Sort): string {
    const { dice } = this;
    switch (sort.kind) {
      case 'Int':
        return dice.pick(['0', '1', '-7', '42', '1152921504606846975']);
      case 'Float':
        return dice.pick(['0.5', '-2.0', '1e40']);
      case 'Number':
        return dice.pick(['3', '2.5', '1/3']);
      case 'Bool':
        return dice.pick(['#t', '#f']);
      case 'String':
        return dice.pick(['""', '"text"']);
      case 'Symbol':
        return dice.pick(["'a", "'b"]);
      case 'List':
        return dice.below(3) === 0 ? "'()" : `(list ${this.literal(sort.element)})`;
      case 'Vector':
        return `(vector ${this.literal(sort.element)})`;
      case 'Pair':
        return `(cons ${this.literal(sort.head)} ${this.literal(sort.tail)})`;
    }
  }

  private generalForms(sort: Sort, scope: Scope, depth: number): (() => string)[] {
    const other = sortOf(this.dice, 1);
    const [x, y] = [this.dice.name('x'), this.dice.name('y')];
    const of = (wanted: Sort, ...more: Scope): string =>
      this.expression(wanted, [...scope, ...more], depth);
    return [
      () => `(if ${of(BOOL)} ${of(sort)} ${of(sort)})`,
      () => `(pick ${of(BOOL)} ${of(sort)} ${of(sort)})`,
      () => `(let ((${x} ${of(other)})) ${of(sort, [x, other])})`,
      () => `((lambda (${x}) ${of(sort, [x, other])}) ${of(other)})`,
      () =>
        `(let () (define (${y} ${x}) ${of(sort, [x, other])}) (${y} ${of(other)}) (${y} ${of(other)}))`,
      () => `(twice (lambda (${x}) ${of(sort, [x, sort])}) ${of(sort)})`,
      () => `(let ((${x} ${of(sort)})) (set! ${x} ${of(sort, [x, sort])}) ${x})`,
      () =>
        `(let ${y} ((turn 0) (${x} ${of(sort)})) (if (= turn 2) ${x} (${y} (+ turn 1) ${of(sort, [x, sort])})))`,
      () => `(for-fold ((${x} ${of(sort)})) ((${y} (range 0 2))) ${of(sort, [x, sort], [y, INT])})`,
      () =>
        `(let ((${x} (vector ${of(sort)}))) (vector-set! ${x} 0 ${of(sort)}) (vector-ref ${x} 0))`,
      () =>
        `(let ((${x} (make-cell ${of(sort)}))) (set-cell-value! ${x} ${of(sort)}) (cell-value ${x}))`,
      () => `(cdr (cons ${of(other)} ${of(sort)}))`,
      () =>
        `(match (pick ${of(BOOL)} Nothing (Just ${of(other)})) (Nothing ${of(sort)}) ((Just ${x}) ${of(sort, [x, other])}))`,
      () =>
        `(let ((${x} (assq 'a (list (cons ${of({ kind: 'Symbol' })} ${of(sort)}))))) (if ${x} (cdr ${x}) ${of(sort)}))`,
      () => `(the ${textOf(sort)} (the Any ${of(sort)}))`,
      () => `(call/cc (lambda (${y}) (when ${of(BOOL)} (${y} ${of(sort)})) ${of(sort)}))`,
    ];
  }

  private ownForms(sort: Sort, scope: Scope, depth: number): (() => string)[] {
    const { dice } = this;
    const other = sortOf(dice, 1);
    const x = dice.name('x');
    const of = (wanted: Sort, ...more: Scope): string =>
      this.expression(wanted, [...scope, ...more], depth);
    const listOf = (element: Sort): string => of({ kind: 'List', element });
    const operator = (): string => dice.pick(['+', '-', '*', 'max']);
    switch (sort.kind) {
      case 'Int':
        return [
          () => `(${operator()} ${of(INT)} ${of(INT)})`,
          () => `(quotient ${of(INT)} 3)`,
          () => `(length ${listOf(other)})`,
          () => `(sum ${listOf(INT)})`,
          () => `(string-length ${of(STRING)})`,
        ];
      case 'Float':
        return [
          () => `(${operator()} ${of(FLOAT)} ${of(NUMBER)})`,
          () => `(sqrt (abs ${of(FLOAT)}))`,
          () => `(inexact ${of(NUMBER)})`,
        ];
      case 'Number':
        return [
          () => `(${operator()} ${of(NUMBER)} ${of(INT)})`,
          () => `(/ ${of(NUMBER)} 4)`,
          () => `(sum ${listOf(FLOAT)})`,
          () => `(apply + ${listOf(NUMBER)})`,
          () => of(FLOAT),
        ];
      case 'Bool':
        return [
          () => `(< ${of(NUMBER)} ${of(NUMBER)})`,
          () => `(${dice.pick(['and', 'or'])} ${of(BOOL)} ${of(BOOL)})`,
          () => `(not ${of(BOOL)})`,
          () => `(null? ${listOf(other)})`,
          () => `(equal? ${of(other)} ${of(other)})`,
        ];
      case 'String':
        return [
          () => `(string-append ${of(STRING)} ${of(STRING)})`,
          () => `(number->string ${of(INT)})`,
        ];
      case 'Symbol':
        return [() => this.literal(sort)];
      case 'List':
        return [
          () => `(cons ${of(sort.element)} ${of(sort)})`,
          () => `(list ${of(sort.element)} ${of(sort.element)})`,
          () => `(append ${of(sort)} (reverse ${of(sort)}))`,
          () =>
            `(${dice.pick(['map', 'my-map'])} (lambda (${x}) ${of(sort.element, [x, other])}) ${listOf(other)})`,
          () => `(filter (lambda (${x}) ${of(BOOL, [x, sort.element])}) ${of(sort)})`,
          () => `(gen->list (for ((${x} ${listOf(other)})) ${of(sort.element, [x, other])}))`,
        ];
      case 'Vector':
        return [
          () => `(make-vector 2 ${of(sort.element)})`,
          () => `(list->vector ${listOf(sort.element)})`,
        ];
      case 'Pair':
        return [() => `(cons ${of(sort.head)} ${of(sort.tail)})`];
    }
  }
}
