/** Watching the compiler: the views of each stage, the stepper and the lecture page. */
export type { Style } from './line';
export { type Page, renderPage } from './page/page';
export { isStage, type Stage, STAGES } from './stages';
export { explain, type Explanation, type View, viewHeader, viewStage } from './terminal';
export { drawStep, printTrace } from './trace/draw';
export { recordTrace, type Trace } from './trace/record';
