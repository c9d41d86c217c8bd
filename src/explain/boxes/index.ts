/** Box-and-pointer diagrams: one graph is taken from the heap, laid out once, and drawn two ways. */
export type { HeapGraph } from './graph';
export { heapGraph, type Root } from './snapshot';
export { drawBoxesAsSvg } from './svg';
export { drawBoxesAsText } from './text';
