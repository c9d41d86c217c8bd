/**
 *     type         = union [('->' | '>>') type]
 *     union        = product {'|' product}
 *     product      = intersection {'*' intersection}
 *     intersection = part {'&' part}
 *     part         = [name ':'] (name {atom} | atom)
 *     atom         = name | '*' atom | '[' type ']' | '(' type ')'
 */
import type { Cursor } from './cursor';
import type { Labelled, TypeTerm } from './tree';

type Part = Labelled<TypeTerm>;

export function parseType(cursor: Cursor): TypeTerm {
  return cursor.nested('type', () => {
    const parameter = unlabelled(parseUnion(cursor));
    if (!cursor.accept('->', '>>')) return parameter;
    cursor.skipNewline();
    const result = parseType(cursor);
    return { kind: 'arrow', parameter, result, span: cursor.spanFrom(parameter) };
  });
}

export function parseTypeAtom(cursor: Cursor): TypeTerm {
  const opener = cursor.accept('(', '[', '*');
  if (!opener) {
    const name = cursor.name('a type');
    return { kind: 'named', name, arguments: [], span: name.span };
  }
  if (opener.text === '*') {
    const element = cursor.nested('type', () => parseTypeAtom(cursor));
    return { kind: 'generator-of', element, span: cursor.spanFrom(opener) };
  }
  cursor.skipNewline();
  const inner = parseType(cursor);
  cursor.expectContinuation(opener.text === '(' ? ')' : ']', opener);
  const span = cursor.spanFrom(opener);
  return opener.text === '(' ? { ...inner, span } : { kind: 'list-of', element: inner, span };
}

function parseUnion(cursor: Cursor): Part {
  const intersection = (): Part =>
    joined(
      cursor,
      'intersection',
      () => cursor.accept('&'),
      () => parsePart(cursor),
    );
  const product = (): Part => joined(cursor, 'product', () => cursor.accept('*'), intersection);
  return joined(cursor, 'union', () => cursor.acceptContinuation('|'), product);
}

function joined(
  cursor: Cursor,
  kind: 'union' | 'product' | 'intersection',
  acceptSeparator: () => unknown,
  parse: () => Part,
): Part {
  const first = parse();
  const parts = [first];
  while (acceptSeparator()) {
    cursor.skipNewline();
    parts.push(parse());
  }
  const span = cursor.spanFrom(first);
  return parts.length === 1 ? first : { value: { kind, parts, span }, span };
}

function parsePart(cursor: Cursor): Part {
  const first = cursor.peek();
  const label = cursor.peek(1).text === ':' ? cursor.name('a type') : undefined;
  if (label) cursor.next();
  const value = parseApplication(cursor);
  return { label, value, span: cursor.spanFrom(first) };
}

function parseApplication(cursor: Cursor): TypeTerm {
  if (cursor.peek().kind !== 'name') return parseTypeAtom(cursor);
  const name = cursor.name('a type');
  const parts: TypeTerm[] = [];
  while (cursor.peek().kind === 'name' || cursor.at('(', '[')) parts.push(parseTypeAtom(cursor));
  return { kind: 'named', name, arguments: parts, span: cursor.spanFrom(name) };
}

/** A lone `x: Int` is a record of one field. */
function unlabelled(part: Part): TypeTerm {
  return part.label ? { kind: 'intersection', parts: [part], span: part.span } : part.value;
}
