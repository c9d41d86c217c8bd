/** What all parts of the build share. They use only Node itself until the packages are installed. */
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.join(__dirname, '..', '..');

/** A failure whose message says all that the user needs. */
class BuildError extends Error {}

function inRoot(...parts) {
  return path.join(ROOT, ...parts);
}

/** Whether this is a working copy, as opposed to a package that npm installed. */
function isCheckout() {
  return fs.existsSync(inRoot('package-lock.json'));
}

function say(message) {
  process.stderr.write(`splisp: ${message}\n`);
}

/** Runs a command with its output on stderr, and leaves stdin to the program that the user ran. */
function run(command, args, options = {}) {
  const result = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2], ...options });
  if (result.status === 0) return;
  const captured = `${result.stdout ?? ''}${result.stderr ?? ''}`;
  const cause = result.error?.message ?? result.signal ?? `status ${result.status}`;
  throw new BuildError(`${captured}\`${[command, ...args].join(' ')}\` failed (${cause})`);
}

/** Runs a command whose output matters only if it fails. */
function runQuietly(command, args, options = {}) {
  run(command, args, { stdio: ['ignore', 'pipe', 'pipe'], maxBuffer: Infinity, ...options });
}

/** What a command prints, or nothing if it is missing or fails. */
function outputOf(command, args, input = '') {
  const result = spawnSync(command, args, { encoding: 'utf8', input });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

function findProgram(name) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.map((folder) => path.resolve(folder, name)).find((file) => fs.existsSync(file));
}

/** The files at or under these paths, in order. All paths are relative to the root. */
function filesUnder(...places) {
  return places.flatMap((place) => {
    const status = fs.statSync(inRoot(place), { throwIfNoEntry: false });
    if (!status?.isDirectory()) return status ? [place] : [];
    const names = fs.readdirSync(inRoot(place)).sort();
    return filesUnder(...names.map((name) => path.join(place, name)));
  });
}

/** Replaces a file in one step, so that a running splisp keeps the one that it has open. */
function replaceFile(file, contents) {
  const temporary = `${file}.${process.pid}.tmp`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(temporary, contents);
  fs.renameSync(temporary, file);
}

/** Leaves an unchanged file alone, so that nothing is rebuilt because of its date. */
function updateFile(file, contents) {
  if (fs.existsSync(file) && fs.readFileSync(file).equals(Buffer.from(contents))) return;
  replaceFile(file, contents);
}

module.exports = {
  ROOT,
  BuildError,
  filesUnder,
  findProgram,
  inRoot,
  isCheckout,
  outputOf,
  replaceFile,
  run,
  runQuietly,
  say,
  updateFile,
};
