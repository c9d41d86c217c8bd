/** Which LLVM the bridge is built with. */
const fs = require('node:fs');
const { findProgram, inRoot, outputOf, updateFile } = require('./common');

/** The first is preferred where both are present: docs/performance.md compares them. */
const LLVM_VERSIONS = [14, 19];

const RECORD = 'build/llvm.json';

function llvmAt(config) {
  const version = Number.parseInt(outputOf(config, ['--version']) ?? '', 10);
  if (!LLVM_VERSIONS.includes(version)) return undefined;
  const archive = outputOf(config, ['--link-static', '--libfiles', 'demangle']);
  return archive !== undefined && fs.existsSync(archive) ? { config, version } : undefined;
}

/** `{ config, version }` of the LLVM that the bridge was last built with, if it has been. */
function llvmInUse(root = inRoot()) {
  const file = `${root}/${RECORD}`;
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined;
}

function recordLlvm(llvm) {
  updateFile(inRoot(RECORD), JSON.stringify(llvm));
}

/** One that `LLVM_CONFIG` chose earlier is remembered, for a machine that has no other. */
function findLlvm() {
  const names = [...LLVM_VERSIONS.map((version) => `llvm-config-${version}`), 'llvm-config'];
  const chosen = process.env.LLVM_CONFIG;
  for (const config of chosen ? [chosen] : [...names.map(findProgram), llvmInUse()?.config]) {
    const llvm = config && llvmAt(config);
    if (llvm) return llvm;
  }
  return undefined;
}

/** Debian 13 and Ubuntu 25.04 have no LLVM 14, and some older releases have no 19. */
function llvmPackage(release = readRelease()) {
  const field = (name) => new RegExp(`^${name}="?([^"\n]*)`, 'm').exec(release)?.[1] ?? '';
  const hasFourteen = /^(bookworm|jammy|noble)$/.test(
    field('UBUNTU_CODENAME') || field('DEBIAN_CODENAME') || field('VERSION_CODENAME'),
  );
  return hasFourteen ? 'llvm-14-dev' : 'llvm-19-dev';
}

function readRelease() {
  return fs.existsSync('/etc/os-release') ? fs.readFileSync('/etc/os-release', 'utf8') : '';
}

module.exports = { findLlvm, llvmInUse, llvmPackage, recordLlvm };
