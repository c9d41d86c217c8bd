const { existsSync } = require('node:fs');

/** Builds an installation that has not been built yet. Gives whether splisp can now run. */
function finishBuild() {
  if (existsSync(`${__dirname}/../build/finished`) && existsSync(`${__dirname}/../dist`))
    return true;

  const problem = require('./build/system').platformProblem();
  process.stderr.write(`splisp: ${problem ?? 'finishing the build, which is needed only once'}\n`);
  if (problem) return false;
  // In a process of its own, since compiling the library loads addons that the build then replaces.
  const { spawnSync } = require('node:child_process');
  return spawnSync(process.execPath, [`${__dirname}/build`], { stdio: [0, 2, 2] }).status === 0;
}

module.exports = { finishBuild };
