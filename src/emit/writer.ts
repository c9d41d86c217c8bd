/** Writes the blocks of functions: control flow, memory accesses, calls and source locations. */
import { checkInterrupt } from '../diagnostics/interrupt';
import { ACCESS, CALL, type LLVM } from './bridge';
import type { Routine } from '../simplify/routine';
import type { Site } from '../simplify/site';
import { Declarations, type Naming, type ProfileAddresses } from './declarations';

/**
 * Baseline code is quick to compile: it calls a stub for whatever takes more than a few
 * instructions. Optimised code has the usual case of everything inline.
 */
export type Style = 'baseline' | 'optimised';

/** Memory of different sorts never overlaps, which lets LLVM keep loads across stores. */
export const MEMORY = {
  any: 0,
  state: 1,
  slot: 2,
  header: 3,
  car: 4,
  cdr: 5,
  element: 6,
  raw: 7,
  box: 8,
  closure: 9,
  floatElement: 10,
  packed: 11,
  /** And the following ones, by the field's index. */
  field: 12,
} as const;

export interface Place {
  readonly site: Site | undefined;
  readonly routine: Routine | undefined;
  /** The names of the arguments that its function keeps copies of. */
  readonly copiedArguments?: readonly string[];
}

/** A block in which nothing may have been written yet. */
export interface Target {
  readonly block: LLVM.BasicBlock;
  readonly cold: boolean;
}

export class Writer extends Declarations {
  /** By their numbers in debug locations, less one. */
  readonly places: Place[] = [];
  site: Site | undefined;
  /** In a stub, its parameter that names the procedure to blame, since it has no site to say so. */
  culprit: LLVM.Value | undefined;
  /** Writes the stores that have been put off. Each cold path by which others could see them calls it. */
  payOwed: (() => void) | undefined;
  /** Whose code is being written. */
  owner: Routine | undefined;
  copiedArguments: Place['copiedArguments'];
  private target: LLVM.Function | undefined;
  private current: Target | undefined;
  private firstCold: LLVM.BasicBlock | undefined;

  constructor(
    name: string,
    naming: Naming,
    readonly style: Style,
    private readonly located: boolean,
    profileAddresses?: ProfileAddresses,
  ) {
    super(name, naming, profileAddresses);
  }

  begin(target: LLVM.Function, routine?: Routine): void {
    [this.target, this.owner] = [target, routine];
    this.firstCold = this.current = this.culprit = this.payOwed = undefined;
    this.copiedArguments = undefined;
    this.enter(this.block('entry'));
    this.place(undefined);
  }

  locate(site: Site | undefined): void {
    checkInterrupt();
    if (site !== this.site) this.place(site);
  }

  private place(site: Site | undefined): void {
    this.site = site;
    if (!this.located) return;
    const { owner: routine, copiedArguments } = this;
    this.bridge.locate(this.builder, this.places.push({ site, routine, copiedArguments }));
  }

  get here(): Target {
    if (!this.current) throw new Error('no function has been begun');
    return this.current;
  }

  /** Cold blocks go after all the others. A block is cold if the one that makes it is. */
  block(name: string, cold = this.current?.cold ?? false): Target {
    return { block: this.llvm.BasicBlock.Create(this.context, name), cold };
  }

  /** Goes on writing in a new block. */
  enter(target: Target): void {
    if (!this.target) throw new Error('no function has been begun');
    if (this.firstCold && !target.cold) target.block.insertInto(this.target, this.firstCold);
    else target.block.insertInto(this.target);
    if (target.cold) this.firstCold ??= target.block;
    this.resume(target);
  }

  /** Goes on writing in a block that was entered before. */
  resume(target: Target): void {
    this.current = target;
    this.builder.SetInsertPoint(target.block);
  }

  jump(to: Target): void {
    this.builder.CreateBr(to.block);
  }

  branch(condition: LLVM.Value, consequent: Target, alternative: Target): void {
    const branch = this.builder.CreateCondBr(condition, consequent.block, alternative.block);
    if (consequent.cold !== alternative.cold) this.bridge.markBranch(branch, alternative.cold);
  }

  /** Goes on in a new block, unless the condition holds. */
  leaveIf(condition: LLVM.Value, to: Target): void {
    const next = this.block('ok');
    this.branch(condition, to, next);
    this.enter(next);
  }

  /** Writes a block, which must end itself, and comes back to where it was. */
  aside(target: Target, write: () => void): Target {
    const { here } = this;
    this.enter(target);
    write();
    this.resume(here);
    return target;
  }

  /** Does something only if a condition holds, which it seldom does. */
  rarely(condition: LLVM.Value, name: string, write: () => void): void {
    const [slow, next] = [this.block(`${name}.slow`, true), this.block('ok')];
    this.branch(condition, slow, next);
    this.enter(slow);
    write();
    this.jump(next);
    this.enter(next);
  }

  phi(
    type: LLVM.Type,
    incoming: readonly (readonly [LLVM.Value, Target])[],
    name = '',
  ): LLVM.PHINode {
    const phi = this.builder.CreatePHI(type, incoming.length, name);
    for (const [value, from] of incoming) phi.addIncoming(value, from.block);
    return phi;
  }

  offset(word: LLVM.Value, bytes: number): LLVM.Value {
    return bytes === 0 ? word : this.builder.CreateAdd(word, this.int(bytes));
  }

  /** The address may be a word, or a pointer of another type. */
  pointer(address: LLVM.Value, to?: LLVM.Type): LLVM.Value {
    return this.builder.CreateBitOrPointerCast(
      address,
      to ? this.llvm.PointerType.getUnqual(to) : this.wordPointer,
    );
  }

  load(pointer: LLVM.Value, memory: number, name = '', type: LLVM.Type = this.word): LLVM.Value {
    return this.classify(this.builder.CreateLoad(type, pointer, name), memory);
  }

  /** Of a word that changes behind the code's back. */
  loadVolatile(pointer: LLVM.Value, name: string, memory: number = MEMORY.state): LLVM.Value {
    const load = this.builder.CreateLoad(this.word, pointer, name);
    this.bridge.markAccess(load, memory, ACCESS.volatile);
    return load;
  }

  store(value: LLVM.Value, pointer: LLVM.Value, memory: number): void {
    this.classify(this.builder.CreateStore(value, pointer), memory);
  }

  private classify(access: LLVM.Value, memory: number): LLVM.Value {
    if (this.style === 'optimised' && memory !== MEMORY.any)
      this.bridge.markAccess(access, memory, 0);
    return access;
  }

  equals(word: LLVM.Value, constant: bigint | number, name = ''): LLVM.Value {
    return this.builder.CreateICmpEQ(word, this.int(constant), name);
  }

  /** Whether the bits of the word under the mask are these. */
  hasBits(word: LLVM.Value, mask: number, bits: number, name = ''): LLVM.Value {
    return this.equals(this.builder.CreateAnd(word, this.int(mask)), bits, name);
  }

  call(callee: LLVM.Function, operands: LLVM.Value[], flags = 0, name = ''): LLVM.Value {
    return this.marked(this.builder.CreateCall(callee, operands, name), flags);
  }

  callAs(
    type: LLVM.FunctionType,
    callee: LLVM.Value,
    operands: LLVM.Value[],
    flags = 0,
    name = '',
  ): LLVM.Value {
    const typed = this.builder.CreateBitOrPointerCast(
      callee,
      this.llvm.PointerType.getUnqual(type),
    );
    return this.marked(this.builder.CreateCall(type, typed, operands, name), flags);
  }

  intrinsic(name: string, result: LLVM.Type, operands: LLVM.Value[]): LLVM.Value {
    const type = (): LLVM.FunctionType =>
      this.functionType(
        result,
        operands.map((it) => it.getType()),
      );
    return this.builder.CreateCall(this.function(`llvm.${name}`, type), operands);
  }

  private marked(call: LLVM.Value, flags: number): LLVM.Value {
    // A frame that LLVM dropped of its own accord would be missing from backtraces.
    const tail = flags & CALL.mustTail || this.style === 'baseline' ? 0 : CALL.noTail;
    if ((flags | tail) !== 0) this.bridge.markCall(call, flags | tail);
    return call;
  }
}
