/** `npm run reference` brings docs/library.md up to date. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../src/core/artefacts';
import { loadLibrary } from '../src/expand';
import { REFERENCE_PATH, renderReference } from './library-reference';

writeFileSync(
  join(packageRoot(), REFERENCE_PATH),
  renderReference(loadLibrary().allDocumentation()),
);
