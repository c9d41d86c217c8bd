import { printType } from '../../core/print-type';
import type { Voice, Words } from '.';
import type { ProblemOf } from './phrases';

export function wordDeclaration(
  problem: ProblemOf<'declared-only' | 'too-general' | 'not-generic' | 'type-too-large'>,
  voice: Voice,
): Words {
  switch (problem.kind) {
    case 'declared-only':
      return {
        message: `\`${problem.name}\` is declared, but never defined`,
        hint: 'Add its definition, or check that the two names are spelt alike.',
      };
    case 'too-general':
      return {
        message: `\`${problem.name}\` does not work for every type ${problem.variable}`,
        label: `a value of type ${problem.variable} is shared with a variable from outside`,
        hint: `That variable has one type only. Write it in place of ${problem.variable}, or write Any.`,
      };
    case 'not-generic':
      return {
        message: `\`${problem.name}\` is declared with num, but its type is ${printType(problem.found, voice.notation)}`,
        hint: 'A num takes any number, and gives an Int when it gets Ints. Write Int, Float or Number where that is not so.',
      };
    case 'type-too-large':
      return {
        message: 'the type of this expression is too large',
        label: `it has more than ${problem.limit} parts`,
        hint: 'A value that is paired with itself again and again doubles its type each time. Use a list, a `define-type` or (the Any …).',
      };
  }
}
