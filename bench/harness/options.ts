import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { packageRoot } from '../../src/core/artefacts';

export interface Options {
  /** Empty for all. */
  readonly rows: readonly string[];
  /** Empty for all. */
  readonly programs: readonly string[];
  readonly skippedPeers: readonly string[];
  readonly runs: number;
  readonly limitSeconds: number;
  readonly suite: string | undefined;
  readonly inputs: string | undefined;
  readonly appended: readonly string[];
  readonly ignored: RegExp | undefined;
  readonly chezLibraries: string | undefined;
  readonly json: string | undefined;
  readonly chart: string | undefined;
  readonly help: boolean;
}

export const OPTIONS_HELP = `  --only NAME,…         run only these programs
  --without PEER,…      leave out guile
  --runs N              take the best of N runs (3; 1 with --suite)
  --limit SECONDS       give up on a run after this long (300)
  --json FILE           also write the figures as JSON
  --chart FILE          also draw the time ratios as SVG
  --suite FOLDER        R7RS programs for the suite row, each NAME.scm, run in the current folder
  --inputs FOLDER       where NAME.input, a program's stdin, lies (the suite's folder)
  --append FILE         add this file to the end of each of the suite's programs; may be repeated
  --ignore REGEXP       leave matching lines, such as timings, out of the comparison of outputs
  --chez-libraries DIR  R7RS's libraries for Chez, which has only R6RS's`;

function positive(name: string, text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${name} needs a positive whole number`);
  return Number(text);
}

export function parseOptions(args: readonly string[]): Options {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    args: [...args],
    allowPositionals: true,
    options: {
      only: text,
      without: text,
      runs: text,
      limit: text,
      json: text,
      chart: text,
      suite: text,
      inputs: text,
      append: { type: 'string', multiple: true },
      ignore: text,
      'chez-libraries': text,
      help: { type: 'boolean' },
    },
  });
  const besideCheckout = join(packageRoot(), '..', 'shared', 'peers', 'chez');
  const chezLibraries = values['chez-libraries'] ?? [besideCheckout].find(existsSync);
  return {
    rows: positionals,
    programs: values.only?.split(',') ?? [],
    skippedPeers: values.without?.split(',') ?? [],
    runs: positive('runs', values.runs ?? (values.suite === undefined ? '3' : '1')),
    limitSeconds: positive('limit', values.limit ?? '300'),
    suite: values.suite,
    inputs: values.inputs ?? values.suite,
    appended: values.append ?? [],
    ignored: values.ignore === undefined ? undefined : new RegExp(values.ignore),
    chezLibraries: chezLibraries && resolve(chezLibraries),
    json: values.json,
    chart: values.chart,
    help: values.help ?? false,
  };
}
