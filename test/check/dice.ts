import fc from 'fast-check';

/** The choices behind one generated program. They shrink towards the first of each list. */
export class Dice {
  private next = 0;
  private names = 0;

  constructor(private readonly rolls: readonly number[]) {}

  below(limit: number): number {
    return (this.rolls[this.next++] ?? 0) % limit;
  }

  pick<T>(choices: readonly T[]): T {
    const choice = choices[this.below(choices.length)];
    if (choice === undefined) throw new Error('nothing to pick from');
    return choice;
  }

  name(prefix: string): string {
    return `${prefix}${this.names++}`;
  }
}

export function programs<T>(write: (dice: Dice) => T): fc.Arbitrary<T> {
  return fc
    .array(fc.noBias(fc.nat(9999)), { maxLength: 400, size: 'max' })
    .map((rolls) => write(new Dice(rolls)));
}
