import { splitSignature } from '../../core/classes';
import type { Global } from '../../core/expression';
import type { Source } from '../../diagnostics/span';
import { type Ending, FINISHED } from '../../session/evaluation';
import type { Repl } from '../repl';
import { apropos } from './apropos';
import type { Command } from './command';
import { describeVariable, document } from './documentation';
import { typed } from './text';

export const QUESTION_COMMANDS: readonly Command[] = [
  {
    name: 'type',
    aliases: ['t'],
    takes: 'code',
    summary: 'its type, without running it',
    run: showType,
  },
  { name: 'doc', takes: 'name', summary: 'what a value, type or class is for', run: document },
  { name: 'apropos', takes: 'text', summary: 'find it in names and their docs', run: apropos },
  { name: 'env', summary: 'your definitions and their types', run: listDefinitions },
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

function listDefinitions(repl: Repl): Ending {
  const { session } = repl;
  // An import may have given a variable another name.
  const names = new Map<Global | undefined, string>();
  for (const name of session.environment.namespace.values.keys())
    if (typeof name === 'string') names.set(session.globalNamed(name), name);
  const lines = session.definitions().flatMap(({ variable }) => {
    const name =
      session.globalNamed(variable.name) === variable ? variable.name : names.get(variable);
    return name === undefined ? [] : describeVariable(repl, variable, name);
  });
  repl.console.print(
    lines.length === 0 && repl.person ? 'Nothing is defined yet.' : lines.join('\n'),
  );
  return FINISHED;
}
