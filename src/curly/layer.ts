export type Undo = () => void;

/** One input's changes to a session's table, which stay its own until they are committed. */
export class Layer<Value> {
  private readonly changes = new Map<string, Value | undefined>();

  constructor(private readonly base: Map<string, Value>) {}

  get(key: string): Value | undefined {
    return this.changes.has(key) ? this.changes.get(key) : this.base.get(key);
  }

  set(key: string, value: Value | undefined): void {
    this.changes.set(key, value);
  }

  commit(): Undo {
    const earlier = new Map([...this.changes.keys()].map((key) => [key, this.base.get(key)]));
    this.write(this.changes);
    return () => {
      this.write(earlier);
    };
  }

  private write(entries: ReadonlyMap<string, Value | undefined>): void {
    for (const [key, value] of entries) {
      if (value === undefined) this.base.delete(key);
      else this.base.set(key, value);
    }
  }
}
