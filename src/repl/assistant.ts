import { DIALECTS } from '../core/dialect';
import { curlySpelling } from '../curly/translate/globals';
import { theMachine } from '../jit/machine';
import { commandNamed } from './commands';
import { complete } from './completion';
import type { Assistant } from './editor/editor';
import { highlight } from './highlight';
import type { History } from './history';
import { parseCommand } from './inputs';
import { type Notation, notationOf } from './notation';
import { promptOf } from './plain';
import type { Repl } from './repl';

/** Tells the editor about the dialect and the names that the session has just now. */
export function assistantFor(repl: Repl, history: History): Assistant {
  const { colours, hasColour } = repl.console;
  const notation = (): Notation =>
    notationOf(repl.session.dialect, (name) => repl.session.isSyntax(name));
  return {
    prompt: () => promptOf(repl),
    paintPrompt: (text) => colours.bold(colours.green(text)),
    paintMatch: colours.underline,
    history: () => history.of(repl.session.dialect),
    isComplete(text) {
      const command = parseCommand(text);
      if (command && !text.includes('\n') && commandNamed(command.name)?.takes !== 'code')
        return true;
      // A SIGINT that came while nothing ran must not stop the parser here.
      theMachine().takeInterrupt();
      const state = repl.session.frontEnd.completeness(`${command?.argument ?? text}\n`);
      return state === 'complete' || (state === 'open' && /\n *$/.test(text));
    },
    indentation: (before) => notation().indentation(before),
    highlights: (text, cursor) => (hasColour ? highlight(text, cursor, notation(), colours) : []),
    complete: (before) =>
      complete(
        before,
        notation(),
        () => namesFor(repl),
        () => [...repl.session.environment.libraries.keys()],
      ),
    cleanPaste: withoutPrompts,
  };
}

function namesFor({ session }: Repl): string[] {
  const draft = session.environment.draft(session.dialect);
  const names = [...draft.names(), ...draft.typeNames()];
  if (session.dialect !== 'curly') return names;
  return names.filter((name) => !session.isSyntax(name)).map(curlySpelling);
}

/** Of a pasted transcript, keeps what was typed: the lines after a prompt and those under them. */
export function withoutPrompts(pasted: string): string {
  // The manual's prompt is the sign alone.
  const prompt = new RegExp(String.raw`^ *((${DIALECTS.join('|')})( \([^()]*\))?)?> `);
  if (!prompt.test(pasted.replace(/^(\s*\n|```.*\n)+/, ''))) return pasted;
  let margin: string | undefined;
  const typed = pasted.split('\n').flatMap((line) => {
    const width = prompt.exec(line)?.[0].length;
    if (width !== undefined) margin = ' '.repeat(width);
    // The lid of a diagram's first box is indented too.
    else if (!line.startsWith(margin ?? '') || /^ *┌/.test(line)) margin = undefined;
    return margin === undefined ? [] : [line.slice(margin.length)];
  });
  return typed.join('\n');
}
