/** A trace as text: all of it for a pipe, or one moment of it for a terminal's animation. */
import { abbreviate, paint, type Piece, piece, type Style, widthOf, wrap } from '../line';
import { highlight } from '../syntax';
import type { Frame, Step, Trace } from './record';

export const NO_CALLS = 'No procedure of yours was called.';

/** Deeper calls are numbered rather than indented further. */
const DEEPEST_INDENT = 20;

/** The lines of a screen that are not frames: the heading, the sentence, borders and gaps. */
const SCREEN_MARGIN = 10;

const NARROWEST_FRAME = 28;

/** What happens at a step, in words. */
export function describeStep(step: Step): string {
  const { call, caller } = step.frame;
  switch (step.kind) {
    case 'call':
      return caller ? `${caller.call} calls ${call}, and waits.` : `${call} is called.`;
    case 'tail-call':
      return `A tail call: ${call} takes the place of ${step.replaced.call}.`;
    case 'return':
      return `${call} returns ${step.result}${caller ? ` to ${caller.call}` : ''}.`;
    case 'escape':
      return `${call} is left without returning.`;
  }
}

/** What stands beside the top frame. */
export function markOf(step: Step): Piece {
  switch (step.kind) {
    case 'call':
      return piece('');
    case 'tail-call':
      return piece('↻ tail call', 'keyword');
    case 'return':
      return piece(`⇒ ${step.result}`, 'string');
    case 'escape':
      return piece('↯ escapes', 'keyword');
  }
}

export function printTrace({ steps, syntax, notice, evaluation }: Trace, style: Style): string {
  if (steps.length === 0) return evaluation.ending.kind === 'finished' ? NO_CALLS : '';
  const lines = steps.map((step) => {
    const { call, depth } = step.frame;
    const indent = '│ '.repeat(Math.min(depth, DEEPEST_INDENT) - 1);
    const number = depth > DEEPEST_INDENT ? `[${depth}] ` : '';
    const mark = step.kind === 'call' ? [] : [piece(' '), markOf(step)];
    return paint([piece(indent + number, 'faint'), ...highlight(call, syntax), ...mark], style);
  });
  return [...lines, ...(notice ? [notice] : [])].join('\n');
}

/** The stack after a step, growing upwards from a floor that stays in place from step to step. */
export function drawStep(trace: Trace, index: number, style: Style & { height: number }): string {
  const { steps, notice } = trace;
  const step = steps[index];
  if (!step) return NO_CALLS;

  const deepest = Math.max(...steps.map(({ frame }) => frame.depth));
  const rows = Math.min(deepest, Math.max(2, style.height - SCREEN_MARGIN));
  const widest = Math.max(NARROWEST_FRAME, ...steps.map(({ frame }) => frame.call.length));
  const inside = Math.min(widest, Math.floor(style.width * 0.6));
  const border = (left: string, right: string): Piece[] => [
    piece(`     ${left}${'─'.repeat(inside + 2)}${right}`, 'faint'),
  ];
  const boxed = (label: string, content: readonly Piece[]): Piece[] => [
    piece(`${label.padStart(4)} │ `, 'faint'),
    ...content,
    piece(`${' '.repeat(Math.max(0, inside - widthOf(content)))} │ `, 'faint'),
  ];

  const frames = visibleFrames(step.frame, rows);
  const stack = frames.map((frame) => {
    const call = abbreviate(frame.call, inside);
    if (frame !== step.frame) return boxed(String(frame.depth), highlight(call, trace.syntax));
    const { text, role } = markOf(step);
    const mark = piece(abbreviate(text, Math.max(1, style.width - inside - 11)), role);
    return [...boxed(String(frame.depth), [piece(call, 'heading')]), mark];
  });
  const hidden = step.frame.depth - frames.length;
  if (hidden > 0) stack.push(boxed('', [piece(`… ${hidden} more`, 'faint')]));

  const isLast = index === steps.length - 1;
  const lines = [
    [piece(`Step ${index + 1}`, 'heading'), piece(` of ${steps.length}`, 'faint')],
    ...Array.from({ length: rows - stack.length + 1 }, () => []),
    border('┌', '┐'),
    ...stack,
    border('└', '┘'),
    [],
    [piece(abbreviate(describeStep(step), style.width - 1))],
    [piece(isLast && notice ? wrap(notice, style.width - 1) : '', 'literal')],
  ];
  return lines.map((pieces) => paint(pieces, style)).join('\n');
}

/** The top of the stack first. If it does not all fit, one row is left to say so. */
function visibleFrames(top: Frame, rows: number): Frame[] {
  const count = top.depth > rows ? rows - 1 : top.depth;
  const frames: Frame[] = [];
  for (let frame: Frame | undefined = top; frame && frames.length < count; frame = frame.caller) {
    frames.push(frame);
  }
  return frames;
}
