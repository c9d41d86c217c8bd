/**
 * Generates Scheme expressions that end, raise only on purpose, and mean the same in any Scheme:
 * effects happen only where the order of evaluation is defined.
 */

type Sort = 'integer' | 'boolean' | 'list';

/** The variables in scope, by what they hold. */
type Scope = Readonly<Record<Sort, readonly string[]>>;

/**
 * In a template, `I`, `B` and `L` stand for an expression of each sort, and `$a` for a fresh name.
 * A hole such as `I:ab` may also use those names, of which `l` and `m` are lists and the rest integers.
 */
const TEMPLATES: Readonly<Record<Sort, readonly string[]>> = {
  integer: [
    '(+ I I)',
    '(- I I I)',
    '(* I I)',
    '(quotient I (+ 1 (abs I)))',
    '(remainder I (- -1 (abs I)))',
    '(modulo I (- -1 (abs I)))',
    '(max I I)',
    '(gcd I I)',
    '(round (/ I (+ 1 (abs I))))',
    '(exact (floor (* 0.75 (+ 1 (modulo I 100000)))))',
    '(if B I I)',
    '(cond (B I) (B I) (else I))',
    '(case (modulo I 4) ((0) I) ((1 2) I) (else I))',
    '(let (($a I) ($l L)) I:al)',
    '(let* (($a I) ($b I:a)) (set! $a I:ab) I:ab)',
    '(let (($f (lambda ($a) I:a))) ($f ($f I)))',
    '((lambda ($a $b $c $d $e . $l) I:abcdel) I I 1 2 I I 3)',
    '(let $f (($c 0) ($a I)) (if (= $c 6) $a ($f (+ $c 1) (modulo I:ac 18446744073709551629))))',
    '(let $f (($l L)) (if (null? $l) I (+ I:l ($f (cdr $l)))))',
    '(let (($a I)) (for-each (lambda ($b) (set! $a (remainder I:ab 4611686018427387905))) L) $a)',
    '(call-with-current-continuation (lambda ($k) (if B ($k I) #f) I))',
    '(let (($a 0) ($k #f)) (call/cc (lambda ($f) (set! $k $f))) (set! $a (+ $a 1)) (if (< $a 3) ($k 0) I:a))',
    '(let (($a I)) (dynamic-wind (lambda () (set! $a (+ $a 1))) (lambda () (set! $a I:a)) (lambda () (set! $a (- $a)))) $a)',
    '(guard ($a ((even? $a) I:a) (else I)) (if B (raise I) I))',
    '(with-exception-handler - (lambda () (+ 1 (raise-continuable I))))',
    '(let-values ((($a $l) (values I L))) I:al)',
    '(let (($f (make-parameter I))) (+ (parameterize (($f I)) ($f)) ($f)))',
    '(force (delay I))',
    '(let (($v (make-vector 3 I))) (vector-set! $v (modulo I 3) I) (vector-ref $v (modulo I 3)))',
    '(string-length (number->string I))',
    '(length L)',
    '(apply + L)',
    '(car (append L (list I)))',
  ],
  boolean: [
    '(< I I)',
    '(<= I I I)',
    '(eqv? I I)',
    '(odd? I)',
    '(not B)',
    '(and B B)',
    '(or B B)',
    '(null? L)',
    '(equal? L L)',
    '(pair? (memv I L))',
    '(integer? (if B I L))',
  ],
  list: [
    '(list I I I)',
    '(cons I L)',
    '(append L L)',
    '(reverse L)',
    '(cdr (cons I L))',
    '(if B L L)',
    '(map (lambda ($a) I:a) L)',
    '(filter (lambda ($a) B:a) L)',
    '(let (($l L)) (map (lambda ($a $b) I:ab) $l (reverse $l)))',
    '(vector->list (list->vector L))',
    '(quasiquote (1 (unquote I) (unquote-splicing L)))',
    '(do (($c 0 (+ $c 1)) ($m L (cons I:c $m))) ((= $c 2) $m))',
  ],
};

/** Integers near the edges of a fixnum and of a machine word are where representations change. */
const EDGES = [31n, 32n, 53n, 59n, 60n, 61n, 63n, 64n].flatMap((bits) => [
  (1n << bits) - 1n,
  1n << bits,
  -(1n << bits),
]);

const CONSTANTS: Readonly<Record<Sort, readonly string[]>> = {
  integer: [...Array.from({ length: 40 }, (_, index) => index - 10), ...EDGES].map(String),
  boolean: ['#t', '#f'],
  list: ["'()", "'(1 2 3)", "'(-5 0)"],
};

const HOLE_SORTS: Readonly<Record<string, Sort>> = { I: 'integer', B: 'boolean', L: 'list' };

const MODULUS = 0x7fffffff;

export class ProgramGenerator {
  private templatesUsed = 0;

  private state: number;

  constructor(seed: number) {
    this.state = (Math.abs(seed) % (MODULUS - 1)) + 1;
  }

  /** An expression whose value is a list of integers or an integer. */
  expression(depth: number): string {
    const scope = { integer: [], boolean: [], list: [] };
    return this.generate(this.pick(['integer', 'integer', 'list']), scope, depth);
  }

  private generate(sort: Sort, scope: Scope, depth: number): string {
    if (depth === 0 || this.below(8) === 0) {
      const useVariable = scope[sort].length > 0 && this.below(4) > 0;
      return this.pick(useVariable ? scope[sort] : CONSTANTS[sort]);
    }
    const serial = this.templatesUsed++;
    const fill = (_hole: string, letter: string, names = ''): string => {
      const holeSort = HOLE_SORTS[letter] ?? sort;
      return this.generate(holeSort, extend(scope, [...names], serial), depth - 1);
    };
    return this.pick(TEMPLATES[sort])
      .replace(/\$([a-z])/g, (_name, letter: string) => `${letter}${serial}`)
      .replace(/\b([IBL])(?::([a-z]+))?/g, fill);
  }

  private pick<Item>(items: readonly Item[]): Item {
    const item = items[this.below(items.length)];
    if (item === undefined) throw new Error('there is nothing to pick from');
    return item;
  }

  /** Park and Miller's generator. */
  private below(bound: number): number {
    this.state = (this.state * 48271) % MODULUS;
    return this.state % bound;
  }
}

function extend(scope: Scope, letters: readonly string[], serial: number): Scope {
  const named = (isList: boolean): string[] =>
    letters.filter((letter) => 'lm'.includes(letter) === isList).map((letter) => letter + serial);
  return {
    ...scope,
    integer: [...scope.integer, ...named(false)],
    list: [...scope.list, ...named(true)],
  };
}
