import type { Fix } from '../../diagnostics/finding';
import { startOfLine } from '../../diagnostics/position';
import { type Span, textOf } from '../../diagnostics/span';
import type { Example } from '../problem';
import type { Voice, Words } from '.';
import type { ProblemOf } from './phrases';

export function wordMissingCase(problem: ProblemOf<'missing-case'>, voice: Voice): Words {
  const { example, hasGuards, keyword, span } = problem;
  const isCurly = voice.dialect === 'curly';
  const written = isCurly ? curlyPatternText : patternText;
  const text = example.kind === 'anything' ? undefined : written(example);
  const message = `this \`${keyword}\` ${text ? `has no case for ${text}` : 'does not cover every value'}`;
  if (keyword !== 'match' && keyword !== 'match-lambda') {
    return {
      message,
      hint: 'Its patterns must fit every value. To choose among cases, use match.',
    };
  }
  const advice = text
    ? `Add a clause for ${text}, or a last one whose pattern is _.`
    : 'Add a last clause whose pattern is _.';
  const guards = ' A clause with a guard does not count, since the guard may fail.';
  const pattern = written(widened(example));
  const fix = isCurly ? lastArm(span, pattern) : lastClause(span, keyword, pattern);
  return { message, hint: hasGuards ? advice + guards : advice, fix };
}

/** A clause for one more number or character would leave the next one missing. */
function widened(example: Example): Example {
  if ('parts' in example) return { ...example, parts: example.parts.map(widened) };
  return example.kind === 'literal' && !/^#[tf]$/.test(example.text)
    ? { kind: 'anything' }
    : example;
}

/** There is nowhere to write it if a macro made the form. */
function lastClause(form: Span, keyword: string, pattern: string): Fix | undefined {
  const text = textOf(form);
  if (/^[([](\S+)\s/.exec(text)?.[1] !== keyword) return undefined;
  const margin = ' '.repeat(form.start - startOfLine(form.source.text, form.start) + 2);
  const span = { ...form, start: form.end - 1, end: form.end - 1 };
  const gap = text.includes('\n') ? `\n${margin}` : ' ';
  return { span, text: `${gap}(${pattern} (error "not written yet"))` };
}

function lastArm(form: Span, pattern: string): Fix | undefined {
  const text = textOf(form);
  const arm = `to ${pattern} => error "not written yet"`;
  const gap = /\r?(\n[ \t]*)to\b/.exec(text)?.[1] ?? ' ';
  // An arm after an inner `match` would be that one's.
  if (text.match(/\bmatch\b/g)?.length !== 1) return undefined;
  return { span: { ...form, start: form.end }, text: gap + arm };
}

export function wordMayBeEmpty({ pattern }: ProblemOf<'may-be-empty'>): Words {
  return {
    message: "this list may be empty, and goes to a `match` that has no case for '()",
    label: 'this is a list',
    related: pattern && [{ span: pattern, text: 'only a pair is matched here' }],
    hint: "Add a clause for '() to that `match`.",
  };
}

export function wordDeadClause(): Words {
  return {
    message: 'this clause is never reached',
    label: 'earlier clauses take every value that this matches',
    hint: 'Remove it, or move it above them. A name that is not a constructor matches anything.',
  };
}

function patternText(example: Example): string {
  const call = (name: string, parts: readonly Example[]): string =>
    `(${[name, ...parts.map(patternText)].join(' ')})`;
  switch (example.kind) {
    case 'anything':
      return '_';
    case 'literal':
      return example.text;
    case 'empty-list':
      return "'()";
    case 'vector':
      return call('vector', example.parts);
    case 'shape':
      return example.parts.length === 0 ? example.name : call(example.name, example.parts);
    case 'pair': {
      const elements = elementsOf(example);
      return elements ? call('list', elements) : call('cons', example.parts);
    }
  }
}

function curlyPatternText(example: Example): string {
  const joined = (parts: readonly Example[]): string => parts.map(curlyPatternText).join(', ');
  switch (example.kind) {
    case 'anything':
    case 'vector':
      return '_';
    case 'literal':
      return (
        { '#t': 'true', '#f': 'false' }[example.text] ?? example.text.replace(/^#\\(.)$/u, "'$1'")
      );
    case 'empty-list':
    case 'pair': {
      const elements = elementsOf(example);
      if (elements || example.kind !== 'pair') return `[${joined(elements ?? [])}]`;
      return `(${example.parts.map(curlyPatternText).join('..')})`;
    }
    case 'shape': {
      const { name, shape, parts } = example;
      if (parts.length === 0) return name;
      if (shape?.style !== 'variant' || name === 'tuple') return `{${joined(parts)}}`;
      // A union's alternative bears its field's name, which is a number if it has no label.
      if (shape.fields[0]?.name !== name)
        return `(${[name, ...parts.map(curlyPatternText)].join(' ')})`;
      return /^\d/.test(name) ? '_' : `{${name} = ${joined(parts)}}`;
    }
  }
}

function elementsOf(example: Example | undefined): Example[] | undefined {
  if (example?.kind === 'empty-list') return [];
  const [head, tail] = example?.kind === 'pair' ? example.parts : [];
  const rest = tail && elementsOf(tail);
  return head && rest && [head, ...rest];
}
