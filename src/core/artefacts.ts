import { dirname } from 'node:path';

/** The bundles in `dist/` lie as deep as this file, so it holds for them too. */
const PACKAGE_ROOT = dirname(dirname(__dirname));

export function packageRoot(): string {
  return PACKAGE_ROOT;
}

/** Where the build puts the file of this name, such as `runtime.node`. */
export function artefactPath(name: string): string {
  return `${PACKAGE_ROOT}/build/${name}`;
}

/** Loads a native addon. Node loads each once per process, however often it is asked. */
export function loadAddon(name: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- addons cannot be imported
  return require(artefactPath(name));
}
