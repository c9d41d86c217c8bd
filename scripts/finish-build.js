/** Finds the build to run, and makes one if need be. Every start passes through here. */
const { existsSync } = require('node:fs');
const path = require('node:path');

const ROOT = path.dirname(__dirname);

function say(message) {
  process.stderr.write(`splisp: ${message}\n`);
}

function isFinished(root) {
  return existsSync(`${root}/build/finished`) && existsSync(`${root}/dist`);
}

/** Whether its binaries were made on another machine: a tarball leaves the build's stamps out. */
function isPrebuilt(root) {
  return isFinished(root) && !existsSync(`${root}/build/stamps`);
}

/** Why the addons of a build cannot be loaded, if they cannot. */
function loadProblem(root) {
  let system;
  try {
    system = require(`${root}/build/system.node`);
  } catch (error) {
    return error.message.split('\n')[0];
  }
  // A lack of address space is for the runtime's own check to explain, and no build would mend it.
  if (system.limitedAddressSpace()) return undefined;
  return (
    system.loadProblem(`${root}/build/compiler.node`) ??
    system.loadProblem(`${root}/build/runtime.node`)
  );
}

/** In a process of its own, since compiling the library loads addons that the build then replaces. */
function build(root) {
  const { spawnSync } = require('node:child_process');
  const { status } = spawnSync(process.execPath, [`${root}/scripts/build`], { stdio: [0, 2, 2] });
  return status === 0 ? root : undefined;
}

function isSupported() {
  const problem = require('./build/system').platformProblem();
  if (problem) say(problem);
  return !problem;
}

function buildInCache(problem) {
  const { cachedCopy, copyToCache } = require('./build/user-cache');
  const copy = cachedCopy();
  if (isFinished(copy)) return copy;
  if (!isSupported()) return undefined;
  say(`the package's binaries cannot be loaded here: ${problem}`);
  say(`building from source in ${copy}, which is needed only once`);
  try {
    copyToCache();
  } catch (error) {
    say(`${error.message}. Set XDG_CACHE_HOME to a folder that you can write to.`);
    return undefined;
  }
  return build(copy);
}

/** Gives the folder of a finished build, or says why there is none and gives nothing. */
function finishBuild() {
  if (!isFinished(ROOT)) {
    if (!isSupported()) return undefined;
    say('finishing the build, which is needed only once');
    return build(ROOT);
  }
  const problem = isPrebuilt(ROOT) ? loadProblem(ROOT) : undefined;
  return problem === undefined ? ROOT : buildInCache(problem);
}

module.exports = { finishBuild, isFinished, isPrebuilt, loadProblem };
