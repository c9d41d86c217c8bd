import type { Range } from '../../trace/recording';

export type { Range };

/** An element that every page has. */
export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function all<Kind extends Element = HTMLElement>(
  selector: string,
  root: ParentNode = document,
): Kind[] {
  return [...root.querySelectorAll<Kind>(selector)];
}

/** Children that are strings stay text. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className !== '') element.className = className;
  element.append(...children);
  return element;
}

/** A sentence in which what stands between backticks is code. */
export function withCode(sentence: string): Node {
  return proseAndCode(sentence.split(/(?<![^\s(])`(.+?)`(?![^\s.,:;)])/s));
}

/** The parts are prose and code by turns. */
export function proseAndCode(parts: readonly string[]): Node {
  return make(
    'span',
    '',
    ...parts.map((part, index) => (index % 2 ? make('code', '', part) : part)),
  );
}

/** What `dataElement` wrote, if the page has it. */
export function dataOf(id: string): unknown {
  const text = document.getElementById(id)?.textContent;
  return text ? JSON.parse(text) : undefined;
}

/** The ranges of the program's expressions, outermost first. */
export function expressionRanges(): Range[] {
  const ranges = (dataOf('expressions') ?? []) as [number, number][];
  return ranges.map(([start, end]) => ({ start, end }));
}

/** Every element that came from the source says from which part, in `data-start` and `data-end`. */
export function rangeOf(element: Element): Range {
  return {
    start: Number(element.getAttribute('data-start')),
    end: Number(element.getAttribute('data-end')),
  };
}

export function tie(element: HTMLElement, range: Range | undefined): void {
  if (range) Object.assign(element.dataset, { start: range.start, end: range.end });
}

export function isSame(one: Range | undefined, other: Range | undefined): boolean {
  return one?.start === other?.start && one?.end === other?.end;
}

export function isShown(element: Element): boolean {
  return element.getClientRects().length > 0;
}
