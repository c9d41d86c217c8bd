/**
 * Skips the steps whose inputs have not changed. A step's stamp records a hash of its inputs and
 * names its outputs. Slow steps also keep copies of their outputs in a cache, under that hash, so
 * that going back to an earlier state of the source costs nothing.
 */
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { filesUnder, inRoot, isCheckout, replaceFile, updateFile } = require('./common');

const CACHED_PER_STEP = 12;

function fingerprint({ files = [], facts = [] }) {
  const hash = createHash('sha256').update(JSON.stringify(facts));
  for (const file of files) hash.update(`\0${file}\0`).update(fs.readFileSync(inRoot(file)));
  return hash.digest('hex').slice(0, 24);
}

function stampFile(name) {
  return inRoot('build', 'stamps', `${name}.json`);
}

function readStamp(name) {
  const file = stampFile(name);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined;
}

function cacheFolder(name) {
  const fallback = isCheckout() ? inRoot('node_modules', '.cache', 'splisp') : undefined;
  const cache = process.env.SPLISP_BUILD_CACHE ?? fallback;
  return cache ? path.join(cache, name) : undefined;
}

function restore(entry) {
  if (!fs.existsSync(entry)) return undefined;
  fs.utimesSync(entry, new Date(), new Date());
  return fs.readdirSync(entry).map((name) => {
    updateFile(inRoot('build', name), fs.readFileSync(path.join(entry, name)));
    return path.join('build', name);
  });
}

function store(entry, outputs) {
  const folder = path.dirname(entry);
  fs.mkdirSync(folder, { recursive: true });
  const draft = fs.mkdtempSync(`${entry}-`);
  for (const file of outputs) fs.copyFileSync(inRoot(file), path.join(draft, path.basename(file)));
  if (!fs.existsSync(entry)) fs.renameSync(draft, entry);

  const newestFirst = fs
    .readdirSync(folder)
    .map((name) => path.join(folder, name))
    .sort((first, second) => fs.statSync(second).mtimeMs - fs.statSync(first).mtimeMs);
  for (const old of [draft, ...newestFirst.slice(CACHED_PER_STEP)]) {
    fs.rmSync(old, { recursive: true, force: true });
  }
}

/**
 * Calls `make`, which gives the paths of its outputs, unless they are up to date with `inputs`.
 * The outputs of a `cached` step must lie directly in `build/`.
 */
function step(name, { inputs, cached = false, make }) {
  const hash = fingerprint(inputs);
  const stamp = readStamp(name);
  if (stamp?.hash === hash && stamp.outputs.every((file) => fs.existsSync(inRoot(file)))) return;

  fs.rmSync(stampFile(name), { force: true });
  const folder = cached ? cacheFolder(name) : undefined;
  const entry = folder && path.join(folder, hash);
  const restored = entry && restore(entry);
  const outputs = restored ?? make();
  if (entry && !restored) store(entry, outputs);
  replaceFile(stampFile(name), JSON.stringify({ hash, outputs }));
}

/** What finished steps made and is now gone. */
function missingOutputs() {
  return filesUnder('build/stamps')
    .flatMap((file) => readStamp(path.basename(file, '.json')).outputs)
    .filter((file) => !fs.existsSync(inRoot(file)));
}

/** Differs between any two builds whose inputs do. */
function identityOfBuild() {
  return fingerprint({ files: filesUnder('build/stamps') });
}

module.exports = { identityOfBuild, missingOutputs, readStamp, step };
