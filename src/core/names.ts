/** Names for a printer. Different things of one name are told apart as `x`, `x.1`, `x.2`. */
export class Names<Thing> {
  private readonly names = new Map<Thing, string>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly plainName: (thing: Thing) => string) {}

  of(thing: Thing): string {
    const name = this.names.get(thing) ?? this.fresh(this.plainName(thing));
    this.names.set(thing, name);
    return name;
  }

  /** Things without a name are numbered. */
  fresh(plain: string): string {
    const count = this.counts.get(plain) ?? 0;
    this.counts.set(plain, count + 1);
    if (plain === '') return String(count);
    return count === 0 || plain === '_' ? plain : `${plain}.${count}`;
  }
}
