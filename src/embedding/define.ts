/** `session.define`: a JavaScript value as a global. */
import { printType } from '../core/print-type';
import { packedType, type Type } from '../core/types';
import { hasErrors } from '../diagnostics/finding';
import type { Source } from '../diagnostics/span';
import { elementKindOf, symbol } from '../javascript/wire';
import { read } from '../read';
import { printDatum } from '../read/print';
import { FAILED } from '../session/evaluation';
import { errorOf } from '../session/javascript-side';
import type { Session } from '../session/session';
import { ANY_FUNCTION } from './globals';
import { constantOf, evaluateWithHoles } from './templates';

export function define(
  session: Session,
  name: string,
  value: unknown,
  written = typeOf(value),
): void {
  const type = written === undefined ? undefined : parseType(session, written);
  const start = `(define ${printDatum(symbol(name))} ${type ? `(the ${written}\n` : ''}`;
  const source = sourceOf(`${start}value${type ? '))' : ')'}`);
  const datum = constantOf(session, value, type, `\`${name}\``);
  evaluateWithHoles(session, source, new Map([[start.length, datum]]));
}

/** The checker finds the type of data for itself. */
function typeOf(value: unknown): string | undefined {
  const kind = elementKindOf(value);
  if (kind) return packedType(kind).text;
  return typeof value === 'function' ? printType(ANY_FUNCTION) : undefined;
}

function parseType(session: Session, text: string): Type {
  const { data, findings: faults } = read(sourceOf(text));
  if (data.length !== 1 || hasErrors(faults))
    throw new SyntaxError(`this is not one type: ${text}`);
  const { program, findings } = session.analyse(sourceOf(`(the ${text}\n(the Any 0))`), {
    dialect: 'splisp',
  });
  const [form] = program ?? [];
  if (form?.kind === 'evaluate' && form.value.kind === 'the') return form.value.type;
  throw errorOf({ ending: FAILED, findings });
}

function sourceOf(text: string): Source {
  return { name: '<define>', text, firstLine: 1 };
}
