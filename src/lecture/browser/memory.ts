/** What a tab keeps across a reload: its texts, and where the teacher was. */
import type { Dialect } from '../../core/dialect';
import type { View } from '../../explain/page/views';
import type { Disk } from '../protocol';

export interface SheetMemory {
  /** The text, the cursor and the history, as the editor wrote them. */
  readonly state: unknown;
  readonly dialect?: Dialect;
  readonly places: [track: string, step: number][];
}

export interface Memory {
  readonly sheets: readonly SheetMemory[];
  readonly shown: number;
  /** FILE as it was when the text was last the same. */
  readonly base?: Disk;
  readonly view: View;
  /** The attributes of the root element, which hold the theme and the zoom. */
  readonly appearance: Readonly<Record<string, string>>;
}

/** A browser may refuse storage, or run out of it. The page then starts afresh. */
export function recall(key: string): Memory | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(key) ?? 'null') as Memory | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, memory: Memory): void {
  try {
    sessionStorage.removeItem(key);
    sessionStorage.setItem(key, JSON.stringify(memory));
  } catch {
    // Leaving with unsaved edits still asks first.
  }
}
