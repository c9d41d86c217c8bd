/**
 * Keeps the types of stored closures true when a global is defined anew with another type. A function
 * that names the global is checked again, but a closure that a list or a table holds is not: it reads
 * the new value under its old type. So what such a closure gives becomes `Any`.
 */
import type { Global } from '../core/expression';
import { usesLater } from '../core/traverse';
import { BUILT_IN_TYPES } from '../core/types';
import type { TypeEnvironment } from './environment';
import { eachNode, eachPlace, isNamed, type Node, resolve } from './graph/node';

/** The user's globals that a form names. */
export interface Mentions {
  readonly all: ReadonlySet<Global>;
  /** Those that it reads when it is called or walked, and not while it is evaluated. */
  readonly late: ReadonlySet<Global>;
}

/** Stands for all data that code has been stored into. */
const STORE = 'store';
type User = Global | typeof STORE;

/** Who may hold whose code. Nothing is ever taken out, since a closure outlives its definition. */
export class StoredClosures {
  private readonly users = new Map<Global, Set<User>>();
  private readonly lateUsers = new Map<Global, Set<User>>();
  private readonly defined = new Set<Global>();

  constructor(private readonly environment: TypeEnvironment) {}

  noteDefinition(global: Global, mentions: Mentions): void {
    this.defined.add(global);
    this.note(global, mentions);
  }

  /** For code that may have stored a closure into older data. */
  noteStore(mentions: Mentions): void {
    this.note(STORE, mentions);
  }

  isReadLate(global: Global): boolean {
    return this.lateUsers.has(global);
  }

  /** `fresh` holds the globals that were checked against the new type. */
  invalidate(changed: Global, fresh: ReadonlySet<Global>): void {
    const readers = new Set(this.lateUsers.get(changed));
    // One whose present definition reads it is checked again, which is more exact.
    const holders = new Set([...readers].filter((user) => !this.stillReads(user, changed)));
    for (const reader of readers) {
      for (const user of reader === STORE ? [] : (this.users.get(reader) ?? [])) {
        readers.add(user);
        holders.add(user);
      }
    }
    for (const global of holders.has(STORE) ? this.defined : holders) {
      if (global === STORE || fresh.has(global)) continue;
      const { scheme, isAssigned = false } = this.environment.get(global) ?? {};
      if (!scheme || typeof scheme.root === 'number') continue;
      if (holders.has(global) || isAssigned || canReceiveCode(scheme.root))
        for (const node of deliveredLater(scheme.root)) this.environment.graph.widen(node);
    }
  }

  private note(user: User, { all, late }: Mentions): void {
    const add = (table: Map<Global, Set<User>>, global: Global): unknown =>
      table.set(global, (table.get(global) ?? new Set<User>()).add(user));
    for (const global of all) add(this.users, global);
    for (const global of late) add(this.lateUsers, global);
  }

  private stillReads(user: User, changed: Global): boolean {
    const value = user === STORE ? undefined : this.environment.get(user)?.value;
    return value !== undefined && usesLater(value, changed);
  }
}

function isCode(node: Node): boolean {
  const { Gen, Promise } = BUILT_IN_TYPES;
  const { kind } = resolve(node).head;
  return kind === 'function' || kind === 'sequence' || isNamed(node, Gen) || isNamed(node, Promise);
}

/** Whether it is stored into, or takes a procedure that it may keep. */
function canReceiveCode(root: Node): boolean {
  let canReceive = false;
  eachPlace(root, (node, isInput) => (canReceive ||= node.isWritten || (isInput && isCode(node))));
  return canReceive;
}

/** The results of the procedures in a type, and the elements of its generators and promises. */
function deliveredLater(root: Node): Node[] {
  const results: Node[] = [];
  eachNode(root, (node) => {
    const result = isCode(node) ? node.parts.at(-1) : undefined;
    if (result && resolve(result).head.kind !== 'never') results.push(result);
    return true;
  });
  return results;
}
