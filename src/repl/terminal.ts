import { theMachine } from '../jit/machine';
import { animate } from './animation';
import { assistantFor } from './assistant';
import { Editor } from './editor/editor';
import { Keyboard } from './editor/keyboard';
import { Screen } from './editor/screen';
import { History, historyPath } from './history';
import { linesOf } from './lines';
import { personAt } from './plain';
import type { Repl } from './repl';

/** The prompt on a full terminal. */
export async function converse(repl: Repl): Promise<number> {
  const { console } = repl;
  const keyboard = new Keyboard(process.stdin, process.stdout);
  const screen = new Screen(process.stdout);
  const history = new History(historyPath(process.env));
  const editor = new Editor(keyboard, screen, assistantFor(repl, history));
  repl.person = {
    ...personAt(console),
    animate: (film) => animate(keyboard, screen, film),
  };

  // Lines that were pasted after a form have reached the editor's keyboard already.
  const terminal = console.input;
  console.input = {
    isReady: () => keyboard.hasPending || terminal.isReady(),
    read() {
      const line = keyboard.takeLine();
      if (line === undefined) return terminal.read();
      const bytes = Buffer.from(`${line}\n`);
      console.write('output', bytes);
      return bytes;
    },
  };

  for (;;) {
    console.begin('');
    const entry = await editor.read();
    if (entry.kind === 'ended') return repl.status;
    if (entry.kind !== 'entered') continue;
    history.add(entry.text, repl.session.dialect);
    theMachine().takeInterrupt();
    // Cutting the text into inputs may be interrupted too.
    const ending = await repl
      .consume(linesOf(`${entry.text}\n`, '<repl>'))
      .catch((thrown: unknown) => repl.recover(thrown));
    if (ending.kind === 'interrupted') keyboard.discardPending();
    if (ending.kind === 'exited') {
      console.begin('');
      return ending.status;
    }
  }
}
