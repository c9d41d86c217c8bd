import { splitSignature } from '../../core/classes';
import type { Global } from '../../core/expression';
import { placeOf } from '../../diagnostics/position';
import type { Source } from '../../diagnostics/span';
import { nearestName } from '../../diagnostics/suggest';
import { type Ending, FINISHED } from '../../session/evaluation';
import { milliseconds } from '../../host/clock';
import type { Repl } from '../repl';
import type { Command } from './command';

export const QUESTION_COMMANDS: readonly Command[] = [
  {
    name: 'type',
    aliases: ['t'],
    takes: 'code',
    summary: 'its type, without running it',
    run: showType,
  },
  { name: 'doc', takes: 'name', summary: 'its type, purpose and an example', run: document },
  { name: 'env', summary: 'your definitions and their types', run: listDefinitions },
  { name: 'time', takes: 'code', summary: 'run it, and show its time and memory', run: time },
];

function showType(repl: Repl, source: Source): Ending {
  // A value such as `zero : (=> (Monoid a) a)` has a type, although alone it could not be computed.
  const global = repl.session.globalNamed(source.text.trim());
  const signature = global && repl.session.typeOf(global);
  if (signature && splitSignature(signature).context.length > 0) {
    repl.console.print(typed(repl, source.text, repl.session.showType(signature)));
    return FINISHED;
  }
  const { type, findings } = repl.session.analyse(source, { wholeProgram: false });
  const ending = repl.report(findings);
  if (type !== undefined) repl.console.print(typed(repl, source.text, type));
  return ending;
}

function typed(repl: Repl, subject: string, type: string): string {
  return `${subject} ${repl.console.colours.cyan(`: ${type}`)}`;
}

function describeVariable(repl: Repl, variable: Global): string {
  const type = repl.session.typeOf(variable);
  return type ? typed(repl, variable.name, repl.session.showType(type)) : variable.name;
}

function document(repl: Repl, { text: name }: Source): Ending {
  const lines = describeOwn(repl, name) ?? describeBuiltIn(repl, name) ?? describeOther(repl, name);
  if (lines) {
    repl.console.print(lines.join('\n  '));
    return FINISHED;
  }
  const near = nearestName(name, repl.session.environment.names());
  return repl.refuse(`nothing is called ${name}`, near && `Did you mean ${near}?`);
}

function describeOwn(repl: Repl, name: string): string[] | undefined {
  const definition = repl.session.definition(name);
  if (!definition) return undefined;
  const { value, span } = definition.form;
  const documentation = value.kind === 'lambda' ? value.documentation : undefined;
  return [
    describeVariable(repl, definition.variable),
    ...(documentation?.split('\n').map((line) => line.trim()) ?? []),
    repl.console.colours.dim(`Defined at ${placeOf(span)}.`),
  ];
}

function describeBuiltIn(repl: Repl, name: string): string[] | undefined {
  const entry = repl.session.library.documentation(name);
  if (!entry) return undefined;
  return [
    typed(repl, name, entry.type),
    ...wrap(entry.sentence, repl.console.isTerminal ? repl.console.columns - 2 : Infinity),
    `${entry.example}  ⇒  ${entry.result}`,
    repl.console.colours.dim(`From ${entry.library}.`),
  ];
}

function wrap(sentence: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of sentence.split(' ')) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && joined.length <= width) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}

/** A user's macro, a name imported under another, or `it`. */
function describeOther(repl: Repl, name: string): string[] | undefined {
  if (repl.session.isSyntax(name)) return [typed(repl, name, 'syntax')];
  const global = repl.session.globalNamed(name);
  return global && repl.session.typeOf(global) && [describeVariable(repl, global)];
}

function listDefinitions(repl: Repl): Ending {
  const { session } = repl;
  const lines = session
    .definitions()
    .filter((definition) => session.definition(definition.variable.name) === definition)
    .map(({ variable }) => describeVariable(repl, variable));
  repl.console.print(
    lines.length === 0 && repl.person ? 'Nothing is defined yet.' : lines.join('\n'),
  );
  return FINISHED;
}

function time(repl: Repl, source: Source): Ending {
  const before = repl.session.costs();
  const started = milliseconds();
  const ending = repl.evaluate(source);
  const total = milliseconds() - started;
  if (ending.kind !== 'finished') return ending;
  const after = repl.session.costs();
  const run = Math.max(0, after.runMilliseconds - before.runMilliseconds);
  const collections = after.collections - before.collections;
  const parts = [
    `compile ${duration(total - run)}`,
    `run ${duration(run)}`,
    `${size(after.allocatedBytes - before.allocatedBytes)} allocated`,
    `${collections} ${collections === 1 ? 'collection' : 'collections'}`,
  ];
  repl.console.print(repl.console.colours.dim(parts.join(', ')));
  return ending;
}

function duration(time: number): string {
  return time < 1000 ? `${time.toFixed(time < 10 ? 2 : 1)} ms` : `${(time / 1000).toFixed(2)} s`;
}

function size(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return power === 0 ? `${bytes} bytes` : `${(bytes / 1000 ** power).toFixed(1)} ${' kMG'[power]}B`;
}
