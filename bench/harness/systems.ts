/** The commands that run a program in splisp and in its peers. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../../src/core/artefacts';
import {
  Unavailable,
  benchPath,
  findProgram,
  type Command,
  type Program,
  type Workbench,
} from './workbench';

export function splisp(...args: readonly string[]): Command {
  return [process.execPath, join(packageRoot(), 'bin', 'splisp.js'), ...args];
}

export function inSplisp(bench: Workbench, program: Program, dialect: string): Command {
  return splisp('run', '--lang', dialect, bench.write(`${program.name}.scm`, program.text));
}

export function chez(...args: readonly string[]): Command {
  const program = findProgram('chezscheme', 'chez', 'scheme');
  if (program === undefined) throw new Unavailable("needs Chez Scheme (Debian's chezscheme)");
  return [program, '--optimize-level', '2', ...args];
}

/** As a top-level program, which Chez optimises as a whole. */
export function inChez(
  bench: Workbench,
  program: Program,
  imports = '(import (chezscheme))',
): Command {
  const { chezLibraries } = bench.options;
  const libraries = chezLibraries === undefined ? [] : ['--libdirs', chezLibraries];
  const file = bench.write(`${program.name}.sps`, `${imports}\n${program.text}`);
  return chez(...libraries, '--program', file);
}

const GUILE_IMPORTS = '(import (only (scheme base) exact) (only (rnrs lists) fold-left))';

function optionalPeer(bench: Workbench, peer: string, ...programs: string[]): string | undefined {
  return bench.options.skippedPeers.includes(peer) ? undefined : findProgram(...programs);
}

export function inGuile(
  bench: Workbench,
  program: Program,
  imports = GUILE_IMPORTS,
): Command | undefined {
  const guile = optionalPeer(bench, 'guile', 'guile-3.0', 'guile');
  const file = bench.write(`${program.name}.guile.scm`, `${imports}\n${program.text}`);
  return guile === undefined ? undefined : [guile, '--fresh-auto-compile', '--r7rs', '-s', file];
}

export function kernelInC(bench: Workbench, name: string): Command {
  const clang = findProgram('clang-14', 'clang');
  if (clang === undefined) throw new Unavailable("needs Clang (Debian's clang-14)");
  const executable = join(bench.folder, `${name}-c`);
  const source = benchPath('kernels', `${name}.c`);
  execFileSync(clang, ['-O2', '-march=native', source, '-o', executable, '-lm']);
  return [executable];
}

/** No twin says `@inbounds`. `--check-bounds=yes` would also make Julia compile its library afresh. */
export function kernelInJulia(name: string): Command {
  const julia = findProgram('julia');
  if (julia === undefined) throw new Unavailable('needs julia on the PATH');
  return [julia, '--startup-file=no', benchPath('kernels', `${name}.jl`)];
}
