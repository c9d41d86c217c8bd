/** Names for the words of memory that a function reads and writes: globals, and parts of objects. */
import type { Global } from '../core/expression';
import { KINDS } from '../core/kinds';
import { PRIMITIVES } from '../core/primitives';
import type { Operand, Operate, Register } from '../flatten/flat';
import { readsOf, writesOf } from '../flatten/graph';
import { accessOf } from './escape';
import type { ProbedFunction, ProbedInstruction } from './probes';

/** Two words can be the same one only if their sorts overlap. */
export type Sort = Global | { readonly of: number; readonly index?: number };

export interface MemoryUse {
  readonly sort: Sort;
  /** The object, unless it is a global. */
  readonly base?: Operand;
  readonly stored?: Operand;
}

/** Equal places are likely to be the same word, but only a guard can make sure. */
export interface Place extends Register {
  /** Where the way to it starts. */
  readonly root: Register | Global;
  readonly parent?: Place;
  /** Whether all that is found here is the same value, as long as no cell has been released. */
  readonly isConstant?: boolean;
}

/** `all` if it may read or write anything. */
export function memoryUseOf(instruction: Operate): MemoryUse | 'all' | undefined {
  const { operation, operands } = instruction;
  const [base, , element] = operands;
  if ('global' in operation) return { sort: operation.global, stored: base };
  const access = accessOf(instruction);
  if (access)
    return { sort: access, base, stored: access.stored ? operands[access.stored] : undefined };
  if (operation.kind !== 'primitive') return operation.kind === 'foreign' ? 'all' : undefined;
  const { name } = operation;
  if (name === '%vector-ref' || name === '%vector-set!')
    return { sort: { of: KINDS.vector }, base, stored: element };
  const { native, pure } = PRIMITIVES[name];
  return (native && !pure) || name === '%field-ref' ? 'all' : undefined;
}

export function overlaps(a: Sort, b: Sort): boolean {
  if (!('of' in a && 'of' in b)) return a === b;
  return a.of === b.of && (a.index === b.index || a.index === undefined || b.index === undefined);
}

export function isSelfMove(instruction: ProbedInstruction): boolean {
  return instruction.kind === 'move' && readsOf(instruction).includes(instruction.target);
}

export class Places {
  /** Nothing for a parameter. */
  private readonly definitions = new Map<Register, ProbedInstruction | undefined>();
  private readonly rewritten = new Set<Register>();
  private readonly loaded: Sort[] = [];
  private readonly roots = new Map<Register | Global, Place>();
  private readonly parts = new Map<Place, Place[]>();

  constructor(
    { blocks, entries }: ProbedFunction,
    private readonly isFixed: (global: Global) => boolean,
  ) {
    const { definitions } = this;
    for (const parameter of entries.flatMap(({ parameters }) => parameters))
      definitions.set(parameter, undefined);
    for (const instruction of blocks.flatMap(({ instructions }) => instructions)) {
      if (isSelfMove(instruction)) continue;
      for (const target of writesOf(instruction)) {
        if (definitions.has(target)) this.rewritten.add(target);
        definitions.set(target, instruction);
      }
      const use = instruction.kind === 'operate' && memoryUseOf(instruction);
      if (use && use !== 'all' && !use.stored) this.loaded.push(use.sort);
    }
  }

  isLoaded(sort: Sort): boolean {
    return this.loaded.some((it) => overlaps(it, sort));
  }

  /** Nothing if its index varies. */
  of({ sort, base }: MemoryUse): Place | undefined {
    if (!('of' in sort)) return this.root(sort);
    if (sort.index === undefined || base?.kind !== 'register') return undefined;
    const parent = this.source(base.register);
    const parts = this.parts.get(parent) ?? [];
    this.parts.set(parent, parts);
    return (parts[sort.index] ??= {
      name: `${parent.name}[${sort.index}]`,
      root: parent.root,
      parent,
    });
  }

  /** Where the register's value was found. */
  source(register: Register): Place {
    const definition = this.rewritten.has(register) ? undefined : this.definitions.get(register);
    const [original] = definition?.kind === 'move' ? readsOf(definition) : [];
    if (original && !this.rewritten.has(original)) return this.source(original);
    const use = definition?.kind === 'operate' && memoryUseOf(definition);
    return (use && use !== 'all' && this.of(use)) || this.root(register);
  }

  private root(root: Register | Global): Place {
    const isConstant = 'origin' in root ? this.isFixed(root) : !this.rewritten.has(root);
    const place = this.roots.get(root) ?? { name: root.name, root, isConstant };
    this.roots.set(root, place);
    return place;
  }
}
