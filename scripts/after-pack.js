/**
 * Makes sure that the tarball which `npm pack` has just written holds a current build, by building
 * and packing again if it does not. The build cannot come first: see docs/install.md on `prepack`.
 */
const fs = require('node:fs');
const path = require('node:path');
const { name, version } = require('../package.json');
const { build } = require('./build');
const { inRoot, runQuietly, say } = require('./build/common');

function identityOfBuild() {
  const file = inRoot('build', 'finished');
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
}

const {
  INIT_CWD = '.',
  npm_command,
  npm_config_dry_run,
  npm_config_pack_destination,
} = process.env;
const folder = path.resolve(INIT_CWD, npm_config_pack_destination ?? '.');
const tarball = path.join(folder, `${name}-${version}.tgz`);

if (npm_command === 'pack' && npm_config_dry_run !== 'true' && fs.existsSync(tarball)) {
  const packed = identityOfBuild();
  if (!build()) {
    say(`${tarball} holds no current build`);
    // Without any build, it is still a package that builds at its first use.
    process.exitCode = packed === undefined ? 0 : 1;
  } else if (identityOfBuild() !== packed) {
    say('packing again, with the new build');
    runQuietly('npm', ['pack', '--ignore-scripts', '--pack-destination', folder]);
  }
}
