import type { Global } from '../../core/expression';
import type { Source } from '../../diagnostics/span';
import { nearestName } from '../../diagnostics/suggest';
import { type Ending, FINISHED } from '../../session/evaluation';
import type { Session } from '../../session/session';
import { Tracer } from '../../session/tracer';
import type { Repl } from '../repl';
import type { Command } from './command';
import { spellingsOf } from './documentation';

export const TRACING_COMMANDS: readonly Command[] = [
  {
    name: 'trace',
    takes: 'names',
    isOptional: true,
    summary: 'show their calls and results from now on',
    run: trace,
  },
  {
    name: 'untrace',
    takes: 'names',
    isOptional: true,
    summary: 'stop that, for these or for all',
    run: untrace,
  },
];

function trace(repl: Repl, argument: Source): Ending {
  const { session, console } = repl;
  const tracer = (repl.tracer ??= new Tracer(session, (line) => console.begin(`${line}\n`)));
  const chosen = new Map<Global, string>();
  for (const name of namesIn(argument)) {
    const globals =
      spellingsOf(repl, name)
        .map((each) => globalsCalled(each, session))
        .find((found) => found.length > 0) ?? [];
    if (!globals.some((global) => tracer.holdsProcedure(global)))
      return refuse(repl, name, globals);
    for (const global of globals) chosen.set(global, name);
  }
  for (const [global, name] of chosen) tracer.start(global, name);
  if (chosen.size === 0 || repl.person) listTraced(repl);
  return FINISHED;
}

function untrace(repl: Repl, argument: Source): Ending {
  const traced = [...(repl.tracer?.traced ?? [])];
  const names = namesIn(argument);
  const stray = names.find((name) => !traced.some(([, each]) => each === name));
  if (stray !== undefined) return repl.refuse(`${stray} is not traced`, ':trace lists what is.');
  for (const [global, name] of traced) {
    if (names.length === 0 || names.includes(name)) repl.tracer?.stop(global);
  }
  if (repl.person) listTraced(repl);
  return FINISHED;
}

function namesIn({ text }: Source): string[] {
  return text.replace(/(^|\s);.*/, '').match(/\S+/g) ?? [];
}

/** A method stands for its definitions. A name that is not in sight may be some library's own. */
function globalsCalled(name: string, session: Session): Global[] {
  const seen = session.definition(name);
  const role = seen?.form.role;
  if (role?.kind === 'method') {
    const definitions = session.definitions().map(({ form }) => form.role);
    return definitions.flatMap((each) => {
      if (each?.kind !== 'dictionary') return [];
      return each.instance.methods[each.instance.class.methods.indexOf(role.method)] ?? [];
    });
  }
  const named = seen ? [seen] : session.definitions().filter((it) => it.variable.name === name);
  return named.map(({ variable }) => variable);
}

function refuse(repl: Repl, name: string, globals: readonly Global[]): Ending {
  const { session } = repl;
  if (globals.length > 0 || session.definition(name))
    return repl.refuse(`${name} holds no procedure, so it has no calls to trace`);
  if (session.isSyntax(name))
    return repl.refuse(`${name} is syntax, so it has no calls to trace`, ':expand shows its work.');
  if (session.globalNamed(name)?.origin === 'library') {
    return repl.refuse(
      `${name} is built in, and is compiled into its callers`,
      'Trace a function of your own that calls it.',
    );
  }
  const own = session.definitions().map(({ variable }) => variable.name);
  const near = nearestName(name, own);
  return repl.refuse(`nothing is called ${name}`, near && `Did you mean ${near}?`);
}

function listTraced({ tracer, console }: Repl): void {
  const names = [...new Set(tracer?.traced.values())];
  console.print(
    console.colours.dim(names.length === 0 ? 'Nothing is traced.' : `Tracing ${names.join(', ')}.`),
  );
}
