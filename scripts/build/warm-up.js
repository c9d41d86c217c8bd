/** Runs the command, then saves the bytecode that V8 made for it. */
const { CODE_CACHE, loadCommand } = require('../load-command');
const { inRoot, replaceFile } = require('./common');

const { setEngineFlags } = require(inRoot('build', 'system.node'));
const { script, start } = loadCommand({ useCache: false });
// The cache would note what V8's baseline compiler has had, and every start would compile it again.
setEngineFlags('--no-sparkplug');
process.on('exit', () => {
  setEngineFlags('--sparkplug');
  replaceFile(inRoot(CODE_CACHE), script.createCachedData());
});
start(process.argv.slice(2));
