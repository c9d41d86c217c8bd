/** A copy of the package's sources, for a user on whose machine the package's binaries fail. */
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { dependencies, files, optionalDependencies, version } = require('../../package.json');
const { ROOT, inRoot } = require('./common');
const { packageFolder } = require('./packages');

const PACKAGES = { ...dependencies, ...optionalDependencies };

/** Each build of the package, and each place that it is installed in, has a folder of its own. */
function cachedCopy() {
  const { XDG_CACHE_HOME = '' } = process.env;
  const cache = path.isAbsolute(XDG_CACHE_HOME)
    ? XDG_CACHE_HOME
    : path.join(os.homedir(), '.cache');
  const hash = createHash('sha256')
    .update(ROOT)
    .update(fs.readFileSync(inRoot('build', 'finished')));
  return path.join(cache, 'splisp', `${version}-${hash.digest('hex').slice(0, 12)}`);
}

/** The package may be read-only, so its files' modes are not copied. */
function copy(from, to) {
  if (fs.statSync(from).isDirectory()) {
    for (const name of fs.readdirSync(from)) copy(path.join(from, name), path.join(to, name));
  } else {
    fs.mkdirSync(path.dirname(to), { recursive: true });
    fs.writeFileSync(to, fs.readFileSync(from));
  }
}

function isSource(part) {
  return part === 'build/llvm-bindings' || !/^(build|dist)\b/.test(part);
}

/** The copy appears whole or not at all, since two first runs may race. */
function copyToCache() {
  const folder = cachedCopy();
  if (fs.existsSync(folder)) return;
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  const draft = fs.mkdtempSync(`${folder}-`);
  try {
    for (const part of ['package.json', ...files.filter(isSource)]) {
      if (fs.existsSync(inRoot(part))) copy(inRoot(part), path.join(draft, part));
    }
    for (const name of Object.keys(PACKAGES).filter(packageFolder)) {
      const link = path.join(draft, 'node_modules', name);
      fs.mkdirSync(path.dirname(link), { recursive: true });
      fs.symlinkSync(packageFolder(name), link);
    }
    fs.renameSync(draft, folder);
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true });
    if (!fs.existsSync(folder)) throw error;
  }
}

module.exports = { cachedCopy, copyToCache };
