/** The steps of a recording in words. */
import { frameAt, type Recording, type Step } from './recording';

export const NO_CALLS = 'No procedure of yours was called.';

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Prose and code by turns, starting with prose. */
export type Sentence = readonly string[];

/** A call that is longer goes by its procedure's name. The stack shows it whole. */
const LONGEST_CALL = 28;

function sentence(prose: TemplateStringsArray, ...code: readonly (string | undefined)[]): Sentence {
  return prose.flatMap((part, index) => [part, code[index] ?? '']);
}

export function describeStep(recording: Recording, step: Step): Sentence {
  const [opening = '', ...rest] = describeEvent(recording, step);
  return [step.missed ? `${describeGap(step.missed)} ${opening}` : opening, ...rest];
}

export function describeGap(missed: number): string {
  return `… ${counted(missed, 'call')} not recorded …`;
}

function describeEvent(recording: Recording, step: Step): Sentence {
  const nameOf = (index: number | undefined): string | undefined => {
    const { call, procedure = -1 } = frameAt(recording, index) ?? {};
    return call && call.length > LONGEST_CALL ? recording.procedures[procedure]?.name : call;
  };
  const frame = frameAt(recording, step.frame);
  const [call, caller] = [nameOf(step.frame), nameOf(frame?.caller)];
  switch (step.kind) {
    case 'call':
      return caller && !step.missed
        ? sentence`${caller} calls ${call}, and waits.`
        : sentence`${call} is called.`;
    case 'tail-call':
      return sentence`A tail call: ${call} takes the place of ${nameOf(frame?.replaced)}.`;
    case 'return': {
      const first = nameOf(frame?.first);
      if (first && first !== call)
        return sentence`${call} returns ${step.result}, as the value of ${first}.`;
      return caller
        ? sentence`${call} returns ${step.result} to ${caller}.`
        : sentence`${call} returns ${step.result}.`;
    }
    case 'escape':
      return sentence`${call} is left without returning.`;
    case 'resume':
      return call
        ? sentence`A continuation goes back into ${call}.`
        : ['A continuation goes back to the top level.'];
    case 'error':
      return call && !step.missed
        ? ['', call, ` fails: ${step.message}`]
        : [`The program fails: ${step.message}`];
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
