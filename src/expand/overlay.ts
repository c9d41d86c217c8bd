/** Changes to some tables, kept aside until they are committed. Its cost is that of the changes. */
export class Overlay<Key, Value> {
  private readonly changes = new Map<Map<Key, Value>, Map<Key, Value | undefined>>();

  get(table: Map<Key, Value>, key: Key): Value | undefined {
    const changed = this.changes.get(table);
    return changed?.has(key) ? changed.get(key) : table.get(key);
  }

  /** Setting nothing removes the key. */
  set(table: Map<Key, Value>, key: Key, value: Value | undefined): void {
    const changed = this.changes.get(table) ?? new Map<Key, Value | undefined>();
    this.changes.set(table, changed.set(key, value));
  }

  keys(table: Map<Key, Value>): Key[] {
    const all = new Set([...table.keys(), ...(this.changes.get(table)?.keys() ?? [])]);
    return [...all].filter((key) => this.get(table, key) !== undefined);
  }

  /** Gives a function that puts back what was replaced. */
  commit(): () => void {
    const replaced: [Map<Key, Value>, Key, Value | undefined][] = [];
    for (const [table, changed] of this.changes) {
      for (const [key, value] of changed) {
        replaced.push([table, key, table.get(key)]);
        store(table, key, value);
      }
    }
    return () => {
      for (const [table, key, value] of replaced) store(table, key, value);
    };
  }
}

function store<Key, Value>(table: Map<Key, Value>, key: Key, value: Value | undefined): void {
  if (value === undefined) table.delete(key);
  else table.set(key, value);
}
