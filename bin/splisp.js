#!/usr/bin/env node
const { existsSync } = require('node:fs');

const args = process.argv.slice(2);

function finishBuild() {
  process.stderr.write('splisp: finishing the build, which is needed only once\n');
  const { spawnSync } = require('node:child_process');
  const script = require.resolve('../scripts/build');
  return spawnSync(process.execPath, [script], { stdio: ['inherit', 2, 2] }).status === 0;
}

function isBuilt() {
  return existsSync(`${__dirname}/../build/finished`) && existsSync(`${__dirname}/../dist`);
}

if (args[0] === 'doctor') {
  process.exitCode = require('../scripts/doctor').doctor(args.slice(1));
} else if (isBuilt() || finishBuild()) {
  require('../scripts/load-command').loadCommand({ useCache: true }).start(args);
} else {
  process.exitCode = 1;
}
