/** Changes to some tables, kept aside until they are committed. Its cost is that of the changes. */
export class Overlay<Key, Value> {
  private readonly changes = new Map<Map<Key, Value>, Map<Key, Value | undefined>>();
  private undoing: (() => void)[] = [];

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

  commit(): void {
    for (const [table, changed] of this.changes) {
      for (const [key, value] of changed) {
        const before = table.get(key);
        this.undoing.push(() => store(table, key, before));
        store(table, key, value);
      }
    }
  }

  /** Puts back what `commit` replaced. */
  rollBack(): void {
    for (const undo of this.undoing.reverse()) undo();
    this.undoing = [];
  }
}

function store<Key, Value>(table: Map<Key, Value>, key: Key, value: Value | undefined): void {
  if (value === undefined) table.delete(key);
  else table.set(key, value);
}
