import { printType } from '../../core/print-type';
import type { Voice, Words } from '.';
import { counted, type ProblemOf } from './phrases';

export function wordUnusedGenerator({ isWritten }: ProblemOf<'unused-generator'>): Words {
  return {
    message: isWritten
      ? 'this makes a generator that is thrown away, so its body never runs'
      : 'this call gives a generator that is thrown away, so its body never runs',
    label: 'nothing asks for its elements',
    hint: 'For a loop that runs now, write `for-do` in place of `for`. For a list, write `for-list`.',
  };
}

export function wordUnusedCopy({ name }: ProblemOf<'unused-copy'>): Words {
  const hasMutator = ['set', 'set-add', 'set-remove'].includes(name);
  return {
    message: `\`${name}\` changes nothing, and its result is thrown away`,
    label: 'this gives a new collection',
    hint: hasMutator ? `Did you mean \`${name}!\`?` : 'Keep the result, with `define` or `set!`.',
  };
}

export function wordSymbolForVariant({ name, typeName }: ProblemOf<'symbol-for-variant'>): Words {
  return {
    message: `this is the symbol \`${name}\`, which no variant of ${typeName} is equal to`,
    label: 'this never matches a variant',
    hint: 'Use `match` to tell variants apart: `case` compares with symbols, numbers and characters.',
  };
}

export function wordFormatMismatch({ fault }: ProblemOf<'format-mismatch'>, voice: Voice): Words {
  const label = 'this fails if it is reached';
  switch (fault.kind) {
    case 'unknown':
      return {
        message: `\`format\` has no directive ${fault.directive}`,
        label,
        hint: 'The usual directives are ~a ~s ~d ~b ~o ~x ~f ~e ~$ ~% and ~n. For a tilde, write ~~.',
      };
    case 'count':
      return {
        message: `this template takes ${counted(fault.wanted, 'argument')}, but is given ${fault.given === 0 ? 'none' : fault.given}`,
        label,
        hint: 'Each of ~a ~s ~d ~b ~o ~x ~f ~e and ~$ takes one argument.',
      };
    case 'not-a-number':
      return {
        message: `${fault.directive} expects Number, but is given ${printType(fault.found, voice.notation)}`,
        label,
        hint: 'Write ~a, which takes any value.',
      };
  }
}
