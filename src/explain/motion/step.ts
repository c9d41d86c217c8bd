/** What the browser is told of each step of a stage. */
export interface Step {
  readonly sentence: string;
  /** The text that the step is about. */
  readonly range?: { readonly start: number; readonly end: number };
}
