/** The package's entry point. `src/index.ts` implements it, and `index.d.ts` describes it. */
const root = require('../scripts/finish-build').finishBuild();
if (!root) throw new Error('splisp could not finish its build: run `npx splisp doctor`');

// Named one by one, so that `import { … }` finds them before the bundle exists.
const api = require(`${root}/dist/api/index.js`);
exports.createSession = api.createSession;
exports.LispError = api.LispError;
