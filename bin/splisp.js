#!/usr/bin/env node
const args = process.argv.slice(2);

// The doctor comes first, since it must work when nothing else does.
if (args[0] === 'doctor') {
  process.exitCode = require('../scripts/doctor').doctor(args.slice(1));
} else {
  const root = require('../scripts/finish-build').finishBuild();
  if (root) require(`${root}/scripts/load-command.js`).loadCommand({ useCache: true }).start(args);
  else process.exitCode = 1;
}
