/**
 * Guards and side exits, by which one version of a function hands over to another. Optimised code
 * whose guess is wrong goes to baseline code: *deoptimisation*. A hot loop in baseline code goes to
 * optimised code: *on-stack replacement*.
 */
import { KINDS } from '../core/kinds';
import { CONSTANT, PASSED, SIDE_EXIT, WORD_BYTES } from '../core/layout';
import type { LLVM } from './bridge';
import type { Guess, Operand, Point, SideExit } from '../specialise/version';
import { jumpToEntry } from './calls';
import { branchOnRange } from './integers';
import { cameInParts } from './parts';
import type { Plan, Planned } from './plan';
import { codeRecordOf } from './primitives/objects';
import { hasStorage } from './primitives/vectors';
import { holdsRaw } from './records';
import type { Registers } from './registers';
import { NATIVE, callHelper } from './runtime';
import { branchOnKinds, hasTag } from './tests';
import { closureWord, isTaggedFloat, toFlag, toWord, untagFloat } from './values';
import type { Target, Writer } from './writer';

export interface SideExitRecord {
  readonly reason: 'deoptimisation' | 'hot-loop';
  readonly point: Point;
  readonly isHunch?: boolean;
  /** How each of the values is `PASSED`. */
  readonly passed: readonly number[];
  /** Where it lies in the module's table, in words. */
  readonly offset: number;
}

/** A module's side exits, which follow the word that says whether the module is stale. */
export class SideExitTable {
  readonly records: SideExitRecord[] = [];
  words = 1;

  add(record: Omit<SideExitRecord, 'offset'>): number {
    const offset = this.words;
    this.records.push({ ...record, offset });
    this.words += SIDE_EXIT.words + Math.ceil(record.passed.length / WORD_BYTES);
    return offset;
  }
}

/** The side exits of one function, which all end in the same call. */
export class SideExits {
  private readonly arrivals: [LLVM.Value, Target][] = [];
  private resume: Target | undefined;

  constructor(
    private readonly out: Writer,
    private readonly plan: Plan,
    private readonly table: SideExitTable,
    private readonly from: Pick<Planned, 'hasCommonType' | 'returnsFloat'>,
  ) {}

  /** A block that leaves for baseline code. */
  to(sideExit: SideExit, registers: Registers): Target {
    return this.out.aside(this.out.block('guess.fail', true), () => {
      this.out.payOwed?.();
      this.arrivals.push([this.handOver('deoptimisation', sideExit, registers), this.out.here]);
      this.out.jump(this.resumeBlock());
    });
  }

  /** Leaves for optimised code, if the host has any for this loop. */
  fromHotLoop(sideExit: SideExit, registers: Registers): void {
    const { out } = this;
    const code = this.handOver('hot-loop', sideExit, registers);
    this.arrivals.push([code, out.here]);
    out.leaveIf(out.builder.CreateICmpNE(code, out.int(0)), this.resumeBlock());
  }

  guard(operand: Operand, guess: Guess, sideExit: SideExit, registers: Registers): void {
    const { out } = this;
    const otherwise = this.to(sideExit, registers);
    const next = out.block('guessed');
    const value = registers.value(operand);
    if (guess.kind === 'routine') {
      out.branch(this.hasCode(toWord(out, value), guess, otherwise), next, otherwise);
    } else if (guess.kind === 'true') {
      out.branch(toFlag(out, value), next, otherwise);
    } else if (guess.kind === 'parts') {
      out.branch(cameInParts(out, toWord(out, value)), next, otherwise);
    } else if (guess.kind === 'range') {
      branchOnRange(out, value, guess.range, next, otherwise);
    } else if (guess.kind === 'storage' && guess.fields) {
      out.branch(holdsRaw(out, toWord(out, value), guess.fields), next, otherwise);
    } else if (guess.kind === 'storage') {
      out.branch(hasStorage(out, toWord(out, value), guess.storage), next, otherwise);
    } else if (guess.boxed || !(guess.kinds & KINDS.float) || !value.word) {
      branchOnKinds(out, value, guess.kinds, next, otherwise);
    } else if (guess.kinds === KINDS.float && operand.kind === 'register') {
      out.branch(isTaggedFloat(out, value.word), next, otherwise);
      out.enter(next);
      return registers.set(operand.register, {
        word: value.word,
        float: untagFloat(out, value.word, operand.register.name),
      });
    } else {
      out.branch(
        out.builder.CreateOr(isTaggedFloat(out, value.word), hasTag(out, value.word, 'fixnum')),
        next,
        otherwise,
      );
    }
    out.enter(next);
  }

  private hasCode(
    closure: LLVM.Value,
    { routine }: Guess & { kind: 'routine' },
    otherwise: Target,
  ): LLVM.Value {
    const { out } = this;
    if (!this.plan.directVersion(routine).version.code.self)
      return out.builder.CreateICmpEQ(closure, closureWord(out, out.routine(routine)), 'unchanged');
    out.leaveIf(out.builder.CreateNot(hasTag(out, closure, 'procedure')), otherwise);
    return out.builder.CreateICmpEQ(
      codeRecordOf(out, closure),
      out.builder.CreatePtrToInt(out.record(routine), out.word),
    );
  }

  /** Gives the live values to the runtime, and gets the code that goes on with them. */
  private handOver(
    reason: SideExitRecord['reason'],
    { point, values, isHunch }: SideExit,
    registers: Registers,
  ): LLVM.Value {
    const { out } = this;
    const held = values.map((value) => registers.value(value));
    const offset = this.table.add({
      reason,
      point,
      isHunch,
      passed: held.map(
        ({ float }, index) => PASSED[values[index]?.raw ?? (float ? 'float' : 'tagged')],
      ),
    });
    const words = held.map((value) =>
      value.float ? out.builder.CreateBitCast(value.float, out.word) : toWord(out, value),
    );
    return callHelper(out, NATIVE.sideExit, [out.sideExitWord(offset), ...words], 'code');
  }

  private resumeBlock(): Target {
    return (this.resume ??= this.out.block('resume.fail', true));
  }

  finish(): void {
    const { out, from } = this;
    if (!this.resume) return;
    out.enter(this.resume);
    out.locate(undefined);
    const code = out.phi(out.word, this.arrivals, 'code');
    if (from.hasCommonType) return jumpToEntry(out, this.plan, code, []);
    const result = out.callAs(out.functionType(out.word, []), code, []);
    out.builder.CreateRet(from.returnsFloat ? floatResult(out, result) : result);
  }
}

/** What a version that returns floats gives: the float, or else the word that baseline code gave. */
export function floatResult(
  out: Writer,
  word: LLVM.Value = out.int(CONSTANT.undefined),
  float?: LLVM.Value,
): LLVM.Value {
  const empty = out.llvm.UndefValue.get(
    out.llvm.StructType.get(out.context, [out.word, out.float]),
  );
  const withWord = out.builder.CreateInsertValue(empty, word, [0]);
  return float ? out.builder.CreateInsertValue(withWord, float, [1]) : withWord;
}
