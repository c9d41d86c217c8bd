import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Traits } from '../../core/traits';

export const MANIFEST_FILE = 'library.json';
export const DOCUMENTATION_FILE = 'library-docs.json';

/** What the compiler needs of the library. All of it is text, which is parsed only when used. */
export interface Interface {
  readonly names: Readonly<Record<string, NameEntry>>;
  /** For each type, the index in `forms` of its definition. */
  readonly types: Readonly<Record<string, number>>;
  /** The source of macros, inline procedures and types. */
  readonly forms: readonly string[];
}

export interface NameEntry {
  readonly kind: 'procedure' | 'variable' | 'macro' | 'special';
  /** The library that it belongs to, such as `(scheme base)`. A private name has none. */
  readonly home?: string;
  readonly signature?: string;
  /** The index in `forms` of its definition. */
  readonly form?: number;
  readonly isConstructor?: boolean;
  readonly traits?: Traits;
}

/** The parts of a `public` form, as text. */
export interface Documentation {
  readonly name: string;
  readonly library: string;
  /** `syntax` for a macro or special form. */
  readonly type: string;
  readonly sentence: string;
  readonly example: string;
  readonly result: string;
}

export interface Manifest extends Interface {
  readonly documentation: readonly Documentation[];
}

/** The documentation has a file of its own, so that start-up need not read it. */
export function writeManifest({ documentation, ...rest }: Manifest, folder: string): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, MANIFEST_FILE), JSON.stringify(rest));
  writeFileSync(join(folder, DOCUMENTATION_FILE), JSON.stringify(documentation));
}
