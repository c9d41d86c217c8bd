/** An LLVM module's types and constants, and the names by which it refers to what lies outside it. */
import type { Global } from '../core/expression';
import { type ForeignSignature, stackWordsOf } from '../core/foreign';
import type { FloatFields } from '../core/float-fields';
import {
  CODE_RECORD,
  IMMEDIATE,
  STATIC_CLOSURE_WORDS,
  WORD_BYTES,
  payloadWord,
} from '../core/layout';
import type { Shape } from '../core/types';
import { loadBridge, type Bridge, type LLVM } from './bridge';
import { routineName, type Routine } from '../simplify/routine';
import { homeOf, type ProbedFunction } from '../specialise/probes';
import { WORD_REGISTERS } from '../specialise/speculation';
import type { Datum } from '../read/datum';

/** What the emitter must be told about the world that its code will run in. */
export interface Naming {
  /** The number that the values of a shape carry. */
  shape(shape: Shape): number;
  floatFields(shape: Shape): FloatFields;
  symbol(name: string): number;
  slotName(global: Global): string;
}

/**
 * Where a routine's baseline code counts and observes. No view shows that, so it needs no names, and
 * an address costs far less to compile than a symbol.
 */
export type ProfileAddresses = (routine: Routine) => {
  readonly record: number;
  readonly probes: number;
};

/** Memory that a module uses and does not define. Whoever links the module provides it. */
export type Need =
  | { readonly kind: 'slot'; readonly global: Global }
  | { readonly kind: 'literal'; readonly datum: Datum; readonly user: Routine | undefined }
  /** Its static closure and code record. */
  | { readonly kind: 'routine'; readonly routine: Routine }
  | { readonly kind: 'shapeState'; readonly shape: Shape }
  /** A word that is set when the module's guesses have failed, and then its side exits. */
  | { readonly kind: 'sideExits' };

export interface Import {
  readonly name: string;
  readonly need: Need;
  readonly variable: LLVM.GlobalVariable;
}

/** A C function, which whoever links the module binds to its stub. */
export interface ForeignImport {
  readonly symbol: string;
  readonly name: string;
  readonly stackWords: number;
}

export const ROUTINE_WORDS = STATIC_CLOSURE_WORDS + CODE_RECORD.words;

export function libraryEntryName(name: string): string {
  return `lisp.${name}`;
}

export function libraryClosureName(name: string): string {
  return `lisp.${name}.closure`;
}

export function librarySlotName(name: string): string {
  return `lisp.${name}.slot`;
}

/** A user's name as the start of a symbol's, where it cannot be taken for one of LLVM's or ours. */
export function symbolStem(name: string): string {
  return name.replace(/\.|[^ -~\xa0-\uffff]/g, '_').slice(0, 80) || '_';
}

export class Declarations {
  readonly bridge: Bridge = loadBridge();
  readonly llvm = this.bridge.llvm;
  readonly context = new this.llvm.LLVMContext();
  readonly builder = new this.llvm.IRBuilder(this.context);
  readonly module: LLVM.Module;
  readonly word = this.builder.getInt64Ty();
  readonly float = this.builder.getDoubleTy();
  readonly flag = this.builder.getInt1Ty();
  readonly nothing = this.builder.getVoidTy();
  readonly wordPointer = this.llvm.PointerType.getUnqual(this.word);
  readonly unused = this.llvm.UndefValue.get(this.word);
  /** The type of every procedure's entry. */
  readonly entryType = this.functionType(this.word, this.words(WORD_REGISTERS));

  /** By their signatures, as one function may be called with several. */
  readonly foreignImports = new Map<string, ForeignImport>();

  private readonly constants = new Map<bigint | number, LLVM.ConstantInt>();
  private readonly functions = new Map<string, LLVM.Function>();
  private readonly variables = new Map<string, LLVM.GlobalVariable>();
  private readonly needs = new Map<unknown, Import>();
  private readonly names = new Map<string, number>();

  constructor(
    name: string,
    private readonly naming: Naming,
    private readonly profileAddresses?: ProfileAddresses,
  ) {
    this.module = this.bridge.createModule(name, this.context);
  }

  get imports(): Import[] {
    return [...this.needs.values()];
  }

  words(count: number): LLVM.Type[] {
    return new Array<LLVM.Type>(count).fill(this.word);
  }

  functionType(result: LLVM.Type, parameters: LLVM.Type[], variadic = false): LLVM.FunctionType {
    return this.llvm.FunctionType.get(result, parameters, variadic);
  }

  int(value: bigint | number): LLVM.ConstantInt {
    const constant =
      this.constants.get(value) ?? this.bridge.constant64(this.context, BigInt(value));
    this.constants.set(value, constant);
    return constant;
  }

  symbolNumber(name: string): number {
    return this.naming.symbol(name);
  }

  shapeNumber(shape: Shape): number {
    return this.naming.shape(shape);
  }

  floatFields(shape: Shape): FloatFields {
    return this.naming.floatFields(shape);
  }

  symbol(name: string): LLVM.ConstantInt {
    return this.int(payloadWord(IMMEDIATE.symbol, this.symbolNumber(name)));
  }

  uniqueName(name: string): string {
    const count = this.names.get(name) ?? 0;
    this.names.set(name, count + 1);
    return count === 0 ? name : `${name}.${count}`;
  }

  /** The function of this name, which is declared when first asked for and may be defined later. */
  function(
    name: string,
    type: () => LLVM.FunctionType,
    flags = 0,
    internal = false,
  ): LLVM.Function {
    let declared = this.functions.get(name);
    if (!declared) {
      const { ExternalLinkage, InternalLinkage } = this.llvm.Function.LinkageTypes;
      declared = this.llvm.Function.Create(
        type(),
        internal ? InternalLinkage : ExternalLinkage,
        name,
        this.module,
      );
      if (flags !== 0) this.bridge.markFunction(declared, flags);
      this.functions.set(name, declared);
    }
    return declared;
  }

  /** The prefix keeps it apart from a global of its name, and from what LLVM assumes of C's library. */
  foreign(name: string, signature: ForeignSignature, type: LLVM.FunctionType): LLVM.Function {
    const key = JSON.stringify(signature);
    const symbol = this.foreignImports.get(key)?.symbol ?? this.uniqueName(`c.${symbolStem(name)}`);
    this.foreignImports.set(key, { symbol, name, stackWords: stackWordsOf(signature) });
    return this.function(symbol, () => type);
  }

  /** One word by this name, or an array of `length` of them. */
  variable(name: string, length?: number): LLVM.GlobalVariable {
    let declared = this.variables.get(name);
    if (!declared) {
      const type = length === undefined ? this.word : this.llvm.ArrayType.get(this.word, length);
      const linkage = this.llvm.Function.LinkageTypes.ExternalLinkage;
      declared = new this.llvm.GlobalVariable(this.module, type, false, linkage, null, name);
      this.variables.set(name, declared);
    }
    return declared;
  }

  element(array: LLVM.GlobalVariable, index: number): LLVM.Value {
    return this.builder.CreateGEP(array.getValueType(), array, [this.int(0), this.int(index)]);
  }

  slot(global: Global): LLVM.GlobalVariable {
    return this.need(global, { kind: 'slot', global }, () => this.naming.slotName(global));
  }

  literal(datum: Datum, user: Routine | undefined): LLVM.GlobalVariable {
    return this.need(datum, { kind: 'literal', datum, user }, () =>
      this.uniqueName(`literal.${datum.kind}`),
    );
  }

  routine(routine: Routine): LLVM.GlobalVariable {
    const name = (): string =>
      routine.global?.origin === 'library'
        ? libraryClosureName(routine.global.name)
        : this.uniqueName(`${symbolStem(routineName(routine))}.closure`);
    return this.need(routine, { kind: 'routine', routine }, name, ROUTINE_WORDS);
  }

  /** The address of a word of the routine's code record. */
  record(routine: Routine, field: keyof typeof CODE_RECORD = 'entry'): LLVM.Value {
    return this.element(this.routine(routine), STATIC_CLOSURE_WORDS + CODE_RECORD[field]);
  }

  /** The address, as a word, of the code record in which the routine counts. */
  counters(routine: Routine): LLVM.Value {
    return this.int(this.profileOf(routine).record);
  }

  /** Its address, as a word. */
  probe(code: ProbedFunction, probe: number): LLVM.Value {
    const [home, index] = homeOf(code, probe);
    return this.int(this.profileOf(home.routine).probes + index * WORD_BYTES);
  }

  private profileOf(routine: Routine): ReturnType<ProfileAddresses> {
    if (!this.profileAddresses) throw new Error('this module has nowhere to keep a profile');
    return this.profileAddresses(routine);
  }

  shapeState(shape: Shape): LLVM.Value {
    const name = (): string => this.uniqueName(`${symbolStem(shape.name)}.shape`);
    return this.element(this.need(shape, { kind: 'shapeState', shape }, name, 0), 0);
  }

  sideExitWord(index: number): LLVM.Value {
    return this.element(
      this.need('sideExits', { kind: 'sideExits' }, () => 'module.side-exits', 0),
      index,
    );
  }

  private need(
    key: unknown,
    need: Need,
    makeName: () => string,
    length?: number,
  ): LLVM.GlobalVariable {
    let known = this.needs.get(key);
    if (!known) {
      const name = makeName();
      known = { name, need, variable: this.variable(name, length) };
      this.needs.set(key, known);
    }
    return known.variable;
  }
}
