/**
 * The Lisp values that JavaScript holds. Each is *lent* to an object, and lies in a slot for as long
 * as that object lives. The references are the addon's: a `WeakRef` would keep its object until the
 * event loop turns, which in a script may be never.
 */
import type { Word } from '../core/layout';
import { system } from '../core/system';
import type { Machine } from '../jit/machine';

interface Loan {
  readonly slot: number;
  readonly reference: number;
  /** What `borrowerOf` finds it by. */
  readonly hash: number | undefined;
  /** Whether the borrower points into the value. */
  readonly isShared: boolean;
}

const LEAST_BETWEEN_SWEEPS = 256;
const BYTES_BETWEEN_SWEEPS = 8 << 20;

export class Loans {
  private loans: Loan[] = [];
  private readonly byHash = new Map<number | undefined, Loan>();
  private readonly slots = new WeakMap<object, number>();
  private dueCount = LEAST_BETWEEN_SWEEPS;
  private newlySharedBytes = 0;

  constructor(private readonly machine: Machine) {}

  get count(): number {
    return this.loans.length;
  }

  lend<Borrower extends object>(
    value: Word,
    borrower: Borrower,
    { hash, sharedBytes }: { readonly hash?: number; readonly sharedBytes?: number } = {},
  ): Borrower {
    const { machine } = this;
    this.newlySharedBytes += sharedBytes ?? 0;
    if (this.count >= this.dueCount || this.newlySharedBytes >= BYTES_BETWEEN_SWEEPS) this.sweep();
    const slot = machine.allocateSlots(1);
    machine.write(slot, value);
    const loan = {
      slot,
      reference: system.referWeakly(borrower),
      hash,
      isShared: sharedBytes !== undefined,
    };
    this.loans.push(loan);
    if (hash !== undefined) this.byHash.set(hash, loan);
    this.slots.set(borrower, slot);
    return borrower;
  }

  slotOf(borrower: unknown): number | undefined {
    return this.slots.get(borrower as object);
  }

  /** The object that has this value already, given the value's identity hash. */
  borrowerOf(value: Word, hash: number): object | undefined {
    const loan = this.byHash.get(hash);
    const isSame = loan !== undefined && this.machine.read(loan.slot) === value;
    return isSame ? system.referent(loan.reference) : undefined;
  }

  /** Ends the loans whose borrowers V8 has collected. */
  sweep(): void {
    this.endUnless(({ reference }) => system.referent(reference) !== undefined);
    this.newlySharedBytes = 0;
    this.dueCount = 2 * this.count + LEAST_BETWEEN_SWEEPS;
  }

  /** Memory that a living typed array shares must outlast the session. */
  dispose(): void {
    this.sweep();
    this.endUnless(({ isShared }) => isShared);
  }

  private endUnless(isKept: (loan: Loan) => boolean): void {
    const { machine } = this;
    this.loans = this.loans.filter((loan) => {
      if (isKept(loan)) return true;
      if (this.byHash.get(loan.hash) === loan) this.byHash.delete(loan.hash);
      machine.freeSlots(loan.slot, 1);
      system.dropReference(loan.reference);
      return false;
    });
  }
}
