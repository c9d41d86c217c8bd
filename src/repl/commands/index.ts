import type { Source } from '../../diagnostics/span';
import { nearestName } from '../../diagnostics/suggest';
import { type Ending, FINISHED } from '../../session/evaluation';
import type { Repl } from '../repl';
import { type Command, usageOf } from './command';
import { DRAW } from './draw';
import { FILE_COMMANDS } from './files';
import { LOADING_COMMANDS } from './loading';
import { MEASURING_COMMANDS } from './measuring';
import { QUESTION_COMMANDS } from './questions';
import { SESSION_COMMANDS } from './session';
import { STAGE_COMMANDS } from './stages';
import { TRACING_COMMANDS } from './tracing';

const HELP: Command = {
  name: 'help',
  aliases: ['h', '?'],
  takes: 'name',
  isOptional: true,
  summary: 'list the commands',
  run: help,
};

const GROUPS: readonly (readonly [string, readonly Command[]])[] = [
  ['Asking', [HELP, ...QUESTION_COMMANDS, DRAW]],
  ['Watching your program', [...MEASURING_COMMANDS, ...TRACING_COMMANDS]],
  ['The session', [...LOADING_COMMANDS, ...FILE_COMMANDS, ...SESSION_COMMANDS]],
  ['Watching the compiler (EXPR may be a defined name)', STAGE_COMMANDS],
];

/** `:watch` need not reload before these. */
const LOADING_OR_LEAVING = [...LOADING_COMMANDS, ...SESSION_COMMANDS];

const KEYS = [
  'Tab completes. Up and Ctrl-R recall. Alt-Enter breaks a line. Ctrl-D leaves.',
  'Ctrl-C clears the line or stops the program.',
];

export function allCommands(): Command[] {
  return GROUPS.flatMap(([, commands]) => commands);
}

export function commandNamed(name: string): Command | undefined {
  return allCommands().find((command) => command.name === name || command.aliases?.includes(name));
}

export function runCommand(repl: Repl, name: string, argument: Source): Ending | Promise<Ending> {
  const command = commandNamed(name);
  if (!command) {
    const names = allCommands().map((each) => `:${each.name}`);
    const near =
      nearestName(`:${name}`, names) ?? names.find((each) => each.startsWith(`:${name}`));
    const hint = near ? `Did you mean ${near}?` : ':help lists the commands.';
    return repl.refuse(`there is no command :${name}`, hint);
  }
  if (command.name === 'doc' && commandNamed(/^:(.+)/.exec(argument.text)?.[1] ?? ''))
    return help(repl, argument);
  if (!command.takes && argument.text !== '' && !argument.text.startsWith(';')) {
    return repl.refuse(`:${name} takes nothing after it`);
  }
  if (command.takes && !command.isOptional && argument.text === '') {
    return repl.refuse(`:${name} needs something after it`, `Write ${usageOf(command)}.`);
  }
  const looksAtCode = !LOADING_OR_LEAVING.includes(command);
  const ending = looksAtCode ? repl.prepare() : undefined;
  return ending ?? command.run(repl, argument);
}

function help(repl: Repl, argument: Source): Ending | Promise<Ending> {
  const { bold, cyan } = repl.console.colours;
  const describe = (command: Command): string =>
    `  ${cyan(usageOf(command).padEnd(16))} ${command.summary}`;
  if (argument.text !== '') {
    const command = commandNamed(argument.text.replace(/^:/, ''));
    if (!command) return runCommand(repl, 'doc', argument);
    repl.console.print(describe(command));
    return FINISHED;
  }
  const lines = GROUPS.flatMap(([title, commands]) => [bold(title), ...commands.map(describe)]);
  lines.push('', 'The last value is called it.', ...(repl.person?.animate ? KEYS : []));
  repl.console.print(lines.join('\n'));
  return FINISHED;
}
