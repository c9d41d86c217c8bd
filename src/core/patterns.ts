/** Walks over patterns. */
import type { Local, Pattern } from './expression';

export type TestPattern = Pattern & { readonly kind: 'test' };

export function subpatternsOf(pattern: Pattern): readonly Pattern[] {
  switch (pattern.kind) {
    case 'wildcard':
    case 'bind':
    case 'literal':
      return [];
    case 'pair':
      return [pattern.head, pattern.tail];
    case 'vector':
    case 'values':
      return pattern.items;
    case 'shape':
      return pattern.fields;
    case 'or':
      return pattern.alternatives;
    case 'and':
      return pattern.parts;
    case 'test':
      return [pattern.pattern];
  }
}

/** A copy with each pattern directly inside it replaced. */
export function mapSubpatterns(pattern: Pattern, replace: (part: Pattern) => Pattern): Pattern {
  switch (pattern.kind) {
    case 'wildcard':
    case 'bind':
    case 'literal':
      return pattern;
    case 'pair':
      return { ...pattern, head: replace(pattern.head), tail: replace(pattern.tail) };
    case 'vector':
    case 'values':
      return { ...pattern, items: pattern.items.map(replace) };
    case 'shape':
      return { ...pattern, fields: pattern.fields.map(replace) };
    case 'or':
      return { ...pattern, alternatives: pattern.alternatives.map(replace) };
    case 'and':
      return { ...pattern, parts: pattern.parts.map(replace) };
    case 'test':
      return { ...pattern, pattern: replace(pattern.pattern) };
  }
}

/** The variables that a pattern gives its clause, from left to right. */
export function variablesOf(pattern: Pattern, found: Local[] = []): Local[] {
  if (pattern.kind === 'bind') found.push(pattern.variable);
  const parts = subpatternsOf(pattern);
  for (const part of pattern.kind === 'or' ? parts.slice(0, 1) : parts) variablesOf(part, found);
  return found;
}

/** The parts of a pattern that hold an expression, from left to right. */
export function testsOf(pattern: Pattern, found: TestPattern[] = []): TestPattern[] {
  if (pattern.kind === 'test') found.push(pattern);
  for (const part of subpatternsOf(pattern)) testsOf(part, found);
  return found;
}

/** The patterns that one value must all fit. */
export function conjuncts(pattern: Pattern): Pattern[] {
  if (pattern.kind === 'and') return pattern.parts.flatMap(conjuncts);
  return pattern.kind === 'test' ? [pattern, ...conjuncts(pattern.pattern)] : [pattern];
}
