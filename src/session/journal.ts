export interface Change {
  /** `hasRun` tells an input that failed while running from one that never started. */
  undo(hasRun: boolean): void;
  keep?(): void;
}

/** All that an input has changed so far, so that a failure at any stage leaves nothing behind. */
export class Journal {
  private readonly changes: Change[] = [];

  add(change: Change): void {
    this.changes.push(change);
  }

  /** Sets an entry of a map until the journal is undone. */
  set<K, V>(map: Map<K, V>, key: K, value: V): void {
    const old = map.get(key);
    map.set(key, value);
    this.add({ undo: () => (old === undefined ? map.delete(key) : map.set(key, old)) });
  }

  /** Takes over the changes of an `eval` or `load`, which stand or fall with the input around it. */
  adopt(inner: Journal): void {
    for (const change of inner.changes.splice(0)) this.add(change);
  }

  keep(): void {
    for (const change of this.changes.splice(0).reverse()) change.keep?.();
  }

  undo(hasRun: boolean): void {
    for (const change of this.changes.splice(0).reverse()) change.undo(hasRun);
  }
}
