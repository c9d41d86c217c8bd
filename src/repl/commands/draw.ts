import { WORD_BYTES } from '../../core/layout';
import { type Source, textOf } from '../../diagnostics/span';
import { drawBoxesAsSvg, drawBoxesAsText, heapGraph } from '../../explain/boxes';
import { type Ending, FINISHED } from '../../session/evaluation';
import type { Repl } from '../repl';
import type { Command } from './command';

export const DRAW: Command = {
  name: 'draw',
  takes: 'code',
  summary: 'its value as boxes and pointers; give several to see what they share',
  run: draw,
};

function draw(repl: Repl, source: Source): Ending {
  const { session, console, options } = repl;
  const { machine } = session.executor;
  const inputs = session.frontEnd.split(source);
  const labels = inputs.map((input) => textOf(input).trim().replace(/\s+/g, ' '));
  // Each value waits in a slot, since computing the next may move it.
  const slots = machine.allocateSlots(inputs.length);
  const taken: { readonly label: string; readonly slot: number }[] = [];
  try {
    for (const [index, input] of inputs.entries()) {
      const slot = slots + index * WORD_BYTES;
      const { ending } = session.evaluateValue(input, (value) => {
        machine.write(slot, value);
        taken.push({ label: labels[index] ?? '', slot });
      });
      if (ending.kind !== 'finished') return ending;
    }
    if (taken.length === 0) return repl.refuse(':draw needs a value', 'Write :draw EXPR.');
    const roots = taken.map(({ label, slot }) => ({
      label: taken.length > 1 || /^\p{L}[^\s"'([{]*$/u.test(label) ? label : '',
      value: machine.read(slot),
    }));
    const graph = heapGraph(session, roots);
    const text = drawBoxesAsText(graph, console.columns);
    if (options.onPicture) options.onPicture(drawBoxesAsSvg(graph), text);
    else console.print(text);
    return FINISHED;
  } finally {
    machine.freeSlots(slots, inputs.length);
  }
}
