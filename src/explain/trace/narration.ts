/** The steps of a recording in words. */
import { frameAt, type Recording, type Step } from './recording';

export const NO_CALLS = 'No procedure of yours was called.';

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

export function describeStep(recording: Recording, step: Step): string {
  const sentence = describeEvent(recording, step);
  return step.missed ? `${describeGap(step.missed)} ${sentence}` : sentence;
}

export function describeGap(missed: number): string {
  return `… ${counted(missed, 'call')} not recorded …`;
}

function describeEvent(recording: Recording, step: Step): string {
  const frame = frameAt(recording, step.frame);
  const call = frame?.call ?? 'The program';
  const caller = frameAt(recording, frame?.caller)?.call;
  switch (step.kind) {
    case 'call':
      return caller && !step.missed ? `${caller} calls ${call}, and waits.` : `${call} is called.`;
    case 'tail-call':
      return `A tail call: ${call} takes the place of ${frameAt(recording, frame?.replaced)?.call}.`;
    case 'return':
      return `${call} returns ${step.result}${caller ? ` to ${caller}` : ''}.`;
    case 'escape':
      return `${call} is left without returning.`;
    case 'resume':
      return `A continuation goes back into ${call}.`;
    case 'error':
      return `${step.missed ? 'The program' : call} fails: ${step.message}`;
  }
}

/** What stands beside the top frame. */
export function markOf(step: Step): string {
  switch (step.kind) {
    case 'call':
      return '';
    case 'tail-call':
      return '↻ tail call';
    case 'return':
      return `⇒ ${step.result}`;
    case 'escape':
      return '↯ escapes';
    case 'resume':
      return '↺ resumes';
    case 'error':
      return `✗ ${step.message}`;
  }
}
