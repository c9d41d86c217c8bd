/** Turns TypeScript into one file of JavaScript. */
const { BuildError, ROOT, inRoot, updateFile } = require('./common');

function bundle(entry) {
  try {
    const result = require('esbuild').buildSync({
      absWorkingDir: ROOT,
      entryPoints: [entry],
      // esbuild would not look for it in a package under node_modules.
      tsconfig: inRoot('tsconfig.json'),
      bundle: true,
      write: false,
      platform: 'node',
      target: 'node20',
      packages: 'external',
      // Reporting an error needs it, and must work when no more files can be opened.
      alias: { picocolors: require.resolve('picocolors') },
      logLevel: 'error',
      // So that `import()` becomes a `require`, which a script compiled with a code cache can do.
      supported: { 'dynamic-import': false },
    });
    return result.outputFiles[0].text;
  } catch (error) {
    if (!error.errors) throw error;
    throw new BuildError(`${entry} does not compile`);
  }
}

/** Bundles a part of the compiler that the build itself runs, and gives the bundle's path. */
function bundleTool(entry, name) {
  const file = `build/tools/${name}.js`;
  updateFile(inRoot(file), bundle(entry));
  return file;
}

module.exports = { bundle, bundleTool };
