/** A trace as text: all of it for a pipe, or one moment of it for a terminal's animation. */
import {
  abbreviate,
  paint,
  type Piece,
  piece,
  type Role,
  type Style,
  widthOf,
  wrap,
} from '../line';
import { highlight } from '../syntax';
import { describeGap, describeStep, markOf, NO_CALLS } from './narration';
import type { Trace } from './record';
import { depthAt, frameAt, stackAt, type Step } from './recording';

/** Deeper calls are numbered rather than indented further. */
const DEEPEST_INDENT = 20;

/** The lines of a screen that are not frames: the heading, the sentence, borders and gaps. */
const SCREEN_MARGIN = 10;

const NARROWEST_FRAME = 28;

const MARK_ROLES: Readonly<Record<Step['kind'], Role>> = {
  call: 'plain',
  'tail-call': 'keyword',
  return: 'string',
  escape: 'keyword',
  resume: 'keyword',
  error: 'literal',
};

export function printTrace(trace: Trace, style: Style): string {
  const { steps, syntax, notice, evaluation } = trace;
  if (trace.frames.length === 0) return evaluation.ending.kind === 'finished' ? NO_CALLS : '';
  const lines = steps.flatMap((step) => {
    const { call, depth } = frameAt(trace, step.frame) ?? { call: '', depth: 1 };
    const number = depth > DEEPEST_INDENT ? `[${depth}] ` : '';
    const indent = '│ '.repeat(Math.min(depth, DEEPEST_INDENT) - 1);
    const mark = piece(markOf(step), MARK_ROLES[step.kind]);
    const gap = piece(call === '' || mark.text === '' ? '' : ' ');
    const line = [piece(indent + number, 'faint'), ...highlight(call, syntax), gap, mark];
    return step.missed ? [[piece(indent + describeGap(step.missed), 'faint')], line] : [line];
  });
  return [...lines.map((line) => paint(line, style)), ...(notice ? [notice] : [])].join('\n');
}

/** The stack after a step, growing upwards from a floor that stays in place from step to step. */
export function drawStep(trace: Trace, index: number, style: Style & { height: number }): string {
  const { steps, notice } = trace;
  const step = steps[index];
  if (!step) return NO_CALLS;

  const deepest = trace.frames.reduce((most, { depth }) => Math.max(most, depth), 1);
  const rows = Math.min(deepest, Math.max(2, style.height - SCREEN_MARGIN));
  const widest = trace.frames.reduce(
    (most, { call }) => Math.max(most, call.length),
    NARROWEST_FRAME,
  );
  const inside = Math.min(widest, Math.floor(style.width * 0.6));
  const border = (left: string, right: string): Piece[] => [
    piece(`     ${left}${'─'.repeat(inside + 2)}${right}`, 'faint'),
  ];
  const boxed = (label: string, content: readonly Piece[]): Piece[] => [
    piece(`${label.padStart(4)} │ `, 'faint'),
    ...content,
    piece(`${' '.repeat(Math.max(0, inside - widthOf(content)))} │ `, 'faint'),
  ];

  // If the stack does not all fit, one row is left to say so.
  const depth = depthAt(trace, step);
  const frames = stackAt(trace, step, depth > rows ? rows - 1 : depth);
  const stack = frames.map((frame, row) => {
    const call = abbreviate(frame.call, inside);
    if (row > 0) return boxed(String(frame.depth), highlight(call, trace.syntax));
    const mark = piece(
      abbreviate(markOf(step), Math.max(1, style.width - inside - 11)),
      MARK_ROLES[step.kind],
    );
    return [...boxed(String(frame.depth), [piece(call, 'heading')]), mark];
  });
  const hidden = depth - frames.length;
  if (hidden > 0) stack.push(boxed('', [piece(`… ${hidden} more`, 'faint')]));

  const isLast = index === steps.length - 1;
  const lines = [
    [piece(`Step ${index + 1}`, 'heading'), piece(` of ${steps.length}`, 'faint')],
    ...Array.from({ length: rows - stack.length + 1 }, () => []),
    border('┌', '┐'),
    ...stack,
    border('└', '┘'),
    [],
    [piece(abbreviate(describeStep(trace, step).join(''), style.width - 1))],
    [piece(isLast && notice ? wrap(notice, style.width - 1) : '', 'literal')],
  ];
  return lines.map((pieces) => paint(pieces, style)).join('\n');
}
