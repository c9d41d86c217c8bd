/** `node scripts/build [STEP…]` does all steps, or those named, and skips what is up to date. */
const fs = require('node:fs');
const { buildBundles, buildCodeCache } = require('./bundles');
const { BuildError, ROOT, inRoot, say } = require('./common');
const { generateHeaders } = require('./headers');
const { buildLibrary } = require('./library');
const { withLock } = require('./lock');
const { buildCompiler, buildRuntime } = require('./native');
const { ensurePackages } = require('./packages');
const { platformProblem } = require('./system');

const STEPS = {
  packages: ensurePackages,
  headers: generateHeaders,
  compiler: buildCompiler,
  library: buildLibrary,
  runtime: buildRuntime,
  bundles: buildBundles,
  'code-cache': buildCodeCache,
};

function runSteps(names) {
  const problem = platformProblem();
  if (problem) throw new BuildError(problem);
  const unknown = names.find((name) => !Object.hasOwn(STEPS, name));
  if (unknown) {
    throw new BuildError(`no step is called ${unknown}; they are ${Object.keys(STEPS).join(', ')}`);
  }
  withLock(() => {
    for (const [name, perform] of Object.entries(STEPS)) {
      if (names.length === 0 || names.includes(name)) perform();
    }
    // `bin/splisp.js` looks for this file alone.
    if (names.length === 0) fs.writeFileSync(inRoot('build', 'finished'), '');
  });
}

/** Gives whether it succeeded, having said why if not. */
function build(names = []) {
  try {
    runSteps(names);
    return true;
  } catch (error) {
    if (error instanceof BuildError) say(error.message);
    else if (error.code === 'EACCES' || error.code === 'EROFS') {
      say(`cannot write to ${ROOT}. To finish the build, run:\n  sudo node '${__dirname}'`);
    } else if (error.syscall) say(error.message);
    else throw error;
    return false;
  }
}

if (require.main === module) process.exitCode = build(process.argv.slice(2)) ? 0 : 1;

module.exports = { build };
