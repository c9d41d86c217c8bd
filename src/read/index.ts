/** The first stage: text → data. */
export type { Atom, Datum } from './datum';
export type { ParseObserver } from './observer';
export { printDatum } from './print';
export { guileHeader, languageLine } from './headers';
export { MAXIMUM_NESTING, read, type Reading, type ReadOptions } from './reader';
export { readRecovering } from './recovery';
export { FormScanner, isComplete } from './scanner';
export { type Token, tokenize, type TokenKind } from './tokens';
export { type KeywordTest, printTree, treeChildren, treeLabel } from './tree';
export { layOutDatum } from './lay-out';
