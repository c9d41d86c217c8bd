import type { Journal } from '../core/journal';

/** One map as it is seen through an overlay. Setting `undefined` removes the key. */
export interface OverlaidMap<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value | undefined): void;
}

type AnyMap = Map<unknown, unknown>;

/**
 * A write buffer: changes to some maps, kept aside until they are committed. It lets a text be
 * translated without changing the session, and undoes nothing itself.
 */
export class Overlay {
  private readonly changes = new Map<AnyMap, AnyMap>();

  /** It shows the changes of the one beneath it, but does not commit them. */
  constructor(private readonly beneath?: Overlay) {}

  get<Key, Value>(map: Map<Key, Value>, key: Key): Value | undefined {
    const changed = this.changes.get(map);
    if (changed?.has(key)) return changed.get(key) as Value | undefined;
    return this.beneath ? this.beneath.get(map, key) : map.get(key);
  }

  set<Key, Value>(map: Map<Key, Value>, key: Key, value: NoInfer<Value> | undefined): void {
    const changed = this.changes.get(map) ?? new Map<unknown, unknown>();
    this.changes.set(map, changed.set(key, value));
  }

  keys<Key, Value>(map: Map<Key, Value>): Key[] {
    return [
      ...new Set([...(this.beneath?.keys(map) ?? map.keys()), ...this.changedKeys(map)]),
    ].filter((key) => this.get(map, key) !== undefined);
  }

  changedKeys<Key, Value>(map: Map<Key, Value>): Key[] {
    return [...(this.changes.get(map)?.keys() ?? [])] as Key[];
  }

  over<Key, Value>(map: Map<Key, Value>): OverlaidMap<Key, Value> {
    return { get: (key) => this.get(map, key), set: (key, value) => this.set(map, key, value) };
  }

  commit(journal: Journal): void {
    for (const [map, changed] of this.changes) {
      for (const [key, value] of changed) journal.set(map, key, value);
    }
  }
}
