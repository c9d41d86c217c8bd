/** The private forms behind those of other Schemes' macros that `syntax-rules` cannot express. */
import { resolve } from 'node:path';
import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import type { Datum } from '../../read/datum';
import type { Expander } from '../expander';
import { constant } from '../forms/quotation';
import { nameAt, operandAt } from '../shapes';
import { Fault, type Form, isNamed, walkDatum } from '../syntax';
import { notARecordType } from '../wording/modules';
import { Writer } from './writer';

export { rewriteGuileMatch } from './guile-match';
export { scanModule } from './module';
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

/** `(%source-name)` is the path of the file that holds it. */
export function expandSourceName({ span }: Form, expander: Expander): Expression {
  return constant({ kind: 'string', value: resolve(span.source.name), span }, span, expander);
}

/** `(%of-record-type? name value)` */
export function expandRecordTest(form: Form, expander: Expander): Expression {
  const name = nameAt(form, 0);
  const shape = expander.draft.resolveType(name, form.scope)?.shapes[0];
  if (!shape) throw new Fault(notARecordType(name));
  const value = expander.expression(operandAt(form, 1, 'a value'), form.scope);
  const { span } = form;
  return new Builder(span).named('record', value, (record) => ({
    kind: 'has-shape',
    shape,
    record,
    span,
  }));
}
