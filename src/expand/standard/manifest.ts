import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Traits } from '../../core/traits';

export const MANIFEST_FILE = 'library.json';
export const DOCUMENTATION_FILE = 'library-docs.json';

/** What the compiler needs of the library: tables whose entries are read only when they are used. */
interface Tables {
  readonly name: NameEntry;
  /** For each type, the key of its definition in `form`. */
  readonly type: string;
  /** The source of macros and types. */
  readonly form: string;
  /** Each inline procedure, expanded: see `stored-core.ts`. */
  readonly value: unknown;
  /** The public names whose home is each library, such as `(scheme base)`. */
  readonly home: readonly string[];
  readonly exports: ExportList;
  /** The home of each type that has the trait `needs-import`. */
  readonly typeHome: string;
  readonly all: readonly string[];
}

export type Contents = {
  readonly [Table in Exclude<keyof Tables, 'all'>]: ReadonlyMap<string, Tables[Table]>;
} & { readonly all: ReadonlyMap<Listing, readonly string[]> };

/** `names` are seen everywhere, and `scheme-names` in the Scheme dialect alone. */
export type Listing = 'names' | 'scheme-names' | 'types' | 'libraries';

/** What importing a built-in library gives. */
export interface ExportList {
  /** The names that mean the same without the import. */
  readonly plain: readonly string[];
  /** The others, each with its name inside the standard library. */
  readonly bound: readonly (readonly [name: string, builtIn: string])[];
  readonly types: readonly string[];
  /** The libraries whose exports it has too. */
  readonly includes: readonly string[];
}

export interface NameEntry {
  readonly kind: 'procedure' | 'variable' | 'macro' | 'special' | 'synonym';
  /** For a synonym, the built-in that it is another name for. */
  readonly original?: string;
  /** The library that it belongs to, such as `(scheme base)`. A private name has none. */
  readonly home?: string;
  readonly signature?: string;
  readonly otherSignatures?: readonly string[];
  /** For a macro or a constructor, the key of its definition in `form`. */
  readonly form?: string;
  /** Whether its inline value loops, by the number of operands. The last holds for any more. */
  readonly loops?: readonly boolean[];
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
  /** For a synonym, the library of the built-in that it names. Its example may need that too. */
  readonly originalLibrary?: string;
}

/** JSON in ASCII, which V8 can use as it lies in a file. */
function asciiJson(value: unknown): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\u0080-\uffff]/g, escape);
}

function labelOf(table: string, key: string): string {
  return `${asciiJson(`${table} ${key}`)}:`;
}

const END = '"~":0}';

/**
 * A JSON object with an entry on each line, in order. Entries are found by binary search, so
 * start-up takes no longer as the library grows.
 */
export class Manifest {
  constructor(readonly text: string) {}

  static of(contents: Partial<Contents>): Manifest {
    const lines = Object.entries(contents).flatMap(([table, entries]) =>
      [...entries].map(([key, value]) => `${labelOf(table, key)}${asciiJson(value)},`),
    );
    return new Manifest(['{', ...lines.sort(), END].join('\n'));
  }

  /** A fresh copy each time. */
  get<Table extends keyof Tables>(table: Table, key: string): Tables[Table] | undefined {
    const { text } = this;
    const label = labelOf(table, key);
    // Each is the start of a line.
    let low = '{\n'.length;
    let high = text.length - END.length;
    while (low < high) {
      const start = text.lastIndexOf('\n', ((low + high) >> 1) - 1) + 1;
      const end = text.indexOf('\n', start);
      const found = text.slice(start, start + label.length);
      if (found === label)
        return JSON.parse(text.slice(start + label.length, end - 1)) as Tables[Table];
      if (found < label) low = end + 1;
      else high = start;
    }
    return undefined;
  }
}

/** The documentation has a file of its own, so that start-up need not read it. */
export function writeManifest(
  manifest: Manifest,
  documentation: readonly Documentation[],
  folder: string,
): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, MANIFEST_FILE), manifest.text);
  writeFileSync(join(folder, DOCUMENTATION_FILE), JSON.stringify(documentation));
}
