import { read } from '../../src/read';
import type { Datum } from '../../src/read/datum';

/** Whether a value is of a type, both as the prompt prints them. Neither may hold a procedure. */
export function belongs(valueText: string, typeText: string): boolean {
  return isOfType(parse(valueText.replaceAll(/#<[^>]*>/g, 'unreadable')), parse(typeText));
}

function parse(text: string): Datum {
  const [datum] = read({ name: '<printed>', text, firstLine: 1 }).data;
  if (!datum) throw new Error(`cannot read ${text}`);
  return datum;
}

function isOfType(value: Datum, type: Datum | undefined): boolean {
  if (value.kind === 'labelled') return isOfType(value.datum, type);
  if (value.kind === 'label-reference') return true;
  const [head, first, second] = type?.kind === 'list' ? type.items : [type];
  const all = (items: readonly Datum[]): boolean => items.every((item) => isOfType(item, first));
  switch (head?.kind === 'symbol' && head.name) {
    case 'Any':
      return true;
    case 'Int':
      return value.kind === 'integer';
    case 'Float':
      return value.kind === 'float';
    case 'Number':
      return ['integer', 'ratio', 'float', 'complex'].includes(value.kind);
    case 'Bool':
      return value.kind === 'boolean';
    case 'Char':
      return value.kind === 'char';
    case 'String':
      return value.kind === 'string';
    case 'Symbol':
      return value.kind === 'symbol' && value.name !== 'unreadable';
    case 'Unit':
      return value.kind === 'symbol' && value.name === 'unreadable';
    case 'OrFalse':
      return (value.kind === 'boolean' && !value.value) || isOfType(value, first);
    case 'List':
      return value.kind === 'list' && !value.tail && all(value.items);
    case 'Vector':
      return value.kind === 'vector' && all(value.items);
    case 'Pair': {
      const [car, ...items] = value.kind === 'list' ? value.items : [];
      if (!car || value.kind !== 'list') return false;
      const cdr = items.length === 0 && value.tail ? value.tail : { ...value, items };
      return isOfType(car, first) && isOfType(cdr, second);
    }
    default:
      // No value is of every type, so none belongs to a variable.
      return false;
  }
}
