/** The command, the API and the scripts of pages, each as one file in `dist/`. */
const fs = require('node:fs');
const { spawnSync } = require('node:child_process');
const { filesUnder, inRoot, updateFile } = require('./common');
const { CODE_CACHE, COMMAND_BUNDLE } = require('../load-command');
const { step } = require('./stamps');
const { bundle, bundleForBrowser } = require('./typescript');

const BUNDLER = ['typescript', 'deferred', 'bundles'].map((name) => `scripts/build/${name}.js`);

const BROWSER_BUNDLES = {
  page: 'src/explain/page/browser/main.ts',
  lecture: 'src/lecture/browser/main.ts',
};

/** Decoding UTF-8 would add milliseconds to every start. esbuild leaves regular expressions alone. */
function asAscii(code) {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return code.replace(/[\u0080-\uffff]/g, escape);
}

function writeBundle(file, code) {
  updateFile(inRoot(file), asAscii(code));
  return file;
}

/** The command is wrapped here, so that `load-command.js` can run its text without copying it. */
function asFunction(code) {
  return `(function (module, require, __dirname) {${code}\n})`;
}

function buildBundles() {
  const sources = filesUnder('src').filter((file) => !/^src\/(native|library)\//.test(file));
  step('bundles', {
    inputs: { files: [...sources, ...BUNDLER] },
    make() {
      // V8 checks only a source's length against its cache, so a stale one must not stay.
      fs.rmSync(inRoot(CODE_CACHE), { force: true });
      return [
        writeBundle(COMMAND_BUNDLE, asFunction(bundle('src/cli/main.ts'))),
        writeBundle('dist/api/index.js', bundle('src/index.ts')),
        writeBundle('dist/kernel/sockets.js', bundle('src/kernel/sockets.ts')),
        ...Object.entries(BROWSER_BUNDLES).flatMap(([name, entry]) =>
          bundleForBrowser(entry, name),
        ),
      ];
    },
  });
}

/** The cache holds the functions that have run, so it is taken after a typical session. */
const WARM_UP = `
(define (count n) (let loop ((i 0) (sum 0.5)) (cond ((< i n) (loop (+ i 1) (+ sum i))) (else sum))))
(map + '(1) '(2))
(display (list "a" (string-append "b" "c")))
(count 100000)
`;

/** The command runs without the cache, only more slowly, so a failure here stops nothing. */
function buildCodeCache() {
  step('code-cache', {
    inputs: {
      files: filesUnder(COMMAND_BUNDLE, 'scripts/load-command.js', 'scripts/build/warm-up.js'),
      facts: [process.version],
    },
    make() {
      spawnSync(process.execPath, [inRoot('scripts/build/warm-up.js'), 'repl'], {
        input: WARM_UP,
        timeout: 120_000,
      });
      return fs.existsSync(inRoot(CODE_CACHE)) ? [CODE_CACHE] : [];
    },
  });
}

module.exports = { buildBundles, buildCodeCache };
