/** The built-ins for scripts whose types depend on how they are called. Their signatures say `Any`. */
import { BUILT_IN_TYPES } from '../../core/types';
import { isNamed, kindOf } from '../graph/node';
import { named } from '../graph/to-type';
import { keywordOf } from '../infer/keywords';
import { constantOf } from '../infer/syntax';
import type { Rule } from '.';
import { applyAs } from './signature';

const { Gen, List, Table } = BUILT_IN_TYPES;
const STRING = named(BUILT_IN_TYPES.String);

/** Rows are tables after a literal `#:header #t`, and lists if there is no header. */
export const csvRows: Rule = (inference, application, global) => {
  const { operands } = application;
  const place = operands.findIndex((operand) => keywordOf(operand) === 'header');
  const header = place < 0 ? undefined : constantOf(operands[place + 1]?.expression);
  if (place >= 0 && header?.kind !== 'boolean') return undefined;
  const isKeyed = header?.kind === 'boolean' && header.value;
  const row = isKeyed ? named(Table, STRING, STRING) : named(List, STRING);
  return applyAs(inference, application, global, () => ({ result: named(Gen, row) }));
};

/** A file always gives a value, where a port may give the eof object. */
export const jsonSource: Rule = (inference, application, global) => {
  const { library } = inference;
  const [source] = application.operands;
  const parser = library.typeOf(library.global('string->json'));
  if (!source || !isNamed(source.type(), BUILT_IN_TYPES.String)) return undefined;
  if (parser?.kind !== 'function') return undefined;
  return applyAs(inference, application, global, () => ({ result: parser.result }));
};

/** After the program come any number of strings and lists of strings, and then keywords. */
export const command: Rule = (inference, application, global) =>
  applyAs(inference, application, global, ({ required }) => {
    const { operands } = application;
    const end = operands.findIndex((operand) => keywordOf(operand) !== undefined);
    const words = operands
      .slice(required.length, end < 0 ? undefined : end)
      .map((word) => (kindOf(word.type()) === 'pair' ? named(List, STRING) : STRING));
    return { required: [...required, ...words], rest: undefined };
  });
