/** Runs the command, then saves the bytecode that V8 made for it. */
const { CODE_CACHE, loadCommand } = require('../load-command');
const { inRoot, replaceFile } = require('./common');

const { script, start } = loadCommand({ useCache: false });
process.on('exit', () => replaceFile(inRoot(CODE_CACHE), script.createCachedData()));
start(process.argv.slice(2));
