import type { Expression, Variable } from '../../core/expression';
import type { Node } from '../graph/node';

/** A variable, or the text of a look-up such as `(assq key table)` in terms of variables. */
export type Subject = Variable | string;

/** What a test has shown about a subject. */
export interface Narrowing {
  readonly subject: Subject;
  readonly node: Node;
  /** Whether a type predicate showed it, and not the subject's being true. */
  readonly isByPredicate: boolean;
  /** For a subject that can change: the count of side effects when it was tested. */
  readonly testedAt: number | undefined;
}

/** What a test shows, by its result. */
export interface Outcome {
  readonly node: Node;
  readonly whenTrue: readonly Narrowing[];
  readonly whenFalse: readonly Narrowing[];
}

/** The narrowings in force at the expression in hand. */
export class Narrowings {
  /** Counts the points passed at which other code may have run or a variable been assigned. */
  effects = 0;
  /** The tests so far that show something. */
  readonly outcomes = new Map<Expression, Outcome>();
  private readonly current = new Map<Subject, Narrowing | undefined>();
  private readonly replaced: [Subject, Narrowing | undefined][] = [];
  private readonly numbers = new Map<Variable, number>();
  private lookUps = 0;

  get depth(): number {
    return this.replaced.length;
  }

  get hasLookUps(): boolean {
    return this.lookUps > 0;
  }

  get(subject: Subject): Narrowing | undefined {
    return this.current.get(subject);
  }

  assume(narrowings: readonly Narrowing[]): void {
    for (const narrowing of narrowings) {
      const { subject } = narrowing;
      this.replaced.push([subject, this.current.get(subject)]);
      this.current.set(subject, narrowing);
      if (typeof subject === 'string') this.lookUps++;
    }
  }

  /** Forgets what was assumed since `depth` was read. */
  forgetTo(depth: number): void {
    if (this.replaced.length === depth) return;
    for (const [subject, earlier] of this.replaced.splice(depth).reverse()) {
      this.current.set(subject, earlier);
      if (typeof subject === 'string') this.lookUps--;
    }
  }

  /** Tells apart variables of one name in the text of a look-up. */
  numberOf(variable: Variable): number {
    const number = this.numbers.get(variable) ?? this.numbers.size;
    this.numbers.set(variable, number);
    return number;
  }
}
