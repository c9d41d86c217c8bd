import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import type { InfixOperator } from '../syntax/tokens';
import { withoutParentheses, type Term, type TermOf } from '../syntax/tree';
import { builtIn } from '../structures';
import { ascribe, fail, type Context, type Scope } from './context';
import { convert } from './convert';
import { ARITHMETIC } from './number-kinds';

type Infix = TermOf<'infix'>;

const ON_INTEGERS = {
  '%': '%curly-remainder',
  '<<': 'arithmetic-shift',
  '>>': '%curly-shift-right',
  '&': 'bitwise-and',
  '|': 'bitwise-ior',
  '^': 'bitwise-xor',
} as const;

/** The procedure for numbers, and the one for anything. */
const COMPARISONS = {
  '==': ['=', '%curly-equal?'],
  '<': ['<', '%curly-less?'],
  '<=': ['<=', '%curly-at-most?'],
  '>': ['>', '%curly-greater?'],
  '>=': ['>=', '%curly-at-least?'],
} as const;

export function translateInfix(context: Context, scope: Scope, term: Infix): Expression {
  const { oracle, types } = context;
  const { span } = term;
  const operator: InfixOperator = term.operator;
  const both = (type: 'Bool' | 'Int'): Expression[] =>
    [term.left, term.right].map((side) => context.translate(side, scope, types.builtIn(type)));
  const conditions = (): Expression[] => both('Bool').map((side) => ascribe(builtIn('Bool'), side));
  switch (operator) {
    case 'and':
    case 'or':
      return { kind: operator, operands: conditions(), span };
    case 'xor':
      return operate(context, term, 'xor', ...conditions());
    case 'in': {
      const sequence = context.translate(term.right, scope);
      const sought = context.translate(term.left, scope, types.elementOf(oracle.typeOf(sequence)));
      return operate(context, term, 'in?', sought, sequence);
    }
    case '!=':
      return operate(context, term, 'not', compare(context, scope, term, '=='));
    case '==':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return compare(context, scope, term, operator);
    case '+':
    case '-':
    case '*':
    case '/':
      return arithmetic(context, scope, term, ARITHMETIC[operator], [term.left, term.right]);
    default:
      return operate(context, term, ON_INTEGERS[operator], ...both('Int'));
  }
}

export function arithmetic(
  context: Context,
  scope: Scope,
  term: Term,
  name: string,
  terms: readonly Term[],
): Expression {
  const { oracle, types } = context;
  const operands = terms.map((each) => context.translate(each, scope, types.builtIn('Number')));
  const text = name === '+' && operands.find((each) => types.is(oracle.typeOf(each), 'String'));
  if (text) return fail(context, { kind: 'added-strings', span: text.span });
  return operate(context, term, name, ...operands);
}

function compare(
  context: Context,
  scope: Scope,
  term: Infix,
  operator: keyof typeof COMPARISONS,
): Expression {
  const { oracle, types } = context;
  // Each side is the other's expected type, and braces have more need of one.
  const isReversed = withoutParentheses(term.left).kind === 'braces';
  const first = context.translate(isReversed ? term.right : term.left, scope);
  const second = context.translate(
    isReversed ? term.left : term.right,
    scope,
    oracle.typeOf(first),
  );
  const sides = [convert(context, first, oracle.typeOf(second)), second];
  const [onNumbers, onAnything] = COMPARISONS[operator];
  const areNumbers = sides.every((side) => types.isNumeric(oracle.typeOf(side)));
  const operands = isReversed ? sides.toReversed() : sides;
  return operate(context, term, areNumbers ? onNumbers : onAnything, ...operands);
}

/** The callee stands where the operator does, so that a message can name it as it was written. */
function operate(
  context: Context,
  term: Term,
  name: string,
  ...operands: Expression[]
): Expression {
  const { span } = term;
  const operator = term.kind === 'infix' ? term.operatorSpan : { ...span, end: span.start + 1 };
  const callee = new Builder(operator).reference(context.library.global(name));
  return { kind: 'call', callee, operands, span };
}
