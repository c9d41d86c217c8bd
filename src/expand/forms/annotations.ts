/** Forms that say something about an expression and leave its value alone. */
import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import { printDatum } from '../../read/print';
import type { Expander } from '../expander';
import { expectAtMost, operandAt } from '../shapes';
import type { Form } from '../syntax';
import { parseType } from '../type-syntax';

export function expandAscription(form: Form, expander: Expander): Expression {
  const [written, datum] = [operandAt(form, 0, 'a type'), operandAt(form, 1, 'an expression')];
  expectAtMost(form, 2);
  const type = parseType(written, form.scope, expander);
  return { kind: 'the', type, value: expander.expression(datum, form.scope), span: form.span };
}

export function expandDebug(form: Form, expander: Expander): Expression {
  const datum = operandAt(form, 0, 'an expression');
  expectAtMost(form, 1);
  const value = expander.expression(datum, form.scope);
  if (!expander.options.debug) return value;
  const build = new Builder(form.span);
  const labels = [
    build.string(printDatum(datum)),
    build.string(expander.positions.place(form.span)),
  ];
  return expander.callLibrary('%debug', [value, ...labels], form.span);
}
