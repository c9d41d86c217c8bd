/** What the live page and its server say to each other, as JSON. */
import type { Dialect } from '../core/dialect';
import type { Severity } from '../diagnostics/finding';

/** The most bytes in the body of a request. */
export const LARGEST_REQUEST = 1 << 20;

export interface Lesson {
  readonly title: string;
  /** A file's name, which tells the dialect. */
  readonly name: string;
  readonly text: string;
}

/** FILE as it is on disk. The version changes with its bytes. */
export type Disk = { readonly version: string } & (
  { readonly text: string } | { readonly text?: undefined; readonly problem: string }
);

/** In the page from the start. */
export interface Opening {
  readonly file?: { readonly name: string; readonly dialect?: Dialect; readonly disk: Disk };
  readonly lessons: readonly Lesson[];
}

/** The body of `POST render` and of `POST export`. Without a dialect, the name and the text decide. */
export interface Draft {
  readonly name: string;
  readonly text: string;
  readonly dialect?: Dialect;
}

/** A finding, placed in the draft's text. */
export interface Diagnostic {
  readonly from: number;
  readonly to: number;
  readonly severity: Severity;
  readonly message: string;
}

/** One line of the answer to a draft. A slow program's panels come once before it runs, and again. */
export interface Update {
  readonly content?: { readonly parts: Readonly<Record<string, string>> };
  readonly diagnostics?: readonly Diagnostic[];
  readonly dialect?: Dialect;
  /** The names in the text that stand for special forms and macros. */
  readonly keywords?: readonly string[];
  /** The whole page, for an export. */
  readonly page?: string;
  /** Why the work was stopped, or could not be done. */
  readonly trouble?: string;
  readonly isFinal: boolean;
}

/** The body of `POST save`. It is refused with 409 and the `Disk` unless FILE still has `version`. */
export interface Save {
  readonly text: string;
  readonly version: string;
}
