/** What a diagram shows, as plain data. Laying it out and drawing it as SVG work in a browser too. */

export interface Cell {
  /** A `tag` names its box's type, `null` is the empty list, and `cut` stands for what is left out. */
  readonly kind: 'tag' | 'atom' | 'null' | 'pointer' | 'cut';
  /** With its field's name, if it has one. */
  readonly text: string;
  /** The index of the box that a pointer points to. */
  readonly target?: number;
}

/** An object is a row of cells. */
export type Box = readonly Cell[];

export interface HeapGraph {
  /** A pointer's text is its root's label. */
  readonly roots: readonly Cell[];
  /** One for each object, however many pointers it has. */
  readonly boxes: readonly Box[];
  /** Says what was left out, if anything was. */
  readonly notice?: string;
}
