/** Recognises the habits of other languages in a call that has gone wrong. */
import type { Call, Expression } from '../core/expression';
import { textOf } from '../diagnostics/span';
import { libraryName } from './infer/syntax';
import type { Miscount, Slip } from './problem';

const OPERATORS: ReadonlySet<string> = new Set([
  '+',
  '-',
  '*',
  '/',
  '%',
  '=',
  '<',
  '>',
  '<=',
  '>=',
]);
const LONGEST_NAME = 80;

export function slipIn(call: Call): Slip | undefined {
  const { callee, operands, span } = call;
  // What a macro or another syntax has made into a call shows no habit of the user's.
  if (!/^[([]/.test(span.source.text.charAt(span.start)) || callee.span.start === span.start)
    return undefined;
  const before = span.source.text.slice(Math.max(0, span.start - LONGEST_NAME), span.start);
  const name = /[^\s()[\]'`,@#";]+$/.exec(before)?.[0];
  if (name !== undefined) return { kind: 'name-outside', name, call: span };

  const [operator, ...others] = operands;
  if (operator && others.length > 0 && OPERATORS.has(libraryName(operator) ?? '')) {
    return {
      kind: 'infix',
      operator: operator.span,
      operands: [callee, ...others].map((operand) => operand.span),
    };
  }
  if (!operator) return { kind: 'extra-parentheses', inner: callee.span };
  const isData = callee.kind === 'constant' && !textOf(callee.span).startsWith("'");
  return isData ? { kind: 'unquoted-list', call: span } : undefined;
}

export function parametersOf(value: Expression | undefined): Miscount['parameters'] {
  const [clause, another] = value?.kind === 'lambda' ? value.clauses : [];
  const [first, last] = [clause?.parameters.at(0), clause?.parameters.at(-1)];
  if (!value || !clause || another || clause.body.kind === 'construct') return undefined;
  const isWritten =
    first && last && first.span.source === last.span.source && first.span.start <= last.span.start;
  return {
    names: clause.parameters.map(({ name }) => name),
    span: isWritten ? { ...first.span, end: last.span.end } : value.span,
  };
}
