/**
 * Every way in which a type conflict can be something less than an error. The solver finds a conflict,
 * and the first rule that covers it lets the place hold `Any`. That is silent if the program asked for
 * it, and a warning if not. `docs/types.md` shows an example of each rule.
 *
 * Most rules cover only places that hold their licence, which `licences.ts` and `type-tests.ts` grant.
 * No printed type shows a licence, so one from inside a definition never silences a use outside it.
 */
import { BUILT_IN_TYPES } from '../../core/types';
import { escape, isNumeric, mayBeEmptyForPair, type TypeConflict } from '../graph/flow';
import type { Graph } from '../graph/graph';
import {
  isContainer,
  isDeclared,
  isEmptyList,
  isList,
  isNamed,
  isUnknown,
  kindOf,
  type Node,
  part,
  payloadOf,
  resolve,
} from '../graph/node';
import { type Cycle, cyclesIn } from '../graph/shape';
import type { Site } from '../problem';

/** A conflict, as a rule sees it. */
interface Case extends TypeConflict {
  /** Whether a node holds the rule's licence. */
  readonly holds: (node: Node) => boolean;
  readonly site: Site;
}

interface Rule {
  /** `asked` is silent within the definition that holds the licence, and `harmless` everywhere. */
  readonly verdict: 'asked' | 'harmless' | 'warning';
  covers(conflict: Case): boolean;
  /** Where this does not hold, the rule warns. */
  isAskedOnlyIf?(conflict: Omit<Case, 'holds'>): boolean;
  /** Most rules give way to a declaration. */
  readonly overridesDeclarations?: true;
  /** Whether a licensed value's own shape was a guess, which the conflict has proved wrong. */
  readonly isGuess?: true;
  /** Whether it can be decided only once the definition's types are complete. */
  readonly isLate?: true;
}

const { String, Symbol, Table, Unit } = BUILT_IN_TYPES;

export const LENIENCIES = {
  /** The value goes to an `Any`, or nowhere. */
  'any-context': { verdict: 'asked', covers: within, isGuess: true },
  /** The code asks what the value is. A declared place checks it at run time. */
  'type-test': {
    verdict: 'asked',
    covers: (it) => (isDeclared(it.expected) ? it.holds(it.actual) : either(it)),
    overridesDeclarations: true,
    isGuess: true,
  },
  /** `'()` stands for a value that the code asks `null?` of. */
  'null-test': {
    verdict: 'asked',
    covers: (it) => eitherWay(it, (one, other) => isEmptyList(one) && it.holds(other)),
  },
  /** The elements of a quasiquotation, or of a list that starts with a quoted symbol. */
  'quoted-data': { verdict: 'asked', covers: within, isGuess: true },
  /** Code as data, and an atom that a test has taken out of it, may meet any other value. */
  'symbolic-data': {
    verdict: 'asked',
    covers: (it) =>
      it.expected.origin === 'join' &&
      (either(it) || isSymbolic(it.actual) || isSymbolic(it.expected)),
  },
  /** A missing `else`, or a token such as `'done` beside an effect. */
  statement: {
    verdict: 'asked',
    covers: within,
    isAskedOnlyIf: (it) =>
      it.expected.origin === 'join' || ['branch', 'result'].includes(it.site.expectation.kind),
  },
  /** `#t` meets another true value, as in `(or (null? l) (memq x l))`. */
  'truth-value': {
    verdict: 'harmless',
    covers: (it) =>
      involvesTrue(it) &&
      it.outer !== undefined &&
      kindOf(it.outer.actual) === 'or-false' &&
      (kindOf(it.expected) === 'true' || it.site.expectation.kind !== 'argument'),
  },
  /** An `OrFalse` that is passed for a declared `Bool` is turned into its truth. No type is widened. */
  'as-condition': {
    verdict: 'harmless',
    covers: ({ expected, outer, site }) =>
      kindOf(expected) === 'true' &&
      outer !== undefined &&
      outer.outer === undefined &&
      kindOf(outer.actual) === 'or-false' &&
      site.expression !== undefined &&
      ['argument', 'callback'].includes(site.expectation.kind),
    overridesDeclarations: true,
  },
  /** A value that a test has shown not to be `#f` is still a condition. */
  narrowed: {
    verdict: 'asked',
    covers: (it) => eitherWay(it, (one, other) => it.holds(one) && kindOf(other) === 'or-false'),
  },
  /** A `Seq` may well be the list, vector or string that is wanted. */
  sequence: {
    verdict: 'harmless',
    covers: ({ actual, expected }) =>
      kindOf(actual) === 'sequence' && (isContainer(expected) || isNamed(expected, String)),
  },
  /** A rest parameter whose type says nothing of its elements. */
  'unread-rest': { verdict: 'harmless', covers: within },
  /** A field that starts unset or as `'()`. */
  'initial-value': { verdict: 'harmless', covers: either },
  /** A parameter object's converter may give another type than it takes. */
  converter: { verdict: 'harmless', covers: within, isGuess: true },
  /** A continuation takes any number of values. */
  continuation: { verdict: 'harmless', covers: either },
  /** An escape or a handler gives a token, or leaves code that was run for its effect. */
  'escape-token': {
    verdict: 'asked',
    covers: (it) =>
      either(it) && eitherWay(it, (one) => isNamed(one, Unit) || isNamed(one, Symbol)),
  },
  /** A type lies inside itself, in code that tells the forms of a tree apart. */
  tree: {
    verdict: 'harmless',
    covers: (it) => {
      const cycles = cyclesAt(it);
      return isTree(cycles) || (cycles.length > 0 && eitherWay(it, (one) => isNamed(one, Symbol)));
    },
    isLate: true,
  },

  /** The elements of `list` or `vector` disagree, but not plainly so where it is written. */
  'mixed-elements': { verdict: 'warning', covers: within, isGuess: true },
  /** The arguments for a rest parameter, a `case-lambda` or `apply`. */
  variadic: { verdict: 'warning', covers: within, isGuess: true },
  /** A key of another type is merely not found. */
  'search-key': { verdict: 'warning', covers: within, isGuess: true },
  /** An escape or a handler gives another type than the code around it. */
  escape: { verdict: 'warning', covers: within, isGuess: true },
  /** Branches give procedures of different types, as an object that takes messages does. */
  dispatch: {
    verdict: 'warning',
    covers: (it) =>
      within(it) ||
      (it.site.expectation.kind === 'branch' &&
        eitherWay(outermost(it), (one) => kindOf(one) === 'function')),
    isGuess: true,
  },
  /** Code as data goes to a parameter that its function assigns, or the other way round. */
  'assigned-parameter': {
    verdict: 'warning',
    covers: (it): boolean =>
      it.holds(it.expected) &&
      eitherWay(it, (one): boolean => isSymbolic(one) || holds(one, 'symbolic-data')),
  },
  /** One file defines a name twice. */
  redefinition: { verdict: 'warning', covers: within, isGuess: true },
  /** `#f` holds the place of a value that is then used without a test. */
  placeholder: { verdict: 'warning', covers: either },
  /** A value that was joined with `#f` may be `#f` itself. */
  'beside-false': {
    verdict: 'warning',
    covers: (it) => eitherWay(it, (one, other) => it.holds(one) && kindOf(other) === 'or-false'),
    isGuess: true,
  },
  /** `#t` meets a value that was not an `OrFalse`. */
  'beside-true': { verdict: 'warning', covers: involvesTrue },
  /** The integer or list that fills a new vector is replaced by a container. */
  filling: {
    verdict: 'warning',
    covers: (it) => eitherWay(it, (one, other) => it.holds(one) && isContainer(other)),
  },
  /** A value was taken for a list only because the code asks `null?` of it. */
  'guessed-list': { verdict: 'warning', covers: either },
  /** The code after a guard uses a value as something that the guard has ruled out. */
  guarded: { verdict: 'warning', covers: either, overridesDeclarations: true },
  /** A declared variable with a name such as `number` is used as a number. */
  'numeric-name': {
    verdict: 'warning',
    covers: (it) => eitherWay(it, (one, other) => it.holds(one) && kindOf(other) === 'number'),
    overridesDeclarations: true,
  },
  /** A list goes to a function whose `match` has no case for `'()`. No type is widened. */
  'partial-match': { verdict: 'warning', covers: mayBeEmptyForPair, overridesDeclarations: true },
  /** A declared type lies where no run-time check can reach it, as in a record or a generator. */
  unchecked: { verdict: 'warning', covers: () => false },
  /** At the prompt, a function's call does not fit a built-in that the next input may hide. */
  'recent-name': { verdict: 'warning', covers: () => false },
  /** A type lies inside itself. */
  'infinite-type': { verdict: 'warning', covers: (it) => cyclesAt(it).length > 0, isLate: true },
} as const satisfies Record<string, Rule>;

export type Leniency = keyof typeof LENIENCIES;

const RULES = Object.entries(LENIENCIES) as readonly (readonly [Leniency, Rule])[];

export interface Ruling {
  readonly leniency: Leniency;
  readonly isSilent: boolean;
}

/** The leniency that covers a conflict, a silent one for choice. A wrong kind of number has none. */
export function findLeniency(
  conflict: TypeConflict,
  site: Site,
  isComplete = false,
): Ruling | undefined {
  if (isNumeric(conflict)) return undefined;
  if (mayBeEmptyForPair(conflict)) return { leniency: 'partial-match', isSilent: false };
  const isFixed = isDeclared(conflict.expected);
  let warning: Ruling | undefined;
  for (const [leniency, rule] of RULES) {
    if ((rule.isLate && !isComplete) || (isFixed && !rule.overridesDeclarations && !rule.isLate))
      continue;
    const covers = (isRemoteEnough: boolean): boolean =>
      rule.covers({ ...conflict, site, holds: (node) => holds(node, leniency, isRemoteEnough) });
    const maySilence =
      rule.verdict !== 'warning' && (rule.isAskedOnlyIf?.({ ...conflict, site }) ?? true);
    if (maySilence && covers(rule.verdict === 'harmless')) return { leniency, isSilent: true };
    if (rule.verdict !== 'harmless' && !(isFixed && rule.verdict === 'asked') && covers(true))
      warning ??= { leniency, isSilent: false };
  }
  return warning;
}

/** Settles a conflict by letting the place hold anything, or any number if two numbers met there. */
export function widenToAny(graph: Graph, conflict: TypeConflict): void {
  const { actual, expected } = conflict;
  if (mayBeEmptyForPair(conflict)) return;
  if (isNumeric(conflict)) {
    graph.connect({ sources: [actual], target: expected });
    return;
  }
  escape(graph, actual);
  // A table that is used without its test is filled through the `Any`, so nothing will tell its types.
  if (
    holds(actual, 'placeholder') &&
    kindOf(actual) === 'or-false' &&
    isNamed(payloadOf(actual), Table)
  )
    for (const open of resolve(payloadOf(actual)).parts.filter(isUnknown)) graph.widen(open);
  const wasGuessed =
    actual.origin !== 'join' && RULES.some(([name, rule]) => rule.isGuess && holds(actual, name));
  if (wasGuessed || holds(actual, 'type-test', false)) graph.widen(actual);
  graph.widen(expected);
}

/** Whether the code that made a type lie inside itself has shown that it means a tree. */
export function isTree(cycles: readonly Cycle[]): boolean {
  const nodes = cycles.flat();
  const signs: Leniency[] = ['type-test', 'symbolic-data', 'quoted-data', 'any-context'];
  if (nodes.some((node) => signs.some((sign) => holds(node, sign)))) return true;
  // With `null?` alone, recursion on `cadr` walks a node's fields, but on `car` it is a slip for `cdr`.
  const stepsToTail = (cycle: Cycle): boolean =>
    cycle.some(
      (node, index) => kindOf(node) === 'pair' && part(node, 1) === (cycle[index + 1] ?? cycle[0]),
    );
  return nodes.some((node) => holds(node, 'null-test')) && cycles.every(stepsToTail);
}

/** Code that tells the forms of a tree apart builds such trees too, and is not warned of that. */
export function isUsualInTreeCode(conflict: TypeConflict, leniency: Leniency | undefined): boolean {
  if (leniency === 'infinite-type') return true;
  if (leniency !== 'mixed-elements' && leniency !== 'guessed-list' && leniency !== 'search-key')
    return false;
  return within({ ...conflict, holds: (node) => holds(node, leniency, false) });
}

/** Whether a rule is there for a place whose shape is not certain yet. */
export function isAboutGuesses(name: string): boolean {
  return (
    name !== 'type-test' &&
    name !== 'beside-false' &&
    RULES.some(([other, rule]) => other === name && rule.isGuess)
  );
}

export function mayMeetAnything(node: Node): boolean {
  const narrow: readonly string[] = [
    'narrowed',
    'beside-false',
    'null-test',
    'filling',
    'assigned-parameter',
  ];
  return isSymbolic(node) || resolve(node).licences.some(({ rule }) => !narrow.includes(rule));
}

export function holds(node: Node, leniency: Leniency, isRemoteEnough = true): boolean {
  return resolve(node).licences.some(
    ({ rule, isRemote }) => rule === leniency && (isRemoteEnough || !isRemote),
  );
}

function either({ actual, expected, holds }: Case): boolean {
  return holds(actual) || holds(expected);
}

/** The licence of a type covers its parts too. */
function within(conflict: Omit<Case, 'site'>): boolean {
  for (let at: TypeConflict | undefined = conflict; at; at = at.outer)
    if (conflict.holds(at.actual) || conflict.holds(at.expected)) return true;
  return false;
}

function eitherWay(
  { actual, expected }: TypeConflict,
  test: (one: Node, other: Node) => boolean,
): boolean {
  return test(actual, expected) || test(expected, actual);
}

function outermost(conflict: TypeConflict): TypeConflict {
  return conflict.outer ? outermost(conflict.outer) : conflict;
}

function involvesTrue(conflict: TypeConflict): boolean {
  return eitherWay(conflict, (one) => kindOf(one) === 'true');
}

/** `(List Any)`, or a pair that a symbol tags. */
function isSymbolic(node: Node): boolean {
  if (kindOf(node) !== 'pair') return false;
  return isList(node) ? kindOf(part(node, 0)) === 'any' : isNamed(part(node, 0), Symbol);
}

function cyclesAt({ actual, expected }: TypeConflict): Cycle[] {
  return [actual, expected].flatMap((node) => (isDeclared(node) ? [] : cyclesIn(node)));
}
