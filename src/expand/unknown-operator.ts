import type { Expression } from '../core/expression';
import { hasErrors } from '../diagnostics/finding';
import type { Expander } from './expander';
import type { Scope } from './scope';
import { Fault, type Identifier } from './syntax';
import { unknownOperator } from './wording/forms';

/**
 * Expands the call of a name that means nothing. It may be another Scheme's syntax, so if its
 * operands are not expressions, the name is what is reported.
 */
export function callOfUnknown(
  operator: Identifier,
  scope: Scope,
  expander: Expander,
  expandCall: () => Expression,
): Expression {
  const { findings, draft } = expander;
  const before = findings.length;
  // A faulty form before it may have been meant to define it.
  const isExcused =
    expander.excuses(operator) && (hasErrors(findings) || expander.transformers.skipped.length > 0);
  let call: Expression;
  try {
    call = expandCall();
  } catch (error) {
    call = expander.recover(error, operator.span);
  }
  const fault = findings.slice(before).find(({ severity }) => severity === 'error');
  if (!fault || draft.resolve(operator, scope)) return call;
  findings.length = before;
  if (isExcused) throw new Fault();
  const hint = draft.originHint(operator.name);
  const mayBeDefinedLater = !expander.options.wholeProgram && hint === undefined;
  throw new Fault(unknownOperator(operator, draft.names(), hint, mayBeDefinedLater && fault));
}
