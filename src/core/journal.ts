export interface Change {
  /** `hasRun` tells an input that failed while running from one that never started. */
  undo(hasRun: boolean): void;
  keep?(): void;
}

/**
 * An undo log: all that an input has changed so far, so that a failure at any stage leaves nothing
 * behind. A nested transaction has a journal of its own, which the outer one adopts if it succeeds.
 */
export class Journal {
  private readonly changes: Change[] = [];

  add(change: Change): void {
    this.changes.push(change);
  }

  /** Sets an entry of a map, or with `undefined` removes it, until the journal is undone. */
  set<K, V>(map: Map<K, V>, key: K, value: V | undefined): void {
    const old = map.get(key);
    store(map, key, value);
    this.add({ undo: () => store(map, key, old) });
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

function store<K, V>(map: Map<K, V>, key: K, value: V | undefined): void {
  if (value === undefined) map.delete(key);
  else map.set(key, value);
}
