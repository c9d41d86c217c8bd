/** Loads the bundled command with V8's code cache, which saves parsing it at every start. */
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');

const COMMAND_BUNDLE = 'dist/cli/main.js';
const CODE_CACHE = 'dist/cli/main.cache';

/**
 * The compiler has many functions that are warm and none that is hot. Without inlining, V8's optimiser
 * gets through them soon, and leaves the cores to the program and LLVM. A cache made under other flags
 * is refused, so this comes after loading it. Later versions of V8 have a cheaper tier for such code.
 */
function lightenTurboFan(system) {
  if (process.versions.v8.startsWith('11.')) system.setEngineFlags('--no-turbo-inlining');
}

function loadCommand({ useCache }) {
  const root = path.dirname(__dirname);
  const system = require(`${root}/build/system.node`);
  const filename = `${root}/${COMMAND_BUNDLE}`;
  const cache = `${root}/${CODE_CACHE}`;
  // V8 ignores a cache that another version of it made.
  const cachedData = useCache && fs.existsSync(cache) ? system.mapBytes(cache) : undefined;
  const script = new Script(system.mapText(filename), { filename, cachedData });

  async function start(args) {
    system.raiseStackLimit();
    if (useCache) lightenTurboFan(system);
    const command = { exports: {} };
    script.runInThisContext()(command, require, path.dirname(filename));
    process.exitCode = await command.exports.main(args);
    // Left to itself, Node would first free V8's heap, piece by piece.
    process.once('beforeExit', () => process.exit());
  }
  return { script, start };
}

module.exports = { CODE_CACHE, COMMAND_BUNDLE, loadCommand };
