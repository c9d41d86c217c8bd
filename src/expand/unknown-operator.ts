import { Builder } from '../core/builder';
import type { Expression } from '../core/expression';
import { type Finding, hasErrors } from '../diagnostics/finding';
import { isInside, type Span } from '../diagnostics/span';
import type { Expander } from './expander';
import type { Scope } from './scope';
import { Fault, type Identifier } from './syntax';
import { awaitedMacro, unknownOperator } from './wording/forms';

/**
 * Expands the call of a name that means nothing. It may be another Scheme's syntax, so if its
 * operands are not expressions, the name is what is reported.
 */
export function callOfUnknown(
  operator: Identifier,
  span: Span,
  scope: Scope,
  expander: Expander,
  expandCall: () => Expression,
): Expression {
  const { findings, draft, options } = expander;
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
  const fault =
    findings.slice(before).find(({ severity }) => severity === 'error') ??
    options.operandFaults?.find((each) => each.span && isInside(each.span, span));
  if (!fault || draft.resolve(operator, scope)) return call;
  findings.length = before;
  if (isExcused) throw new Fault();
  if (options.operandFaults) return postponed(operator, fault, scope, expander);
  const hint = draft.originHint(operator.name);
  const mayBeDefinedLater = !options.wholeProgram && hint === undefined;
  throw new Fault(unknownOperator(operator, draft.names(), hint, mayBeDefinedLater && fault));
}

/** It names the operator, so that its function is expanded again when that is a macro. Until then it fails. */
function postponed(
  operator: Identifier,
  fault: Finding,
  scope: Scope,
  expander: Expander,
): Expression {
  const { draft } = expander;
  const warning = awaitedMacro(operator, draft.names(), draft.originHint(operator.name), fault);
  // `report` would drop it if it had been made before, and had gone with an outer call's operands.
  expander.findings.push(warning);
  const build = new Builder(operator.span);
  const failure = expander.callLibrary('error', [build.string(warning.message)], operator.span);
  return build.sequence([expander.expression(operator, scope)], failure);
}
