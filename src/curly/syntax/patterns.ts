/**
 *     pattern = atom ['..' pattern]
 *     atom    = ['-'] literal | name [':' type] ['.' name] | '[' patterns ']'
 *             | '{' [name '='] pattern, … '}' | '(' (name pattern… | pattern) ')'
 */
import type { Cursor } from './cursor';
import { CLOSERS } from './tokens';
import type { Labelled, Literal, Name, PatternTerm } from './tree';
import { parseTypeAtom } from './types';

export function parsePattern(cursor: Cursor): PatternTerm {
  return cursor.nested('pattern', () => {
    const head = parseAtom(cursor);
    if (!cursor.accept('..')) return head;
    const tail = parsePattern(cursor);
    return { kind: 'cons', head, tail, span: cursor.spanFrom(head) };
  });
}

/** Whether a pattern or an operand could start here. */
export function atOperand(cursor: Cursor): boolean {
  const { kind, text } = cursor.peek();
  return kind === 'name' || kind === 'literal' || CLOSERS.has(text);
}

export function parseLabelled<Value>(cursor: Cursor, parse: () => Value): Labelled<Value> {
  const first = cursor.peek();
  const label = cursor.peek(1).text === '=' ? cursor.name('the name of a field') : undefined;
  if (label) cursor.next();
  const value = parse();
  return { label, value, span: cursor.spanFrom(first) };
}

export function negated({ value, span }: Omit<Literal, 'kind'>): Literal | undefined {
  if (value.kind === 'integer') {
    return { kind: 'literal', value: { ...value, value: -value.value }, span };
  }
  if (value.kind !== 'float') return undefined;
  return { kind: 'literal', value: { ...value, value: -value.value }, span };
}

function parseAtom(cursor: Cursor): PatternTerm {
  const first = cursor.peek();
  if (first.kind === 'name') return parseNamed(cursor, cursor.name('a pattern'));
  if (first.kind === 'literal') {
    cursor.next();
    return { kind: 'literal', value: first.value, span: first.span };
  }
  if (cursor.accept('-')) {
    const number = cursor.peek();
    const span = { ...first.span, end: number.span.end };
    const literal = number.kind === 'literal' && negated({ value: number.value, span });
    if (!literal) return cursor.fail('a number');
    cursor.next();
    return literal;
  }
  if (cursor.accept('[')) {
    const items = cursor.items(first, () => parsePattern(cursor));
    return { kind: 'list', items, span: cursor.spanFrom(first) };
  }
  if (cursor.accept('{')) {
    const items = cursor.items(first, () => parseLabelled(cursor, () => parsePattern(cursor)));
    return { kind: 'braces', items, span: cursor.spanFrom(first) };
  }
  if (!cursor.accept('(')) cursor.fail('a pattern');
  const name = parsePattern(cursor);
  const items: PatternTerm[] = [];
  while (name.kind === 'name' && atOperand(cursor)) items.push(parsePattern(cursor));
  cursor.expectContinuation(')', first);
  const span = cursor.spanFrom(first);
  return name.kind === 'name' && items.length > 0
    ? { kind: 'constructor', name, items, span }
    : name;
}

function parseNamed(cursor: Cursor, name: Name): PatternTerm {
  const written = cursor.accept(':') && parseTypeAtom(cursor);
  const variant = cursor.accept('.') && cursor.name('the name of an alternative');
  if (!written && !variant) return name;
  return {
    kind: 'typed',
    name: written ? name : { ...name, text: '_' },
    annotation: written ?? { kind: 'named', name, arguments: [], span: name.span },
    variant,
    span: cursor.spanFrom(name),
  };
}
