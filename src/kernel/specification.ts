/** How the kernel describes itself to Jupyter: on disk, so that it can be started, and when asked. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { packageRoot } from '../core/artefacts';
import type { Dialect } from '../core/dialect';
import { type Content, PROTOCOL_VERSION } from './messages';

/** `lexer` is what colours its code: Pygments and CodeMirror have the same names for these. */
const KERNELS = {
  splisp: { name: 'splisp', title: 'splisp', extension: '.splisp', lexer: 'scheme' },
  scheme: { name: 'splisp-scheme', title: 'Scheme (splisp)', extension: '.scm', lexer: 'scheme' },
  curly: { name: 'splisp-curly', title: 'Curly (splisp)', extension: '.curly', lexer: 'text' },
} as const satisfies Record<Dialect, unknown>;

/** Where Jupyter looks for the user's kernel of a dialect. */
export function kernelFolder(dialect: Dialect): string {
  const { JUPYTER_DATA_DIR, XDG_DATA_HOME } = process.env;
  const data = XDG_DATA_HOME || join(homedir(), '.local', 'share');
  return resolve(JUPYTER_DATA_DIR || join(data, 'jupyter'), 'kernels', KERNELS[dialect].name);
}

/** `options` are words for the command line that Jupyter will start it with. */
export function installKernel(dialect: Dialect, options: readonly string[]): void {
  // The first form in a splisp notebook may still choose Scheme, as it may at the prompt.
  const language = dialect === 'splisp' ? [] : ['--lang', dialect];
  const command = [process.execPath, join(packageRoot(), 'bin', 'splisp.js')];
  const specification = {
    // Jupyter starts it in the notebook's folder, where the word `kernel` could name a file.
    argv: [...command, ...language, ...options, '--connection-file', '{connection_file}'],
    display_name: KERNELS[dialect].title,
    language: dialect,
    interrupt_mode: 'signal',
  };
  const folder = kernelFolder(dialect);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'kernel.json'), `${JSON.stringify(specification, undefined, 2)}\n`);
}

export function kernelInformation(dialect: Dialect, version: string): Content {
  const { extension, lexer } = KERNELS[dialect];
  return {
    protocol_version: PROTOCOL_VERSION,
    implementation: 'splisp',
    implementation_version: version,
    language_info: {
      name: dialect,
      version,
      mimetype: lexer === 'text' ? 'text/plain' : `text/x-${lexer}`,
      file_extension: extension,
      pygments_lexer: lexer,
      codemirror_mode: lexer,
    },
    banner: `splisp ${version}. :help lists the commands.`,
    help_links: [],
  };
}
