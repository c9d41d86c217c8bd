/** Writes programs with no regard for types. They end, since a function calls only earlier ones. */
import type { Dice } from './dice';

interface Scope {
  readonly variables: readonly string[];
  readonly functions: readonly string[];
}

const MIXED = "'(1.5 a)";
const LITERALS = [
  '1',
  '2.5',
  '0',
  '1/2',
  '#f',
  '#t',
  "'()",
  "'a",
  '"s"',
  "'(1 2)",
  MIXED,
  "'((a . 1))",
  "'(1 . 2)",
  '#(1 2)',
];
const UNARY = [
  'car',
  'cdr',
  'list',
  'vector',
  'not',
  'null?',
  'pair?',
  'number?',
  'symbol?',
  'reverse',
  'length',
  '-',
  'sqrt',
  'exact',
  'list-copy',
  'the Any',
];
const BINARY = [
  'cons',
  'list',
  'append',
  '+',
  '*',
  '/',
  'max',
  'eq?',
  'and',
  'or',
  'memv',
  'assq',
  'when',
  'begin',
];
const QUESTIONS = ['null?', 'pair?', 'number?', 'integer?', 'symbol?', 'string?', 'not', 'begin'];

/** The inputs of a session, each of which may be refused or may fail. */
export function untypedInputs(dice: Dice): string[] {
  let scope: Scope = { variables: [], functions: [] };
  const inputs: string[] = [];
  for (let count = 0; count < 6; count++) {
    const name = dice.name('g');
    if (dice.below(2) === 0) {
      inputs.push(`(define ${name} ${expression(dice, scope, 2)})`);
      scope = { ...scope, variables: [...scope.variables, name] };
    } else {
      const body = expression(
        dice,
        { ...scope, variables: [...scope.variables, 'p', 'q', 'p', 'q'] },
        3,
      );
      inputs.push(
        `(define (${name} p q) ${body})`,
        `(${name} ${expression(dice, scope, 1)} ${expression(dice, scope, 1)})`,
      );
      scope = { ...scope, functions: [...scope.functions, name] };
    }
    inputs.push(expression(dice, scope, 3));
  }
  // Closures are stored, and then what they read is defined anew.
  const stored = scope.variables.map((name) => `(define ${name}-held (list (lambda () ${name})))`);
  const redefined = scope.variables.flatMap((name) => [
    `(define ${name}-copy ${name}-held)`,
    `(define ${name} ${dice.pick(LITERALS)})`,
    `((car ${name}-copy))`,
  ]);
  return [...inputs, ...scope.variables, ...stored, ...redefined];
}

/** A function of two parameters, and some calls of it with arguments that hold no `Any`. */
export function functionAndCalls(dice: Dice): { definition: string; calls: string[] } {
  const body = expression(dice, { variables: ['p', 'q'], functions: [] }, 1 + dice.below(2));
  const argument = (): string => dice.pick(LITERALS.filter((literal) => literal !== MIXED));
  return {
    definition: `(define (f p q) ${body})`,
    calls: Array.from({ length: 6 }, () => `(f ${argument()} ${argument()})`),
  };
}

function expression(dice: Dice, scope: Scope, depth: number): string {
  const { variables, functions } = scope;
  const leaf = (): string =>
    variables.length > 0 && dice.below(3) > 0 ? dice.pick(variables) : dice.pick(LITERALS);
  if (depth === 0) return leaf();
  const [x, y] = [dice.name('x'), dice.name('y')];
  const any = (...bound: string[]): string =>
    expression(dice, { functions, variables: [...variables, ...bound, ...bound] }, depth - 1);
  return dice.pick([
    leaf,
    () => `(${dice.pick(UNARY)} ${any()})`,
    () => `(${dice.pick(BINARY)} ${any()} ${any()})`,
    () => `(${dice.pick(BINARY)} ${any()} ${any()})`,
    () => `(${dice.pick(['cons', ...functions, ...functions])} ${any()} ${any()})`,
    () => `(if (${dice.pick(QUESTIONS)} ${leaf()}) ${any()} ${any()})`,
    () => `(cond (${any()} => (lambda (${x}) ${any(x)})) (${any()} ${any()}))`,
    () => `(let ((${x} ${any()})) ${any(x)})`,
    () => `(let () (define (${y} ${x}) ${any(x)}) (cons (${y} ${any()}) (${y} ${any()})))`,
    () =>
      variables.length > 0 ? `(begin (set! ${dice.pick(variables)} ${any()}) ${any()})` : leaf(),
    () =>
      `(let ${y} ((turn 0) (${x} ${any()})) (if (= turn 2) ${any(x)} (${y} (+ turn 1) ${any(x)})))`,
    () =>
      `(let ((${x} (vector ${any()}))) ((lambda (${y}) (vector-set! ${y} 0 ${any()})) ${x}) ${x})`,
    () =>
      `(let ((${x} (cons ${any()} ${any()}))) (${dice.pick(['set-car!', 'set-cdr!'])} ${x} ${any()}) ${x})`,
    () => `(map (lambda (${x}) ${any(x)}) ${any()})`,
    () => `(fold (lambda (${x} ${y}) ${any(x, y)}) ${any()} ${any()})`,
    () => `(apply ${dice.pick(['+', 'append', 'list', 'cons', ...functions])} ${any()})`,
    () => `(match ${any()} ('() ${any()}) ((cons ${x} ${y}) ${any(x, y)}) (${x} ${any(x)}))`,
    () => `(call/cc (lambda (${y}) (if ${any()} (${y} ${any()}) ${any()})))`,
    () => `\`(a ,${any()} ,@${any()})`,
    () =>
      `(the ${dice.pick(['Int', 'Float', '(List Int)', '(Pair Any Number)', '(OrFalse Int)', '(List a)'])} ${any()})`,
  ])();
}
