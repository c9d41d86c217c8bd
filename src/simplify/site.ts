import { writtenName } from '../core/library';
import type { Span } from '../diagnostics/span';

/** Where an operation came from. It survives to machine code, for errors, backtraces and views. */
export interface Site {
  readonly span: Span;
  /** The built-in or accessor that a failed check names, when this is code from inside one. */
  readonly blame?: string;
  /** The user's procedure that this code belongs to, if that was inlined, and the call it replaced. */
  readonly inlined?: { readonly procedure: string | undefined; readonly caller: Site };
}

/** What users call a library procedure, or nothing for a private helper. */
export function publicName(libraryName: string): string | undefined {
  if (libraryName.startsWith('%') && libraryName !== '%') return undefined;
  return writtenName(libraryName);
}
