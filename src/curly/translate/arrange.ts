/** Decides what `{…}` stands for under a type, whether it is a value or a pattern. */
import type { Inferred } from '../../core/oracle';
import type { Shape } from '../../core/types';
import type { Labelled } from '../syntax/tree';
import type { Context } from './context';
import type { Product } from './queries';

/** Unions may hold unions without end. */
const DEEPEST_UNION = 3;

export interface Slot<Item> {
  readonly type: Inferred;
  /** The items that make this field: one value, or the contents of braces of its own. */
  readonly content: { readonly item: Item } | { readonly braces: readonly Labelled<Item>[] };
}

export interface Arrangement<Item> {
  readonly type: Inferred;
  readonly shape: Shape;
  /** One for each field of the shape. A pattern may leave some out. */
  readonly slots: readonly (Slot<Item> | undefined)[];
}

export interface Rules<Item> {
  readonly mayOmitFields: boolean;
  /** A quick look at whether the item could have the type, to choose between alternatives. */
  couldBe(item: Item, type: Inferred): boolean;
}

export class Arranger<Item> {
  constructor(
    private readonly context: Context,
    private readonly rules: Rules<Item>,
  ) {}

  /** With no type to go by, the labels choose the latest type that they fit, if there is one. */
  arrange(items: readonly Labelled<Item>[], type: Inferred): Arrangement<Item> | undefined {
    const { types, table } = this.context;
    if (!types.isUnknown(type) && !types.is(type, 'Indexed')) {
      const candidates = this.candidates(items, type, 0);
      if (candidates.length < 2) return candidates[0];
      return candidates.find((each) => this.isPlausible(each, 0)) ?? candidates[0];
    }
    const label = items.find((item) => item.label)?.label;
    const owners = label ? table.ownersOf(label) : [];
    const named = owners.filter((owner) => owner.span);
    for (const owner of this.rules.mayOmitFields ? owners : named) {
      const candidates = this.candidates(items, types.instanceOf(owner), 0);
      const found = candidates.find((each) => this.isPlausible(each, 0));
      if (found) return found;
    }
    const product = types.instanceOf(table.anonymousProduct(items.map((item) => item.label?.text)));
    if (types.is(type, 'Indexed')) types.expect(product, type);
    return this.candidates(items, product, 0)[0];
  }

  private candidates(
    items: readonly Labelled<Item>[],
    type: Inferred,
    depth: number,
  ): Arrangement<Item>[] {
    const { types } = this.context;
    const product = types.productOf(type);
    if (product) {
      const slots = this.fill(items, product, depth);
      return slots ? [{ type, shape: product.shape, slots }] : [];
    }
    if (depth > DEEPEST_UNION) return [];
    const alternatives = types.alternativesOf(type);
    const only = items.length === 1 ? items[0] : undefined;
    const named = alternatives.filter(({ label }) => only?.label && label === only.label.text);
    const holding = alternatives.filter(
      (each) => named.length === 0 && this.candidates(items, each.type, depth + 1).length > 0,
    );
    const direct = only && !only.label ? alternatives : named;
    return [
      ...holding.map((each) => ({ ...each, content: { braces: items } })),
      ...direct.flatMap((each) => (only ? { ...each, content: { item: only.value } } : [])),
    ].map((slot) => ({ type, shape: slot.shape, slots: [slot] }));
  }

  /**
   * An item goes to the field of its label, and the others fill the gaps in order. A label that names
   * no field may name an alternative of one: `{leaf = 1, leaf = 2}` is `{{leaf = 1}, {leaf = 2}}`.
   */
  private fill(
    items: readonly Labelled<Item>[],
    { members }: Product,
    depth: number,
  ): (Slot<Item> | undefined)[] | undefined {
    const own = new Map<Labelled<Item>, number>();
    const slots = members.map(({ label, type }, index): Slot<Item> | undefined => {
      const item =
        label === undefined ? undefined : items.find((each) => each.label?.text === label);
      if (item) own.set(item, index);
      return item && { type, content: { item: item.value } };
    });
    for (const item of items.filter((each) => !own.has(each))) {
      const index = slots.indexOf(undefined);
      const member = members[index];
      if (!member) return undefined;
      const { label, type } = member;
      const isAlternative =
        item.label && depth <= DEEPEST_UNION && this.candidates([item], type, depth + 1).length > 0;
      if (item.label && !isAlternative && label !== undefined) return undefined;
      if (item.label && !isAlternative && this.context.types.alternativesOf(type).length > 0) {
        return undefined;
      }
      slots[index] = { type, content: isAlternative ? { braces: [item] } : { item: item.value } };
    }
    const mayOmit = this.rules.mayOmitFields && own.size === items.length;
    return mayOmit || !slots.includes(undefined) ? slots : undefined;
  }

  private isPlausible({ slots }: Arrangement<Item>, depth: number): boolean {
    return slots.every((slot) => {
      if (!slot) return true;
      if ('item' in slot.content) return this.rules.couldBe(slot.content.item, slot.type);
      const inner = this.candidates(slot.content.braces, slot.type, depth + 1);
      return inner.some((each) => this.isPlausible(each, depth + 1));
    });
  }
}
