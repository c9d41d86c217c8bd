/** What optimised code guesses, from what baseline code saw or else from the checker's types. */
import type { Global } from '../core/expression';
import type { FloatFields } from '../core/float-fields';
import { KINDS, type Kinds } from '../core/kinds';
import { REGISTER_ARGUMENTS } from '../core/layout';
import type { Shape } from '../core/types';
import type { Invocation, Register } from '../flatten/flat';
import { blockAt } from '../flatten/graph';
import type { Literal } from '../simplify/literal';
import type { Routine } from '../simplify/routine';
import type { FunctionContext } from './block';
import type { Conventions } from './conventions';
import type { Observe, Probed, ProbedFunction } from './probes';
import type { NumberGuess, ResultInParts, Signature } from './version';

/** What a version may take for granted. */
export interface Assumptions {
  /** Whether the code is to fill its probes, and count its calls and loops. */
  readonly observing?: boolean;
  /** What to speculate on, if anything. */
  readonly profile?: Profile;
  /** Those of the routines that can be called directly. */
  signature(routine: Routine): Signature | undefined;
  readonly conventions?: Conventions;
  /** How the version at hand returns, if in parts. */
  readonly result?: ResultInParts;
  /** What a global holds whenever the code runs: its very value, or else its kinds. */
  global(global: Global): Literal | Kinds;
}

/** The bits that a number's probe collects. */
export const SEEN = {
  fixnum: 1,
  float: 2,
  boxedFloat: 4,
  other: 8,
  /** A bignum that fits an unsigned machine word. */
  word: 16,
  // These say more of fixnums.
  negative: 32,
  positive: 64,
  /** Too great in magnitude to be how far a word is shifted. */
  overShift: 128,
  overHalfWord: 256,
} as const;

export interface Profile {
  floatFields(shape: Shape): FloatFields;
  seen(code: ProbedFunction, probe: number): number;
  /** Whether the function has run, and yet never reached this probe. */
  neverReached(code: ProbedFunction, probe: number): boolean;
  /** The one routine that a call has reached, or that the global which it calls holds now. */
  callee(code: ProbedFunction, probe: number, global: Global | undefined): Routine | undefined;
  /** Whether hunches, the guesses that no probe backs, are still worth making in it. */
  trustsHunches(code: ProbedFunction): boolean;
  /** Whether a global has its value, and will keep it. */
  isFixed(global: Global): boolean;
  /** The integer that a global holds now, if that is worth guessing to stay. */
  integerIn(code: ProbedFunction, global: Global): bigint | undefined;
}

export function guessFromSeen(seen: number): NumberGuess | undefined {
  if (seen === 0 || seen & (SEEN.other | SEEN.word)) return undefined;
  const fixnum = seen & SEEN.fixnum ? KINDS.fixnum : 0;
  const float = seen & (SEEN.float | SEEN.boxedFloat) ? KINDS.float : 0;
  return { kind: 'number', kinds: fixnum | float, boxed: (seen & SEEN.boxedFloat) !== 0 };
}

export function guessAt(
  code: ProbedFunction,
  { operand, probe }: Observe,
  profile: Profile,
): NumberGuess | undefined {
  const seen = profile.seen(code, probe);
  if (seen !== 0) return guessFromSeen(seen);
  const kinds = operand.register.hint?.();
  return kinds === undefined ? undefined : { kind: 'number', kinds, boxed: false };
}

export function guessCallee(
  { callee, probe, routine }: Probed<Invocation>,
  caller: FunctionContext,
  profile: Profile | undefined,
): Routine | undefined {
  if (probe === undefined) return routine;
  const global = callee.kind === 'register' ? caller.globalIn(callee.register) : undefined;
  return profile?.callee(caller.code, probe, global);
}

/** The C convention has so many registers of each sort, and nothing may be passed on the stack. */
export const WORD_REGISTERS = REGISTER_ARGUMENTS + 2;
const FLOAT_REGISTERS = 8;

export function isUnboxed(guess: NumberGuess | undefined): boolean {
  return guess?.kinds === KINDS.float;
}

/** Only a function of a fixed number of parameters, which fit in registers, has one. */
export function signatureOf(
  code: ProbedFunction,
  profile: Profile | undefined,
): Signature | undefined {
  const [entry, other] = code.entries;
  if (!entry || other || entry.rest) return undefined;
  const observations = blockAt(code.blocks, entry.block).instructions.filter(
    (it) => it.kind === 'observe',
  );
  const signature = entry.parameters.map((parameter) => {
    const observation = observations.find(({ operand }) => operand.register === parameter);
    const guess = observation && profile && guessAt(code, observation, profile);
    return guess?.kinds === KINDS.fixnum || isUnboxed(guess) ? guess : undefined;
  });
  return fitsRegisters(signature, code.self) ? signature : undefined;
}

export function fitsRegisters(signature: Signature, self: Register | undefined): boolean {
  const floats = signature.filter(isUnboxed).length;
  return floats <= FLOAT_REGISTERS && signature.length - floats + (self ? 1 : 0) <= WORD_REGISTERS;
}
