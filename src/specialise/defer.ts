/** Offers each instruction of optimised code to the passes that keep values virtual. */
import { KINDS } from '../core/kinds';
import { read, type Operate, type Register } from '../flatten/flat';
import { operandsOf, writesOf, type Action } from '../flatten/graph';
import { testOf } from '../simplify/operations';
import { isArithmetic, isComparison } from './arithmetic';
import type { FunctionContext } from './block';
import { operateOnCells, release } from './cells';
import { deferAllocation, isAllocation, materialise, objectIn, operateOnVirtual } from './escape';
import { afterTest } from './facts';
import { isSelfMove } from './places';
import type { Observe, ProbedExit, ProbedInstruction } from './probes';
import { FIXNUM, exactly, isPowerOfTwo, overlap, rangeOfResult } from './ranges';
import { SEEN, type Profile } from './speculation';
import { LEAST_MODULUS, type Uses } from './uses';
import { copy, type Path } from './virtual';
import { RESULT_RANGES, countsSeen, expectRange, guardRange } from './words';
import { wordOperation } from './words';
import { narrow, operateOnWords, rangeOf, rangeSeen } from './words';

export class Deferrer {
  constructor(
    private readonly path: Path,
    private readonly context: FunctionContext,
    private readonly profile: Profile,
    private readonly uses: Uses,
  ) {}

  /** Ranges are worth their cost only in a function that mixes bits. */
  private get tracksRanges(): boolean {
    return this.uses.bits.size > 0;
  }

  instruction(instruction: ProbedInstruction, next: ProbedInstruction | undefined): void {
    const { path } = this;
    const { places } = this.uses;
    if (path.facts.cells.size > 0 && !isSelfMove(instruction)) {
      const written: readonly unknown[] = writesOf(instruction);
      release(path, ({ root }) => instruction.kind === 'call' || written.includes(root));
    }
    switch (instruction.kind) {
      case 'move':
        return copy(path, instruction.target, instruction.operand);
      case 'observe':
        return this.observe(instruction);
      case 'check':
        if (!afterTest(path.facts.of(instruction.operand), testOf(instruction.requirement), false))
          return;
        break;
      case 'close':
        if (deferAllocation(path, instruction, this.uses.opened)) return;
        break;
      case 'operate':
        if (operateOnVirtual(path, instruction)) return;
        if (isAllocation(instruction) && deferAllocation(path, instruction, this.uses.opened))
          return;
        if (places && operateOnCells(path, instruction, places)) return;
        if (this.tracksRanges) return this.operateWithRanges(instruction, next);
        break;
      case 'call':
        // A continuation that came back twice would make the object twice.
        if (this.context.mayCaptureStack && path.facts.hasObjects()) {
          for (const register of path.liveAfter())
            if (objectIn(path.facts, read(register))) materialise(path, read(register));
        }
        this.prepareHandOver(instruction);
        return path.perform(instruction, next);
      default:
    }
    this.perform(instruction, next);
  }

  /** Makes real what the exit needs whole. */
  exit(exit: ProbedExit): void {
    const { path } = this;
    if (exit.kind === 'branch') {
      const isOpen = (): boolean =>
        [true, false].every((outcome) =>
          afterTest(path.facts.of(exit.operand), exit.test, outcome),
        );
      if (exit.operand.kind === 'register' && isOpen()) narrow(path, exit.operand.register);
      if (!isOpen()) return;
    }
    if (exit.kind === 'return' || exit.kind === 'tail-call') {
      release(path);
      return this.prepareHandOver(exit);
    }
    for (const operand of operandsOf(exit)) materialise(path, operand);
  }

  /** The objects that a call or a return reads are made later, if they cannot go in parts. */
  private prepareHandOver(action: Action): void {
    for (const operand of operandsOf(action)) {
      if (operand === action.callee || !objectIn(this.path.facts, operand))
        materialise(this.path, operand);
    }
  }

  /** For a value that on-stack replacement brings, of which there is only a sample. Says whether it guessed. */
  enterWith(register: Register, seen: number): boolean {
    const range = rangeSeen(
      seen & SEEN.overHalfWord && !(seen & SEEN.negative) ? seen | SEEN.word : seen,
    );
    if (!range || !this.uses.bits.has(register)) return false;
    guardRange(this.path, register, range);
    return true;
  }

  private perform(instruction: ProbedInstruction, next: ProbedInstruction | undefined): void {
    for (const operand of operandsOf(instruction)) materialise(this.path, operand);
    this.path.perform(instruction, next);
  }

  private observe(observation: Observe): void {
    const { path, uses } = this;
    const { operand, probe } = observation;
    const { register } = operand;
    const { virtual, alsoReal, kinds, range: known } = path.facts.of(operand);
    const seen = this.profile.seen(this.context.code, probe);
    const count = uses.counts.has(register) ? countsSeen(seen) : undefined;
    const isShortCount =
      known && (known.low >= 0n || known.high <= 0n) && known.high - known.low <= 128n;
    if (count && !isShortCount && kinds & KINDS.fixnum) {
      materialise(path, operand);
      return guardRange(path, register, count);
    }
    const range = rangeSeen(seen);
    if (virtual && !alsoReal) return range && expectRange(path, register, range, probe);
    // The range of a sum follows from its operands', and would be outgrown by any counter.
    if (range && uses.bits.has(register) && !known) guardRange(path, register, range);
    path.perform(observation);
  }

  private operateWithRanges(instruction: Operate, next: ProbedInstruction | undefined): void {
    const { path, profile } = this;
    const { facts } = path;
    const { operation, operands, target } = instruction;
    const name = operation.kind === 'primitive' ? operation.name : undefined;
    const simpler = name && wordOperation(path, instruction, name);
    if (simpler === true) return;
    if (simpler) return this.perform(simpler, next);
    if (name && isArithmetic(name)) {
      const seen = next?.kind === 'observe' ? profile.seen(this.context.code, next.probe) : 0;
      if (
        operateOnWords(path, instruction, name, this.uses.bits, !(seen & (SEEN.word | SEEN.other)))
      )
        return;
    }
    this.perform(instruction, next);
    const fact = facts.at(target);
    if (operation.kind === 'load-global') return this.guessConstant(instruction);
    if (!name || fact.kinds !== KINDS.fixnum) return;
    const [a, b] = operands.map((operand) => rangeOf(facts, operand));
    const range =
      isArithmetic(name) && !isComparison(name) && a && b
        ? rangeOfResult(name, a, b)
        : RESULT_RANGES[name];
    facts.set(target, { ...fact, range: range && overlap(range, FIXNUM) });
  }

  /** A mask or a modulus may be a global's. One that can change is guessed only if it looks like a modulus. */
  private guessConstant({ operation, target }: Operate): void {
    if (operation.kind !== 'load-global' || !this.uses.bits.has(target)) return;
    const held = this.profile.integerIn(this.context.code, operation.global);
    if (held === undefined || this.path.facts.at(target).range) return;
    const range = exactly(held);
    const isModulus = held >= LEAST_MODULUS && isPowerOfTwo(held);
    if (this.profile.isFixed(operation.global))
      this.path.facts.set(target, { kinds: this.path.facts.at(target).kinds, range });
    else if (isModulus) guardRange(this.path, target, range, true);
  }
}
