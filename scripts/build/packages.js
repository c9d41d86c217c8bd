/** The npm packages. */
const fs = require('node:fs');
const path = require('node:path');
const { BuildError, inRoot, isCheckout, run, say } = require('./common');

function readJson(file) {
  return JSON.parse(fs.readFileSync(file, 'utf8'));
}

/** The real folder of an installed package, wherever npm has put it. */
function packageFolder(name) {
  const folders = require.resolve.paths(name).map((modules) => path.join(modules, name));
  const folder = folders.find((candidate) => fs.existsSync(path.join(candidate, 'package.json')));
  return folder && fs.realpathSync(folder);
}

function packageVersion(name) {
  const folder = packageFolder(name);
  return folder && readJson(path.join(folder, 'package.json')).version;
}

/** Those that are absent or, in a checkout, differ from the lock file. */
function missingPackages() {
  const { dependencies, devDependencies } = readJson(inRoot('package.json'));
  if (!isCheckout()) return Object.keys(dependencies).filter((name) => !packageFolder(name));
  const locked = readJson(inRoot('package-lock.json')).packages;
  return Object.keys({ ...dependencies, ...devDependencies }).filter(
    (name) => packageVersion(name) !== locked[`node_modules/${name}`]?.version,
  );
}

function ensurePackages() {
  const missing = missingPackages();
  if (missing.length === 0) return;
  if (!isCheckout()) {
    throw new BuildError(
      `the npm packages ${missing.join(', ')} are missing. \`splisp doctor\` says how to get them.`,
    );
  }
  say('installing the npm packages');
  // llvm-bindings' install script would spend minutes on an addon that is never loaded.
  run('npm', ['ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund']);
}

module.exports = { ensurePackages, missingPackages, packageFolder, packageVersion };
