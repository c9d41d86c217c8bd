/** The package's entry point. `src/index.ts` implements it, and `index.d.ts` describes it. */
if (!require('../scripts/finish-build').finishBuild()) {
  throw new Error('splisp could not finish its build: run `npx splisp doctor`');
}

// Named one by one, so that `import { … }` finds them before the bundle exists.
exports.createSession = require('../dist/api/index.js').createSession;
