/** Loads the bundled command with V8's code cache, which saves parsing it at every start. */
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');

const COMMAND_BUNDLE = 'dist/cli/main.js';
const CODE_CACHE = 'dist/cli/main.cache';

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
    require('../build/stack-limit.node');
    const command = { exports: {} };
    script.runInThisContext()(command, require, path.dirname(filename));
    const status = await command.exports.main(args);
    if (status !== undefined) process.exitCode = status;
  }
  return { script, start };
}

module.exports = { CODE_CACHE, COMMAND_BUNDLE, loadCommand };
