/**
 * `node scripts/build [STEP…]` does all steps, or those named, and skips what is up to date.
 * With `--afresh` it first forgets all that it has built.
 */
const fs = require('node:fs');
const { buildBundles, buildCodeCache } = require('./bundles');
const { BuildError, ROOT, inRoot, say } = require('./common');
const { generateHeaders } = require('./headers');
const { buildLibrary } = require('./library');
const { withLock } = require('./lock');
const { buildCompiler, buildRuntime } = require('./native');
const { ensurePackages } = require('./packages');
const { identityOfBuild } = require('./stamps');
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

function forgetBuild() {
  for (const place of ['build/finished', 'build/stamps', 'build/cmake', 'dist']) {
    fs.rmSync(inRoot(place), { recursive: true, force: true });
  }
  process.env.SPLISP_BUILD_CACHE = '';
}

function runSteps(args) {
  const names = args.filter((arg) => arg !== '--afresh');
  const problem = platformProblem();
  if (problem) throw new BuildError(problem);
  const unknown = names.find((name) => !Object.hasOwn(STEPS, name));
  if (unknown) {
    throw new BuildError(`no step is called ${unknown}; they are ${Object.keys(STEPS).join(', ')}`);
  }
  withLock(() => {
    if (args.includes('--afresh')) forgetBuild();
    for (const [name, perform] of Object.entries(STEPS)) {
      if (names.length === 0 || names.includes(name)) perform();
    }
    // Every start looks for this file, which is quicker than checking the stamps.
    if (names.length === 0) fs.writeFileSync(inRoot('build', 'finished'), identityOfBuild());
  });
}

/** Gives whether it succeeded, having said why if not. */
function build(args = []) {
  try {
    runSteps(args);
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
