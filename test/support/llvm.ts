/** IR as both versions of LLVM print it: with opaque pointers, and its comments not lined up. */
export function inEitherLlvm(text: string): string {
  return text.replace(/\b(i\d+|double)\*+/g, 'ptr').replace(/(\S) {2,}; /g, '$1  ; ');
}
