import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import type { Type } from '../../core/types';
import type { InfixOperator } from '../syntax/tokens';
import { withoutParentheses, type Term, type TermOf } from '../syntax/tree';
import { isNumeric } from '../types/guesser';
import { builtIn, isBuiltIn } from '../types/structures';
import { ascribe, fail, type Context, type Scope, type Translated } from './context';
import { convert } from './convert';

type Infix = TermOf<'infix'>;

const ON_NUMBERS = { '+': '+', '-': '-', '*': '*', '/': '%truncating-divide' } as const;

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

export function translateInfix(context: Context, scope: Scope, term: Infix): Translated {
  const { guesser } = context;
  const { span } = term;
  const operator: InfixOperator = term.operator;
  const bool = (code: Expression): Translated => ({ code, type: builtIn('Bool') });
  const both = (type: Type): Expression[] =>
    [term.left, term.right].map((side) => context.translate(side, scope, type).code);
  const conditions = (): Expression[] =>
    both(builtIn('Bool')).map((code) => ascribe(builtIn('Bool'), code));
  switch (operator) {
    case 'and':
    case 'or':
      return bool({ kind: operator, operands: conditions(), span });
    case 'xor':
      return bool(operate(context, term, 'xor', ...conditions()));
    case 'in': {
      const sequence = context.translate(term.right, scope);
      const sought = context.translate(term.left, scope, guesser.elementOf(sequence.type));
      return bool(operate(context, term, 'in?', sought.code, sequence.code));
    }
    case '!=':
      return bool(operate(context, term, 'not', compare(context, scope, term, '==')));
    case '==':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return bool(compare(context, scope, term, operator));
    case '+':
    case '-':
    case '*':
    case '/':
      return arithmetic(context, scope, term, ON_NUMBERS[operator], [term.left, term.right]);
    default: {
      const type = builtIn('Int');
      return { code: operate(context, term, ON_INTEGERS[operator], ...both(type)), type };
    }
  }
}

export function arithmetic(
  context: Context,
  scope: Scope,
  term: Term,
  name: string,
  terms: readonly Term[],
): Translated {
  const operands = terms.map((each) => context.translate(each, scope, builtIn('Number')));
  const has = (kind: 'Int' | 'Float' | 'String') => (operand: Translated) =>
    isBuiltIn(context.guesser.resolve(operand.type), kind);
  const text = name === '+' && operands.find(has('String'));
  if (text) return fail(context, { kind: 'added-strings', span: text.code.span });
  const code = operate(context, term, name, ...operands.map((operand) => operand.code));
  if (operands.some(has('Float'))) return { code, type: builtIn('Float') };
  return { code, type: builtIn(operands.every(has('Int')) ? 'Int' : 'Number') };
}

function compare(
  context: Context,
  scope: Scope,
  term: Infix,
  operator: keyof typeof COMPARISONS,
): Expression {
  const { guesser } = context;
  // Each side is the other's expected type, and braces have more need of one.
  const isReversed = withoutParentheses(term.left).kind === 'braces';
  const first = context.translate(isReversed ? term.right : term.left, scope);
  const second = context.translate(isReversed ? term.left : term.right, scope, first.type);
  const sides = [convert(context, first, second.type), second];
  const [onNumbers, onAnything] = COMPARISONS[operator];
  const areNumbers = sides.every(({ type }) => isNumeric(guesser.resolve(type)));
  const codes = (isReversed ? sides.toReversed() : sides).map((side) => side.code);
  return operate(context, term, areNumbers ? onNumbers : onAnything, ...codes);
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
