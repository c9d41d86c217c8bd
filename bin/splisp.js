#!/usr/bin/env node
const args = process.argv.slice(2);

// The doctor comes first, since it must work when nothing else does.
if (args[0] === 'doctor') {
  process.exitCode = require('../scripts/doctor').doctor(args.slice(1));
} else if (require('../scripts/finish-build').finishBuild()) {
  require('../scripts/load-command').loadCommand({ useCache: true }).start(args);
} else {
  process.exitCode = 1;
}
