/** Compiles the standard library with the compiler itself. */
const fs = require('node:fs');
const path = require('node:path');
const { filesUnder, inRoot, say, updateFile } = require('./common');
const { readStamp, step } = require('./stamps');
const { bundleTool } = require('./typescript');

const ENTRY = 'src/precompile/library.ts';

function compile(tool, files) {
  say('compiling the standard library');
  require(inRoot('build', 'system.node')).raiseStackLimit();
  const sources = files.map((name) => {
    const text = fs.readFileSync(inRoot(name), 'utf8');
    return { name, text, firstLine: 1, isLibrary: true };
  });
  const draft = inRoot('build', 'library-draft');
  fs.rmSync(draft, { recursive: true, force: true });
  fs.mkdirSync(draft);
  require(inRoot(tool)).compileLibrary(sources, draft);

  const outputs = fs.readdirSync(draft).map((name) => {
    updateFile(inRoot('build', name), fs.readFileSync(path.join(draft, name)));
    return `build/${name}`;
  });
  fs.rmSync(draft, { recursive: true });
  return outputs;
}

function buildLibrary() {
  const tool = bundleTool(ENTRY, 'library-build');
  const files = filesUnder('src/library').filter((file) => file.endsWith('.scm'));
  step('library', {
    inputs: { files: [tool, ...files], facts: [readStamp('compiler')?.hash] },
    cached: true,
    make: () => compile(tool, files),
  });
}

module.exports = { buildLibrary };
