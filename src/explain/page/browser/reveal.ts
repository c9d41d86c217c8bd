/** Scrolling that moves a panel and never the page. */

type Extent = readonly [from: number, to: number];

/** Scrolls until some elements of one panel are in sight, or as many as fit from the first on. */
export function reveal(elements: readonly Element[]): void {
  const [first] = elements;
  const panel = first?.closest('.content');
  if (!first || !panel) return;
  // The heights of blocks out of sight are guesses, and those that will now show must be true.
  const block = first.closest('.block');
  for (const near of [block?.previousElementSibling, block]) near?.classList.add('seen');
  for (let box = first.parentElement; box && panel.contains(box); box = box.parentElement) {
    if (getComputedStyle(box).overflowY === 'visible') continue;
    const inside = elements.filter((element) => box.contains(element));
    const rectangles = inside.map((element) => element.getBoundingClientRect());
    const { left, top } = box.getBoundingClientRect();
    box.scrollBy({
      left: shift(
        rectangles.map((it) => [it.left - left, it.right - left]),
        box.clientWidth,
      ),
      top: shift(
        rectangles.map((it) => [it.top - top, it.bottom - top]),
        box.clientHeight,
      ),
    });
  }
}

/** How far to scroll a window of this size. What is in sight stays put; anything else is centred. */
function shift(extents: readonly Extent[], size: number): number {
  let [from, to] = extents[0] ?? [0, 0];
  for (const [start, end] of extents) {
    if (Math.max(to, end) - Math.min(from, start) > size * 0.9) break;
    [from, to] = [Math.min(from, start), Math.max(to, end)];
  }
  if (from >= 0 && to <= size + 1) return 0;
  return from - Math.max(0, size - (to - from)) / 2;
}

/** A tree that is wider than its panel starts with its root in the middle. */
export function centreRoots(): void {
  for (const figure of document.querySelectorAll('.wide')) {
    const root = figure.querySelector('g')?.getBoundingClientRect();
    const { left, width } = figure.getBoundingClientRect();
    if (root && width > 0 && figure.scrollLeft === 0) {
      figure.scrollLeft = root.left + root.width / 2 - left - width / 2;
    }
  }
}
