/** A module as text for people to read, in the structure that it has. The bridge makes it. */
export interface Listing {
  /** The declarations of variables, in IR. */
  readonly globals: readonly ListedValue[];
  readonly functions: readonly ListedFunction[];
}

export interface ListedFunction {
  readonly name: string;
  readonly heading: readonly ListedLine[];
  readonly blocks: readonly ListedBlock[];
  readonly ending: readonly ListedLine[];
}

export interface ListedBlock {
  readonly name: string;
  /** Empty in assembly, if the block is only fallen into. */
  readonly label: string;
  readonly lines: readonly ListedLine[];
}

export interface ListedLine {
  readonly text: string;
  /** The innermost site that it came from, or 0 if it has none. */
  readonly site: number;
  /** The function that it calls by name, or else empty. */
  readonly callee: string;
  /** A heading or a call of IR, as `start(values)`, without the attributes that concern only LLVM. */
  readonly plain?: { readonly start: string; readonly values: readonly ListedValue[] };
}

export interface ListedValue {
  readonly text: string;
  readonly name: string;
  /** An argument that is `undef` counts as unused. */
  readonly isUsed: boolean;
}
