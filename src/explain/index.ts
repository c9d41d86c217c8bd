/** Watching the compiler: the views of each stage, the stepper and the lecture page. */
export type { Style } from './line';
export { type Content, renderContent, type Rendering } from './page/content';
export { type Page, pageDocument, renderPage } from './page/page';
export { isStage, type Stage, STAGES } from './stages';
export { explain, type Explanation, type View, viewHeader, viewStage } from './terminal';
export { drawStep, printTrace } from './trace/draw';
export { LONG_TRACE, SHORT_TRACE } from './trace/limits';
export { stepOut, stepOver } from './trace/navigation';
export { recordTrace, type Trace, type TraceOptions } from './trace/record';
