import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../core/artefacts';
import type { Lesson } from './protocol';

/** Each file of `lessons/`, in the order of the numbers before their names. Its first line is its title. */
export function readLessons(): Lesson[] {
  const folder = join(packageRoot(), 'src', 'lecture', 'lessons');
  return readdirSync(folder)
    .sort()
    .map((file) => {
      const text = readFileSync(join(folder, file), 'utf8');
      const title = /^[;# ]*(.*)/.exec(text)?.[1] ?? file;
      return { title, name: file.replace(/^\d+-/, ''), text };
    });
}
