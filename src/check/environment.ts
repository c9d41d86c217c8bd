import type { Instance } from '../core/classes';
import type { Call, Expression, Global } from '../core/expression';
import type { Shape, Type, TypeName } from '../core/types';
import type { Span } from '../diagnostics/span';
import { Graph } from './graph/graph';
import type { Node } from './graph/node';
import type { Scheme } from './graph/scheme';
import { Trail } from './graph/trail';

export interface Declaration {
  readonly type: Type;
  readonly span: Span;
}

/** What is known of one global. An entry is replaced, never changed. */
export interface Entry {
  /** Absent until it is defined. */
  readonly scheme?: Scheme;
  readonly value?: Expression;
  /** The declaration that `value` was checked against. */
  readonly declared?: Declaration;
  /** A declaration that waits for the next definition. */
  readonly announced?: Declaration;
  /** Whether any input has held a `set!` of it, which keeps it from being polymorphic. */
  readonly isAssigned?: boolean;
  /** Whether a definition named it before it had a type. */
  readonly isAwaited?: boolean;
  /** For the global that stands for a class's instances. */
  readonly instances?: readonly Instance[];
}

/** The changes to a checker since `begin`. Transactions nest, and end innermost first. */
export interface Transaction {
  commit(): void;
  /** Undoes everything, for an input that did not run. */
  rollBack(): void;
  /**
   * Undoes the definitions, for an input that failed while running. What it taught about older
   * mutable data stays, since it may have stored into them.
   */
  abandon(): void;
}

interface Changes {
  readonly trail: Trail;
  /** The entries as they were. */
  readonly entries: Map<Global, Entry | undefined>;
  /** Whether any new entry can reach older nodes, or be reached from them. */
  holdsNodes: boolean;
}

/** The types of a session's globals, and the graph that they live in. */
export class TypeEnvironment {
  readonly graph = new Graph();
  /** The record types named in variants' fields: each has one set of inferred fields. */
  readonly recordsInVariants = new WeakMap<Type, readonly Node[]>();
  /** The calls of a parameter that look like infix arithmetic, by their spans. */
  readonly infixCalls = new WeakMap<Span, Call>();
  /** The types that were named before they were defined. */
  readonly awaitedTypes = new Set<TypeName>();
  private readonly entries = new Map<Global, Entry>();
  private readonly constructors = new Map<string, Global>();
  private readonly open: Changes[] = [];

  get(global: Global): Entry | undefined {
    return this.entries.get(global);
  }

  /** The variant that the user's latest global of this name makes, if it makes one. */
  variantNamed(name: string): Shape | undefined {
    const global = this.constructors.get(name);
    return global && variantMadeBy(this.get(global)?.value);
  }

  update(global: Global, fields: Entry, isSelfContained = false): void {
    const changes = this.open.at(-1);
    const entry = this.entries.get(global);
    if (changes && !changes.entries.has(global)) changes.entries.set(global, entry);
    if (changes && !isSelfContained) changes.holdsNodes = true;
    if (variantMadeBy(fields.value)) this.constructors.set(global.name, global);
    this.entries.set(global, { ...entry, ...fields });
  }

  /** Forgets a definition. Gives the globals whose users that affects: an instance's class too. */
  retire(global: Global): Global[] {
    this.update(global, { scheme: undefined, value: undefined, declared: undefined }, true);
    const classes = [...this.entries].flatMap(([owner, { instances = [] }]) => {
      const kept = instances.filter(({ dictionary }) => dictionary !== global);
      if (kept.length === instances.length) return [];
      this.update(owner, { instances: kept }, true);
      return owner;
    });
    return [global, ...classes];
  }

  begin(): Transaction {
    const changes: Changes = {
      trail: new Trail(this.graph.nextId),
      entries: new Map(),
      holdsNodes: false,
    };
    this.open.push(changes);
    this.graph.trail = changes.trail;
    return {
      commit: () => {
        this.close(changes);
        this.keep(changes);
      },
      rollBack: () => {
        this.close(changes);
        changes.trail.restore();
        for (const [global, entry] of changes.entries) this.restore(global, entry);
      },
      abandon: () => {
        this.close(changes);
        for (const [global, entry] of changes.entries) {
          // An older global that the input has made monomorphic may hold what it assigned.
          const isOnlyAssigned = entry?.scheme && this.get(global)?.value === entry.value;
          if (isOnlyAssigned) continue;
          this.restore(global, entry);
          changes.entries.delete(global);
        }
        changes.holdsNodes = changes.entries.size > 0;
        this.keep(changes);
      },
    };
  }

  /** Any transaction that is still open inside this one, as after an escape from `eval`, joins it. */
  private close(changes: Changes): void {
    for (let inner = this.open.pop(); inner && inner !== changes; inner = this.open.pop())
      this.keep(inner);
    this.graph.trail = this.open.at(-1)?.trail;
  }

  private keep({ trail, entries, holdsNodes }: Changes): void {
    const outer = this.open.at(-1);
    if (!outer) {
      // Nothing will look at this input's nodes again, so the edges to them would only fill memory.
      if (!holdsNodes && trail.hasOnlyRead()) trail.restore();
      return;
    }
    trail.passTo(outer.trail);
    outer.holdsNodes ||= holdsNodes;
    for (const [global, entry] of entries)
      if (!outer.entries.has(global)) outer.entries.set(global, entry);
  }

  private restore(global: Global, entry: Entry | undefined): void {
    if (entry) this.entries.set(global, entry);
    else this.entries.delete(global);
  }
}

function variantMadeBy(value: Expression | undefined): Shape | undefined {
  const body = value?.kind === 'lambda' ? value.clauses[0]?.body : value;
  return body?.kind === 'construct' && body.shape.style === 'variant' ? body.shape : undefined;
}
