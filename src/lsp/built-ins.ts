/** The standard library's own text, which is installed with the command. */
import { join } from 'node:path';
import { packageRoot } from '../core/artefacts';
import type { Span } from '../diagnostics/span';
import { type Files, findPrograms, realPath } from './files';

function libraryFolder(): string {
  return realPath(join(packageRoot(), 'src/library'));
}

/** Such a file uses private names and forms, so it cannot be checked as a program. */
export function isOfStandardLibrary(path: string): boolean {
  return path.startsWith(`${libraryFolder()}/`);
}

/** A built-in's name in the `public` form that stands above its definition, or else in a definition. */
export function builtInDefinition(name: string, files: Files): Span | undefined {
  const sources = findPrograms([libraryFolder()]).paths.flatMap((it) => files.sourceAt(it) ?? []);
  const escaped = name.replace(/[^\w]/g, '\\$&');
  for (const opening of ['public ', 'define[\\w-]* \\(?']) {
    const pattern = new RegExp(`^\\(${opening}${escaped}(?=[\\s)])`, 'm');
    for (const source of sources) {
      const found = pattern.exec(source.text);
      const end = found && found.index + found[0].length;
      if (end) return { source, start: end - name.length, end };
    }
  }
  return undefined;
}
