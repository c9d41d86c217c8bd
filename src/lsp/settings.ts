import { resolve } from 'node:path';
import { DIALECTS } from '../core/dialect';
import type { WorkspaceSettings } from './workspace';

export interface ServerSettings extends Omit<WorkspaceSettings, 'macroMilliseconds'> {
  readonly runMacros?: boolean;
}

const MACRO_MILLISECONDS = 1000;

/** The command line's settings, with those that the editor sent. What is not understood is named. */
export function withOptions(
  base: ServerSettings,
  options: unknown,
  folder = '.',
): { settings: WorkspaceSettings; complaints: string[] } {
  const given = new Map(Object.entries(typeof options === 'object' ? (options ?? {}) : {}));
  const complaints: string[] = [];
  const take = <Value>(
    name: string,
    expected: string,
    fits: (value: unknown) => value is Value,
  ): Value | undefined => {
    const value: unknown = given.get(name);
    given.delete(name);
    if (fits(value)) return value;
    if (value !== undefined && value !== null)
      complaints.push(`The setting ${name} must be ${expected}.`);
    return undefined;
  };
  const flag = (name: string): boolean | undefined =>
    take(name, 'true or false', (value) => typeof value === 'boolean');
  const paths = take(
    'libraryPaths',
    'a list of folders',
    (value): value is string[] =>
      Array.isArray(value) && value.every((it) => typeof it === 'string'),
  );
  const dialect = take(
    'dialect',
    DIALECTS.join(' or '),
    (value): value is (typeof DIALECTS)[number] => DIALECTS.some((each) => each === value),
  );
  const limit = take(
    'macroMilliseconds',
    'a positive number',
    (value): value is number => typeof value === 'number' && value > 0,
  );
  const settings = {
    dialect: dialect ?? base.dialect,
    strict: flag('strict') ?? base.strict,
    libraryPaths: [
      ...base.libraryPaths.map((path) => resolve(path)),
      ...(paths ?? []).map((path) => resolve(folder, path)),
    ],
    macroMilliseconds:
      (flag('runMacros') ?? base.runMacros) ? (limit ?? MACRO_MILLISECONDS) : undefined,
  };
  for (const name of given.keys()) complaints.push(`There is no setting ${name}.`);
  return { settings, complaints };
}
