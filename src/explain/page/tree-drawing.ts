/**
 * Draws a syntax tree as SVG, after Reingold and Tilford's "Tidier Drawings of Trees": each subtree
 * is laid out alone, then slid up to its left neighbours until their outlines meet, and a parent is
 * centred over its children. Lengths are in ems of the page's fixed-width font.
 */
import { displayWidth } from '../../diagnostics/width';
import type { Span } from '../../diagnostics/span';
import { abbreviate } from '../line';
import { partsOf, type Tree } from '../syntax';
import { type Markup, markup, origin } from './markup';

const CHARACTER_WIDTH = 0.61;
const KIND_SCALE = 0.85;
const PADDING = 0.6;
const GAP = 0.3;
const NODE_HEIGHT = 2.3;
const LEVEL_HEIGHT = 3.1;
const LONGEST_LABEL = 18;

/** SVG user units to the em. */
const EM = 16;

interface Extent {
  readonly left: number;
  readonly right: number;
}

interface Layout {
  readonly tree: Tree;
  readonly width: number;
  readonly children: readonly { readonly offset: number; readonly layout: Layout }[];
  /** How far each level reaches, from the centre of the root. */
  readonly outline: readonly Extent[];
}

function detailOf(tree: Tree): string {
  return abbreviate(partsOf(tree).detail.text, LONGEST_LABEL);
}

function layOut(tree: Tree): Layout {
  const detail = detailOf(tree);
  const kindWidth = partsOf(tree).kind.length * (detail === '' ? 1 : KIND_SCALE);
  const width = Math.max(kindWidth, displayWidth(detail)) * CHARACTER_WIDTH + PADDING;

  const below: Extent[] = [];
  const placed = tree.children.map(layOut).map((layout) => {
    const clearances = layout.outline.map(
      ({ left }, level) => (below[level]?.right ?? -Infinity) + GAP - left,
    );
    const offset = Math.max(0, ...clearances);
    layout.outline.forEach(({ left, right }, level) => {
      below[level] = { left: below[level]?.left ?? left + offset, right: right + offset };
    });
    return { offset, layout };
  });

  const centre = (placed.at(-1)?.offset ?? 0) / 2;
  return {
    tree,
    width,
    children: placed.map(({ offset, layout }) => ({ offset: offset - centre, layout })),
    outline: [
      { left: -width / 2, right: width / 2 },
      ...below.map(({ left, right }) => ({ left: left - centre, right: right - centre })),
    ],
  };
}

function units(ems: number): number {
  return Math.round(ems * EM);
}

function drawNode({ tree, width }: Layout, x: number, y: number, attributes: Markup): Markup {
  const { kind, detail } = partsOf(tree);
  const label =
    detail.text === ''
      ? markup`<text class="type" y="${units(1.5)}">${kind}</text>`
      : markup`<text class="faint" y="${units(0.92)}" font-size="${units(KIND_SCALE)}">${kind}</text>
<text class="${detail.role}" y="${units(1.95)}">${detailOf(tree)}</text>`;
  return markup`<g transform="translate(${units(x)} ${units(y)})"${attributes}>
<rect x="${units(-width / 2)}" width="${units(width)}" height="${units(NODE_HEIGHT)}" rx="5"/>
${label}</g>`;
}

/** Gives more attributes for a node, or for the edge that leads to it. */
export type Decorator = (node: Tree, parent: Tree | undefined, part: 'node' | 'edge') => Markup;

export function drawTree(tree: Tree, shown: Span, extra: Decorator = () => markup``): Markup {
  const edges: Markup[] = [];
  const nodes: Markup[] = [];
  const draw = (layout: Layout, x: number, y: number, parent?: Tree): void => {
    const attributes = markup`${origin(layout.tree.span, shown)}${extra(layout.tree, parent, 'node')}`;
    nodes.push(drawNode(layout, x, y, attributes));
    const fork = units(y + (NODE_HEIGHT + LEVEL_HEIGHT) / 2);
    for (const child of layout.children) {
      const childX = x + child.offset;
      const childY = y + LEVEL_HEIGHT;
      const route = `M${units(x)} ${units(y + NODE_HEIGHT)}V${fork}H${units(childX)}V${units(childY)}`;
      edges.push(markup`<path d="${route}"${extra(child.layout.tree, layout.tree, 'edge')}/>`);
      draw(child.layout, childX, childY, layout.tree);
    }
  };

  const root = layOut(tree);
  const left = Math.min(...root.outline.map((extent) => extent.left)) - GAP;
  const width = Math.max(...root.outline.map((extent) => extent.right)) + GAP - left;
  const height = (root.outline.length - 1) * LEVEL_HEIGHT + NODE_HEIGHT + 2 * GAP;
  draw(root, -left, GAP);
  return markup`<svg class="tree" viewBox="0 0 ${units(width)} ${units(height)}" font-size="${EM}" role="img"
aria-label="A syntax tree" style="--width: ${width.toFixed(1)}em">
${edges}${nodes}</svg>`;
}
