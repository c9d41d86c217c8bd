import { printProgram } from '../../src/core/print-core';
import { renderFindings } from '../../src/diagnostics/render';
import {
  Environment,
  expand,
  type ExpandOptions,
  type Expansion,
  loadLibrary,
} from '../../src/expand';
import { read } from '../../src/read';
import { sourceOf } from '../read/support';

export const LIBRARY = loadLibrary();

export type Options = Partial<ExpandOptions> & { environment?: Environment; name?: string };

export function expansionOf(text: string, options: Options = {}): Expansion {
  const { data, findings } = read(sourceOf(text, options.name));
  if (findings.length > 0) throw new Error(renderFindings(findings));
  const environment = options.environment ?? new Environment(LIBRARY);
  return expand(data, environment, { dialect: 'splisp', wholeProgram: true, ...options });
}

/** The core of a sound program, on one line. Distinct variables of one name are `x`, `x.1`, …. */
export function core(text: string, options: Options = {}): string {
  const { program, findings } = expansionOf(text, options);
  if (findings.length > 0) throw new Error(renderFindings(findings));
  return printProgram(program, Infinity).replaceAll('\n', ' ');
}

export function codes(text: string, options: Options = {}): string[] {
  return expansionOf(text, options).findings.map(({ code }) => code);
}
