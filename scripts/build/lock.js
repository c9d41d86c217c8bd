/** Keeps two builds of one folder apart, as when a pipeline starts splisp twice for the first time. */
const fs = require('node:fs');
const { inRoot, say } = require('./common');

const LOCK = inRoot('build', 'lock');
const PAUSE_MILLISECONDS = 250;

function isRunning(pid) {
  return fs.existsSync(`/proc/${pid}`);
}

/** A symbolic link is made in one step together with its text, which names the holder. */
function tryToLock() {
  try {
    fs.symlinkSync(String(process.pid), LOCK);
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
  }
  try {
    const holder = Number(fs.readlinkSync(LOCK));
    if (holder !== process.pid && isRunning(holder)) return false;
    fs.unlinkSync(LOCK);
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
  }
  return tryToLock();
}

function withLock(action) {
  fs.mkdirSync(inRoot('build'), { recursive: true });
  for (let waits = 0; !tryToLock(); waits++) {
    if (waits === 0) say('waiting for another build of this folder');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MILLISECONDS);
  }
  try {
    action();
  } finally {
    fs.rmSync(LOCK, { force: true });
  }
}

module.exports = { withLock };
