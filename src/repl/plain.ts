import { Interrupted } from '../diagnostics/interrupt';
import type { SharedLines } from './lines';
import type { Person, Repl } from './repl';
import type { Console } from './console';

export function promptOf(repl: Repl): string {
  const { dialect, environment } = repl.session;
  return `${dialect}${environment.entered === undefined ? '' : ` ${environment.entered}`}> `;
}

/** Someone who answers questions on the console's own input. */
export function personAt(console: Console): Person {
  return {
    ask(question) {
      console.begin(question);
      const answer = console.read();
      return answer && Buffer.from(answer).toString().trim();
    },
  };
}

/** The prompt for a terminal that cannot move its cursor, such as Emacs's: it edits lines itself. */
export async function converseDumbly(repl: Repl, lines: SharedLines): Promise<number> {
  const prompt = (isContinuation: boolean): void => {
    if (!isContinuation) repl.console.begin(promptOf(repl));
  };
  for (;;) {
    try {
      const ending = await repl.consume(lines, prompt);
      if (ending.kind === 'interrupted') continue;
      repl.console.begin('');
      return ending.kind === 'exited' ? ending.status : repl.status;
    } catch (thrown) {
      // Ctrl-C at the prompt drops the form that was being typed.
      if (!(thrown instanceof Interrupted)) throw thrown;
      repl.console.echoed('^C');
    }
  }
}
