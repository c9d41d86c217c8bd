/** Turns TypeScript into one file of JavaScript. */
const { basename } = require('node:path');
const { BuildError, ROOT, inRoot, updateFile } = require('./common');
const { withModulesDeferred } = require('./deferred');

/**
 * Node 20's V8 gives each result of `{ ...old, more }` a hidden class of its own, which makes all
 * code that reads it slow. So esbuild turns spreads into calls of its helpers, and those become
 * calls of `Object.assign`, which shares classes.
 */
function withQuickSpreads(code) {
  return code.replace(/\b__spread(Values|Props)\(/g, 'Object.assign(');
}

function runEsbuild(entry, options) {
  try {
    return require('esbuild').buildSync({
      absWorkingDir: ROOT,
      entryPoints: [entry],
      // esbuild would not look for it in a package under node_modules.
      tsconfig: inRoot('tsconfig.json'),
      bundle: true,
      write: false,
      logLevel: 'error',
      ...options,
    });
  } catch (error) {
    if (!error.errors) throw error;
    throw new BuildError(`${entry} does not compile`);
  }
}

function bundle(entry) {
  const { outputFiles, metafile } = runEsbuild(entry, {
    metafile: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
    // Reporting an error needs it, and must work when no more files can be opened.
    alias: { picocolors: require.resolve('picocolors') },
    supported: {
      // So that `import()` becomes a `require`, which a script compiled with a code cache can do.
      'dynamic-import': false,
      'object-rest-spread': false,
    },
  });
  return withQuickSpreads(withModulesDeferred(outputFiles[0].text, entry, metafile.inputs));
}

/** Writes a page's script and its styles, and gives their paths. */
function bundleForBrowser(entry, name) {
  const options = { outfile: `${name}.js`, format: 'esm', target: 'es2022', minify: true };
  return runEsbuild(entry, options).outputFiles.map((output) => {
    const file = `dist/browser/${basename(output.path)}`;
    updateFile(inRoot(file), output.text);
    return file;
  });
}

/** Bundles a part of the compiler that the build itself runs, and gives the bundle's path. */
function bundleTool(entry, name) {
  const file = `build/tools/${name}.js`;
  updateFile(inRoot(file), bundle(entry));
  return file;
}

module.exports = { bundle, bundleForBrowser, bundleTool };
