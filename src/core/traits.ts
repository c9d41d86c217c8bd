/**
 * What the compiler may know of a built-in beyond its type. The library states it beside the
 * definition, as in `(traits error never-returns)` or `(traits + (open-coded fold))`, so no stage
 * keeps a list of names. A flag stands alone, and any other trait takes one of its choices.
 */
const FLAG = 'flag';

export const TRAITS = {
  'never-returns': FLAG,
  /** R7RS wants it to call a procedure in tail position, so a tail call of it keeps no frame. */
  'tail-calls': FLAG,
  /** It may copy the stack, so a program that names it can run a definition twice. */
  'captures-stack': FLAG,
  /** It runs code that the compiler has not seen, which may assign any of a program's globals. */
  'runs-new-code': FLAG,
  /** It writes to an object that it is given. */
  mutates: FLAG,
  /** It makes an object that changes when it is used, such as a parameter or a string port. */
  'makes-state': FLAG,
  random: FLAG,
  /** Its calls are rewritten by a case of `open-coding.ts`. */
  'open-coded': [
    'fold',
    'chain',
    'equal',
    'list',
    'vector',
    'values',
    'receive-values',
    'early-exit',
  ],
  /** A loop over a call of it needs no generator: see `generators/producers.ts`. */
  produces: ['range', 'from'],
  /** A call of it on a comprehension becomes a loop: see `generators/index.ts`. */
  consumes: ['list', 'last', 'take', 'search'],
} as const;

export type TraitName = keyof typeof TRAITS;

export type Traits = {
  readonly [Name in TraitName]?: (typeof TRAITS)[Name] extends readonly (infer Choice)[]
    ? Choice
    : true;
};

/** The trait as a library form writes it, or nothing if there is no such trait or choice. */
export function parseTrait(name: string, choice: string | undefined): Traits | undefined {
  if (!Object.hasOwn(TRAITS, name)) return undefined;
  const choices: typeof FLAG | readonly string[] = TRAITS[name as TraitName];
  if (choices === FLAG) return choice === undefined ? { [name]: true } : undefined;
  return choice !== undefined && choices.includes(choice) ? { [name]: choice } : undefined;
}
