/** `splisp doctor`: checks each piece of the installation, and says how to mend what is wrong. */
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { ROOT, inRoot, isCheckout } = require('./build/common');
const { missingPackages } = require('./build/packages');
const { missingOutputs } = require('./build/stamps');
const { REQUIREMENTS, installCommand, platformProblem } = require('./build/system');

const TRIAL_MILLISECONDS = 30_000;

function good(name, detail) {
  return { name, state: 'ok', detail };
}

function buildCommand() {
  let sudo = '';
  try {
    fs.accessSync(ROOT, fs.constants.W_OK);
  } catch {
    sudo = 'sudo ';
  }
  return `${sudo}node '${inRoot('scripts', 'build')}'`;
}

function checkPlatform() {
  const problem = platformProblem();
  if (problem) return { name: 'the platform', state: 'broken', detail: problem };
  return good('the platform', `x86-64 Linux, Node ${process.versions.node}`);
}

function checkRequirement(requirement) {
  const { name } = requirement;
  const place = requirement.find();
  if (place) return good(name, place);
  return { name, state: 'missing', remedy: installCommand([requirement]) };
}

function checkPackages() {
  const name = 'the npm packages';
  const missing = missingPackages();
  if (missing.length === 0) return good(name);
  const remedy = isCheckout() ? buildCommand() : `cd '${ROOT}' && npm install --omit=dev`;
  return { name, state: 'missing', detail: missing.join(', '), remedy };
}

function checkBuild() {
  const name = 'the build';
  const finished = fs.existsSync(inRoot('build', 'finished'));
  const missing = finished ? missingOutputs() : [];
  if (finished && missing.length === 0) return good(name, ROOT);
  return { name, state: 'missing', detail: missing.join(', '), remedy: buildCommand() };
}

function checkRunning() {
  const name = 'compiling and running (+ 3 4)';
  const result = spawnSync(process.execPath, [inRoot('bin', 'splisp.js'), '-e', '(+ 3 4)'], {
    encoding: 'utf8',
    timeout: TRIAL_MILLISECONDS,
    env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0' },
  });
  if (result.stdout === '7 : Int\n') return good(name);
  const complaint = result.stderr?.split('\n').find((line) => /error/i.test(line));
  return {
    name,
    state: 'broken',
    detail: complaint ?? result.signal ?? `it printed ${JSON.stringify(result.stdout)}`,
    remedy: `${buildCommand()} --afresh`,
  };
}

function examine() {
  const platform = checkPlatform();
  if (platform.state !== 'ok') return [platform];
  const build = checkBuild();
  const running = build.state === 'ok' ? [checkRunning()] : [];
  return [platform, ...REQUIREMENTS.map(checkRequirement), checkPackages(), build, ...running];
}

function formatCheck({ name, state, detail, remedy }) {
  const line = `${state.padEnd(8)}${name}${detail ? `: ${detail}` : ''}`;
  return remedy ? `${line}\n${' '.repeat(8)}run: ${remedy}` : line;
}

/** Gives the exit status. */
function doctor(args) {
  if (args.length > 0) {
    const asked = args[0] === '--help' || args[0] === '-h';
    const usage = 'Usage: splisp doctor\nChecks the installation and says how to mend it.';
    console[asked ? 'log' : 'error'](usage);
    return asked ? 0 : 2;
  }
  const checks = examine();
  const faults = checks.filter((check) => check.state !== 'ok').length;
  const summary = faults === 0 ? 'All is well.' : `${faults} of ${checks.length} checks failed.`;
  console.log(`${checks.map(formatCheck).join('\n')}\n\n${summary}`);
  return faults === 0 ? 0 : 1;
}

module.exports = { doctor };
