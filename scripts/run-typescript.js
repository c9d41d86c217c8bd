/** `node scripts/run-typescript.js FILE [ARGUMENT…]` builds splisp, then runs one of its tools. */
const path = require('node:path');
const { build } = require('./build');
const { inRoot } = require('./build/common');
const { bundleTool } = require('./build/typescript');

const [entry] = process.argv.splice(2, 1);
if (build()) {
  const name = path.normalize(entry).replace(/\.ts$/, '').replaceAll(path.sep, '-');
  require(inRoot('build', 'system.node')).raiseStackLimit();
  require(inRoot(bundleTool(entry, name)));
} else {
  process.exitCode = 1;
}
