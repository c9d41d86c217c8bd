/**
 * The C++ sources of llvm-bindings, which the bridge is compiled with.
 *
 * As a dependency of the installed package it would run its own install script, which takes minutes
 * and fails the whole installation on a machine without LLVM. So it is a development dependency,
 * whose sources are copied to where `npm pack` takes them along. A package without them fetches them.
 */
const fs = require('node:fs');
const path = require('node:path');
const { devDependencies } = require('../../package.json');
const { editBinding } = require('./binding-edits');
const { filesUnder, inRoot, runQuietly, say, updateFile } = require('./common');
const { packageFolder, packageVersion } = require('./packages');

const NAME = 'llvm-bindings';
const BINDINGS = `build/${NAME}`;
const BINDINGS_VERSION = devDependencies[NAME];
const PARTS = ['include', 'src', 'LICENSE'];

function fetchInto(folder) {
  say(`fetching the sources of ${NAME}`);
  const wanted = `${NAME}@${BINDINGS_VERSION}`;
  runQuietly('npm', ['pack', wanted, '--pack-destination', folder]);
  const archive = `${NAME}-${BINDINGS_VERSION}.tgz`;
  const members = PARTS.map((part) => `package/${part}`);
  runQuietly('tar', ['-xzf', archive, '--strip-components=1', ...members], { cwd: folder });
  fs.rmSync(path.join(folder, archive));
}

function provideBindings() {
  const folder = inRoot(BINDINGS);
  const versionFile = path.join(folder, 'VERSION');
  if (fs.existsSync(versionFile) && fs.readFileSync(versionFile, 'utf8') === BINDINGS_VERSION)
    return;

  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  if (packageVersion(NAME) === BINDINGS_VERSION) {
    for (const part of PARTS) {
      fs.cpSync(path.join(packageFolder(NAME), part), path.join(folder, part), { recursive: true });
    }
  } else {
    fetchInto(folder);
  }
  fs.writeFileSync(versionFile, BINDINGS_VERSION);
}

/** Makes a copy of the sources that fits a version of LLVM, and gives its folder. */
function editedBindings(llvmVersion) {
  provideBindings();
  const folder = inRoot(`${BINDINGS}-edited`);
  for (const source of filesUnder(`${BINDINGS}/include`, `${BINDINGS}/src`)) {
    const file = path.relative(BINDINGS, source);
    const text = fs.readFileSync(inRoot(source), 'utf8');
    updateFile(path.join(folder, file), editBinding(file, text, llvmVersion));
  }
  return folder;
}

module.exports = { BINDINGS_VERSION, editedBindings, provideBindings };
