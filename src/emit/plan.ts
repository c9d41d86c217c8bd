/**
 * Declares the LLVM function of each version in a module.
 *
 * `musttail` with the C convention needs caller and callee to have one type. So all functions that
 * make tail calls share the module's *common type*: six words, and as many floats as any of them
 * takes, with `undef` for what is not used. A direct version that makes none has a type of its own,
 * can return a float unboxed, and is called with a plain call even from tail position: that adds one
 * frame to the stack, and never a chain of them.
 */
import { KINDS } from '../core/kinds';
import { FUNCTION, type LLVM } from './bridge';
import { routineName, type Routine } from '../simplify/routine';
import { WORD_REGISTERS, isUnboxed } from '../specialise/speculation';
import { workerAt, type Signature, type Version, type Worker } from '../specialise/version';
import { invocationsOf } from '../flatten/graph';
import { libraryEntryName, symbolStem } from './declarations';
import type { Writer } from './writer';

/** What a direct call goes to. */
type Callee = Routine | Worker;

function calleeOf({ start, code }: Version): Callee {
  return workerAt(start) ?? code.routine;
}

interface Job {
  readonly version: Version;
  /** Whether other modules call it. If not, it is here for this module's direct calls alone. */
  readonly exported: boolean;
}

export interface Planned extends Job {
  readonly target: LLVM.Function;
  readonly hasCommonType: boolean;
  /** It then returns a word and a float; the word is `undefined` unless the version was left. */
  readonly returnsFloat: boolean;
  /** The name of the function that callers outside the module enter by. */
  readonly entryName: string;
}

export class Plan {
  readonly functions: readonly Planned[];
  readonly commonType: LLVM.FunctionType;
  readonly commonFloats: number;
  private readonly direct = new Map<Callee, Planned>();
  private called: ReadonlySet<Routine | undefined> | undefined;

  constructor(
    private readonly out: Writer,
    jobs: readonly Job[],
    private readonly directIsInternal: boolean,
  ) {
    const standAlone = withoutTailCalls(jobs);
    const floats = jobs.map(({ version }) =>
      version.start.kind === 'direct' && !standAlone.has(calleeOf(version))
        ? version.start.signature.filter(isUnboxed).length
        : 0,
    );
    this.commonFloats = floats.reduce((a, b) => Math.max(a, b), 0);
    this.commonType = out.functionType(out.word, [
      ...out.words(WORD_REGISTERS),
      ...new Array<LLVM.Type>(this.commonFloats).fill(out.float),
    ]);
    this.functions = jobs.map((job) => this.declare(job, standAlone));
  }

  isCalledDirectly(routine: Routine): boolean {
    this.called ??= new Set(
      this.functions
        .flatMap(({ version }) => invocationsOf(version.blocks))
        .filter((call) => call.direct && !call.worker)
        .map((call) => call.routine),
    );
    return this.called.has(routine);
  }

  directVersion(callee: Callee | undefined): Planned {
    const planned = callee && this.direct.get(callee);
    if (!planned) throw new Error('a direct call leaves its module');
    return planned;
  }

  /** The arguments of a call of the common type. */
  padded(words: readonly LLVM.Value[], floats: readonly LLVM.Value[] = []): LLVM.Value[] {
    const { out } = this;
    const pad = (values: readonly LLVM.Value[], length: number, type: LLVM.Type): LLVM.Value[] =>
      Array.from(
        { length },
        (_, index) =>
          values[index] ?? (type === out.word ? out.unused : out.llvm.UndefValue.get(type)),
      );
    return [...pad(words, WORD_REGISTERS, out.word), ...pad(floats, this.commonFloats, out.float)];
  }

  private declare(job: Job, standAlone: ReadonlySet<Callee>): Planned {
    const { out } = this;
    const { start, code, blocks } = job.version;
    const { routine } = code;
    const stem = symbolStem(routineName(routine));
    const entryName =
      routine.global?.origin === 'library'
        ? libraryEntryName(routine.global.name)
        : out.uniqueName(
            `${stem}.${start.kind === 'point' ? 'resume' : start.kind === 'direct' ? 'entry' : 'code'}`,
          );
    if (start.kind !== 'direct') {
      const target = out.function(entryName, () => this.commonType);
      return { ...job, target, entryName, hasCommonType: true, returnsFloat: false };
    }
    const hasCommonType = !standAlone.has(calleeOf(job.version));
    const returnsFloat =
      !hasCommonType &&
      blocks.some(({ exit }) => exit.kind === 'return') &&
      blocks.every(({ exit }) =>
        exit.kind === 'return' ? exit.operand.kinds === KINDS.float : exit.kind !== 'tail-call',
      );
    const type = (): LLVM.FunctionType =>
      hasCommonType
        ? this.commonType
        : this.ownType(start.signature, code.self !== undefined, returnsFloat);
    const target = out.function(
      out.uniqueName(`${stem}.${start.worker ? 'worker' : 'code'}`),
      type,
      returnsFloat ? FUNCTION.inlineHint : 0,
      this.directIsInternal,
    );
    const planned = { ...job, target, entryName, hasCommonType, returnsFloat };
    this.direct.set(calleeOf(job.version), planned);
    return planned;
  }

  /** As in the common type, the words come before the floats. */
  private ownType(
    signature: Signature,
    takesClosure: boolean,
    returnsFloat: boolean,
  ): LLVM.FunctionType {
    const { out } = this;
    const floats = signature.filter(isUnboxed).map(() => out.float);
    const words = out.words(signature.length - floats.length + (takesClosure ? 1 : 0));
    const result = returnsFloat
      ? out.llvm.StructType.get(out.context, [out.word, out.float])
      : out.word;
    return out.functionType(result, [...words, ...floats]);
  }
}

/** The direct versions whose only tail calls are of others among them, with no cycle. */
function withoutTailCalls(jobs: readonly Job[]): Set<Callee> {
  const found = new Set<Callee>();
  let candidates = jobs
    .map(({ version }) => version)
    .filter(({ start }) => start.kind === 'direct');
  for (let before = -1; found.size > before;) {
    before = found.size;
    candidates = candidates.filter((version) => {
      const isPlain = version.blocks.every(
        ({ exit }) =>
          exit.kind !== 'tail-call' ||
          (exit.direct && exit.routine && found.has(exit.worker ?? exit.routine)),
      );
      if (isPlain) found.add(calleeOf(version));
      return !isPlain;
    });
  }
  return found;
}
