/** Specialises one block, given the facts at its start. */
import type { Global } from '../core/expression';
import { resultKinds } from '../core/foreign';
import { KINDS, isSubset, type Kinds } from '../core/kinds';
import { PRIMITIVES } from '../core/primitives';
import {
  SMALL_NUMBER,
  arithmeticResult,
  isArithmetic,
  isComparison,
  type Arithmetic,
} from './arithmetic';
import { Deferrer } from './defer';
import { areAlikeAllocations, holdVirtual, materialise } from './escape';
import { giveResult, passInParts, takeResult } from './hand-over';
import { afterTest, type Fact, type Facts } from './facts';
import type * as Flat from '../flatten/flat';
import { read, type Label, type Register } from '../flatten/flat';
import { hoistSums } from './hoist';
import { blockAt, successorsOf } from '../flatten/graph';
import { constantLiteral } from '../simplify/literal';
import { testOf } from '../simplify/operations';
import type { Layout } from './peel';
import type {
  Observe,
  Probed,
  ProbedExit,
  ProbedFunction,
  ProbedInstruction,
  Visit,
} from './probes';
import { sideExitTo } from './rebuild';
import { guessAt, guessCallee, guessFromSeen, type Assumptions } from './speculation';
import { ANY_FLOAT, guessStorage } from './storage';
import type {
  Block,
  Exit,
  Instruction,
  Invocation,
  NumberGuess,
  Operand,
  Point,
  SideExit,
  Signature,
  Storage,
  Worker,
} from './version';
import type { Uses } from './uses';
import type { Path } from './virtual';
import { rangeOf } from './words';

export interface FunctionContext {
  readonly code: ProbedFunction;
  point(block: Label, index: number): Point;
  /** The global that the register was loaded from, if it was. */
  globalIn(register: Register): Global | undefined;
  /** Whether a continuation may ever copy its frame. */
  readonly mayCaptureStack: boolean;
}

export class BlockSpecialiser implements Path {
  readonly output: Instruction[] = [];
  private readonly deferrer: Deferrer | undefined;
  private label: Label = 0;
  private index = 0;
  /** Set when an instruction cuts the block short. */
  private ending: Exit | undefined;

  constructor(
    private readonly context: FunctionContext,
    private readonly layout: Layout,
    private readonly assumptions: Assumptions,
    /** Absent if nothing is to be virtual. */
    private readonly uses: Uses | undefined,
    readonly facts: Facts,
    private readonly flow: (label: Label, facts: Facts) => void,
  ) {
    const { profile } = assumptions;
    this.deferrer = profile && uses && new Deferrer(this, context, profile, uses);
  }

  /** For the code on an edge that leads to this block. */
  before(label: Label): this {
    this.label = this.layout.origin(label);
    return this;
  }

  /** The block by which another version enters this one: on-stack replacement. */
  osrEntry(point: Point, seen: readonly number[]): Block {
    [this.label, this.index] = [point.block, point.index];
    seen.forEach((bits, index) => {
      const register = blockAt(point.live, index);
      if (!this.deferrer?.enterWith(register, bits))
        this.guard(this.facts.read(register), guessFromSeen(bits));
    });
    for (const instruction of point.rebuild ?? []) this.perform(instruction);
    if (point.index > 0) return this.block(point.block, point.index);
    return {
      instructions: this.output,
      exit: this.exit({ kind: 'jump', to: this.layout.entrance(point.block) }),
    };
  }

  /** The block by which a worker starts. It holds the arguments that came in parts as virtual objects. */
  workerEntry({ rebuild }: Worker): Block {
    this.label = blockAt(this.context.code.entries, 0).block;
    for (const allocation of rebuild) holdVirtual(this, allocation);
    if (!this.deferrer) for (const register of this.live()) materialise(this, read(register));
    const exit = this.exit({ kind: 'jump', to: this.layout.entrance(this.label) });
    return { instructions: this.output, exit };
  }

  block(label: Label, from: number): Block {
    const { instructions, exit } = blockAt(this.layout.blocks, label);
    this.label = this.layout.origin(label);
    for (this.index = from; this.index < instructions.length; this.index++) {
      const [instruction, next] = [blockAt(instructions, this.index), instructions[this.index + 1]];
      if (this.isUnexpected(instruction)) this.leave();
      else if (this.deferrer) this.deferrer.instruction(instruction, next);
      else this.perform(instruction, next);
      if (this.ending) return { instructions: this.output, exit: this.ending };
    }
    if (this.isUnexpected(exit)) this.leave();
    else this.deferrer?.exit(exit);
    if (exit.kind === 'branch' && this.assumptions.profile?.trustsHunches(this.context.code))
      hoistSums(
        this,
        successorsOf(exit).map((arm) => blockAt(this.layout.blocks, arm)),
      );
    return { exit: this.ending ?? this.exit(exit), instructions: this.output };
  }

  /** Whether it is the call of something other than what was inlined, which is still the guess. */
  private isUnexpected(action: ProbedInstruction | ProbedExit): boolean {
    if (!('callee' in action) || !action.fallback) return false;
    return guessCallee(action, this.context, this.assumptions.profile) === action.fallback;
  }

  private leave(): void {
    this.ending = { kind: 'side-exit', sideExit: this.sideExit() };
  }

  private annotated<Action extends { readonly operand: Flat.Operand }>(
    action: Action,
  ): Action & { readonly operand: Operand } {
    return { ...action, operand: this.facts.annotate(action.operand) };
  }

  private annotateAll(operands: readonly Flat.Operand[]): Operand[] {
    return operands.map((operand) => this.facts.annotate(operand));
  }

  perform(instruction: ProbedInstruction, next?: ProbedInstruction): void {
    switch (instruction.kind) {
      case 'move': {
        const { target, operand } = instruction;
        const fact = this.facts.of(operand);
        const isConstant = operand.kind !== 'register' && this.uses?.bits.size;
        this.output.push(this.annotated(instruction));
        return this.facts.set(
          target,
          isConstant ? { ...fact, range: rangeOf(this.facts, operand) } : fact,
        );
      }
      case 'operate':
        return this.operate(instruction, next);
      case 'check':
        return this.check(instruction);
      case 'call':
        return this.call(instruction);
      case 'close':
        return this.close(instruction);
      case 'observe':
        return this.observe(instruction);
      case 'visit':
        return this.visit(instruction);
    }
  }

  private call(call: Probed<Flat.Call>): void {
    const { callee, target } = call;
    const invocation = this.invocation(call);
    this.output.push({ ...call, ...invocation });
    this.facts.learn(callee, { kinds: KINDS.procedure });
    this.facts.set(target, { kinds: KINDS.any });
    const result = invocation.direct && this.assumptions.conventions?.result(invocation.routine);
    if (!result) return;
    // From here on, a side exit must not make the call again.
    this.index++;
    takeResult(this, target, result);
    if (!this.deferrer) materialise(this, read(target));
    this.index--;
  }

  private close(close: Flat.Close): void {
    for (const { target } of close.closures) this.facts.set(target, { kinds: KINDS.procedure });
    const closures = close.closures.map((it) => ({
      ...it,
      captures: this.annotateAll(it.captures),
    }));
    this.output.push({ ...close, closures });
  }

  private check(check: Flat.Check): void {
    const fact = this.facts.of(check.operand);
    const test = testOf(check.requirement);
    const passed = afterTest(fact, test, true);
    if (afterTest(fact, test, false)) this.output.push(this.annotated(check));
    if (passed) this.facts.learn(check.operand, passed);
    else this.failHere();
  }

  /** The primitive that the last checks were for is not reached, and so cannot make them itself. */
  private failHere(): void {
    for (let at = this.output.length - 1; at >= 0; at--) {
      const last = this.output[at];
      if (last?.kind !== 'check') break;
      this.output[at] = { ...last, before: undefined };
    }
    this.ending = { kind: 'unreachable' };
  }

  private visit(visit: Visit): void {
    const { observing, profile } = this.assumptions;
    if (observing) this.output.push(visit);
    if (profile?.neverReached(this.context.code, visit.probe)) this.leave();
  }

  private operate(instruction: Probed<Flat.Operate>, next: ProbedInstruction | undefined): void {
    const { operation, target } = instruction;
    if (operation.kind === 'primitive' && isArithmetic(operation.name)) {
      return this.arithmetic(instruction, operation.name, next);
    }
    const known =
      operation.kind === 'load-global' ? this.assumptions.global(operation.global) : undefined;
    if (typeof known === 'object')
      return this.perform({ kind: 'move', target, operand: known }, next);
    const storage = this.guardStorage(instruction);
    const fact = known === undefined ? resultOf(instruction, storage) : { kinds: known };
    this.output.push({
      ...instruction,
      operands: this.annotateAll(instruction.operands),
      result: fact.kinds,
      storage,
    });
    this.facts.set(target, fact);
  }

  private guardStorage(instruction: Probed<Flat.Operate>): Storage | undefined {
    const { profile } = this.assumptions;
    const guessed = profile && guessStorage(instruction, this.context.code, profile, this.facts);
    if (!guessed) return undefined;
    const { object, floats, guess } = guessed;
    for (const operand of floats) this.guard(operand, ANY_FLOAT);
    if (object) {
      const operand = this.facts.annotate(object);
      this.output.push({ kind: 'guard', operand, guess, otherwise: this.sideExit() });
    }
    return guess.storage;
  }

  private arithmetic(
    instruction: Flat.Operate,
    name: Arithmetic,
    next: ProbedInstruction | undefined,
  ): void {
    const operands = this.annotateAll(instruction.operands);
    const [left = KINDS.any, right = KINDS.any] = operands.map(({ kinds }) => kinds);
    let result = arithmeticResult(name, left, right);
    let otherwise: SideExit | undefined;
    const mayGrow =
      !isComparison(name) &&
      isSubset(left | right, SMALL_NUMBER) &&
      !isSubset(result, SMALL_NUMBER);
    if (mayGrow && next?.kind === 'observe' && this.staysSmall(name, next)) {
      result &= SMALL_NUMBER;
      otherwise = this.sideExit();
    }
    this.output.push({ ...instruction, operands, result, otherwise });
    this.facts.set(instruction.target, { kinds: result });
  }

  /** Where nothing has run yet, sums and products are taken to stay small, but not `/` or shifts. */
  private staysSmall(name: Arithmetic, observation: Observe): boolean {
    const { profile } = this.assumptions;
    const { code } = this.context;
    if (!profile) return false;
    if (profile.seen(code, observation.probe) === 0) return name !== '%divide' && name !== '%shift';
    return guessAt(code, observation, profile) !== undefined;
  }

  private observe(observation: Observe): void {
    const { observing, profile } = this.assumptions;
    const { kinds } = this.facts.of(observation.operand);
    if (kinds === KINDS.fixnum || kinds === KINDS.float) return;
    if (observing) this.output.push(this.annotated(observation));
    if (profile) this.guard(observation.operand, guessAt(this.context.code, observation, profile));
  }

  guard(operand: Flat.Operand, guess: NumberGuess | undefined): void {
    const { kinds } = this.facts.of(operand);
    if (!guess || isSubset(kinds, guess.kinds) || (kinds & guess.kinds) === 0) return;
    const narrowed = { ...guess, kinds: kinds & guess.kinds };
    this.output.push({
      kind: 'guard',
      operand: this.facts.annotate(operand),
      guess: narrowed,
      otherwise: this.sideExit(),
    });
    this.facts.learn(operand, { kinds: narrowed.kinds });
  }

  live(): readonly Register[] {
    return this.context.point(this.label, this.index).live;
  }

  liveAfter(): readonly Register[] {
    const call = blockAt(this.context.code.blocks, this.label).instructions[this.index];
    if (call?.kind !== 'call') return [];
    return this.context.point(this.label, this.index + 1).live.filter((it) => it !== call.target);
  }

  sideExit(): SideExit {
    // Baseline code knows nothing of the values, so it repeats the checks of a primitive's operands.
    const { instructions } = blockAt(this.context.code.blocks, this.label);
    const isOperandCheck = (it?: ProbedInstruction): boolean => it?.kind === 'check' && !!it.before;
    let { index } = this;
    while (isOperandCheck(instructions[index - 1])) index--;
    return sideExitTo(this.context.point(this.label, index), this.facts);
  }

  /** Makes the call direct if the callee is known or guessed, and its signature can be met. */
  private invocation(
    call: Probed<Flat.Invocation>,
  ): Pick<Invocation, 'callee' | 'operands' | 'routine' | 'direct' | 'worker'> {
    const { callee, operands } = call;
    const { profile, conventions } = this.assumptions;
    const routine = guessCallee(call, this.context, profile);
    const signature = routine && !call.spread ? this.assumptions.signature(routine) : undefined;
    const direct =
      routine && signature?.length === operands.length && this.canMeet(signature, operands);
    if (direct && !call.routine) {
      const guess = { kind: 'routine', routine } as const;
      this.output.push({
        kind: 'guard',
        operand: this.facts.annotate(callee),
        guess,
        otherwise: this.sideExit(),
      });
    }
    if (direct) operands.forEach((operand, index) => this.guard(operand, signature[index]));
    const inParts =
      direct && conventions ? passInParts(this, operands, routine, conventions) : undefined;
    if (profile && !inParts) for (const operand of operands) materialise(this, operand);
    return {
      callee: this.facts.annotate(callee),
      operands: this.annotateAll(inParts?.operands ?? operands),
      worker: inParts?.worker,
      routine: direct ? routine : call.routine,
      direct,
    };
  }

  private canMeet(signature: Signature, operands: readonly Flat.Operand[]): boolean {
    const trial = this.facts.copy();
    return operands.every((operand, index) => {
      const kinds: Kinds = trial.of(operand).kinds & (signature[index]?.kinds ?? KINDS.any);
      trial.learn(operand, { kinds });
      return kinds !== 0;
    });
  }

  private exit(exit: ProbedExit): Exit {
    switch (exit.kind) {
      case 'jump':
        this.flow(exit.to, this.facts);
        return exit;
      case 'branch': {
        const annotated = this.annotated(exit);
        const fact = this.facts.of(exit.operand);
        const taken = [exit.consequent, exit.alternative].filter((label, index) => {
          const narrowed = afterTest(fact, exit.test, index === 0);
          if (!narrowed) return false;
          this.facts.learn(exit.operand, narrowed);
          this.flow(label, this.facts);
          return true;
        });
        const [to, other] = taken;
        if (to === undefined) return { kind: 'unreachable' };
        return other === undefined ? { kind: 'jump', to } : annotated;
      }
      case 'tail-call': {
        const invocation = this.invocation(exit);
        const { result, conventions } = this.assumptions;
        const theirs = result && invocation.direct && conventions?.result(invocation.routine);
        const passesPartsOn = !!theirs && areAlikeAllocations(theirs.allocation, result.allocation);
        return { ...exit, ...invocation, passesPartsOn };
      }
      case 'return': {
        const { result } = this.assumptions;
        const parts = result && giveResult(this, exit.operand, result);
        if (parts)
          return {
            ...exit,
            operand: constantLiteral('undefined'),
            operands: this.annotateAll(parts),
          };
        materialise(this, exit.operand);
        return this.annotated(exit);
      }
      case 'unreachable':
        return exit;
    }
  }
}

function resultOf({ operation }: Flat.Operate, storage?: Storage): Fact {
  switch (operation.kind) {
    case 'primitive':
      if (storage === 'floats' && operation.name === '%vector-ref') return { kinds: KINDS.float };
      return { kinds: KINDS[PRIMITIVES[operation.name].result] };
    case 'foreign':
      return { kinds: resultKinds(operation.signature) };
    case 'list':
      return { kinds: KINDS.pair };
    case 'make-box':
      return { kinds: KINDS.box };
    case 'construct':
      return { kinds: KINDS.record, shape: operation.shape };
    case 'set-box':
    case 'set-field':
    case 'store-global':
      return { kinds: KINDS.unit };
    case 'field':
      return { kinds: storage === 'floats' ? KINDS.float : KINDS.any };
    case 'unbox':
    case 'captured':
    case 'load-global':
      return { kinds: KINDS.any };
  }
}
