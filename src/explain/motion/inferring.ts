/** The checker at work: the variables' types so far, above each constraint and what it solved. */
import type { Expectation } from '../../check/problem';
import { calleeText } from '../../check/wording/phrases';
import type { Variable } from '../../core/expression';
import type { Finding } from '../../diagnostics/finding';
import type { Span } from '../../diagnostics/span';
import { coloured, type Markup, markup, origin } from '../page/markup';
import type { Motion } from '../page/panel';
import { highlight, type Syntax } from '../syntax';
import { excerpt, focusAt, lifetime, Recording } from './recording';
import type { Entry, Typing } from './solver-log';

/** The types that a variable has had, each from a step on. */
type History = { readonly from: number; readonly type: string }[];

const HEADINGS = markup`<p class="headings faint"><span>expression</span><span>type or constraint</span><span>solves</span></p>`;

export function inferringMotion(
  shown: Span,
  syntax: Syntax,
  groups: readonly (readonly Entry[])[],
  findings: readonly Finding[],
): Motion | undefined {
  const recording = new Recording(shown);
  const boards: { readonly from: number; readonly content: Markup }[] = [];
  for (const entries of groups) {
    const from = recording.length;
    const histories = new Map<Variable, History>();
    const rows: Markup[] = [];
    for (const entry of entries) {
      if (!recording.hasRoom()) break;
      for (const [variable, type] of entry.changed) {
        const earlier = histories.get(variable) ?? [];
        histories.set(variable, [...earlier, { from: recording.length, type }]);
      }
      rows.push(row(entry, recording.length, shown, syntax));
      recording.add(sentenceFor(entry), entry.span);
    }
    if (rows.length === 0) continue;
    const variables = [...histories].map(([variable, types]) => typing(variable, types, shown));
    const content = markup`<ul class="known">${variables}</ul>${HEADINGS}<ol class="log">${rows}</ol>`;
    boards.push({ from, content });
  }
  recording.addError(findings);
  const content = boards.map(
    ({ from, content }, index) =>
      markup`<div${lifetime({ from, until: boards[index + 1]?.from })}>${content}</div>`,
  );
  return recording.finish(
    'Play to watch the checker solve the type variables, constraint by constraint.',
    markup`<div class="inferring">${content}</div>`,
  );
}

function typing(variable: Variable, history: History, shown: Span): Markup {
  const types = history.map(
    ({ from, type }, index) =>
      markup`<span class="type"${lifetime({ from, until: history[index + 1]?.from })}${focusAt(from)}>${type}</span>`,
  );
  const place = origin(variable.kind === 'local' ? variable.span : undefined, shown);
  const from = history[0]?.from ?? 0;
  return markup`<li${place}${lifetime({ from })}><code>${variable.name} : ${types}</code></li>`;
}

function row(entry: Entry, from: number, shown: Span, syntax: Syntax): Markup {
  const isConflict = entry.kind === 'constraint' && !entry.holds;
  const text = entry.kind === 'bind' ? entry.name : excerpt(entry.span);
  return markup`<li${isConflict ? markup` class="conflict"` : ''}${origin(entry.span, shown)}${lifetime({ from })}${focusAt(from)}><code>${coloured(highlight(text, syntax))}</code>
<code class="type">${formula(entry)}</code><code class="solved">${isConflict ? '✗ ' : ''}${listOf(entry.solved, '=')}</code></li>`;
}

function formula(entry: Entry): string {
  switch (entry.kind) {
    case 'bind':
    case 'call':
      return `: ${entry.type}`;
    case 'constraint':
      return `${entry.actual} ≤ ${entry.expected}`;
    case 'shape':
      return '';
    case 'end':
      return listOf(entry.defined, ':');
  }
}

function listOf(typings: readonly Typing[], sign: string): string {
  return typings.map(({ name, type }) => `${name} ${sign} ${type}`).join(', ');
}

function sentenceFor(entry: Entry): string {
  const code = `\`${excerpt(entry.span)}\``;
  const solutions = listOf(entry.solved, '=');
  const outcome = solutions === '' ? '' : ` That solves ${solutions}.`;
  switch (entry.kind) {
    case 'bind':
      return `\`${entry.name}\` comes into scope, as ${entry.type}.${outcome}`;
    case 'call':
      return `${code} has the type ${entry.type}.${outcome}`;
    case 'shape':
      return `The form of ${code} solves ${solutions}.`;
    case 'end':
      return `The definition is complete: ${listOf(entry.defined, ':')}.`;
    case 'constraint': {
      const demand = `${code} ${roleOf(entry.why)}, so ${entry.actual} must fit ${entry.expected}.`;
      return `${demand}${entry.holds ? '' : ' It does not.'}${outcome}`;
    }
  }
}

function roleOf(why: Expectation | undefined): string {
  switch (why?.kind) {
    case 'argument':
      return `is argument ${why.index + 1} of ${calleeText(why.callee)}`;
    case 'handed-on':
      return `is handed on to ${calleeText(why.callee)}`;
    case 'callback':
      return `is a result for ${calleeText(why.callee)}`;
    case 'condition':
      return 'is a condition';
    case 'pattern':
      return 'is a pattern for the value';
    case 'sequence':
      return 'is iterated over';
    case 'field':
      return 'is a record, or a field of one';
    case 'branch':
    case 'result':
      return 'gives the result';
    case 'element':
      return `is an element of the ${why.container}`;
    case 'assignment':
    case 'definition':
      return `is the value of \`${why.name}\``;
    case 'ascription':
    case 'declaration':
      return 'has a declared type';
    case undefined:
      return 'passes its values on';
  }
}
