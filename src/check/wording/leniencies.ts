import type { Leniency } from '../leniencies/rules';
import type { Problem } from '../problem';
import type { Voice, Words } from '.';

/** These say more than a hint that goes by the two types alone. */
const HINTS: Partial<Record<Leniency, string>> = {
  'mixed-elements':
    'For values of different types use `tuple`, or write (the (List Any) …) where the list is made.',
  filling: 'Fill it with a value of the type that it is to hold, or with (the Any …).',
  'numeric-name': 'Only `num` stands for a kind of number. Write that, or Number.',
  'recent-name': 'If you mean a function of your own by this name, define it next.',
  unchecked: 'No run-time check can reach this part. Give it the declared type where it is made.',
};

/** Says why a conflict is no error. */
export function withLeniency(words: Words, { kind, leniency }: Problem, voice: Voice): Words {
  if (!leniency || kind === 'may-be-empty' || kind === 'infinite-type') return words;
  const reason = `By the rule \`${leniency}\`, this is left to be checked when it runs.`;
  const hint = voice.dialect === 'curly' ? undefined : HINTS[leniency];
  return { ...words, details: [...(words.details ?? []), reason], hint: hint ?? words.hint };
}
