/** Loads the bundled command with V8's code cache, which saves parsing it at every start. */
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');

const COMMAND_BUNDLE = 'dist/cli/main.js';
const CODE_CACHE = 'dist/cli/main.cache';

/**
 * Most of the compiler runs too briefly to repay V8's optimiser, whose threads take the cores that
 * the program and LLVM need. A cache made under other flags is refused, so this comes after loading
 * it. Later versions of V8 lack the flag, and have a cheaper tier in between.
 */
function delayTurboFan() {
  if (process.versions.v8.startsWith('11.'))
    require('node:v8').setFlagsFromString('--interrupt-budget=1000000');
}

function loadCommand({ useCache }) {
  const root = path.dirname(__dirname);
  const filename = path.join(root, COMMAND_BUNDLE);
  const cache = path.join(root, CODE_CACHE);
  // The bundle is all ASCII, and this is the quickest way to read that.
  const source = fs.readFileSync(filename, 'latin1');
  // V8 ignores a cache that another version of it made.
  const cachedData = useCache && fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
  const script = new Script(`(function (module, require, __dirname) {${source}\n})`, {
    filename,
    cachedData,
  });

  async function start(args) {
    require('../build/system.node').raiseStackLimit();
    if (useCache) delayTurboFan();
    const command = { exports: {} };
    script.runInThisContext()(command, require, path.dirname(filename));
    const status = await command.exports.main(args);
    process.exitCode = status;
  }
  return { script, start };
}

module.exports = { CODE_CACHE, COMMAND_BUNDLE, loadCommand };
