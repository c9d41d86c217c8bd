/** The private forms behind those of other Schemes' macros that `syntax-rules` cannot express. */
import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import type { Datum } from '../../read/datum';
import type { Expander } from '../expander';
import { nameAt, operandAt } from '../shapes';
import { Fault, type Form, isNamed, walkDatum } from '../syntax';
import { wrongPart } from '../wording/forms';
import { Writer } from './writer';

export { rewriteGuileMatch } from './guile-match';
export { isR6rsRecordType, rewriteR6rsRecordType, rewriteStructure } from './records';

/** In the body of Guile's `while`, `break` and `continue` are procedures that leave it. */
export function rewriteGuileWhile(form: Form, expander: Expander): Datum {
  const writer = new Writer(form.span, expander);
  const [test, body] = [operandAt(form, 0, 'a condition'), form.operands.slice(1)];
  const leaving = (name: string, code: Datum): Datum => {
    let exit: Datum | undefined;
    walkDatum(form.datum, (part) => void (exit ??= isNamed(part, name) ? part : undefined));
    if (!exit) return code;
    return writer.write`(call/cc (lambda (leave)
      (let ((${exit} (lambda (#:optional (result #t)) (leave result)))) ${code})))`;
  };
  const turn = leaving('continue', writer.write`(and ${test} (begin ${body} #t))`);
  return leaving('break', writer.write`(let loop () (and ${turn} (loop)))`);
}

/** `(%of-record-type? name value)` */
export function expandRecordTest(form: Form, expander: Expander): Expression {
  const name = nameAt(form, 0);
  const shape = expander.draft.resolveType(name, form.scope)?.shapes[0];
  if (!shape)
    throw new Fault(wrongPart({ ...form, keyword: 'match' }, name, "a record type's name"));
  const value = expander.expression(operandAt(form, 1, 'a value'), form.scope);
  const { span } = form;
  return new Builder(span).named('record', value, (record) => ({
    kind: 'has-shape',
    shape,
    record,
    span,
  }));
}
