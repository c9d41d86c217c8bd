/** The two ways to pick: with a pointer, and with a cursor that the keyboard moves through a panel. */
import { contains } from '../../trace/recording';
import { all, byId, isSame, isShown, type Range, rangeOf } from './dom';
import { reveal } from './reveal';
import type { Spotlight } from './spotlight';

const LONGEST_ANNOUNCEMENT = 120;

export function pickByPointer(spotlight: Spotlight, main: HTMLElement): void {
  const listen = (type: string, action: (range: Range | undefined, from: Element) => void): void =>
    main.addEventListener(type, ({ target }) => {
      // An editor does its own picking.
      if (!(target instanceof Element) || target.closest('.editor')) return;
      const element = target.closest('[data-start]');
      action(element ? spotlight.expressionAt(rangeOf(element)) : undefined, target);
    });
  // Unlike `pointerover`, this does not fire when a panel scrolls under a pointer that is at rest.
  listen('pointermove', (range, from) => spotlight.point(range, from));
  listen('click', (range, from) =>
    spotlight.hold(isSame(range, spotlight.held) ? undefined : range, from),
  );
  main.addEventListener('pointerleave', () => spotlight.point(undefined));
}

export class Cursor {
  private item: Element | undefined;

  constructor(private readonly spotlight: Spotlight) {}

  /** To the nearest item on one side that stands for another expression, and perhaps is in another row. */
  move(panel: Element, direction: 1 | -1, unit: 'item' | 'row'): void {
    const items = itemsOf(panel);
    const from = this.placeIn(items);
    if (!from) return this.pick(firstInSight(items, panel));
    const top = (item: Element): number => item.getBoundingClientRect().top;
    const isNew = (item: Element): boolean =>
      unit === 'row'
        ? (top(item) - top(from)) * direction > from.getBoundingClientRect().height / 2
        : !isSame(this.spotlight.expressionAt(rangeOf(item)), this.spotlight.held);
    const index = items.indexOf(from);
    if (direction > 0) return this.pick(items.slice(index + 1).find(isNew));
    const earlier = items.slice(0, index).findLast(isNew);
    const startsRow = (item: Element): boolean =>
      !!earlier && Math.abs(top(item) - top(earlier)) < 2;
    this.pick(unit === 'row' ? items.find(startsRow) : earlier);
  }

  moveToEnd(panel: Element, end: 0 | -1): void {
    this.pick(itemsOf(panel).at(end));
  }

  widen(panel: Element): void {
    const { held } = this.spotlight;
    if (!held) return this.move(panel, 1, 'item');
    this.spotlight.hold(this.spotlight.expressionAround(held) ?? held, document.body);
    this.item = undefined;
    announce();
  }

  /** Where the cursor was left, unless something else has been picked since. */
  private placeIn(items: readonly Element[]): Element | undefined {
    const { item, spotlight } = this;
    const { held } = spotlight;
    if (!held) return undefined;
    if (item && items.includes(item) && isSame(spotlight.expressionAt(rangeOf(item)), held))
      return item;
    return items.find((other) => contains(held, rangeOf(other)) || other.matches('.lit'));
  }

  private pick(item: Element | undefined): void {
    if (!item) return;
    this.item = item;
    this.spotlight.hold(rangeOf(item), item);
    reveal([item]);
    announce();
  }
}

function itemsOf(panel: Element): Element[] {
  return all('[data-start]', panel).filter(
    (item) =>
      !item.querySelector('[data-start]:not(:empty)') &&
      item.textContent.trim() !== '' &&
      isShown(item),
  );
}

function firstInSight(items: readonly Element[], panel: Element): Element | undefined {
  const { top } = panel.getBoundingClientRect();
  return items.find((item) => item.getBoundingClientRect().top >= top) ?? items[0];
}

function announce(): void {
  const text = all('#source .lit')
    .map((element) => element.textContent)
    .join(' ');
  byId('picked').textContent = `Picked ${text.slice(0, LONGEST_ANNOUNCEMENT)}`;
}
