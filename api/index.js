/** The package's entry point. `src/index.ts` implements it, and `index.d.ts` describes it. */
const root = require('../scripts/finish-build').finishBuild();
if (!root) throw new Error('splisp could not finish its build: run `npx splisp doctor`');

// Named one by one, so that `import { … }` finds them before the bundle exists.
exports.createSession = require(`${root}/dist/api/index.js`).createSession;
