/**
 * A version → an LLVM function. Flat code may write a register many times and LLVM's may not, so
 * this is also where SSA form is built: a `phi` wherever paths meet with different values.
 */
import { KINDS } from '../core/kinds';
import { CONSTANT } from '../core/layout';
import { CALL, type LLVM } from './bridge';
import { isArithmetic } from '../specialise/arithmetic';
import { vectorUseOf } from '../specialise/storage';
import type { Label } from '../flatten/flat';
import {
  read,
  type Call,
  type Exit,
  type Instruction,
  type Operate,
  type Point,
  type SideExit,
  type Signature,
  type VersionBlock,
} from '../specialise/version';
import { blockAt, sizeOf } from '../flatten/graph';
import { procedureLiteral } from '../simplify/literal';
import { ArgumentCopies } from './argument-copies';
import { emitArithmetic } from './arithmetic';
import { emitCall, emitTailCall, settle, type CallContext } from './calls';
import { SideExits, floatResult, type SideExitTable } from './side-exits';
import { receiveAtPoint, receiveCall, receiveDirect } from './entries';
import { check, checkInterrupt } from './faults';
import { emitFormula } from './formulas';
import { emitConversion, emitPayment } from './integers';
import { emitClosures, emitOperation } from './operations';
import { giveParts, takePart } from './parts';
import type { Plan, Planned } from './plan';
import { callsStub } from './primitives';
import { Registers } from './registers';
import { STUB, callHelper } from './runtime';
import { branchOn } from './tests';
import { formOf, type Form, type Held } from './values';
import { MEMORY, type Target, type Writer } from './writer';

export interface ModuleContext {
  readonly out: Writer;
  readonly plan: Plan;
  readonly table: SideExitTable;
  /** Whether baseline code fills its probes and counts its calls and loops. */
  readonly observing: boolean;
  /** Whether optimised code has guards, and so can go stale. */
  readonly speculating: boolean;
  readonly forShow: boolean;
}

/** A block, and the paths that have reached it so far. */
interface Meeting {
  readonly block: VersionBlock;
  target?: Target;
  readonly arrivals: { readonly from: Target; readonly registers: Registers }[];
  /** Those of a loop, once it has been written, in the order of its live registers. */
  phis?: LLVM.PHINode[];
}

export function emitFunction(context: ModuleContext, planned: Planned): void {
  new FunctionEmitter(context, planned).emit();
}

const TINY_FUNCTION = 12;

/** The entry by which other modules reach a direct version: it makes sure of the signature. */
export function emitWrapper(
  context: ModuleContext,
  planned: Planned,
  signature: Signature,
  start: Point,
): void {
  const { out, plan, table } = context;
  const { code } = planned.version;
  const target = out.function(planned.entryName, () => plan.commonType);
  const sideExits = new SideExits(out, plan, table, { hasCommonType: true, returnsFloat: false });
  out.begin(target, code.routine);
  receiveCall(context, target, code, ({ parameters }, registers) => {
    const sideExit = { point: start, values: start.live.map((register) => read(register)) };
    const operands = parameters.map((parameter, index) => {
      const guess = signature[index];
      if (guess) sideExits.guard(read(parameter), guess, sideExit, registers);
      return read(parameter, guess?.kinds);
    });
    const callee = code.self ? read(code.self) : procedureLiteral(code.routine);
    const call = { callee, operands, routine: code.routine, direct: true, site: code.site };
    registers.stackChecked = true;
    // A second copy of the function would only cost time to compile.
    const isCopied =
      plan.isCalledDirectly(code.routine) && sizeOf(planned.version.blocks) > TINY_FUNCTION;
    emitTailCall({ ...context, code }, call, registers, isCopied ? CALL.noInline : 0);
  });
  sideExits.finish();
}

function resultName({ callee, routine }: Call): string {
  if (callee.kind === 'library-procedure') return `${callee.global.name}.result`;
  const name = callee.kind === 'register' ? callee.register.name : routine?.name;
  return name ? `${name}.result` : 'result';
}

class FunctionEmitter {
  private readonly out: Writer;
  private readonly calls: CallContext;
  private readonly sideExits: SideExits;
  private readonly meetings = new Map<Label, Meeting>();
  private readonly callsDirectly: boolean;

  constructor(
    private readonly context: ModuleContext,
    private readonly planned: Planned,
  ) {
    const { code, blocks } = planned.version;
    this.out = context.out;
    this.calls = { ...context, code };
    this.sideExits = new SideExits(context.out, context.plan, context.table, planned);
    for (const block of blocks) this.meetings.set(block.label, { block, arrivals: [] });
    this.callsDirectly = blocks.some(({ instructions }) =>
      instructions.some((it) => it.kind === 'call' && it.direct),
    );
  }

  emit(): void {
    const { out, planned } = this;
    const { start, code, blocks } = planned.version;
    out.begin(planned.target, code.routine);
    const copies = this.context.observing
      ? ArgumentCopies.reserve(out, planned.version)
      : undefined;
    if (start.kind === 'call') {
      receiveCall(this.context, planned.target, code, ({ block }, registers) => {
        this.goTo(block, registers);
      });
    } else {
      const registers =
        start.kind === 'direct'
          ? receiveDirect(out, planned, start.signature)
          : receiveAtPoint(out, start.point);
      this.goTo(blockAt(blocks, 0).label, registers);
    }
    for (const meeting of this.meetings.values()) {
      out.payOwed = undefined;
      const registers = this.open(meeting);
      copies?.write(meeting.block, registers);
      const { instructions, exit } = meeting.block;
      for (let index = 0; index < instructions.length; index++) {
        index += this.instruction(blockAt(instructions, index), instructions[index + 1], registers);
      }
      this.exit(exit, registers);
    }
    this.sideExits.finish();
  }

  private meeting(label: Label): Meeting {
    const meeting = this.meetings.get(label);
    if (!meeting) throw new Error(`block ${label} is not in this version`);
    return meeting;
  }

  /** Ends the current path with a jump. A block that has no other way in just continues it. */
  private goTo(label: Label, registers: Registers): void {
    const { out } = this;
    const meeting = this.meeting(label);
    const { live, loop, predecessors } = meeting.block;
    if (predecessors > 1) {
      if (meeting.phis && loop) this.closeLoop(loop, registers);
      const values = live.map((value) => registers.as(formOf(out, value.kinds), value));
      meeting.phis?.forEach((phi, index) =>
        phi.addIncoming(blockAt(values, index), out.here.block),
      );
      out.jump((meeting.target ??= out.block(loop ? 'loop' : 'join', false)));
    }
    if (!meeting.phis) meeting.arrivals.push({ from: out.here, registers });
  }

  private closeLoop(loop: SideExit, registers: Registers): void {
    const { out, context } = this;
    if (context.observing) {
      const isHot = callHelper(out, STUB.iterate, [out.counters(loop.point.code.routine)], 'hot');
      out.rarely(out.builder.CreateICmpNE(isHot, out.int(0)), 'hot', () =>
        this.sideExits.fromHotLoop(loop, registers),
      );
    } else if (out.style === 'optimised') {
      checkInterrupt(out);
      // A long loop must not go on calling versions whose guesses have turned out wrong.
      if (!context.speculating || !this.callsDirectly) return;
      const isStale = out.builder.CreateICmpNE(
        out.loadVolatile(out.sideExitWord(0), 'stale'),
        out.int(0),
      );
      out.leaveIf(isStale, this.sideExits.to(loop, registers));
    }
  }

  private open(meeting: Meeting): Registers {
    const { out } = this;
    const { block, arrivals, target } = meeting;
    const first = blockAt(arrivals, 0);
    if (!target) {
      out.resume(first.from);
      return first.registers;
    }
    out.enter(target);
    const registers = new Registers(out);
    registers.stackChecked = arrivals.every((it) => it.registers.stackChecked);
    const phis: LLVM.PHINode[] = [];
    for (const { register, kinds } of block.live) {
      const form = formOf(out, kinds);
      const isShared = (it: Form): boolean =>
        arrivals.every(
          (arrival) => arrival.registers.get(register)[it] === first.registers.get(register)[it],
        );
      const held: Held = first.registers.get(register);
      if (!block.loop && isShared(form)) {
        registers.set(register, {
          word: isShared('word') ? held.word : undefined,
          [form]: held[form],
        });
        continue;
      }
      const incoming = arrivals.map(
        (it) => [it.registers.as(form, read(register, kinds)), it.from] as const,
      );
      const phi = out.phi(out[form], incoming, register.name);
      registers.set(register, { [form]: phi });
      phis.push(phi);
    }
    if (block.loop) meeting.phis = phis;
    return registers;
  }

  /** Gives how many of the instructions after it have been dealt with too. */
  private instruction(
    instruction: Instruction,
    next: Instruction | undefined,
    registers: Registers,
  ): number {
    const { out } = this;
    if ('site' in instruction) out.locate(instruction.site);
    switch (instruction.kind) {
      case 'move':
        registers.set(instruction.target, registers.value(instruction.operand));
        break;
      case 'operate':
        this.observeStorage(instruction, registers, 'before');
        registers.set(instruction.target, this.operate(instruction, registers));
        this.observeStorage(instruction, registers, 'after');
        break;
      case 'compute': {
        const { target, formula, operands } = instruction;
        const words = operands.map((operand) => registers.word(operand));
        registers.set(target, emitFormula(out, formula, words, target.name));
        break;
      }
      case 'tag':
      case 'untag':
      case 'to-float':
      case 'count-bits':
        registers.set(
          instruction.target,
          emitConversion(out, instruction, registers.word(instruction.operand)),
        );
        break;
      case 'take':
        registers.set(instruction.target, takePart(out, instruction.index, instruction.result));
        break;
      case 'owe':
        out.payOwed = () => instruction.payments.forEach((it) => emitPayment(out, it, registers));
        break;
      case 'pay':
        emitPayment(out, instruction, registers);
        break;
      case 'check':
        if (callsStub(out, instruction.before)) break;
        check(out, registers.value(instruction.operand), instruction.requirement);
        break;
      case 'call':
        return this.call(instruction, next, registers);
      case 'close':
        emitClosures(out, instruction, registers);
        break;
      case 'observe':
        callHelper(out, STUB.observe, [
          registers.word(instruction.operand),
          out.probe(this.calls.code, instruction.probe),
        ]);
        break;
      case 'visit':
        out.store(
          out.int(1),
          out.pointer(out.probe(this.calls.code, instruction.probe)),
          MEMORY.state,
        );
        break;
      case 'guard':
        this.sideExits.guard(
          instruction.operand,
          instruction.guess,
          instruction.otherwise,
          registers,
        );
        break;
    }
    return 0;
  }

  /** A vector is looked at before it is used, since a store may change it, or after it is made. */
  private observeStorage(operate: Operate, registers: Registers, when: 'before' | 'after'): void {
    const { out } = this;
    const use = this.context.observing && vectorUseOf(operate);
    if (!use || operate.probe === undefined || when !== (use.vector ? 'before' : 'after')) return;
    const stored = use.vector && use.stored[0];
    callHelper(out, STUB.observeStorage, [
      registers.word(use.vector ?? read(operate.target)),
      stored ? registers.word(stored) : out.int(CONSTANT.undefined),
      out.probe(this.calls.code, operate.probe),
    ]);
  }

  private operate(
    { target, operation, operands, result, otherwise, storage }: Operate,
    registers: Registers,
  ): Held {
    const values = registers.operands(operands);
    if (operation.kind !== 'primitive' || !isArithmetic(operation.name))
      return emitOperation(this.out, operation, { ...values, storage }, target.name);
    if (this.out.style === 'optimised') {
      for (const operand of operands)
        if (operand.kinds === KINDS.float) registers.as('float', operand);
    }
    const { name } = operation;
    const sideExit = otherwise && ((): Target => this.sideExits.to(otherwise, registers));
    return emitArithmetic(this.out, {
      name,
      left: values.value(0),
      right: values.value(1),
      result,
      resultName: target.name || name.slice(1),
      sideExit,
    });
  }

  private call(call: Call, next: Instruction | undefined, registers: Registers): number {
    const { out } = this;
    const { target } = call;
    const result = emitCall(this.calls, call, registers, target.name || resultName(call));
    const expectsFloat =
      next?.kind === 'guard' &&
      next.guess.kind === 'number' &&
      next.guess.kinds === KINDS.float &&
      next.operand.kind === 'register' &&
      next.operand.register === target;
    if (!('isFloat' in result) || !expectsFloat) {
      registers.set(target, settle(out, result));
      return 0;
    }
    registers.set(target, { word: result.otherwise });
    out.leaveIf(
      out.builder.CreateNot(result.isFloat),
      this.sideExits.to(next.otherwise, registers),
    );
    registers.set(target, { float: result.float });
    return 1;
  }

  private isRare(label: Label): boolean {
    const { kind } = this.meeting(label).block.exit;
    return kind === 'side-exit' || kind === 'unreachable';
  }

  private exit(exit: Exit, registers: Registers): void {
    const { out } = this;
    if ('site' in exit && exit.site) out.locate(exit.site);
    switch (exit.kind) {
      case 'return':
        giveParts(out, this.planned.version.start, exit.operands, registers);
        out.builder.CreateRet(
          this.planned.returnsFloat
            ? floatResult(out, undefined, registers.as('float', exit.operand))
            : registers.word(exit.operand),
        );
        return;
      case 'jump':
        return this.goTo(exit.to, registers);
      case 'branch': {
        const isNegated = exit.test.kind === 'kinds' && exit.test.kinds === KINDS.false;
        const yes = out.block(isNegated ? 'else' : 'then', this.isRare(exit.consequent));
        const no = out.block(isNegated ? 'then' : 'else', this.isRare(exit.alternative));
        branchOn(out, registers.value(exit.operand), exit.test, yes, no);
        for (const [target, label] of [
          [yes, exit.consequent],
          [no, exit.alternative],
        ] as const) {
          out.enter(target);
          this.goTo(
            label,
            registers.copy(this.meeting(label).block.live.map(({ register }) => register)),
          );
        }
        return;
      }
      case 'tail-call':
        return emitTailCall(this.calls, exit, registers);
      case 'side-exit':
        return out.jump(this.sideExits.to(exit.sideExit, registers));
      case 'unreachable':
        out.builder.CreateUnreachable();
    }
  }
}
