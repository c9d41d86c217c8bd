/**
 * What the compiler may know of a built-in beyond its type. The library states it beside the
 * definition, as in `(traits error never-returns)` or `(traits + (open-coded fold))`, so no stage
 * keeps a list of names. A flag stands alone, and any other trait takes one of its choices.
 */
import { ELEMENT_NAMES } from '../read/elements';

const FLAG = 'flag';

export const TRAITS = {
  'never-returns': FLAG,
  /** R7RS wants it to call a procedure in tail position, so a tail call of it keeps no frame. */
  'tail-calls': FLAG,
  /** It may copy the stack, so a program that names it can run a definition twice. */
  'captures-stack': FLAG,
  /** It runs code that the compiler has not seen, which may assign any of a program's globals. */
  'runs-new-code': FLAG,
  /** It starts threads or waits for them, so a program that names it gets switch points. */
  interleaves: FLAG,
  /** It writes to an object that it is given. */
  mutates: FLAG,
  /** It makes an object that changes when it is used, such as a parameter or a string port. */
  'makes-state': FLAG,
  random: FLAG,
  /** Later definitions may need what it loads, so a saved session keeps it as it does an `import`. */
  loads: FLAG,
  /** It gives a new collection and changes none, though a name close to it does. */
  'gives-copy': FLAG,
  /** Its calls are rewritten by a case of `open-coding.ts`. */
  'open-coded': [
    'fold',
    'chain',
    'equal',
    'power',
    'list',
    'vector',
    'values',
    'receive-values',
    'early-exit',
  ],
  /** A loop over a call of it needs no generator: see `generators/producers.ts`. */
  produces: ['range', 'from', 'reader'],
  /** A call of it on a comprehension becomes a loop: see `generators/index.ts`. */
  consumes: ['list', 'last', 'take', 'search'],

  /** No signature can state its type, so its calls are typed by this rule of `check/rules/`. */
  typed: [
    ...['arithmetic', 'division', 'square-root', 'power', 'exact', 'inexact', 'real-function'],
    ...['cons', 'append', 'list', 'vector', 'filled', 'sort', 'default', 'every', 'promise'],
    ...['quasi-list', 'quasi-cons', 'quasi-append', 'quasi-vector', 'not', 'equality'],
    ...['values', 'receive-values', 'escape', 'guard', 'apply', 'partial', 'parameter'],
    'compose',
    ...['csv-rows', 'json-source', 'command'],
    ...['position', 'c-memory'],
  ],
  /** It is a type predicate, and is true of such values. */
  tests: [
    ...['null', 'pair', 'not-pair', 'list', 'vector', 'procedure', 'boolean', 'other'],
    ...['number', 'real', 'integer', 'exact-integer', 'float', 'some-number'],
    ...['string', 'symbol', 'char', 'bytevector'],
    ...ELEMENT_NAMES.map((element) => `${element}vector` as const),
  ],
  /** It is `tuple`, which has a type for each number of arguments. The expander writes its calls out. */
  'makes-tuples': FLAG,
  /** Programs are older than its name, so at the prompt a use may mean one that is yet to be defined. */
  recent: FLAG,
  /** Only the Scheme dialect sees it without an import of its library. It is `recent` too. */
  'needs-import': FLAG,
  /** It is another name for a literal. */
  constant: ['false'],
  /** What is known of its result beyond its type. */
  gives: ['whole-number', 'magnitude', 'complex'],
  /** The leniency, of `check/leniencies/rules.ts`, under which the uses of its `a` may disagree. */
  lenient: ['mixed-elements', 'search-key', 'escape'],
  /** It gives the same answer until something is changed, so a test of a call narrows the next. */
  'looks-up': FLAG,
  /** It gives back its list or a tail of it, so what is known of the one holds of the other. */
  'shares-list': FLAG,
  /** It takes further sequences, and its procedure an argument from each. */
  'takes-sequences': FLAG,
  /** Its optional parameters come together, any number of times, as keys and values do. */
  'repeats-optional': FLAG,
  /** It takes more than its signature shows, so no call of it is certain to fail. */
  'wider-than-signature': FLAG,
  /** Its template says how many arguments follow, as `format`'s does. */
  'takes-template': FLAG,
  /** It fails for certain if its first argument is no list. Many stop before they look. */
  'checks-list': FLAG,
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
