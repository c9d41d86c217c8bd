import { DIALECTS } from '../../core/dialect';
import type { Source } from '../../diagnostics/span';
import { type Ending, FINISHED } from '../../session/evaluation';
import type { Repl } from '../repl';
import type { Command } from './command';

export const SESSION_COMMANDS: readonly Command[] = [
  { name: 'reset', summary: 'forget every definition', run: reset },
  {
    name: 'lang',
    takes: 'dialect',
    isOptional: true,
    summary: `show or change the dialect: ${DIALECTS.join(', ')}`,
    run: changeDialect,
  },
  { name: 'quit', aliases: ['q', 'exit'], summary: 'leave', run: quit },
];

function reset(repl: Repl): Ending {
  repl.reset();
  return FINISHED;
}

function changeDialect(repl: Repl, { text }: Source): Ending {
  const dialect = DIALECTS.find((each) => each === text);
  if (text === '') {
    repl.console.print(repl.session.dialect);
  } else if (dialect) {
    repl.session.dialect = dialect;
    repl.mayChooseDialect = false;
  } else {
    return repl.refuse(
      `there is no language called ${text}`,
      `Choose from ${DIALECTS.join(', ')}.`,
    );
  }
  return FINISHED;
}

function quit(repl: Repl): Ending {
  return { kind: 'exited', status: repl.status };
}
