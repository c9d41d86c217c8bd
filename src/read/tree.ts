import type { Datum } from './datum';
import { printAtom } from './print';

/** Tells the names of special forms from other identifiers. */
export type KeywordTest = (name: string) => boolean;

/** The syntax tree under the heading `AST`, one node a line, children indented. */
export function printTree(data: readonly Datum[], isKeyword: KeywordTest): string {
  const lines = ['AST'];
  const visit = (datum: Datum, indent: string): void => {
    lines.push(indent + treeLabel(datum, isKeyword));
    for (const child of treeChildren(datum)) visit(child, `${indent}  `);
  };
  for (const datum of data) visit(datum, '');
  return lines.join('\n');
}

export function treeChildren(datum: Datum): readonly Datum[] {
  if (datum.kind === 'list') return datum.tail ? [...datum.items, datum.tail] : datum.items;
  if (datum.kind === 'vector') return datum.items;
  return datum.kind === 'labelled' ? [datum.datum] : [];
}

/** A node without its children, such as `List` or `Int 3`. */
export function treeLabel(datum: Datum, isKeyword: KeywordTest): string {
  switch (datum.kind) {
    case 'list':
      return datum.tail ? 'DottedList' : 'List';
    case 'vector':
      return 'Vector';
    case 'labelled':
      return `Label ${datum.label}`;
    case 'label-reference':
      return `LabelRef ${datum.label}`;
    case 'symbol': {
      const isReserved = datum.name.startsWith('#:') || isKeyword(datum.name);
      return `${isReserved ? 'Kword' : 'Ident'} ${printAtom(datum)}`;
    }
    case 'boolean':
      return `Bool ${datum.value}`;
    case 'integer':
      return `Int ${datum.value}`;
    default:
      return `${datum.kind.charAt(0).toUpperCase()}${datum.kind.slice(1)} ${printAtom(datum)}`;
  }
}
