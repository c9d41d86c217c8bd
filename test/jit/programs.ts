/** Random Scheme programs that change what their variables hold while their loops run. */
import fc from 'fast-check';

const NUMBERS = [
  '0',
  '1',
  '-1',
  '2',
  '7',
  '-3',
  '0.5',
  '-2.0',
  '1e30',
  '1e-30',
  '1/3',
  '1152921504606846975',
  '-1152921504606846976',
  '9007199254740993',
];

type Procedure = readonly [name: string, arity: number];

interface Scope {
  readonly variables: readonly string[];
  readonly procedures: readonly Procedure[];
}

class Generator {
  private names = 0;

  constructor(private readonly random: fc.Random) {}

  private pick<T>(choices: readonly T[]): T {
    return choices[this.random.nextInt(0, choices.length - 1)] as T;
  }

  private fresh(): string {
    return `v${this.names++}`;
  }

  /** Every value is a number. */
  number(scope: Scope, depth: number): string {
    if (depth === 0)
      return this.pick([
        ...NUMBERS.slice(0, 4),
        this.pick(NUMBERS),
        ...scope.variables,
        ...scope.variables,
      ]);
    const inner = (...more: string[]): string =>
      this.number(
        { ...scope, variables: [...scope.variables, ...more] },
        this.random.nextInt(0, depth - 1),
      );
    const [a, b, f] = [this.fresh(), this.fresh(), this.fresh()];
    const test = (): string => `(${this.pick(['<', '=', '>=', 'eqv?'])} ${inner()} ${inner()})`;
    const call = (): string => {
      const [name, arity] = this.pick(scope.procedures);
      return `(${name} ${Array.from({ length: arity }, () => inner()).join(' ')})`;
    };
    const calling = (...procedures: Procedure[]): string =>
      this.number({ ...scope, procedures: [...scope.procedures, ...procedures] }, depth - 1);
    return this.pick([
      () => `(${this.pick(['+', '-', '+', 'max'])} ${inner()} ${inner()})`,
      () => `(tame (* ${inner()} ${inner()}))`,
      () => `(tame (/ ${inner()} ${this.pick(['2', '-1', '4.0', '3'])}))`,
      () =>
        `(${this.pick(['quotient', 'remainder', 'modulo', 'bitwise-and'])} (whole ${inner()}) ${this.pick(['3', '-1', '-5', '16'])})`,
      () => `(if ${test()} ${inner()} ${inner()})`,
      () => `(if (${this.pick(['and', 'or'])} ${test()} (not ${test()})) ${inner()} ${inner()})`,
      () => `(let ((${a} ${inner()})) ${inner(a)})`,
      () => `(let ((${a} ${inner()})) (set! ${a} ${inner(a)}) ${inner(a)})`,
      () =>
        `(let* ((${a} ${inner()}) (${f} (lambda (${b}) (set! ${a} ${inner(a, b)}) ${b}))) (${f} 1) (${f} ${a}) ${a})`,
      () => `(let ((${f} (lambda (${a} ${b}) ${inner(a, b)}))) ${calling([f, 2], [f, 2])})`,
      () =>
        `(do ((${f} 0 (+ ${f} 1)) (${a} ${inner()} ${inner(a, b)}) (${b} 1 ${a})) ((= ${f} 6) ${inner(a, b)}))`,
      () =>
        `(let ${f} ((${a} 4)) (if (= ${a} 0) ${inner()} (let ((${b} (${f} (- ${a} 1)))) ${inner(b)})))`,
      () => `(apply + (map (lambda (${a}) ${inner(a)}) (list 1 2 ${inner()})))`,
      () =>
        `(let ((${f} (vector 0 ${inner()}))) (vector-set! ${f} 0 ${inner()}) (- (vector-ref ${f} 0) (vector-ref ${f} 1)))`,
      () => `(call/cc (lambda (${f}) (+ 1 (if ${test()} (${f} ${inner()}) ${inner()}))))`,
      () =>
        `(call-with-values (lambda () (values ${inner()} ${inner()})) (lambda (${a} ${b}) ${inner(a, b)}))`,
      call,
      call,
    ])();
  }

  program(): string {
    const procedures: Procedure[] = [['tame', 1]];
    const lines = [
      '(define (tame x) (if (and (exact? x) (> (max (abs (numerator x)) (denominator x)) (expt 10 30))) 3 x))',
      '(define (whole x) (if (exact-integer? x) x 5))',
    ];
    for (let index = 0; index < 3; index++) {
      const variables = Array.from({ length: this.pick([1, 2, 3, 7]) }, () => this.fresh());
      lines.push(
        `(define (p${index} ${variables.join(' ')}) ${this.number({ variables, procedures }, 4)})`,
      );
      procedures.push([`p${index}`, variables.length]);
    }
    const inputs = `'(1 2 3 4 5 6 7 8 ${Array.from({ length: 8 }, () => this.pick(NUMBERS)).join(' ')})`;
    for (const [name, arity] of procedures.slice(1)) {
      const operands = Array.from({ length: arity }, () => this.pick(['x', 'x', '2', '0.5']));
      lines.push(
        `(for-each (lambda (x) (write (${name} ${operands.join(' ')})) (newline)) ${inputs})`,
      );
    }
    return lines.join('\n');
  }
}

class Programs extends fc.Arbitrary<string> {
  generate(random: fc.Random): fc.Value<string> {
    return new fc.Value(new Generator(random).program(), undefined);
  }

  canShrinkWithoutContext(_value: unknown): _value is string {
    return false;
  }

  shrink(): fc.Stream<fc.Value<string>> {
    return fc.Stream.nil<fc.Value<string>>();
  }
}

export const programs = new Programs();
