/** What the build needs from the machine: finding it, and installing what is missing. */
const fs = require('node:fs');
const path = require('node:path');
const { BuildError, findProgram, outputOf, run, say } = require('./common');
const { findLlvm, llvmPackage } = require('./llvm');

const OLDEST_NODE = 20;

/** Why splisp cannot run here at all, if it cannot. */
function platformProblem({ platform, arch, versions } = process) {
  if (platform !== 'linux' || arch !== 'x64') {
    const way = platform === 'win32' ? 'WSL 2' : 'an x86-64 container or virtual machine';
    return `splisp runs only on x86-64 Linux, and this is ${platform} on ${arch}. Use Debian or Ubuntu in ${way}.`;
  }
  if (Number.parseInt(versions.node, 10) < OLDEST_NODE) {
    return `splisp needs Node ${OLDEST_NODE} or later, and this is ${versions.node}. See https://nodejs.org.`;
  }
  return undefined;
}

/** Node's own downloads, nvm and NodeSource all put the headers beside the program. */
function findNodeHeaders() {
  const prefixes = [
    path.dirname(path.dirname(process.execPath)),
    process.env.npm_config_nodedir,
    '/usr',
  ];
  return prefixes
    .filter(Boolean)
    .map((prefix) => path.join(prefix, 'include', 'node'))
    .find((folder) => fs.existsSync(path.join(folder, 'node_api.h')));
}

function findCompiler() {
  return process.env.CXX ?? ['c++', 'g++', 'clang++'].map(findProgram).find(Boolean);
}

function findHeader(name) {
  const compiler = findCompiler();
  const found = compiler
    ? outputOf(compiler, ['-M', '-x', 'c', '-'], `#include <${name}>`)?.split(/\s+/)
    : [`/usr/include/${name}`, `/usr/include/x86_64-linux-gnu/${name}`];
  return found?.find((file) => file.endsWith(`/${name}`) && fs.existsSync(file));
}

/** Each `find` gives the place where the thing is. `apt` is its package on Debian and Ubuntu. */
const REQUIREMENTS = [
  { name: 'a C++ compiler', apt: 'g++', find: findCompiler },
  { name: 'CMake', apt: 'cmake', find: () => findProgram('cmake') },
  { name: 'Ninja or Make', apt: 'make', find: () => findProgram('ninja') ?? findProgram('make') },
  {
    name: "LLVM's development files",
    apt: llvmPackage(),
    find: () => findLlvm()?.config,
  },
  { name: "GMP's development files", apt: 'libgmp-dev', find: () => findHeader('gmp.h') },
  // pcre2.h itself is an error unless a macro has chosen the width of its characters.
  {
    name: "PCRE2's development files",
    apt: 'libpcre2-dev',
    find: () => findHeader('pcre2posix.h'),
  },
  { name: "zlib's development files", apt: 'zlib1g-dev', find: () => findHeader('zlib.h') },
  { name: "Node's headers", apt: 'libnode-dev', find: findNodeHeaders },
];

function isRoot() {
  return process.getuid() === 0;
}

function installCommand(requirements) {
  const sudo = isRoot() ? '' : 'sudo ';
  const packages = requirements.map((requirement) => requirement.apt).join(' ');
  return `${sudo}apt-get update && ${sudo}apt-get install -y --no-install-recommends ${packages}`;
}

function userAgrees(question) {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return false;
  process.stderr.write(`${question} [y/N] `);
  const answer = Buffer.alloc(256);
  const terminal = fs.openSync('/dev/tty', 'r');
  const length = fs.readSync(terminal, answer);
  fs.closeSync(terminal);
  return /^y(es)?$/i.test(answer.toString('utf8', 0, length).trim());
}

function missingRequirements() {
  return REQUIREMENTS.filter((requirement) => !requirement.find());
}

function refusal(missing) {
  const names = missing.map((requirement) => requirement.name).join(', ');
  const command = installCommand(missing);
  return new BuildError(`the build needs ${names}. On Debian or Ubuntu, run:\n  ${command}`);
}

/** Installs what is missing as root or with the user's consent; otherwise says what to run. */
function ensureSystem() {
  if (process.env.LLVM_CONFIG && !findLlvm()) {
    throw new BuildError(
      `LLVM_CONFIG names ${process.env.LLVM_CONFIG}, which is not the llvm-config of LLVM 14 or 19 with its static libraries`,
    );
  }
  const missing = missingRequirements();
  if (missing.length === 0) return;
  const command = installCommand(missing);
  const allowed =
    findProgram('apt-get') &&
    (isRoot() || userAgrees(`splisp: the build needs\n  ${command}\nRun it?`));
  if (!allowed) throw refusal(missing);

  say(`installing ${missing.map((requirement) => requirement.apt).join(', ')}`);
  run('sh', ['-c', command], { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
  const stillMissing = missingRequirements();
  if (stillMissing.length > 0) throw refusal(stillMissing);
}

module.exports = {
  REQUIREMENTS,
  ensureSystem,
  findNodeHeaders,
  installCommand,
  platformProblem,
};
