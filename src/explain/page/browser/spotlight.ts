import { contains } from '../../trace/recording';
import { all, dataOf, expressionRanges, isSame, isShown, type Range, rangeOf } from './dom';
import { reveal } from './reveal';
import type { SourceView } from './source-view';

const MOST_REVEALED = 60;
const PANELS = 'section:not(#source) > .content';

/** Measuring an element lays out its block, so no more are taken than could be in sight together. */
function firstShown(elements: readonly Element[]): Element[] {
  const found: Element[] = [];
  for (const element of elements) {
    if (isShown(element) && found.push(element) === MOST_REVEALED) break;
  }
  return found;
}

/** Lights up, in every panel, what came from one expression: the pick. */
export class Spotlight {
  /** The pick that stays while the pointer goes elsewhere. */
  held: Range | undefined;
  private pointed: Range | undefined;
  /** Outermost first. */
  private expressions: readonly Range[] = [];
  private macroUses: readonly [definition: Range, use: Range][] = [];

  constructor(private readonly source: SourceView) {}

  /** Reads the page's content, which may be new. */
  load(): void {
    this.expressions = expressionRanges();
    this.macroUses = (dataOf('macro-uses') ?? []) as [Range, Range][];
    this.pointed = undefined;
    this.light();
  }

  /** `from` is the element that was pointed at, whose panel is not scrolled. */
  point(range: Range | undefined, from?: Element): void {
    const expression = range && this.expressionAt(range);
    if (isSame(expression, this.pointed)) return;
    this.pointed = expression;
    if (this.held) return;
    this.light();
    this.reveal(from ?? document.getElementById('source'));
  }

  hold(range: Range | undefined, from?: Element): void {
    this.held = range && this.expressionAt(range);
    this.pointed = undefined;
    this.light();
    this.reveal(from ?? document.getElementById('source'));
  }

  /** The smallest expression that has all of a range, so that a bracket or an operator means its call. */
  expressionAt(range: Range): Range {
    return this.expressions.findLast((expression) => contains(expression, range)) ?? range;
  }

  expressionAround(range: Range): Range | undefined {
    return this.expressions.findLast((outer) => contains(outer, range) && !isSame(outer, range));
  }

  /** Brings the pick into sight in every panel but the one that has `except`. */
  reveal(except?: Element | null): void {
    const pick = this.held ?? this.pointed;
    if (!pick) return;
    const own = except?.closest('section');
    if (own?.id !== 'source') this.source.reveal(pick);
    for (const panel of all(PANELS)) {
      if (panel.parentElement !== own && isShown(panel)) reveal(firstShown(all('.lit', panel)));
    }
  }

  /** Marks the code of the call that the stack is at, in the stages that are in sight. A pick keeps them still. */
  markCall(range: Range | undefined): void {
    for (const element of all('#stages .running')) element.classList.remove('running');
    if (!range) return;
    for (const panel of all('#stages section:not(#stack, [hidden]) > .still')) {
      const elements = all('[data-start]', panel).filter((it) => contains(range, rangeOf(it)));
      for (const element of elements) element.classList.add('running');
      if (!(this.held ?? this.pointed)) reveal(firstShown(elements));
    }
  }

  light(): void {
    this.source.mark('lit', this.held ?? this.pointed);
    for (const panel of all(PANELS)) this.lightPanel(panel);
  }

  /** A variable or a constant may have no instruction of its own. Then what is nearest to it is lit. */
  lightPanel(panel: Element): void {
    for (const element of all('.lit', panel)) element.classList.remove('lit', 'around');
    const pick = this.held ?? this.pointed;
    if (!pick) return;
    const elements = all('[data-start]', panel);
    const inside = elements.filter((element) => contains(pick, rangeOf(element)));
    for (const element of inside) element.classList.add('lit');
    if (inside.length > 0) return;
    for (const element of this.nearest(pick, elements)) element.classList.add('lit', 'around');
  }

  /** A macro's definition has no code but that of its uses. */
  private expansionsOf(range: Range, elements: readonly Element[]): Element[] {
    const uses = this.macroUses
      .filter(([definition]) => contains(definition, range) || contains(range, definition))
      .map(([, use]) => use);
    return elements.filter((element) => uses.some((use) => contains(use, rangeOf(element))));
  }

  /** The smallest elements around a range, or else those in the smallest expression around it that has any. */
  private nearest(range: Range, elements: readonly Element[]): Element[] {
    const expansions = this.expansionsOf(range, elements);
    if (expansions.length > 0) return expansions;
    const around = elements.filter((element) => contains(rangeOf(element), range));
    const sizeOf = (element: Element): number => rangeOf(element).end - rangeOf(element).start;
    const smallest = around.reduce((size, element) => Math.min(size, sizeOf(element)), Infinity);
    if (around.length > 0) return around.filter((element) => sizeOf(element) === smallest);
    const outer = this.expressionAround(range);
    if (!outer) return [];
    const inside = elements.filter((element) => contains(outer, rangeOf(element)));
    return inside.length > 0 ? inside : this.nearest(outer, elements);
  }
}
