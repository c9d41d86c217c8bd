/** Small pieces of the commands' wording. */
import { displayWidth } from '../../diagnostics/width';
import type { Repl } from '../repl';

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The columns that are left for a line that is indented under a name. */
export function indentedWidth({ console }: Repl): number {
  return console.isTerminal ? console.columns - 2 : Infinity;
}

export function typed(repl: Repl, subject: string, type: string): string {
  return `${subject} ${repl.console.colours.cyan(`: ${type}`)}`;
}

/** The text, or as much of it as fits in so many columns with an ellipsis. */
export function cut(text: string, columns: number): string {
  if (displayWidth(text) <= columns) return text;
  const kept = Array.from(text).slice(0, Math.max(0, columns));
  while (kept.length > 0 && displayWidth(kept.join('')) >= columns) kept.pop();
  return `${kept.join('')}…`;
}

export function wrap(sentence: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of sentence.split(' ')) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && joined.length <= width) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}
