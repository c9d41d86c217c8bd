/** Finds and loads a module as a JavaScript file at the script's place would. */
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';

interface CompilableModule {
  readonly exports: unknown;
  _compile(source: string, filename: string): void;
}

/** `require` says one of these of an ES module, or of a package that exports only that. */
const NEEDS_IMPORT = [
  'ERR_REQUIRE_ESM',
  'ERR_REQUIRE_ASYNC_MODULE',
  'ERR_PACKAGE_PATH_NOT_EXPORTED',
];

/** Code that is in no file counts as lying in the working folder. */
export function importModule(
  specifier: string,
  script: string | undefined,
  wait: (promise: unknown) => unknown,
): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
  const { Module, createRequire } = require('node:module') as typeof import('node:module');
  const from =
    script !== undefined && existsSync(script) ? realpathSync(script) : resolve('<input>');
  const load = createRequire(from);
  try {
    return load(specifier);
  } catch (error) {
    const { code = '', requireStack } = error as { code?: string; requireStack?: string[] };
    if (code === 'MODULE_NOT_FOUND' && requireStack?.length === 1)
      throw new Error(`there is no module "${specifier}" for ${resolve(from, '..')}`);
    if (!NEEDS_IMPORT.includes(code)) throw error;
  }
  const importer = new Module(from) as unknown as CompilableModule;
  importer._compile('module.exports = (specifier) => import(specifier)', from);
  return wait((importer.exports as (specifier: string) => unknown)(specifier));
}
